# SPDX-License-Identifier: GPL-2.0-only
"""live_trial.py STEP...: take these steps in one Trial, and print what each returns.

open:BUS and show:PANELS are the Trial's. see:DEVICE[:VIEW] checks the glass. From ctrl-c on, the
process group is interrupted as each program starts. plain:PANELS enables them without lines.
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

from tinyoled_setup.firmware import Firmware
from tinyoled_setup.live import NeedsReboot, Trial, enable
from tinyoled_setup.pi import Pi
from tinyoled_setup.request import read_requests
from tinyoled_setup.tree import Tree
from tinyoled_setup.wiring import Wiring

SHARE = Path("/usr/local/share/tinyoled")


def press_ctrl_c(event: str, arguments: tuple[object, ...]) -> None:
    if event == "subprocess.Popen":
        os.killpg(0, signal.SIGINT)


def take(trial: Trial, step: str) -> None:
    verb, _, words = step.partition(":")
    if verb == "open":
        print(trial.open_i2c(words))
    elif verb == "show":
        wiring = Wiring(Firmware(Path("/boot/firmware"), pi), read_requests([words]))
        print(*(device.name for device in trial.show(wiring.requests, wiring.lines())))
    elif verb == "plain":
        enable(pi, SHARE, read_requests([words]), [])
    elif verb == "see":
        subprocess.run(["oledcheck", "paint", words, "8"], check=True)
        subprocess.run(["oledcheck", "expect", words, "8", "2000"], check=True)
    elif verb == "ctrl-c":
        sys.addaudithook(press_ctrl_c)
    else:
        sys.exit(f"unknown step {step}")


os.setpgid(0, 0)
signal.signal(signal.SIGINT, signal.default_int_handler)
pi = Pi(Tree())
try:
    with Trial(pi, SHARE) as trial:
        for step in sys.argv[1:]:
            take(trial, step)
except NeedsReboot as what:
    print(f"reboot for {what}")
except KeyboardInterrupt:
    print("interrupted")
