# SPDX-License-Identifier: GPL-2.0-only
"""From the command line to one Request for each panel.

request.py    the Request: a panel, its bus and its options
parser.py     groups the words by panel, and reads each group into a Request
changes.py    applies the words of "set" to the requests that are set up
words.py      splits the command line into words, and looks up panel and option names
bus_names.py  reads the ways to name a bus
typos.py      suggests names for a misspelt word
"""
