// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dumb buffers, into which a GPU may render. The CPU reads them through its cache, and a
 * GPU such as the Raspberry Pi's writes past that. The panel's device counts as not
 * coherent, so a DMA mapping for it gives us the cache maintenance of the DMA API.
 */

#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "internal.h"

struct tinyoled_buffer {
	struct drm_gem_shmem_object shmem;	/* first, as DRM's helper frees it */
	bool device_may_write;
};

#define to_tinyoled_buffer(object) container_of(object, struct tinyoled_buffer, shmem.base)

/* Mapping cleans the cache. Else the zeroes of new pages could overwrite the first frame. */
static struct dma_buf *tinyoled_buffer_export(struct drm_gem_object *object, int flags)
{
	struct sg_table *pages = drm_gem_shmem_get_pages_sgt(to_drm_gem_shmem_obj(object));

	return IS_ERR(pages) ? ERR_CAST(pages) : drm_gem_prime_export(object, flags);
}

/* drm_gem_map_dma_buf() calls this for a device that imports the buffer. */
static struct sg_table *tinyoled_buffer_get_sg_table(struct drm_gem_object *object)
{
	WRITE_ONCE(to_tinyoled_buffer(object)->device_may_write, true);
	return drm_gem_shmem_object_get_sg_table(object);
}

static const struct drm_gem_object_funcs tinyoled_buffer_funcs = {
	.export = tinyoled_buffer_export,
	.get_sg_table = tinyoled_buffer_get_sg_table,
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *tinyoled_buffer_create(struct drm_device *drm, size_t size)
{
	struct tinyoled_buffer *buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);

	if (!buffer)
		return ERR_PTR(-ENOMEM);
	buffer->shmem.base.funcs = &tinyoled_buffer_funcs;
	return &buffer->shmem.base;
}

/* Before the CPU reads: write back what a program has drawn, then drop the stale cache lines. */
void tinyoled_buffer_sync(struct drm_gem_object *object)
{
	struct tinyoled_buffer *buffer = to_tinyoled_buffer(object);

	if (!READ_ONCE(buffer->device_may_write))
		return;
	dma_sync_sgtable_for_device(object->dev->dev, buffer->shmem.sgt, DMA_BIDIRECTIONAL);
	dma_sync_sgtable_for_cpu(object->dev->dev, buffer->shmem.sgt, DMA_BIDIRECTIONAL);
}
