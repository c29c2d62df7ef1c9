# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-setup. Its man page describes what it does.

From the top layer down. Each layer imports only those below it, which lint checks.

cli.py       parses the command and prints the help
guide/       identifies a panel by asking what it shows
actions.py   carries out enable, check, set, show, disable and refresh
stored.py    reads back the panels that are set up
live/        starts and stops panels on the running system
plan/        checks pins and buses, and makes the config.txt lines or the overlay to write
config_txt/  reads config.txt, and edits our entry in it
board/       knows the Pi's buses, and reads the device tree
arguments/   turns the command line into one Request for each panel
tables/      lists the panels and options
processes.py runs programs, finds those that use a file, blocks signals and polls
files.py     finds, locks, replaces and removes the system's files
errors.py    defines refusals and warnings
"""
