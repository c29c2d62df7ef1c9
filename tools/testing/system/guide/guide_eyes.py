# SPDX-License-Identifier: GPL-2.0-only
"""Read a simulated glass as a person would. Only the letters' shapes come from the guide."""

import itertools
from pathlib import Path

from tinyoled_setup.guide.shapes import LETTERS

NOISE_COLUMNS = 4


def without_noise(rows):
    """Blank the columns at either edge in which pixels change at random."""
    columns = ["".join(column) for column in zip(*rows)]
    for x in range(-NOISE_COLUMNS, NOISE_COLUMNS):
        if columns[x].count(".#") > 2:
            columns[x] = "." * len(rows)
    return ["".join(row) for row in zip(*columns)]


def glass_file(device):
    return Path(f"/sys/kernel/debug/oledsim/{device}/glass")


def look(device, mounted, ignore_noise=True):
    """Return rows of # and dots, from a glass mounted so many degrees counter-clockwise."""
    _, size, _, data = glass_file(device).read_bytes().split(b"\n")
    width = int(size.split()[0])
    text = data.replace(b"\0", b".").replace(b"\xff", b"#").decode()
    rows = [text[start:start + width] for start in range(0, len(text), width)]
    if ignore_noise:
        rows = without_noise(rows)
    for _ in range(mounted // 90):
        rows = ["".join(column) for column in zip(*rows)][::-1]
    return rows


def blots(rows, reach=1):
    """Return a cut-out of each group of lit pixels that lie within reach of each other."""
    lit = {(x, y) for y, row in enumerate(rows) if "#" in row
           for x, pixel in enumerate(row) if pixel == "#"}
    steps = list(itertools.product(range(-reach, reach + 1), repeat=2))
    found = []
    while lit:
        group = [lit.pop()]
        for x, y in group:
            near = lit.intersection((x + dx, y + dy) for dx, dy in steps)
            lit -= near
            group += near
        xs, ys = zip(*group)
        found.append([row[min(xs):max(xs) + 1] for row in rows[min(ys):max(ys) + 1]])
    return found


def outline(shape):
    """Return the shape without its scale: equal neighbouring rows and columns count once."""
    rows = [row for row, _ in itertools.groupby(shape)]
    return [column for column, _ in itertools.groupby(zip(*rows))]


def which_shape(rows, shapes):
    """Return the number of the shape that shows once or twice, or 0."""
    if sum(row.count("#") for row in rows) > 300:
        return 0
    seen = [outline(blot) for blot in blots(rows)]
    for number, shape in shapes.items():
        if seen in ([outline(shape)], [outline(shape)] * 2):
            return number
    return 0


def describe_letters(rows):
    seen = blots(rows, reach=2)
    if len(seen) == 1:
        return "Only one letter"
    if len(seen) != 2:
        return "None of these"
    if len(blots(rows)) > 2:
        return "Two striped letters"
    return "Two solid letters"


def read_letters(rows):
    seen = blots(rows)
    return "".join(letter for letter, shape in LETTERS.items() if shape in seen)


def count_bars(rows):
    return len(blots(rows))


def is_framed_f(rows):
    if "." in rows[0] + rows[-1] + "".join(row[0] + row[-1] for row in rows):
        return False
    inside = [row[1:-1] for row in rows[1:-1]]
    return [outline(blot) for blot in blots(inside)] == [outline(["###", "#..", "##.", "#.."])]
