/* SPDX-License-Identifier: GPL-2.0-only */
/* The differences between kernel versions that concern the fbdev layer. See ../compat.h. */
#ifndef TINYOLED_FBDEV_COMPAT_H
#define TINYOLED_FBDEV_COMPAT_H

#include <linux/slab.h>

#include <drm/drm_fb_helper.h>

#if defined(CONFIG_DRM_CLIENT_SETUP) && defined(HAVE_CLIENTS_DIR)
#include <drm/clients/drm_client_setup.h>
#elif defined(CONFIG_DRM_CLIENT_SETUP)
#include <drm/drm_client_setup.h>
#else
#define drm_client_setup(drm, format) tinyoled_client_setup(drm, tinyoled_fbdev_probe)
void tinyoled_client_setup(struct drm_device *drm,
			   int (*probe)(struct drm_fb_helper *helper,
					struct drm_fb_helper_surface_size *sizes));
#endif

#ifndef HAVE_CLIENT_CREATE_DUMB
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

#ifdef HAVE_FB_HELPER_ALLOC_FBI
#define drm_fb_helper_alloc_info drm_fb_helper_alloc_fbi
#define drm_fb_helper_unregister_info drm_fb_helper_unregister_fbi
#endif

/* Newer kernels allocate the &fb_info before they call the driver. */
static inline struct fb_info *tinyoled_fb_helper_get_info(struct drm_fb_helper *helper)
{
#if defined(HAVE_FB_HELPER_ALLOC_FBI) || defined(HAVE_FB_HELPER_ALLOC_INFO)
	return drm_fb_helper_alloc_info(helper);
#else
	return helper->info;
#endif
}

/* Release the client and free @helper. Newer kernels do both in drm_client_release(). */
static inline void tinyoled_fb_helper_release(struct drm_fb_helper *helper)
{
	drm_client_release(&helper->client);
#ifndef HAVE_CLIENT_FREE
#ifdef HAVE_FB_HELPER_UNPREPARE
	drm_fb_helper_unprepare(helper);
#endif
	kfree(helper);
#endif
}

#endif
