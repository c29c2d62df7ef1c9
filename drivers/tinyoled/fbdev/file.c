// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/fbN. */

#include <linux/console.h>
#include <linux/fs.h>

#include "../uapi.h"
#include "internal.h"

/* @user is 0 for fbcon, and 1 for a program. */
int tinyoled_file_open(struct fb_info *info, int user)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	if (!user) {
		tinyoled_console_attach(info);
		return 0;
	}

	WRITE_ONCE(fbdev->programs, fbdev->programs + 1);
	return 0;
}

/*
 * The next program may write from row 0 without setting a mode, so double
 * buffering ends with the last close. A mapping keeps its file open.
 */
int tinyoled_file_release(struct fb_info *info, int user)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	if (!user) {
		tinyoled_console_detach(info);
		return 0;
	}

	if (fbdev->programs > 1 || info->var.yres_virtual == fbdev->oled->description.height) {
		WRITE_ONCE(fbdev->programs, fbdev->programs - 1);
	} else {
		/* A change of mode needs the console lock, which nests outside &fb_info.lock. */
		unlock_fb_info(info);
		console_lock();
		lock_fb_info(info);
		WRITE_ONCE(fbdev->programs, fbdev->programs - 1);
		if (!fbdev->programs)
			tinyoled_mode_end_double_buffering(info);
		console_unlock();
	}
	tinyoled_console_may_return(fbdev);
	return 0;
}

unsigned int tinyoled_fbdev_open_count(struct tinyoled *oled)
{
	return READ_ONCE(oled->fbdev->programs);
}

/* Reading ends with the virtual screen, so that a copy of the device is a screenshot. */
ssize_t tinyoled_file_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos)
{
	return simple_read_from_buffer(buf, count, ppos, info->screen_buffer,
				       info->fix.line_length * info->var.yres_virtual);
}

ssize_t tinyoled_file_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *ppos)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	ssize_t ret;

	WRITE_ONCE(fbdev->has_picture, true);
	ret = fb_sys_write(info, buf, count, ppos);
	if (count >= info->fix.line_length * info->var.yres)
		tinyoled_frame_send_now(fbdev);
	else
		tinyoled_frame_send_soon(fbdev);
	return ret;
}

/* Returns once all that was drawn has been sent, and a vblank has passed. */
static void wait_for_vsync(struct fb_info *info)
{
	ktime_t start = ktime_get();

	flush_delayed_work(&to_tinyoled_fbdev(info)->mmap_work);
	flush_delayed_work(&to_tinyoled_fbdev(info)->frame_work);
	tinyoled_vblank_sleep(start);
}

/* fb_compat_ioctl() calls this without &fb_info.lock. */
int tinyoled_file_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	switch (command) {
	case FBIO_WAITFORVSYNC:
		wait_for_vsync(info);
		return 0;
	case TINYOLED_IOC_TEMPORARY:
		return fbdev->open_temporary(fbdev->oled);
	default:
		tinyoled_dbg(fbdev->oled->drm.dev, "refused the unknown ioctl %#x\n", command);
		return -ENOTTY;
	}
}

/* do_fb_ioctl() holds &fb_info.lock, which fbcon and other programs need during a wait. */
int tinyoled_file_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = tinyoled_file_compat_ioctl(info, command, arg);
	lock_fb_info(info);
	return ret;
}
