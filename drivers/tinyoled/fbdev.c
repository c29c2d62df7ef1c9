// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device: its life, its file operations, and its frames. */

#include <linux/mm.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "fbdev.h"
#include "vblank.h"

/* Time to finish a picture that is drawn piece by piece: about half a frame. */
#define SETTLE_JIFFIES	max(HZ / 125, 1)

/* Convert all that is shown: the planner finds what changed. Returns whether anything did. */
bool tinyoled_fbdev_convert(struct tinyoled *oled)
{
	const struct tinyoled_rect all = { 0, 0, oled->config.width, oled->config.height };
	const struct tinyoled_view view = tinyoled_current_view(oled);
	struct tinyoled_source *source = &oled->fbdev->source;

	lockdep_assert_held(&oled->lock);

	source->conversion = oled->settings.conversion ?: TINYOLED_THRESHOLD;
	source->threshold = oled->settings.threshold;
	return tinyoled_convert(&oled->image, &view, source, &all, oled->strip);
}

static bool send_frame(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	if (!oled->shows_fbdev || oled->halted)
		return false;

	oled->stats.frames++;
	if (!tinyoled_fbdev_convert(oled))
		return false;
	tinyoled_image_changed(oled);
	return true;
}

/* Send what has been drawn, without waiting for the work. */
void tinyoled_fbdev_flush(struct tinyoled *oled)
{
	send_frame(oled);
}

/* Runs only when something was drawn, and sends at most one frame for each vblank. */
static void tinyoled_fbdev_work(struct work_struct *work)
{
	struct tinyoled_fbdev *fbdev = container_of(work, struct tinyoled_fbdev, work.work);
	ktime_t start = ktime_get();

	if (!send_frame(fbdev->oled))
		return;
	tinyoled_vblank_sleep(start);

	/* With ticks of 10 ms, deferred I/O's own timer would miss one frame in three. */
	if (HZ <= 100)
		flush_delayed_work(&fbdev->info->deferred_work);
}

/* Something was drawn, and more may follow. From any context. */
void tinyoled_fbdev_touch(struct tinyoled_fbdev *fbdev)
{
	queue_delayed_work(system_freezable_wq, &fbdev->work, SETTLE_JIFFIES);
}

/* A picture is complete. */
void tinyoled_fbdev_present(struct tinyoled_fbdev *fbdev)
{
	mod_delayed_work(system_freezable_wq, &fbdev->work, 0);
}

/* The frame is not sent from here: page faults would wait for the bus. */
static void tinyoled_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	tinyoled_fbdev_present(info->par);
}

static ssize_t tinyoled_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				 loff_t *position)
{
	struct tinyoled_fbdev *fbdev = info->par;
	ssize_t ret;

	WRITE_ONCE(fbdev->has_picture, true);
	ret = fb_sys_write(info, buf, count, position);
	if (count >= info->fix.line_length * info->var.yres)
		tinyoled_fbdev_present(fbdev);
	else
		tinyoled_fbdev_touch(fbdev);
	return ret;
}

static int tinyoled_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct tinyoled_fbdev *fbdev = info->par;

	WRITE_ONCE(fbdev->has_picture, true);
	fbdev->mapped = true;
	return fb_deferred_io_mmap(info, vma);
}

/* FBIO_WAITFORVSYNC returns once all that was drawn has been sent, and a vblank has passed. */
static int tinyoled_fb_unlocked_ioctl(struct fb_info *info, unsigned int command,
				      unsigned long arg)
{
	struct tinyoled_fbdev *fbdev = info->par;
	ktime_t start = ktime_get();

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	flush_delayed_work(&info->deferred_work);
	flush_delayed_work(&fbdev->work);
	tinyoled_vblank_sleep(start);
	return 0;
}

/* Others, the console among them, need the lock meanwhile. */
static int tinyoled_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = tinyoled_fb_unlocked_ioctl(info, command, arg);
	lock_fb_info(info);
	return ret;
}

/* The core keeps the palette in @info, where console.c reads it. */
static int tinyoled_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

static int tinyoled_fb_open(struct fb_info *info, int user)
{
	struct tinyoled_fbdev *fbdev = info->par;

	fbdev->programs += !!user;
	return 0;
}

static int tinyoled_fb_release(struct fb_info *info, int user)
{
	struct tinyoled_fbdev *fbdev = info->par;

	/* A mapping keeps its file open. */
	if (user && !--fbdev->programs) {
		guard(mutex)(&info->mm_lock);
		fbdev->mapped = false;
		tinyoled_fbmode_resize(info);
	}
	return 0;
}

/* At the last close, which may come long after the unbind. */
static void tinyoled_fb_destroy(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;

	fb_deferred_io_cleanup(info);
	cancel_delayed_work_sync(&fbdev->work);
	tinyoled_console_fini(fbdev);
	fbdev->info = NULL;
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(&fbdev->oled->drm);
}

static const struct fb_ops tinyoled_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = tinyoled_fb_open,
	.fb_release = tinyoled_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = tinyoled_fb_write,
	.fb_mmap = tinyoled_fb_mmap,
	.fb_ioctl = tinyoled_fb_ioctl,
	.fb_compat_ioctl = tinyoled_fb_unlocked_ioctl,
	.fb_setcmap = tinyoled_fb_setcmap,
	.fb_destroy = tinyoled_fb_destroy,

	.fb_check_var = tinyoled_fbmode_check,
	.fb_set_par = tinyoled_fbmode_set,
	.fb_pan_display = tinyoled_fbmode_pan,
	.fb_blank = tinyoled_fbmode_blank,

	.fb_fillrect = tinyoled_console_fill,
	.fb_copyarea = tinyoled_console_copy,
	.fb_imageblit = tinyoled_console_blit,
	.fb_cursor = tinyoled_console_cursor,
};

static void tinyoled_fbdev_free(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/* Before drm_dev_register(). */
int tinyoled_fbdev_init(struct tinyoled *oled)
{
	unsigned int pitch = oled->config.width * sizeof(u32);
	struct tinyoled_fbdev *fbdev;
	int ret;

	fbdev = drmm_kzalloc(&oled->drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;
	fbdev->capacity = PAGE_ALIGN(pitch * oled->config.height * TINYOLED_FBDEV_SCREENS);
	fbdev->memory = vzalloc(fbdev->capacity);
	if (!fbdev->memory)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&oled->drm, tinyoled_fbdev_free, fbdev->memory);
	if (ret)
		return ret;

	fbdev->oled = oled;
	fbdev->source = (struct tinyoled_source){ .pixels = fbdev->memory, .pitch = pitch };
	fbdev->defio.delay = SETTLE_JIFFIES;
	fbdev->defio.deferred_io = tinyoled_fb_deferred_io;
	INIT_DELAYED_WORK(&fbdev->work, tinyoled_fbdev_work);
	oled->fbdev = fbdev;
	return tinyoled_client_init(fbdev);
}

static int register_info(struct tinyoled_fbdev *fbdev, unsigned int depth)
{
	struct fb_info *info = framebuffer_alloc(0, fbdev->oled->drm.dev);
	int ret;

	if (!info)
		return -ENOMEM;
	info->par = fbdev;
	info->fbops = &tinyoled_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->screen_buffer = fbdev->memory;
	info->skip_vt_switch = true;
	info->fbdefio = &fbdev->defio;
	/* Deferred I/O sizes its tables by this, once. */
	info->fix.smem_len = fbdev->capacity;
	ret = fb_deferred_io_init(info);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	fbdev->info = info;
	drm_dev_get(&fbdev->oled->drm);
	tinyoled_fbmode_init(info, depth);
	ret = fb_alloc_cmap(&info->cmap, 256, 0) ?: register_framebuffer(info);
	if (ret)
		tinyoled_fb_destroy(info);
	else
		tinyoled_console_init(fbdev);
	return ret;
}

/* After drm_dev_register(). KMS works even if this fails. */
void tinyoled_fbdev_start(struct tinyoled *oled, unsigned int depth)
{
	int ret;

	tinyoled_client_show(oled->fbdev, true);
	ret = register_info(oled->fbdev, depth);
	if (ret)
		dev_warn(oled->drm.dev, "no framebuffer device (%pe)\n", ERR_PTR(ret));
}

/* After drm_dev_unplug(). */
void tinyoled_fbdev_stop(struct tinyoled *oled)
{
	if (oled->fbdev->info)
		unregister_framebuffer(oled->fbdev->info);
}
