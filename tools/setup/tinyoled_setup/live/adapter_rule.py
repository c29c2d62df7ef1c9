# SPDX-License-Identifier: GPL-2.0-only
"""Keep the panels of a machine without a device tree in a udev rule, which writes to new_device."""

import re
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path

from .. import files
from ..arguments.request import Request
from ..board.adapters import adapter_name, adapters
from ..errors import Findings, Refused
from ..plan.panel_checks import check_pairs
from . import new_device, sysfs

# What a USB adapter's driver puts into its name, and a replug changes.
PLUG_NUMBERS = re.compile(r"(?<=hidraw)[0-9]+|(?<=bus )[0-9]{3} device [0-9]{3}")
RULE = re.compile(r'ATTR\{name\}=="(.*?)", DEVPATH=="(.*?)"[^>]*echo (\S+) (0x\w+) >new_device')


def rule_file() -> Path:
    return files.system_path("etc/udev/rules.d/65-tinyoled-panels.rules")


def rule_text() -> str:
    return rule_file().read_text(errors="replace") if rule_file().exists() else ""


def devpath(adapter: Path) -> str:
    return f"/{adapter.resolve().relative_to(files.system_path('sys').resolve())}"


def matching(name: str, path: str) -> list[Path]:
    """Return the adapters that a rule with these two patterns applies to."""
    return [adapter for adapter in adapters().values()
            if fnmatchcase(adapter_name(adapter), name) and fnmatchcase(devpath(adapter), path)]


def patterns(adapter: Path) -> tuple[str, str]:
    """Return udev's patterns for the adapter's name and, if another has that name, for its port."""
    name = PLUG_NUMBERS.sub("*", adapter_name(adapter))
    if len(matching(name, "*")) == 1:
        return name, "*"
    # A replug renumbers adapters, HID devices and graphics cards.
    path = re.sub(r"[^\w/:.-]", "?", devpath(adapter), flags=re.A)
    path = re.sub(r"(?<=/i2c-)[0-9]+|(?<=/card)[0-9]+|(\w{4}:){2}\w{4}\.\w{4,}", "*", path)
    if len(matching(name, path)) > 1:
        raise Refused(f"no udev rule can tell {adapter.name} from another adapter named '{name}'.")
    return name, path


def clients() -> list[new_device.Client]:
    """Return the I2C clients that the rule makes on today's adapters."""
    return [new_device.Client(str(adapter), int(address, 16), client)
            for name, path, client, address in RULE.findall(rule_text())
            for adapter in matching(name, path)]


def specs() -> list[str]:
    """Return the argument of "enable" for each of the rule's panels."""
    text, found = rule_text(), []
    for spec, (name, path, _, _) in zip(re.findall(r"(?m)^# (\S+)$", text), RULE.findall(text)):
        if not (buses := matching(name, path)):
            raise Refused(f"the adapter '{name}' is not plugged in.")
        found.append(f"{spec},bus=/dev/{buses[0].name}")
    return found


def on_adapter(request: Request, findings: Findings) -> Request:
    """Return the request with its bus as /dev/i2c-N. Refuse what new_device cannot carry."""
    bus = re.sub(r"^i2c(?=[0-9])", "/dev/i2c-", request.bus)
    if request.kind != "i2c" or bus not in adapters():
        names = [f"  {file}  {adapter_name(folder)}" for file, folder in adapters().items()]
        raise Refused("this machine has no device tree, so the panel must be on one of its I2C "
                      "adapters. Name that with bus=:\n" + "\n".join(names or ["  There is none."])
                      + "\nTo prepare a Raspberry Pi's card, set TINYOLED_BOOT to its boot "
                      "partition.")
    if need_node := new_device.need_node(new_device.options_of(request, with_preset_pins=False)):
        raise Refused(f"without a device tree, a panel cannot have {need_node}.")
    given = dict(request.given)
    if given.pop("speed", None):
        findings.warn("speed is left out: the adapter's driver sets the clock.")
    return replace(request, bus=bus, given=given)


def rules_for(request: Request) -> str:
    name, path = patterns(adapters()[request.bus])
    settings = new_device.settings_for(new_device.options_of(request, with_preset_pins=False))
    device = Path(f"%n-{request.address:04x}")
    # The driver probes during the write to new_device, so the settings' files exist after it.
    steps = ["cd /sys/bus/i2c/devices/%k",
             f"echo {request.panel.device_name} {request.address:#x} >new_device",
             *(f"echo {value} >{sysfs.setting_file(device, setting)}"
               for setting, value in settings.items())]
    rules = (f"# {','.join([request.panel.name, *request.parameters()])}\n"
             f'ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", ATTR{{name}}=="{name}", '
             f'DEVPATH=="{path}", \\\n\tRUN{{builtin}}+="kmod load tinyoled-i2c", \\\n'
             f'\tRUN+="/bin/sh -c \'{" && ".join(steps)}\'"\n')
    if "brightness" in settings:
        # systemd-backlight would replace it with the last boot's.
        rules += (f'SUBSYSTEM=="backlight", KERNEL=="*-{request.address:04x}", '
                  f'ATTRS{{name}}=="{name}", ENV{{SYSTEMD_READY}}="0"\n')
    return rules


class AdapterRule:
    """The text of the rule file. Making one runs all checks."""

    def __init__(self, requests: list[Request], findings: Findings):
        self.requests = [on_adapter(request, findings) for request in requests]
        check_pairs(self.requests, [request.bus for request in self.requests], findings)
        self.text = "".join(map(rules_for, self.requests))

    def write(self) -> None:
        files.update(rule_file(), f"# tinyoled-setup rewrites this file.\n{self.text}".encode())
