// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DRM fbdev client for kernels without drm_client_setup(): Linux 6.1 and 6.6, and a 6.12
 * in which no driver has selected it.
 */

#include "compat.h"

#ifndef CONFIG_DRM_CLIENT_SETUP

/* Linux 6.3 moved the depth from one helper to another. The driver sets its own. */
#ifdef HAVE_FB_HELPER_UNPREPARE
#define prepare_helper(drm, helper, funcs) drm_fb_helper_prepare(drm, helper, 32, funcs)
#define configure_helper(helper) drm_fb_helper_initial_config(helper)
#else
#define prepare_helper(drm, helper, funcs) drm_fb_helper_prepare(drm, helper, funcs)
#define configure_helper(helper) drm_fb_helper_initial_config(helper, 32)
#endif

#ifdef HAVE_FB_HELPER_ALLOC_FBI
#define has_info(helper) ((helper)->fbdev)
#else
#define has_info(helper) ((helper)->info)
#endif

struct tinyoled_client {
	struct drm_fb_helper helper;	/* first, as tinyoled_fb_helper_release() frees it */
	struct drm_fb_helper_funcs funcs;
};

/* With a registered device, &fb_ops.fb_destroy releases the client at the last close. */
static void tinyoled_client_unregister(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	if (has_info(helper)) {
		drm_fb_helper_unregister_info(helper);
		return;
	}
	drm_fb_helper_fini(client->dev->fb_helper);
	tinyoled_fb_helper_release(helper);
}

#ifdef HAVE_CLIENT_RESTORE_FORCE
static int tinyoled_client_restore(struct drm_client_dev *client, bool force)
{
	drm_fb_helper_restore_fbdev_mode_unlocked(client->dev->fb_helper, force);
	return 0;
}
#else
static int tinyoled_client_restore(struct drm_client_dev *client)
{
	drm_fb_helper_lastclose(client->dev);
	return 0;
}
#endif

static int tinyoled_client_hotplug(struct drm_client_dev *client)
{
	return drm_fb_helper_hotplug_event(client->dev->fb_helper);
}

static const struct drm_client_funcs tinyoled_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = tinyoled_client_unregister,
	.restore = tinyoled_client_restore,
	.hotplug = tinyoled_client_hotplug,
};

void tinyoled_client_setup(struct drm_device *drm,
			   int (*probe)(struct drm_fb_helper *helper,
					struct drm_fb_helper_surface_size *sizes))
{
	struct tinyoled_client *client = kzalloc(sizeof(*client), GFP_KERNEL);
	struct drm_fb_helper *helper;

	if (!client)
		return;

	helper = &client->helper;
	client->funcs.fb_probe = probe;
	prepare_helper(drm, helper, &client->funcs);
	if (drm_client_init(drm, &helper->client, "fbdev", &tinyoled_client_funcs)) {
		kfree(client);
		return;
	}

	/* Like DRM's own client, this one stays until the unbind even if it fails. */
	if (drm_fb_helper_init(drm, helper) || configure_helper(helper))
		drm_fb_helper_fini(helper);
	drm_client_register(&helper->client);
}

#endif
