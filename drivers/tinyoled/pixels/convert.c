// SPDX-License-Identifier: GPL-2.0-only
/* Converts a client's pixels to one bit each. Here are the rules that take one pixel at a time. */

#include "internal.h"

/* Whether any channel of @pixel reaches the threshold. @addend has 256 less that in each. */
static __always_inline bool channel_reaches(u32 pixel, u32 addend)
{
	/*
	 * Such a channel carries out of its byte, and the XOR reveals the carries. A carry from
	 * a lower channel can cause a false one, but the pixel is then lit anyway.
	 */
	return ((pixel + addend) ^ pixel ^ addend) & 0x01010100;
}

/* What, added to the luminance of pixel @x, @y, sets bit 31 if that pixel is lit. */
static u32 luminance_bias(const struct tinyoled_source *source, unsigned int x, unsigned int y)
{
	/* Rank n of 64 is lit from (n + 0.5) / 64 of white, so black and white stay exact. */
	u32 least = source->conversion == TINYOLED_DITHER ?
		    (2 * tinyoled_dither_rank(x, y) + 1) * 255 : 128 * source->threshold;

	return (0x8000 - least) << 16;
}

/*
 * Make the line of the loaded row @y, with @conversion as a constant. For "auto" this works
 * only if all pixels are black or white. It gives up and returns false if they are not.
 */
static __always_inline bool make_line(const struct tinyoled_pass *pass, unsigned int y,
				      enum tinyoled_conversion conversion)
{
	const __le32 *pixels = pass->strip->rows[0].pixels, *end = pixels + pass->in.width;
	const struct tinyoled_weights bt601 = tinyoled_weights(38, 75, 15);
	u32 addend = (0x100 - pass->source->threshold) * 0x010101, unequal_bits = 0, bias[8];
	u8 *bytes = (u8 *)tinyoled_line(pass, y);
	unsigned int i;

	for (i = 0; i < 8 && conversion == TINYOLED_LUMINANCE; i++)
		bias[i] = luminance_bias(pass->source, pass->in.x + i, y);

	for (; pixels < end; pixels += 8, bytes += 4) {
#pragma GCC unroll 8
		for (i = 0; i < 8; i++) {
			u32 value = le32_to_cpu(pixels[i]);

			if (conversion == TINYOLED_AUTO)
				unequal_bits |= value ^ value >> 1;
			else if (conversion == TINYOLED_THRESHOLD)
				value = channel_reaches(value, addend) ? 0x80 : 0;
			else
				value = (bias[i] + (u32)tinyoled_weigh(value, bt601)) >> 24;
			bytes[i % 2 * TINYOLED_HALF_ROW + i / 2] = value;
		}
		if (unequal_bits & 0x7fffff)
			return false;
	}
	return true;
}

/* Convert the rows that need no neighbours. Returns the first that does, or the end of the pass. */
static unsigned int convert_by_pixels(struct tinyoled_pass *pass)
{
	enum tinyoled_conversion conversion = pass->source->conversion;
	unsigned int y;

	for (y = pass->in.y; y < pass->in.y + pass->in.height; y++) {
		tinyoled_load_row(pass, pass->strip->rows[0].pixels, y);
		if (conversion == TINYOLED_THRESHOLD)
			make_line(pass, y, TINYOLED_THRESHOLD);
		else if (conversion != TINYOLED_AUTO)
			make_line(pass, y, TINYOLED_LUMINANCE);
		else if (!make_line(pass, y, TINYOLED_AUTO))
			break;
		tinyoled_store_line(pass, y);
	}
	return y;
}

bool tinyoled_convert(struct tinyoled_bitmap *image, const struct tinyoled_view *view,
		      const struct tinyoled_source *source, const struct tinyoled_rect *damage,
		      struct tinyoled_strip *strip)
{
	struct tinyoled_pass pass = {
		.image = image, .view = view, .source = source, .strip = strip, .in = *damage,
	};
	struct tinyoled_rect done = *damage, rest;
	unsigned int y;

	if (source->conversion == TINYOLED_AUTO)
		pass.in = tinyoled_with_neighbours(view, *damage);
	tinyoled_set_output(&pass, *damage);
	y = convert_by_pixels(&pass);

	rest = pass.in;
	rest.height -= y - rest.y;
	rest.y = y;
	if (!rest.height)
		return pass.changed;

	/* A page may have been begun, and is stored if its last line ends the output. */
	if (y > done.y && y < done.y + done.height) {
		done.height = y - done.y;
		tinyoled_set_output(&pass, done);
		tinyoled_store_line(&pass, y - 1);
	}
	tinyoled_set_output(&pass, rest);
	tinyoled_convert_by_edges(&pass);
	return pass.changed;
}
