# SPDX-License-Identifier: GPL-2.0-only
"""Identify a panel by asking what it shows. See Documentation/contributing/setup-design.md.

The guide loads one test configuration, under which many panel models light up. Each of these
candidates shows a different window of the picture, so each answer rules some out. A spec is a
panel's name and options, as "enable" takes them: "sh1106-128x64,rotate=180".

steps.py              runs the guide from its first question to "enable"
wiring_questions.py   finds the panel's bus, address and pins
identify.py           tries test configurations until the user confirms a spec
picture_questions.py  draws each picture, asks about it, and rules candidates out
candidates.py         lists the test configurations, and works out each candidate's window
chip_family.py        asks tinyoled-test which chips answer on I2C
preview.py            runs a spec on the panel, without writing config.txt
screen.py             shows a picture on a running panel
framebuffer.py        a link to the Python package's module, through which it does that
shapes.py             draws the letters, and turns and mirrors them
dialog.py             asks questions on the terminal
status_service.py     pauses and enables the status screen
"""
