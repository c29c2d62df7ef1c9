# SPDX-License-Identifier: GPL-2.0-only
"""Apply the arguments of "set" to the panels that are set up."""

from dataclasses import replace

from ..errors import Refused
from ..tables.options import options_on
from .bus_names import bus_in
from .parser import new_request, read_option
from .request import Request
from .words import normalize, our_name, split_words


def with_words(old: Request, words: list[str]) -> Request:
    """Return the request with these options. "NAME=" puts one back to its default."""
    request = replace(old, given=dict(old.given), warnings=[])
    for word in words:
        typed, equals, text = word.partition("=")
        name = our_name(typed)
        if (bus := bus_in(word)) is not None:
            request.bus = new_request(old.panel, [old.kind, bus]).bus
            continue
        for replaced in ("reset_pin", "no_reset") if name == "reset_pin" else (name,):
            request.given.pop(replaced, None)
        if text or not equals or name not in options_on(request.kind):
            read_option(request, word)
    return request


def changed(stored: list[Request], arguments: list[str]) -> list[Request]:
    """Return all panels, with one changed. Of several, the first argument picks one."""
    if not stored:
        raise Refused("no panel is set up. Name one to 'enable'.")
    first = normalize(arguments[0]) if arguments else None
    picked = [index for index, request in enumerate(stored) if first in
              (str(index + 1), normalize(request.panel.name), normalize(request.value("label")))]
    words = [word for argument in arguments[1 if picked else 0:] for word in split_words(argument)]
    if not words:
        raise Refused("set takes one or more options, as in 'set rotate=180'.")
    if len(picked or stored) > 1:
        lines = [f"  {number}  {request.spec}" for number, request in enumerate(stored, 1)]
        raise Refused("several panels are set up. Name one first, by its label, name or number, "
                      "as in 'set 2 rotate=180':\n" + "\n".join(lines))
    return [with_words(request, words if index in (picked or [0]) else [])
            for index, request in enumerate(stored)]
