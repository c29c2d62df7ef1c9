// SPDX-License-Identifier: GPL-2.0-only
/*
 * What happens when fbcon comes or goes, and when the setting "console" changes.
 *
 * With console=0 the drawing hooks return early. fbcon can still blank and pan,
 * since a driver is not told who asks for those. A uevent therefore lets the
 * udev rule move fbcon to another framebuffer, or unbind it.
 */

#include <linux/console.h>
#include <linux/kobject.h>
#include <linux/selection.h>
#include <linux/string.h>

#include <drm/drm_drv.h>

#include "internal.h"

/* Text that nobody draws over would stay, and burn in. A program's picture is kept. */
static void erase_text(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	/* Learn of writes to mapped memory that are not reported yet. */
	scoped_guard(mutex, &fbdev->mmap_lock)
		if (fbdev->written)
			WRITE_ONCE(fbdev->has_picture, true);
	if (fbdev->has_text && !READ_ONCE(fbdev->has_picture)) {
		memset(fbdev->memory, 0, fbdev->size);
		tinyoled_frame_send_now(fbdev);
	}
	fbdev->has_text = false;
}

/* fbcon has opened the device. It holds the console lock. */
void tinyoled_console_attach(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	fbdev->has_console = true;
	WRITE_ONCE(fbdev->has_picture, false);
}

/* fbcon has closed the device. It holds the console lock. */
void tinyoled_console_detach(struct fb_info *info)
{
	erase_text(info);
	to_tinyoled_fbdev(info)->has_console = false;
}

static void switch_off(struct fb_info *info)
{
	erase_text(info);
	/* No key press would light the panel again once fbcon has left it. */
	if (IS_ENABLED(CONFIG_VT) && console_blanked)
		fb_blank(info, FB_BLANK_UNBLANK);
}

static void switch_on(struct fb_info *info)
{
	WRITE_ONCE(to_tinyoled_fbdev(info)->has_picture, false);
	/* fbcon_resumed() redraws the whole console. */
	fb_set_suspend(info, 0);
}

void tinyoled_fbdev_console_changed(struct tinyoled *oled)
{
	struct tinyoled_fbdev *fbdev = oled->fbdev;

	console_lock();
	scoped_guard(mutex, &oled->lock)
		WRITE_ONCE(fbdev->console_off, !tinyoled_state_status(oled)->settings.console);
	if (fbdev->has_console) {
		if (fbdev->console_off)
			switch_off(fbdev->info);
		else
			switch_on(fbdev->info);
	}
	console_unlock();

	/* To wait for frame_work would stall a suspend, which freezes it and waits for us. */
	tinyoled_fbdev_flush(oled);
	kobject_uevent(&oled->drm.dev->kobj, KOBJ_CHANGE);
}

static void tinyoled_console_work(struct work_struct *work)
{
	struct tinyoled_fbdev *fbdev = container_of(work, struct tinyoled_fbdev, console_work);
	struct tinyoled *oled = fbdev->oled;
	bool changed;
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return;
	scoped_guard(mutex, &oled->lock)
		changed = fbdev->shown && !READ_ONCE(fbdev->programs) &&
			  tinyoled_state_end_kept_console(oled);
	if (changed)
		tinyoled_fbdev_console_changed(oled);
	drm_dev_exit(idx);
}

void tinyoled_console_init(struct tinyoled_fbdev *fbdev)
{
	fbdev->console_off = !tinyoled_state_status(fbdev->oled)->settings.console;
	INIT_WORK(&fbdev->console_work, tinyoled_console_work);
}
