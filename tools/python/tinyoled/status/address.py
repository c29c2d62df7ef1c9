# SPDX-License-Identifier: GPL-2.0-only
"""Picks the address at which others can most likely reach this machine."""

from __future__ import annotations

import ipaddress
import socket
from pathlib import Path

import psutil

PROC_NET = Path("/proc/net")
# Interfaces of local containers and guests. They are skipped unless they have a default route.
INTERNAL = ("docker", "br-", "veth", "virbr", "vnet", "podman", "cni", "flannel", "cali", "lxcbr",
            "lxdbr", "incusbr", "hassio", "balena", "kube-")
TUNNELS = ("tun", "tap", "wg", "tailscale", "zt")
RTF_REJECT = 0x200
# Short-lived addresses: IFA_F_TEMPORARY, IFA_F_DADFAILED, IFA_F_DEPRECATED and IFA_F_TENTATIVE.
PASSING_FLAGS = 0x01 | 0x08 | 0x20 | 0x40


def table(name: str) -> list[list[str]]:
    try:
        return [line.split() for line in (PROC_NET / name).read_text(errors="replace").splitlines()]
    except OSError:
        return []


def default_routes() -> list[str]:
    """Return the interfaces that have a default route: IPv4 first, and then by metric."""
    routes = [(4, int(row[6]), row[0]) for row in table("route")[1:] if row[7] == "00000000"]
    routes += [(6, int(row[5], 16), row[9]) for row in table("ipv6_route")
               if row[1] == "00" and not int(row[8], 16) & RTF_REJECT]
    return [name for _, _, name in sorted(routes)]


def passing_addresses() -> set[ipaddress.IPv6Address]:
    return {ipaddress.IPv6Address(int(row[0], 16)) for row in table("if_inet6")
            if int(row[4], 16) & PASSING_FLAGS}


def best_address() -> tuple[str, str] | None:
    """Return the interface and its address."""
    routes, passing = default_routes(), passing_addresses()
    running = [name for name, state in psutil.net_if_stats().items() if state.isup]
    ranked = []
    for name, entries in psutil.net_if_addrs().items():
        if name not in running or (name.startswith(INTERNAL) and name not in routes):
            continue
        for entry in entries:
            if entry.family not in (socket.AF_INET, socket.AF_INET6):
                continue
            address = ipaddress.ip_address(entry.address.partition("%")[0])
            if address.is_loopback or (address.version == 6 and address.is_link_local):
                continue
            # The lowest rank wins, and False sorts before True.
            rank = (address.is_link_local, name.startswith(TUNNELS), name not in routes,
                    address.version, address in passing, [*routes, name].index(name))
            ranked.append((rank, (name, str(address))))
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None
