# SPDX-License-Identifier: GPL-2.0-only
"""Check the status screen's layout on every listed size, and save it in out/test/status."""

import pytest
from helpers import cases
from status_pages import SIZES, TURNED, USUAL, contains, font_of, on_each, rows_of, save
from tinyoled import fonts
from tinyoled.status.layout import Layout
from tinyoled.status.readings import Reading

SAMPLES = {
    "usual": USUAL,
    "no-temperature": USUAL[:4] + USUAL[5:],
    "long": [Reading("address", "2001:db8:1234:5678:9abc:def0:1234:5678"),
             Reading("host", "living-room-media-server-upstairs"), *USUAL[2:],
             Reading("disk", "118/235", "backup", "GB", "235/235", 0.5)],
    "reversed": USUAL[::-1],
}


def pages(size, readings, large=False):
    layout = Layout(size, large)
    count = layout.draw(readings, 0)[1]
    assert count > 0
    return [layout.draw(readings, page)[0] for page in range(count)]


in_both_fonts = pytest.mark.parametrize("large", [False, True], ids=["normal", "large"])


@in_both_fonts
@on_each(SIZES + TURNED)
def test_the_shift_neither_hides_anything_nor_moves_it_across_row_16(size, large):
    for name, readings in SAMPLES.items():
        images = pages(size, readings, large)
        save(f"{size[0]}x{size[1]}-{name}{'-large' if large else ''}", images)
        for image in images:
            left, top, right, bottom = image.getbbox()
            assert 0 < left and 0 < top and right < size[0] and bottom < size[1], name
            assert image.crop((0, 15, size[0], 17)).getbbox() is None, name


@in_both_fonts
@on_each(SIZES)
def test_every_value_is_whole(size, large):
    images = pages(size, USUAL, large)
    for reading in USUAL[1:]:
        assert font_of(reading.value, images)


@on_each(SIZES)
def test_no_holes(size):
    for image in pages(size, USUAL) + pages(size, SAMPLES["no-temperature"]):
        lit = "".join("#" if any(row) else "." for row in rows_of(image))
        assert max(map(len, lit.split("#"))) <= 12


@cases("size large", "font", [((64, 32), False, fonts.SMALL), ((128, 64), False, fonts.BOLD),
                              ((128, 128), False, fonts.LARGE), ((128, 64), True, fonts.LARGER)])
def test_larger_text_on_larger_glasses(size, large, font):
    assert font_of("1.2/3.7", pages(size, USUAL, large)) == font


def test_128x64_has_one_page():
    assert len(pages((128, 64), USUAL)) == 1
    longer = [USUAL[0], Reading("host", "homeassistant"),
              Reading("uptime", "up 23h 59m", widest="up 00h 00m"), *USUAL[3:]]
    assert len(pages((128, 64), longer)) == 1


@pytest.mark.parametrize("disk", ["58/58", "235/235"])
def test_96x96_has_one_page_with_three_bars_across_it(disk):
    page, = pages((96, 96), [*USUAL[:6], USUAL[6]._replace(value=disk, widest=disk)])
    assert font_of(disk, [page]) >= fonts.BOLD
    # An outline has two such rows, and no text is as wide.
    assert [row[2:94] for row in rows_of(page)].count(b"\xff" * 92) == 2 * 3
    assert page.getbbox()[3] >= 92


def test_on_128x32_the_address_is_always_in_view():
    for image in pages((128, 32), USUAL) + pages((128, 32), USUAL, large=True):
        assert font_of("192.0.2.200", [image]) >= fonts.BOLD
    for image in pages((128, 32), SAMPLES["long"]):
        assert font_of("2001:db8:1234:5678:", [image])
        assert font_of("9abc:def0:1234:5678", [image])


def test_new_values_show_and_move_nothing_else():
    layout = Layout((128, 64))
    before = layout.draw(USUAL, 0)[0]
    after = layout.draw([*USUAL[:3], USUAL[3]._replace(value="100", share=1), *USUAL[4:]], 0)[0]
    assert contains(after, "100", fonts.BOLD)
    changed = [top for top, (old, new) in enumerate(zip(rows_of(before), rows_of(after)))
               if old != new]
    assert changed[-1] - changed[0] <= 10


def test_the_bar_grows_with_its_share():
    def lit(share):
        image = pages((128, 64), [*USUAL[:6], USUAL[6]._replace(share=share)])[0]
        return image.convert("L").tobytes().count(255)
    assert lit(1) - lit(0) > 100
    assert (lit(0.25) - lit(0)) / (lit(1) - lit(0)) == pytest.approx(0.25, abs=0.02)
    assert lit(3) == lit(1)


@on_each(SIZES + TURNED)
def test_one_reading_or_none(size):
    assert [image.getbbox() for image in pages(size, [])] == [None]
    for reading in USUAL:
        assert pages(size, [reading])[0].getbbox()
