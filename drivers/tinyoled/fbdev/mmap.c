// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notices writes to mapped memory. A write faults and starts a timer, which unmaps the
 * pages again and asks for a frame. The kernel's deferred I/O does this for one device
 * node only, and loses a program's writes once a container opens a node of its own.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>

#include "internal.h"

/* Make the next write fault. The caller holds &tinyoled_fbdev.mmap_lock. */
static void unmap_written(struct tinyoled_fbdev *fbdev)
{
	size_t offset;

	if (!fbdev->written)
		return;

	/* A fault holds the page's lock until it has made the page writable. */
	for (offset = 0; offset < fbdev->size; offset += PAGE_SIZE)
		folio_wait_locked(page_folio(vmalloc_to_page(fbdev->memory + offset)));
	unmap_mapping_range(fbdev->written, 0, 0, 0);
	fbdev->written = NULL;
}

/* The frame is sent by another work item, so that page faults never wait for the bus. */
void tinyoled_mmap_work(struct work_struct *work)
{
	struct tinyoled_fbdev *fbdev = container_of(work, struct tinyoled_fbdev, mmap_work.work);

	scoped_guard(mutex, &fbdev->mmap_lock) {
		unmap_written(fbdev);
		WRITE_ONCE(fbdev->has_picture, true);
	}
	tinyoled_frame_send_now(fbdev);
}

static vm_fault_t tinyoled_mmap_fault(struct vm_fault *vmf)
{
	struct tinyoled_fbdev *fbdev = vmf->vma->vm_private_data;

	if (vmf->pgoff >= DIV_ROUND_UP(fbdev->size, PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = vmalloc_to_page(fbdev->memory + vmf->pgoff * PAGE_SIZE);
	get_page(vmf->page);
	return 0;
}

static vm_fault_t tinyoled_mmap_write(struct vm_fault *vmf)
{
	struct tinyoled_fbdev *fbdev = vmf->vma->vm_private_data;
	struct address_space *mapping = vmf->vma->vm_file->f_mapping;

	guard(mutex)(&fbdev->mmap_lock);
	if (fbdev->written != mapping)
		unmap_written(fbdev);
	fbdev->written = mapping;

	lock_page(vmf->page);
	schedule_delayed_work(&fbdev->mmap_work, TINYOLED_SETTLE_JIFFIES);
	return VM_FAULT_LOCKED;
}

/* The node, and with it &tinyoled_fbdev.written, may be freed once this has returned. */
static void tinyoled_mmap_close(struct vm_area_struct *vma)
{
	struct tinyoled_fbdev *fbdev = vma->vm_private_data;

	flush_delayed_work(&fbdev->mmap_work);

	/* That missed the work if another flush had stopped the timer, and not yet queued it. */
	guard(mutex)(&fbdev->mmap_lock);
	if (fbdev->written == vma->vm_file->f_mapping)
		unmap_written(fbdev);
}

static const struct vm_operations_struct tinyoled_vm_ops = {
	.fault = tinyoled_mmap_fault,
	.page_mkwrite = tinyoled_mmap_write,
	.close = tinyoled_mmap_close,
};

int tinyoled_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	vma->vm_ops = &tinyoled_vm_ops;
	vma->vm_private_data = to_tinyoled_fbdev(info);
	return 0;
}
