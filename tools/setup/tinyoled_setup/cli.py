# SPDX-License-Identifier: GPL-2.0-only
"""Parse the command, and print the help."""

import signal
import sys
import textwrap
from pathlib import Path

from . import actions
from .arguments.bus_names import BUS_HELP
from .arguments.changes import changed
from .arguments.parser import read_requests
from .arguments.typos import suggest_for
from .board.raspberry_pi import Pi
from .board.running_tree import RunningTree
from .errors import Refused, name_list
from .guide.steps import guide
from .stored import stored_requests
from .tables import DRIVER
from .tables.options import BOTH, OPTIONS
from .tables.panels import ALL_PANELS

COMMANDS = ("guide", "enable", "check", "set", "show", "disable", "refresh")
USAGE = """Usage: tinyoled-setup guide                           (asks what the panel shows)
       tinyoled-setup enable [BUS:]PANEL[,OPTION]...  (one for each panel)
       tinyoled-setup check [BUS:]PANEL[,OPTION]...   (changes nothing)
       tinyoled-setup check --system                  (only the boot partition)
       tinyoled-setup set [PANEL] OPTION=VALUE...     (keeps all other options)
       tinyoled-setup show
       tinyoled-setup disable
       tinyoled-setup refresh                         (puts the overlays back)
       tinyoled-setup --version

With --force, a conflict is only a warning if it is with the board, with your
other overlays or programs, or with what is set up now.

Example: sudo tinyoled-setup enable ssd1306-128x64,addr=0x3d,rotate=180
"""


def usage() -> str:
    lines = [USAGE, textwrap.fill(f"BUS is {BUS_HELP}. Without it: i2c, unless the panel comes "
                                  "wired for SPI.", 78),
             "", "Panels:", name_list(ALL_PANELS), "Options:"]
    for option in OPTIONS:
        bus = "" if option.buses == BOTH else f"On {option.buses[0].upper()}. "
        default = f"; {option.default} by default" if option.default else ""
        text = f"{bus}{option.meaning}. Takes {option.value_type.allowed}{default}."
        lines.append(textwrap.fill(text, 78, initial_indent=f"  {option.usage:<27} ",
                                   subsequent_indent=" " * 30))
    return "\n".join(lines)


def run(command: str, arguments: list[str], share: Path, force: bool) -> None:
    pi = Pi(RunningTree())
    if command not in COMMANDS:
        raise Refused(f"unknown command '{command}'.{suggest_for(command, COMMANDS)}\n{USAGE}")
    if command not in ("check", "show"):
        actions.take_over(pi)
    actions.check_boot_files(force)

    if command == "check" and arguments == ["--system"]:
        actions.check_system(pi, force)
    elif command in ("enable", "check"):
        actions.enable(pi, read_requests(arguments), share, write=command == "enable", force=force)
    elif command == "set":
        actions.enable(pi, changed(stored_requests(pi), arguments), share, force=force)
    elif command == "guide" and arguments:
        raise Refused("guide takes no arguments. If you know the panel, name it to 'enable'.")
    elif command == "guide":
        guide(pi, share, force)
    elif arguments:
        raise Refused(f"{command} takes no arguments: it is for all panels. "
                      "To keep some, name those to 'enable'.")
    elif command == "refresh":
        actions.refresh(pi, share)
    elif command == "show":
        actions.show(pi)
    else:
        actions.disable(pi)


def main(arguments: list[str], share: Path) -> int:
    force = "--force" in arguments
    arguments = [argument for argument in arguments if argument != "--force"]
    if not arguments:
        print(usage(), file=sys.stderr)
        return 1
    if "-h" in arguments or "--help" in arguments:
        print(usage())
        return 0
    if "--version" in arguments:
        print("tinyoled-setup", DRIVER["version"])
        return 0
    try:
        run(arguments[0], arguments[1:], share, force)
    except (Refused, OSError) as problem:
        hint = "; use sudo" if isinstance(problem, PermissionError) else ""
        print(f"tinyoled-setup: {problem}{hint}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 0
