// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer device's turn on the display pipe. A DRM client holds an empty
 * framebuffer, the stand-in. Whenever that is on the plane, the panel shows the
 * framebuffer device. So KMS clients find an active CRTC to save and restore,
 * and DRM decides who has the panel.
 */

#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>

#include "compat.h"
#include "fbdev.h"

bool tinyoled_client_owns(struct tinyoled *oled, const struct drm_framebuffer *fb)
{
	return oled->fbdev->stand_in && oled->fbdev->stand_in->fb == fb;
}

/* Does nothing while a KMS client is master. */
void tinyoled_client_show(struct tinyoled_fbdev *fbdev, bool lit)
{
	int idx;

	if (!drm_dev_enter(&fbdev->oled->drm, &idx))
		return;
	drm_client_modeset_dpms(&fbdev->client, lit ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	drm_dev_exit(idx);
}

/* Even from a master. */
void tinyoled_client_seize(struct tinyoled_fbdev *fbdev)
{
	int idx;

	if (!drm_dev_enter(&fbdev->oled->drm, &idx))
		return;
	drm_client_modeset_commit_locked(&fbdev->client);
	drm_dev_exit(idx);
}

static void tinyoled_client_work(struct work_struct *work)
{
	tinyoled_client_show(container_of(work, struct tinyoled_fbdev, return_work.work), true);
}

/*
 * If the card is still open, that is a bystander or the next client. The next
 * client must find the CRTC as it was left, and has half the handover to become master.
 */
void tinyoled_client_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled(drm)->fbdev;
	int idx;

	if (!file->was_master || !drm_dev_enter(drm, &idx))
		return;
	if (atomic_read(&drm->open_count) < 2)
		tinyoled_client_show(fbdev, true);
	else
		mod_delayed_work(system_freezable_wq, &fbdev->return_work,
				 msecs_to_jiffies(TINYOLED_HANDOVER_MS / 2));
	drm_dev_exit(idx);
}

static void tinyoled_client_release(void *data)
{
	struct tinyoled_fbdev *fbdev = data;
	struct drm_client_buffer *stand_in = fbdev->stand_in;

	cancel_delayed_work_sync(&fbdev->return_work);
	scoped_guard(mutex, &fbdev->oled->lock)
		fbdev->stand_in = NULL;
	drm_client_buffer_delete(stand_in);
	drm_client_release(&fbdev->client);
}

int tinyoled_client_init(struct tinyoled_fbdev *fbdev)
{
	const struct tinyoled_config *config = &fbdev->oled->config;
	struct drm_client_dev *client = &fbdev->client;
	struct drm_device *drm = &fbdev->oled->drm;
	struct drm_client_buffer *stand_in;
	int ret;

	INIT_DELAYED_WORK(&fbdev->return_work, tinyoled_client_work);
	ret = drm_client_init(drm, client, "fbdev", NULL);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(drm->dev, tinyoled_client_release, fbdev);
	if (ret)
		return ret;

	stand_in = drm_client_buffer_create_dumb(client, config->width, config->height,
						 DRM_FORMAT_XRGB8888);
	if (IS_ERR(stand_in))
		return PTR_ERR(stand_in);
	fbdev->stand_in = stand_in;

	ret = drm_client_modeset_probe(client, config->width, config->height);
	if (ret)
		return ret;

	/* There is no mode if the kernel's command line disables the connector. */
	guard(mutex)(&client->modeset_mutex);
	if (client->modesets[0].mode)
		client->modesets[0].fb = stand_in->fb;
	return 0;
}
