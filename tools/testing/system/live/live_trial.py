# SPDX-License-Identifier: GPL-2.0-only
"""live_trial.py STEP...: take these steps in one Trial, and print what each returns.

open:BUS           free an I2C bus
show:SPEC          start a panel
plain:SPEC         enable a panel without config.txt lines, as after a plain overlay
see:DEVICE[:VIEW]  check the simulated glass
ctrl-c             from here on, interrupt the process group as each program starts
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

from tinyoled_setup.arguments.parser import read_requests
from tinyoled_setup.board.raspberry_pi import Pi
from tinyoled_setup.board.running_tree import RunningTree
from tinyoled_setup.config_txt.parser import Config
from tinyoled_setup.errors import Findings
from tinyoled_setup.live.enable_disable import enable_now
from tinyoled_setup.live.needs_reboot import NeedsReboot
from tinyoled_setup.live.rollback import Trial
from tinyoled_setup.live.start_stop import free_i2c_bus, start_panels
from tinyoled_setup.plan.wiring import Wiring

SHARE = Path("/usr/local/share/tinyoled")


def press_ctrl_c(event: str, arguments: tuple[object, ...]) -> None:
    if event == "subprocess.Popen":
        os.killpg(0, signal.SIGINT)


def take(trial: Trial, step: str) -> None:
    verb, _, value = step.partition(":")
    if verb == "open":
        with trial.change():
            print(free_i2c_bus(pi, SHARE, value))
    elif verb == "show":
        wiring = Wiring(Config(Path("/boot/firmware"), pi), read_requests([value]), Findings())
        wiring.validate()
        with trial.change():
            devices, _ = start_panels(pi, SHARE, wiring.requests, wiring.config_lines())
        print(*(device.name for device in devices))
    elif verb == "plain":
        enable_now(pi, SHARE, read_requests([value]), [])
    elif verb == "see":
        subprocess.run(["oledcheck", "paint", value, "8"], check=True)
        subprocess.run(["oledcheck", "expect", value, "8", "2000"], check=True)
    elif verb == "ctrl-c":
        sys.addaudithook(press_ctrl_c)
    else:
        sys.exit(f"unknown step {step}")


os.setpgid(0, 0)
signal.signal(signal.SIGINT, signal.default_int_handler)
pi = Pi(RunningTree())
try:
    with Trial() as trial:
        for step in sys.argv[1:]:
            take(trial, step)
except NeedsReboot as what:
    print(f"reboot for {what}")
except KeyboardInterrupt:
    print("interrupted")
