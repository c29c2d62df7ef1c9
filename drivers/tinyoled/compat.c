// SPDX-License-Identifier: GPL-2.0-only
/* Faults in the fbdev emulation of some kernels, mended right after its setup. */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/mm.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "compat.h"

#if defined(HAVE_DEFIO_WRPROTECT) || defined(HAVE_FBDEV_GENERIC_H)

void tinyoled_fbdev_mend(struct drm_device *drm)
{
}

#elif defined(HAVE_FBDEV_SHMEM_OPS) || defined(HAVE_FBDEV_SHMEM_SETUP)

/*
 * As in 6.12: fbdev maps GEM shmem pages, and deferred I/O overwrites their
 * page->mapping. Once /dev/fbN has been mapped, shmem no longer recognises its
 * pages, and freeing the buffer on unbind loops for ever. So hand them back first.
 */
static void tinyoled_fbdev_vunmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);
	size_t i;

	/* Cleared after deferred I/O has ended, and before fbdev drops its mapping. */
	if (!obj->dev->fb_helper)
		for (i = 0; i < obj->size >> PAGE_SHIFT; i++)
			shmem->pages[i]->mapping = obj->filp->f_mapping;

	drm_gem_shmem_object_vunmap(obj, map);
}

static const struct drm_gem_object_funcs tinyoled_fbdev_object_funcs = {
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = tinyoled_fbdev_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

void tinyoled_fbdev_mend(struct drm_device *drm)
{
	if (drm->fb_helper && drm->fb_helper->fb)
		drm->fb_helper->fb->obj[0]->funcs = &tinyoled_fbdev_object_funcs;
}

#else

/*
 * As in 6.1: all DRM devices share one list of written pages, which two mapped
 * panels corrupt. So start deferred I/O again, with a list of our own.
 */
void tinyoled_fbdev_mend(struct drm_device *drm)
{
#ifdef CONFIG_DRM_FBDEV_EMULATION
	struct fb_info *info = drm->fb_helper ? drm->fb_helper->fbdev : NULL;
	struct fb_deferred_io *own = drmm_kzalloc(drm, sizeof(*own), GFP_KERNEL);

	if (!info || !info->fbdefio || !own)
		return;
	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;

	lock_fb_info(info);
	fb_deferred_io_cleanup(info);
	info->fbdefio = own;
	WARN_ON(fb_deferred_io_init(info));
	unlock_fb_info(info);
#endif
}

#endif
