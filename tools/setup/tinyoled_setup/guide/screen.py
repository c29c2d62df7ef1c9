# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture on a running panel. The device is open only meanwhile, as the panel may go."""

from contextlib import closing, contextmanager
from pathlib import Path
from typing import Iterator

from .framebuffer import Framebuffer, Temporary
from .shapes import Pixels


class Screen:
    def __init__(self, device: Path):
        self.path = Path("/dev", next(device.glob("graphics/fb*")).name)
        with closing(Framebuffer(self.path)) as framebuffer:
            self.width, self.height = framebuffer.size

    @contextmanager
    def console_kept_off(self) -> Iterator[None]:
        """Keep the console off the picture that the block shows, until another replaces it."""
        with closing(Framebuffer(self.path)) as framebuffer:
            with closing(Temporary(framebuffer)) as settings:
                settings.keep(True)
                settings.set("console", 0)
                yield

    def show(self, lit: Pixels) -> None:
        """Light only these pixels, and wait until the panel shows them."""
        pixels = bytearray(self.width * self.height)
        for x, y in lit:
            pixels[y * self.width + x] = 255
        with closing(Framebuffer(self.path)) as framebuffer:
            framebuffer.show(framebuffer.encode(bytes(pixels)))
