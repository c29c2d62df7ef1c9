# SPDX-License-Identifier: GPL-2.0-only
"""Reports to systemd when the program runs as tinyoled-status.service. See sd_notify(3)."""

import contextlib
import os
import socket

# The unit's RestartPreventExitStatus. argparse gives the same for a wrong command line.
EXIT_NO_RESTART = 2


def is_service() -> bool:
    return bool(os.environ.get("NOTIFY_SOCKET"))


def report_ready() -> None:
    """Tell systemd that the options are good, so that "systemctl start" succeeds."""
    if not is_service():
        return
    address = os.environ["NOTIFY_SOCKET"]
    if address.startswith("@"):
        address = "\0" + address[1:]
    # The variable may come from another program's service, whose socket is out of reach.
    with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sender:
        sender.sendto(b"READY=1", address)
