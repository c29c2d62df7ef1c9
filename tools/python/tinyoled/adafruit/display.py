# SPDX-License-Identifier: GPL-2.0-only
"""The display classes. They emulate the controller's commands by transforming the image."""

from __future__ import annotations

import atexit
import math
import os

from PIL import ImageChops, ImageOps

from ..client import Client
from ..panel import Panel, find
from . import commands
from .drawing import Drawing

RAM_ROWS = 64
# The library's I2C buffer starts with the control byte for data.
I2C_DATA = b"\x40"


def lowest_bit(value: object) -> bool:
    """Read a switch as Adafruit's library does, where 2 means False."""
    return bool(value & 1 if isinstance(value, int) else value)


class Display(Drawing):
    """Show a buffer. The last picture and its contrast stay after exit, until the next picture."""

    def __init__(self, panel: Panel, width: int, height: int, prefix: bytes):
        self.buffer = bytearray(prefix + bytes(width * math.ceil(height / 8)))
        super().__init__(memoryview(self.buffer)[len(prefix):], width, height)
        self._client = Client(panel, width, height)
        self._client.keep_picture(True)
        atexit.register(self._client.close)
        self.init_display()

    def init_display(self) -> None:
        self._inverted = self._mirrored_x = self._mirrored_y = False
        self._start_line = 0
        self._awaits_contrast = False
        self.fill(0)
        self.show()
        self.poweron()

    def show(self) -> None:
        """Send the buffer, and wait until the panel has it."""
        self._sent = self._to_image()
        self._update_glass()

    write_framebuf = show

    def _update_glass(self) -> None:
        image = self._sent
        if self._start_line:
            ram = image.crop((0, 0, self.width, max(self.height, RAM_ROWS)))
            image = ImageChops.offset(ram, 0, -self._start_line).crop((0, 0, *image.size))
        if self._mirrored_x:
            image = ImageOps.mirror(image)
        if self._mirrored_y:
            image = ImageOps.flip(image)
        if self._inverted:
            image = ImageChops.invert(image)
        self._client.show(image)

    @property
    def power(self) -> bool:
        return self._power

    def poweron(self) -> None:
        self._client.wake()
        self._power = True

    def poweroff(self) -> None:
        self._client.set("sleep", 1)
        self._power = False

    def contrast(self, contrast: float) -> None:
        self._client.set("brightness", contrast)

    def invert(self, invert: int) -> None:
        self._inverted = lowest_bit(invert)
        self._update_glass()

    def rotate(self, rotate: int) -> None:
        """Show the picture upright if odd or True, and else upside down, as Adafruit does."""
        self._mirrored_x = self._mirrored_y = not lowest_bit(rotate)
        self._update_glass()

    def write_cmd(self, cmd: int) -> None:
        """Emulate a command for contrast, power, inversion, mirroring or the start line."""
        if self._awaits_contrast:
            self._awaits_contrast = False
            self.contrast(cmd)
        elif cmd == commands.SET_CONTRAST:
            self._awaits_contrast = True
        elif cmd == commands.SET_DISP:
            self.poweroff()
        elif cmd == commands.SET_DISP | 1:
            self.poweron()
        else:
            self._change_view(cmd)
            self._update_glass()

    def _change_view(self, cmd: int) -> None:
        """Invert, mirror or scroll. Adafruit's upright has segment remap and reverse scan on."""
        if cmd & ~1 == commands.SET_NORM_INV:
            self._inverted = bool(cmd & 1)
        elif cmd & ~1 == commands.SET_SEG_REMAP:
            self._mirrored_x = not cmd & 1
        elif cmd & ~8 == commands.SET_COM_OUT_DIR:
            self._mirrored_y = not cmd & 8
        elif cmd - commands.SET_DISP_START_LINE in range(RAM_ROWS):
            self._start_line = cmd - commands.SET_DISP_START_LINE
        else:
            raise commands.refusal(cmd)


class SSD1306_I2C(Display):
    """A panel on I2C. The driver owns the bus and the pins, so their arguments are ignored.

    :param addr: picks the panel, if there are several.
    :param panel: a label, a name such as 1-003c, or a path, if addr is not enough.
    """

    def __init__(self, width: int, height: int, i2c: object = None, *, addr: int = 0x3C,
                 external_vcc: bool = False, reset: object = None, page_addressing: bool = False,
                 panel: str | os.PathLike[str] | None = None):
        self.addr = addr
        super().__init__(find(panel, prefer=f"*-{addr:04x}"), width, height, I2C_DATA)


class SSD1306_SPI(Display):
    """Like SSD1306_I2C. If there are several panels, this class picks the one on SPI."""

    def __init__(self, width: int, height: int, spi: object = None, dc: object = None,
                 reset: object = None, cs: object = None, *, external_vcc: bool = False,
                 baudrate: int = 0, polarity: int = 0, phase: int = 0,
                 page_addressing: bool = False, panel: str | os.PathLike[str] | None = None):
        super().__init__(find(panel, prefer="spi*"), width, height, b"")
