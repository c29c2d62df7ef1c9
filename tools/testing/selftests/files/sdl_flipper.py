# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture on the second page of SDL 1.2's double buffer.

Usage: sdl_flipper.py WIDTHxHEIGHT PICTURE FLAG

PICTURE has a byte for each pixel. The program makes the file FLAG, and ends when that is removed.
"""

import ctypes
import sys
import time
from pathlib import Path

INIT_VIDEO = 0x20
HWSURFACE, DOUBLEBUF, FULLSCREEN = 0x1, 0x40000000, 0x80000000


class Surface(ctypes.Structure):
    _fields_ = [("flags", ctypes.c_uint32), ("format", ctypes.c_void_p), ("w", ctypes.c_int),
                ("h", ctypes.c_int), ("pitch", ctypes.c_uint16), ("pixels", ctypes.c_void_p)]


width, height = map(int, sys.argv[1].split("x"))
picture = bytes(value for value in Path(sys.argv[2]).read_bytes() for _ in range(4))
flag = Path(sys.argv[3])

sdl = ctypes.CDLL("libSDL-1.2.so.0")
sdl.SDL_GetError.restype = ctypes.c_char_p
sdl.SDL_SetVideoMode.restype = ctypes.POINTER(Surface)
assert sdl.SDL_Init(INIT_VIDEO) == 0, sdl.SDL_GetError()
sdl.SDL_ShowCursor(0)
screen = sdl.SDL_SetVideoMode(width, height, 32,
                              ctypes.c_uint32(HWSURFACE | DOUBLEBUF | FULLSCREEN))
assert screen, sdl.SDL_GetError()
assert screen.contents.flags & DOUBLEBUF, "SDL fell back to one buffer"

# SDL_SetVideoMode() leaves either page in front, so flip until the second one is.
pages = []
while len(pages) < 2 or pages[-1] < pages[-2]:
    pages.append(screen.contents.pixels)
    second = len(pages) > 1 and pages[-1] > pages[-2]
    ctypes.memmove(pages[-1], picture if second else bytes(len(picture)), len(picture))
    assert sdl.SDL_Flip(screen) == 0, sdl.SDL_GetError()

flag.touch()
while flag.exists():
    time.sleep(0.1)
sdl.SDL_Quit()
