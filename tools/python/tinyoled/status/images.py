# SPDX-License-Identifier: GPL-2.0-only
"""Reads a picture, and fits it to the panel. The driver turns its colours into one bit."""

from __future__ import annotations

import io
import math
import warnings
from typing import BinaryIO

from PIL import Image, ImageOps

# Not all of Pillow's formats: for some, it runs another program.
FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "PPM", "XBM")
MAX_BYTES, MAX_PIXELS = 16 << 20, 10_000_000
# A transparent picture with nothing brighter than this was made for a white background.
DARK = 64


class InputError(Exception):
    """The input cannot be shown. The message follows the input's name."""


def decode(data: bytes, size: tuple[int, int]) -> Image.Image:
    """Return the picture in RGB, upright and on its background."""
    image: Image.Image = Image.open(io.BytesIO(data), formats=FORMATS)
    # A large JPEG is decoded at a fraction of its size.
    image.draft("RGB", (4 * max(size),) * 2)
    if image.width * image.height > MAX_PIXELS:
        raise Image.DecompressionBombError
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I"):
        # convert() would clip 16 bits of grey, and not scale them.
        image = image.convert("I").point(lambda value: value * (1 / 256))
    image = image.convert("RGBA")
    picture = Image.new("RGB", image.size)
    picture.paste(image, mask=image)
    if max(high for _, high in picture.getextrema()) < DARK:
        picture.paste("white", (0, 0, *image.size))
        picture.paste(image, mask=image)
    return picture


def scaled(image: Image.Image, factor: float) -> Image.Image:
    return image.resize((round(image.width * factor), round(image.height * factor)), Image.NEAREST)


def in_blocks(image: Image.Image) -> Image.Image:
    """Undo an enlargement by a whole factor, such as qrencode's."""
    common = math.gcd(*image.size)
    factors = (factor for factor in range(common, 0, -1) if common % factor == 0)
    return next(small for factor in factors
                if scaled(small := scaled(image, 1 / factor), factor) == image)


def fit_exactly(image: Image.Image, size: tuple[int, int]) -> Image.Image | None:
    """Scale a black and white picture by a whole factor. Return None if none makes it fit."""
    needed = image.size
    if image.width > size[0] or image.height > size[1]:
        image = in_blocks(image)
        # All but one block of a white margin may go, which doubles the size of most QR codes.
        left, top, right, bottom = ImageOps.invert(image).getbbox() or (0, 0, *image.size)
        spare = max(min(left, top, image.width - right, image.height - bottom) - 1, 0)
        needed = image.width - 2 * spare, image.height - 2 * spare
    factor = min(size[0] // needed[0], size[1] // needed[1])
    return scaled(image, factor) if factor else None


def is_black_and_white(image: Image.Image) -> bool:
    colours = image.getcolors(maxcolors=2)
    return colours is not None and all(colour in ((0,) * 3, (255,) * 3) for _, colour in colours)


def fit(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    """Return the picture as large as the panel allows, in its centre."""
    fitted = fit_exactly(image.convert("L"), size) if is_black_and_white(image) else None
    if fitted is None:
        factor = min(size[0] / image.width, size[1] / image.height)
        fitted = image.resize([max(round(side * factor), 1) for side in image.size], Image.LANCZOS)
    picture = Image.new("RGB", size)
    picture.paste(fitted, ((size[0] - fitted.width) // 2, (size[1] - fitted.height) // 2))
    return picture


def read_picture(source: BinaryIO, size: tuple[int, int]) -> Image.Image:
    """Return the picture from a file or a pipe, at the panel's size. Raise InputError."""
    data = source.read(MAX_BYTES + 1) or b""
    if len(data) > MAX_BYTES:
        raise InputError(f"is larger than {MAX_BYTES >> 20} MiB")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            image = decode(data, size)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise InputError(f"has more than {MAX_PIXELS // 10**6} million pixels") from None
    except Image.UnidentifiedImageError:
        raise InputError("is not a PNG, JPEG, GIF, BMP, WebP, PNM or XBM picture") from None
    except Exception:  # Pillow's decoders raise many kinds.
        raise InputError("is a damaged picture") from None
    return fit(image, size)
