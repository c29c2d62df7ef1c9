// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only for kernels whose fbdev emulation maps GEM shmem pages while
 * deferred I/O still overwrites page->mapping, such as 6.12. Once /dev/fbN has
 * been mapped there, shmem no longer recognises its pages, and freeing the
 * buffer on unbind loops for ever. So hand the pages back first.
 */

#include <linux/fs.h>
#include <linux/mm.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>

#include "compat.h"

#ifdef TINYOLED_DEFIO_TAKES_PAGES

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

void tinyoled_fbdev_guard_pages(struct drm_device *drm)
{
	if (drm->fb_helper && drm->fb_helper->fb)
		drm->fb_helper->fb->obj[0]->funcs = &tinyoled_fbdev_object_funcs;
}

#endif
