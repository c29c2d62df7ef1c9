# SPDX-License-Identifier: GPL-2.0-only
"""guide_user.py DEVICE DEGREES [HABIT]...: answer the guide through a pty, from the glass alone.

Prints the dialogue, then the number of questions about pictures and the guide's exit status.
A habit is NAME=VALUE:

  kind=N  vcc=PIN  vdd=PIN  res=PIN  address=TEXT  fast=y  status=y   what the user knows or wants
  anyway=y   goes on after a warning
  slip=N     the Nth question about a picture gets a wrong answer
  blind=N    the Nth gets "I see nothing"
  fumble=1   each question first gets an answer that makes no sense
  stop=N     Ctrl-C at the Nth prompt
  rush=N     Ctrl-C just after the Nth answer, while the guide works
  photo=NAME each picture is kept as /out/NAME-N.pgm
  command=C  what starts the guide, if not "tinyoled-setup guide"
  rewire=1   the panel is plugged in when the guide asks to check the wires
"""

import os
import pty
import re
import shutil
import signal
import sys
import time

import guide_eyes as eyes

PROMPT = re.compile(r"(?:^|\n)(?:Type|Yes or no|Press Enter)[^\n]*: $")
MOST_PROMPTS = 60
TIME_LIMIT_S = 1200


def drawn_shapes(text):
    """Return the numbered drawings in the guide's question, four to a block of five lines."""
    lines, shapes = text.split("\n"), {}
    for index, line in enumerate(lines):
        for label in re.finditer(r"([1-8])  (?=[# ]*#)", line):
            left = label.end()
            cells = [row.ljust(80)[left:left + 12].replace(" ", ".") for row in lines[index:][:5]]
            shapes[int(label[1])] = eyes.blots(cells)[0]
    assert len(shapes) == 8, shapes
    return shapes


def numbered(text, choice):
    return re.search(rf"^  (\d+)  {choice}", text, re.M)[1]


def about_picture(text, device, degrees):
    """Return the right answer, a wrong one and "I see nothing"; or None for another question."""
    rows = eyes.look(device, degrees)
    if "these shapes" in text:
        number = eyes.which_shape(rows, drawn_shapes(text))
        return str(number), str(number % 8 + 1), "0"
    if "Two striped" in text:
        answer = numbered(text, eyes.describe_letters(rows))
        return answer, str(int(answer) % 3 + 1), numbered(text, "None")
    if "Which letters" in text:
        letters = eyes.read_letters(rows)
        return " ".join(letters.lower()), letters[2:], "0"
    if "straight bars" in text:
        count = eyes.count_bars(rows)
        return str(count), str(count % 2 + 1), "0"
    if "thin frame" in text:
        rows = eyes.look(device, degrees, ignore_noise=False)
        nothing, no = numbered(text, "I see nothing"), numbered(text, "No")
        if eyes.is_framed_f(rows):
            return numbered(text, "Yes"), no, nothing
        return no if "#" in "".join(rows) else nothing, no, nothing
    return None


def about_anything_else(text, device, habits):
    words = " ".join(text.split())
    if "to look again" in text:
        assert "rewire" in habits, "nothing answers"
        with open("/sys/kernel/debug/oledsim/control", "w") as control:
            control.write(f"plug {device}")
        return ""
    if "Two panels answer" in text:
        return numbered(text, f"The one at {habits['address']}")
    if "Which I2C bus" in text:
        return numbered(text, f"/dev/i2c-{device.partition('-')[0]}:")
    answers = {
        "these pins anyway?": habits.get("anyway", ""),
        "Is the panel on": "y",
        "What kind of panel": habits.get("kind", "1"),
        "switches VCC": habits.get("vcc", ""),
        "switches VDD": habits.get("vdd", ""),
        "wired to RES": habits.get("res", ""),
        "Is it an SPI module": "y" if device.startswith("spi") else "n",
        "400 kHz": habits.get("fast", ""),
        "status screen": habits.get("status", "n"),
        "Press Enter if it is": "",
        "Go on?": "",
        "Please look again": "0",
        "cannot be checked": "n" if "slip" in habits else "y",
        "Try again?": habits.get("again", "n"),
    }
    return next(answer for question, answer in answers.items() if question in words)


class Terminal:
    def __init__(self, command):
        self.pid, self.handle = pty.fork()
        if not self.pid:
            os.execvp(command[0], command)

    def read_question(self):
        """Return the output up to the next prompt, or None when the guide has ended."""
        text = ""
        while not PROMPT.search(text):
            try:
                text += os.read(self.handle, 4096).decode().replace("\r", "")
            except OSError:
                print(text)
                return None
        print(text, end="", flush=True)
        return text

    def type(self, text):
        os.write(self.handle, text.encode())

    def interrupt(self):
        # Python misses a signal that comes between its prompt and its read. No person is so fast.
        time.sleep(0.05)
        self.type("\x03")


def main(device, degrees, habits):
    signal.alarm(TIME_LIMIT_S)
    terminal = Terminal(habits.get("command", "tinyoled-setup guide").split())
    prompts = pictures = 0
    while text := terminal.read_question():
        prompts += 1
        assert prompts < MOST_PROMPTS, "the guide does not end"
        if str(prompts) == habits.get("stop"):
            terminal.interrupt()
            continue
        if "fumble" in habits and "Press Enter" not in text:
            terminal.type("99;x\n")
            terminal.read_question()

        answers = about_picture(text, device, degrees)
        if answers:
            pictures += 1
            if "photo" in habits:
                shutil.copyfile(eyes.glass_file(device), f"/out/{habits['photo']}-{pictures}.pgm")
            honest, wrong, nothing = answers
            answer = honest
            if str(pictures) == habits.get("slip"):
                answer = wrong
            elif str(pictures) == habits.get("blind"):
                answer = nothing
        else:
            answer = about_anything_else(text, device, habits)
        terminal.type(answer + "\n")
        if str(prompts) == habits.get("rush"):
            terminal.interrupt()

    status = os.waitstatus_to_exitcode(os.waitpid(terminal.pid, 0)[1])
    framed = eyes.is_framed_f(eyes.look(device, degrees, ignore_noise=False))
    print(f"pictures {pictures}\nframed {int(framed)}\nstatus {status}")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), dict(word.split("=") for word in sys.argv[3:]))
