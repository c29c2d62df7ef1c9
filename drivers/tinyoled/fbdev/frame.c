// SPDX-License-Identifier: GPL-2.0-only
/* Turns what was drawn in the framebuffer device's memory into frames, 60 a second at most. */

#include <drm/drm_drv.h>

#include "internal.h"

bool tinyoled_fbdev_plane_changed(struct tinyoled *oled, const struct drm_framebuffer *fb)
{
	struct tinyoled_fbdev *fbdev = oled->fbdev;

	fbdev->shown = fbdev->placeholder && fb == fbdev->placeholder->fb;
	return fbdev->shown;
}

/* A program has closed the device, or the picture may change. The caller may hold any lock. */
void tinyoled_console_may_return(struct tinyoled_fbdev *fbdev)
{
	bool owner_has_off = !READ_ONCE(tinyoled_state_status(fbdev->oled)->until_unbind.console);
	int idx;

	if (READ_ONCE(fbdev->programs) || READ_ONCE(fbdev->console_off) == owner_has_off)
		return;
	if (!drm_dev_enter(&fbdev->oled->drm, &idx))
		return;
	queue_work(system_freezable_wq, &fbdev->console_work);
	drm_dev_exit(idx);
}

/* There is no damage tracking: the planner finds what changed. */
void tinyoled_fbdev_draw(struct tinyoled *oled)
{
	const struct tinyoled_rect all = {
		.width = oled->description.width,
		.height = oled->description.height,
	};

	if (READ_ONCE(oled->fbdev->has_picture))
		tinyoled_state_end_logo(oled);
	tinyoled_state_draw(oled, &oled->fbdev->source, &all);
	tinyoled_console_may_return(oled->fbdev);
}

/* Returns whether the picture changed. */
static bool send_frame(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	if (!oled->fbdev->shown)
		return false;

	tinyoled_fbdev_draw(oled);
	return tinyoled_state_end_frame(oled);
}

void tinyoled_fbdev_flush(struct tinyoled *oled)
{
	send_frame(oled);
}

/* Runs only when something was drawn, and sends at most one frame for each vblank. */
static void tinyoled_frame_work(struct work_struct *work)
{
	struct tinyoled_fbdev *fbdev = container_of(work, struct tinyoled_fbdev, frame_work.work);
	ktime_t start = ktime_get();

	if (!send_frame(fbdev->oled))
		return;
	tinyoled_vblank_sleep(start);

	/* With ticks of 10 ms, the timer for mapped memory would miss one frame in three. */
	if (HZ <= 100)
		flush_delayed_work(&fbdev->mmap_work);
}

/* Something was drawn, and more may follow. Callable from any context. */
void tinyoled_frame_send_soon(struct tinyoled_fbdev *fbdev)
{
	/* After a panic, a stopped CPU may hold the workqueue's lock. */
	if (oops_in_progress)
		return;
	queue_delayed_work(system_freezable_wq, &fbdev->frame_work, TINYOLED_SETTLE_JIFFIES);
}

/* A picture is complete. Does not wait for the frame to be sent. */
void tinyoled_frame_send_now(struct tinyoled_fbdev *fbdev)
{
	mod_delayed_work(system_freezable_wq, &fbdev->frame_work, 0);
}

void tinyoled_frame_init(struct tinyoled_fbdev *fbdev)
{
	INIT_DELAYED_WORK(&fbdev->frame_work, tinyoled_frame_work);
}
