// SPDX-License-Identifier: GPL-2.0-only
/*
 * The same random calls on our framebuffer device and on DRM's emulation. A call
 * that succeeds there must succeed here. Any other difference must have a name
 * in tools/testing/selftests/files/fbdev-differences, which is printed.
 */

#include <sys/ioctl.h>
#include <sys/mman.h>

#include "oledcheck.h"

enum { OURS, THEIRS, SIDES };

#define PICK(...) ({							\
	const uint32_t choices[] = { __VA_ARGS__ };			\
	choices[random_below(ARRAY_SIZE(choices))];			\
})

static struct panel *panels[SIDES];
static struct fb fbs[SIDES];
static struct fb_var_screeninfo first_mode;
static uint32_t width, height, screen_size;
/* What both memories should hold. */
static uint8_t model[FB_MAX_BYTES];

/* @errors are 0 or errno. Returns whether both succeeded. @allowed names a success only here. */
static bool compare_errors(const int errors[SIDES], const char *call, const char *allowed)
{
	if (!errors[OURS] && errors[THEIRS] && allowed) {
		puts(allowed);
		return false;
	}
	/* The emulation passes on whatever error the atomic check gives. */
	CHECK(!errors[OURS] == !errors[THEIRS], "%s: '%s' here, and '%s' on the emulation", call,
	      strerror(errors[OURS]), strerror(errors[THEIRS]));
	return !errors[OURS];
}

static int try_ioctl(int side, unsigned long request, void *argument)
{
	return ioctl(fbs[side].fd, request, argument) ? errno : 0;
}

/* Whole pixels, black or white, so that the glass does not depend on the conversion. */
static void fill_randomly(uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i += 4)
		memset(bytes + i, random_below(2) ? 0xff : 0, 4);
}

/* Bring both devices to the same mode and memory, as after a deliberate difference. */
static void start_over(void)
{
	fill_randomly(model, screen_size);
	for (int side = 0; side < SIDES; side++) {
		fbs[side].var = first_mode;
		MUST(try_ioctl(side, FBIOPUT_VSCREENINFO, &fbs[side].var));
		CHECK(pwrite(fbs[side].fd, model, screen_size, 0) == (ssize_t)screen_size,
		      "write: %m");
	}
}

/* Change one thing, to a value that programs ask for or to one just out of range. */
static void vary(struct fb_var_screeninfo *var)
{
	switch (random_below(11)) {
	case 0:
		var->bits_per_pixel = PICK(0, 1, 4, 8, 15, 16, 24, 32, 33);
		break;
	case 1:
		var->xres = PICK(0, 8, width / 2, width - 1, width, width + 1, 640);
		break;
	case 2:
		var->yres = PICK(0, 8, height / 2, height - 1, height, height + 1, 480);
		break;
	case 3:
		var->xres_virtual = PICK(0, width / 2, width, width + 1);
		break;
	case 4:
		var->yres_virtual = PICK(0, height / 2, height, 2 * height, 2 * height + 1);
		break;
	case 5:
		var->xoffset = PICK(0, 1, width / 2, width, -1);
		break;
	case 6:
		var->yoffset = PICK(0, 1, height / 2, height, 2 * height, -1);
		break;
	case 7:
		var->red.offset = PICK(0, 11, 16);
		break;
	case 8:
		var->activate = PICK(FB_ACTIVATE_NOW, FB_ACTIVATE_TEST, FB_ACTIVATE_VBL,
				     FB_ACTIVATE_ALL, FB_ACTIVATE_FORCE);
		break;
	case 9:
		/* As SDL does, with timings from fb.modes and no colours. */
		var->pixclock = 39722;
		var->left_margin = 48;
		var->vmode = FB_VMODE_DOUBLE;
		var->rotate = random_below(4);
		memset(&var->red, 0, sizeof(var->red));
		memset(&var->green, 0, sizeof(var->green));
		memset(&var->blue, 0, sizeof(var->blue));
		break;
	default:
		var->grayscale = PICK(0, 0, 1, 2);
		var->nonstd = PICK(0, 0, 1);
	}
}

/* Why only our device might accept @var, or NULL. */
static const char *reason_to_accept(const struct fb_var_screeninfo *var)
{
	bool no_colours = !var->red.offset && !var->red.length;

	if (var->bits_per_pixel == 1 && var->grayscale)
		return "depth";
	if (var->yres_virtual > height)
		return "second-page";
	if (var->yoffset > height - var->yres)
		return "stale-offset";
	if (!no_colours && memcmp(&var->red, &first_mode.red, sizeof(var->red)))
		return "colour-layout";
	return NULL;
}

/* Returns whether the two answers to @asked are the same mode. */
static bool compare_modes(const struct fb_var_screeninfo *asked, struct fb_var_screeninfo ours,
			  struct fb_var_screeninfo theirs)
{
	if (asked->bits_per_pixel == 1 || asked->bits_per_pixel == 16) {
		CHECK(ours.bits_per_pixel == asked->bits_per_pixel, "another depth than asked");
		puts("depth");
		return false;
	}
	if ((theirs.xoffset || theirs.yoffset) && !ours.xoffset && !ours.yoffset) {
		puts("unshown-offset");
		return false;
	}

	/* Neither the request's flags nor the size in millimetres are part of the mode. */
	ours.activate = theirs.activate;
	ours.width = theirs.width;
	ours.height = theirs.height;
	CHECK(!memcmp(&ours, &theirs, sizeof(ours)),
	      "%ux%u at depth %u here, and %ux%u at depth %u on the emulation", ours.xres,
	      ours.yres, ours.bits_per_pixel, theirs.xres, theirs.yres, theirs.bits_per_pixel);
	return true;
}

static void call_set_mode(void)
{
	struct fb_var_screeninfo asked = fbs[THEIRS].var, given[SIDES];
	int errors[SIDES];
	bool same;

	asked.activate = FB_ACTIVATE_NOW;
	for (int changes = 1 + random_below(3); changes; changes--)
		vary(&asked);
	for (int side = 0; side < SIDES; side++) {
		given[side] = asked;
		errors[side] = try_ioctl(side, FBIOPUT_VSCREENINFO, &given[side]);
		MUST(try_ioctl(side, FBIOGET_VSCREENINFO, &fbs[side].var));
	}

	if (compare_errors(errors, "FBIOPUT_VSCREENINFO", reason_to_accept(&asked)))
		same = compare_modes(&asked, given[OURS], given[THEIRS]);
	else
		same = errors[OURS];
	if (!same)
		start_over();
}

static void call_pan(void)
{
	struct fb_var_screeninfo var = fbs[THEIRS].var;
	int errors[SIDES];

	var.xoffset = PICK(0, 0, 0, 1, width / 2);
	var.yoffset = PICK(0, 0, 0, 1, height / 2, height);
	for (int side = 0; side < SIDES; side++)
		errors[side] = try_ioctl(side, FBIOPAN_DISPLAY, &var);
	compare_errors(errors, "FBIOPAN_DISPLAY", NULL);
}

static void call_blank(void)
{
	unsigned long level = random_below(FB_BLANK_POWERDOWN + 2);
	int errors[SIDES];

	for (int side = 0; side < SIDES; side++)
		errors[side] = try_ioctl(side, FBIOBLANK, (void *)level);
	if (compare_errors(errors, "FBIOBLANK", NULL))
		CHECK(seen(panels[OURS], "lit") == !level, "level %lu is not obeyed", level);
	for (int side = 0; side < SIDES; side++)
		MUST(try_ioctl(side, FBIOBLANK, FB_BLANK_UNBLANK));
}

static void call_palette(void)
{
	static uint16_t levels[300];
	struct fb_cmap palette = { 0, PICK(2, 16, 256), levels, levels, levels, NULL };
	unsigned long request = PICK(FBIOPUTCMAP, FBIOGETCMAP);
	int errors[SIDES];

	for (int side = 0; side < SIDES; side++)
		errors[side] = try_ioctl(side, request, &palette);
	compare_errors(errors, "a palette", palette.len > 16 ? "palette" : NULL);
}

static void call_other_ioctl(void)
{
	unsigned long request = PICK(FBIO_WAITFORVSYNC, FBIOGET_VBLANK, FBIOGET_FSCREENINFO);
	struct fb_fix_screeninfo answers[SIDES] = { };
	int errors[SIDES];

	for (int side = 0; side < SIDES; side++)
		errors[side] = try_ioctl(side, request, &answers[side]);
	compare_errors(errors, "an ioctl", NULL);

	if (answers[OURS].smem_len > answers[THEIRS].smem_len) {
		puts("memory");
		answers[OURS].smem_len = answers[THEIRS].smem_len;
	}
	memcpy(answers[OURS].id, answers[THEIRS].id, sizeof(answers[OURS].id));
	CHECK(!memcmp(&answers[OURS], &answers[THEIRS], sizeof(answers[OURS])),
	      "ioctl %#lx has another answer", request);
}

static void call_write(void)
{
	size_t offset = 4 * PICK(0, random_below(screen_size / 4), screen_size / 4);
	size_t count = 4 * PICK(1, width, 1 + random_below(screen_size / 4), screen_size / 4);
	ssize_t written[SIDES];

	fill_randomly(model + offset, count);
	for (int side = 0; side < SIDES; side++)
		written[side] = pwrite(fbs[side].fd, model + offset, count, offset);
	CHECK(written[OURS] == (ssize_t)count, "%zu bytes at %zu: %m", count, offset);
	if (written[THEIRS] != written[OURS]) {
		CHECK(offset + count > screen_size, "the emulation wrote %zd", written[THEIRS]);
		puts("memory");
	}
}

static void call_read(void)
{
	static uint8_t bytes[SIDES][FB_MAX_BYTES];
	size_t offset = PICK(0, random_below(screen_size), screen_size, screen_size + 1);
	size_t count = PICK(1, random_below(screen_size), 2 * screen_size);
	ssize_t got[SIDES];

	for (int side = 0; side < SIDES; side++)
		got[side] = pread(fbs[side].fd, bytes[side], count, offset);
	CHECK(got[OURS] >= 0 && got[OURS] == got[THEIRS] &&
	      !memcmp(bytes[OURS], bytes[THEIRS], got[OURS]),
	      "reading %zu bytes at %zu gave %zd, and %zd on the emulation", count, offset,
	      got[OURS], got[THEIRS]);
}

/* The mapping is held until the next one, or until the close. */
static void call_map(void)
{
	size_t size = PICK(4, screen_size / 2, screen_size);
	bool writes = random_below(2);

	if (writes)
		fill_randomly(model, size);
	for (int side = 0; side < SIDES; side++) {
		struct fb *fb = &fbs[side];

		if (fb->map)
			munmap(fb->map, fb->map_size);
		fb->map_size = size;
		fb->map = mmap(NULL, size, writes ? PROT_READ | PROT_WRITE : PROT_READ, MAP_SHARED,
			       fb->fd, 0);
		CHECK(fb->map != MAP_FAILED, "mmap on %s: %m", panels[side]->name);
		if (writes)
			memcpy(fb->map, model, size);
		CHECK(!memcmp(fb->map, model, size), "%s maps other bytes", panels[side]->name);
		if (writes && size == screen_size)
			CHECK(!fsync(fb->fd), "fsync on %s: %m", panels[side]->name);
	}
}

static void call_reopen(void)
{
	for (int side = 0; side < SIDES; side++) {
		fb_close(&fbs[side]);
		fb_open(&fbs[side], panels[side]);
	}
	compare_modes(&first_mode, fbs[OURS].var, fbs[THEIRS].var);
}

/* fb-compare PEER SEED COUNT: the peer is a panel of the same size under another driver. */
void cmd_fb_compare(struct panel *panel, char **args)
{
	static void (*const calls[])(void) = {
		call_set_mode, call_set_mode, call_set_mode, call_set_mode, call_pan, call_blank,
		call_palette, call_other_ioctl, call_write, call_read, call_map, call_reopen,
	};
	static struct panel peer;
	struct picture wanted;
	struct fb whole;

	panel_init(&peer, args[0]);
	panels[OURS] = panel;
	panels[THEIRS] = &peer;
	for (int side = 0; side < SIDES; side++)
		fb_open(&fbs[side], panels[side]);
	whole = fbs[OURS];
	first_mode = fbs[THEIRS].var;
	width = panel->width;
	height = panel->height;
	screen_size = width * height * 4;

	random_seed(atoi(args[1]));
	start_over();
	for (int i = 0; i < atoi(args[2]); i++) {
		calls[random_below(ARRAY_SIZE(calls))]();
		fb_decode(&whole, model, &wanted);
		glass_expect(panel, &wanted, 300, "after a call");
	}
	start_over();
}
