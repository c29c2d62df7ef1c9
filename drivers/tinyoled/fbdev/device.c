// SPDX-License-Identifier: GPL-2.0-only
/*
 * The life of the framebuffer device. DRM's fbdev client registers, restores,
 * suspends and unregisters it, but the memory and the operations are our own.
 *
 * Because the client keeps the placeholder on the plane, KMS clients find an
 * active CRTC to save and restore, and DRM's master decides who has the panel.
 */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "internal.h"

/* For double buffering. */
#define SCREENS 2

/* The fbdev core keeps the palette in &fb_info.cmap, where glyphs.c reads it. */
static int tinyoled_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

/* Runs at the last close, which may come long after the unbind. */
static void tinyoled_fbdev_destroy(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	struct drm_fb_helper *helper = info->par;

	cancel_delayed_work_sync(&fbdev->mmap_work);
	cancel_delayed_work_sync(&fbdev->frame_work);
	cancel_work_sync(&fbdev->console_work);

	drm_fb_helper_fini(helper);
	drm_client_buffer_delete(helper->buffer);
	tinyoled_fb_helper_release(helper);
}

static const struct fb_ops tinyoled_fb_ops = {
	.owner = THIS_MODULE,
	.fb_destroy = tinyoled_fbdev_destroy,
	.fb_setcmap = tinyoled_fbdev_setcmap,
	.fb_blank = drm_fb_helper_blank,
	.fb_mmap = tinyoled_mmap,

	.fb_open = tinyoled_file_open,
	.fb_release = tinyoled_file_release,
	.fb_read = tinyoled_file_read,
	.fb_write = tinyoled_file_write,
	.fb_ioctl = tinyoled_file_ioctl,
	.fb_compat_ioctl = tinyoled_file_compat_ioctl,

	.fb_check_var = tinyoled_mode_check,
	.fb_set_par = tinyoled_mode_set,
	.fb_pan_display = tinyoled_mode_pan,

	.fb_fillrect = tinyoled_glyphs_fill,
	.fb_copyarea = tinyoled_glyphs_copy,
	.fb_imageblit = tinyoled_glyphs_blit,
	.fb_cursor = tinyoled_glyphs_cursor,
};

/* DRM's helper dereferences &drm_fb_helper.funcs, though we need none of its callbacks. */
static const struct drm_fb_helper_funcs tinyoled_fb_helper_funcs = { };

static void free_memory(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/* Programs such as SDL map the memory once, and then set their mode. So every mode must fit. */
static int allocate_memory(struct tinyoled_fbdev *fbdev, unsigned int rows)
{
	struct tinyoled *oled = fbdev->oled;

	fbdev->max_rows = max(rows, SCREENS * oled->description.height);
	fbdev->size = oled->description.width * sizeof(u32) * fbdev->max_rows;
	fbdev->memory = vzalloc(fbdev->size);
	if (!fbdev->memory)
		return -ENOMEM;

	fbdev->source.pixels = fbdev->memory;
	return drmm_add_action_or_reset(&oled->drm, free_memory, fbdev->memory);
}

int tinyoled_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct tinyoled *oled = to_tinyoled(helper->dev);
	struct tinyoled_fbdev *fbdev = oled->fbdev;
	struct drm_client_buffer *buffer;
	struct fb_info *info;
	int ret;

	/* The surface is higher than the panel if drm_fbdev_overalloc asks for that. */
	ret = allocate_memory(fbdev, sizes->surface_height);
	if (ret)
		return ret;

	info = tinyoled_fb_helper_get_info(helper);
	if (IS_ERR(info))
		return PTR_ERR(info);

	buffer = drm_client_buffer_create_dumb(&helper->client, oled->description.width,
					       oled->description.height, DRM_FORMAT_XRGB8888);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	info->fbops = &tinyoled_fb_ops;
	info->flags |= FBINFO_VIRTFB;
	info->screen_buffer = fbdev->memory;
	info->fix.smem_len = fbdev->size;

	helper->funcs = &tinyoled_fb_helper_funcs;
	helper->buffer = buffer;
	helper->fb = buffer->fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	tinyoled_mode_init(info);

	guard(mutex)(&oled->lock);
	fbdev->info = info;
	fbdev->placeholder = buffer;
	return 0;
}

/* Put the placeholder on the plane. Does nothing while a KMS client is DRM master. */
static void show_fbdev(struct drm_device *drm)
{
	int idx;

	if (!drm_dev_enter(drm, &idx))
		return;
	if (drm->fb_helper && drm->fb_helper->fb)
		drm_client_modeset_commit(&drm->fb_helper->client);
	drm_dev_exit(idx);
}

static void tinyoled_fbdev_restore_work(struct work_struct *work)
{
	struct tinyoled_fbdev *fbdev = container_of(work, struct tinyoled_fbdev, restore_work.work);

	show_fbdev(&fbdev->oled->drm);
}

/*
 * DRM restores its clients only at the card's last close, which a process that
 * merely holds the card can put off for ever. That process may also be the next
 * KMS client, which must find the CRTC as it was left. So it gets half the
 * handover time to become master.
 */
void tinyoled_fbdev_postclose(struct drm_device *drm, struct drm_file *file)
{
	int idx;

	if (!file->was_master || atomic_read(&drm->open_count) < 2)
		return;
	if (!drm_dev_enter(drm, &idx))
		return;
	mod_delayed_work(system_freezable_wq, &to_tinyoled(drm)->fbdev->restore_work,
			 msecs_to_jiffies(TINYOLED_HANDOVER_MS / 2));
	drm_dev_exit(idx);
}

int tinyoled_fbdev_init(struct tinyoled *oled, unsigned int depth,
			int (*open_temporary)(struct tinyoled *oled))
{
	struct tinyoled_fbdev *fbdev = drmm_kzalloc(&oled->drm, sizeof(*fbdev), GFP_KERNEL);

	if (!fbdev)
		return -ENOMEM;

	fbdev->oled = oled;
	fbdev->first_depth = depth;
	fbdev->open_temporary = open_temporary;
	INIT_DELAYED_WORK(&fbdev->restore_work, tinyoled_fbdev_restore_work);
	INIT_DELAYED_WORK(&fbdev->mmap_work, tinyoled_mmap_work);
	tinyoled_frame_init(fbdev);
	tinyoled_console_init(fbdev);
	oled->fbdev = fbdev;
	return drmm_mutex_init(&oled->drm, &fbdev->mmap_lock);
}

void tinyoled_fbdev_start(struct tinyoled *oled)
{
	struct drm_client_buffer *unused = NULL;
	struct drm_device *drm = &oled->drm;

	drm_client_setup(drm, NULL);
	if (drm->fb_helper && drm->fb_helper->fb) {
		/* DRM leaves the first modeset to fbcon, which may be on another display. */
		show_fbdev(drm);
		return;
	}

	/* After register_framebuffer() has failed, nothing calls &fb_ops.fb_destroy. */
	scoped_guard(mutex, &oled->lock)
		swap(unused, oled->fbdev->placeholder);
	drm_client_buffer_delete(unused);
	drm_info(drm, "no framebuffer device: %s\n", unused ? "register_framebuffer() failed" :
		 "see drm_kms_helper.fbdev_emulation and drm_client_lib.active");
}

void tinyoled_fbdev_stop(struct tinyoled *oled)
{
	cancel_delayed_work_sync(&oled->fbdev->restore_work);
}
