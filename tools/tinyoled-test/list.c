// SPDX-License-Identifier: GPL-2.0-only
/* --list: each panel and its health, or the likely reason why there is none. */

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tool.h"

static const char *const panels[] = {
#define PANEL(vendor, model, ...) model,
#include "panels.def"
#undef PANEL
};

static bool is_ours(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i], model))
			return true;
	return false;
}

/* The GPIO's flags are the property's last cell. Bit 0 means active low. */
static bool reset_is_active_high(const char *device)
{
	uint32_t cells[8];
	int count = sysfs_cells(device, "reset-gpios", cells, ARRAY_SIZE(cells));

	return count >= 3 && !(cells[count - 1] & 1);
}

static const char *why_no_framebuffer(void)
{
	char text[TEXT_SIZE];

	if (!sysfs_read("/sys/module/drm_kms_helper/parameters", "fbdev_emulation", text))
		return "as the kernel lacks CONFIG_DRM_FBDEV_EMULATION";
	if (!strcmp(text, "N"))
		return "as drm_kms_helper.fbdev_emulation is 0";
	if (sysfs_read("/sys/module/drm_client_lib/parameters", "active", text) &&
	    strcmp(text, "fbdev"))
		return "as drm_client_lib.active is not fbdev";
	if (access("/proc/fb", F_OK))
		return "as the kernel lacks CONFIG_FB_DEVICE";
	return "as it could not be registered; see 'dmesg | grep tinyoled'";
}

static bool describe_bound(const char *device)
{
	char path[TEXT_SIZE], text[TEXT_SIZE], state[TEXT_SIZE];
	bool on_spi = strstr(device, "/spi/");

	if (sysfs_read(device, "of_node/label", text))
		printf("  label:       %s\n", text);
	if (sysfs_find(device, "drm/card*", path))
		printf("  card:        /dev/dri/%s\n", file_name(path));
	if (sysfs_find(device, "graphics/fb*", path))
		printf("  framebuffer: /dev/%s\n", file_name(path));
	else
		printf("  framebuffer: none, %s\n", why_no_framebuffer());
	if (sysfs_find(device, "backlight/*", path))
		printf("  backlight:   /sys/class/backlight/%s\n", file_name(path));
	if (sysfs_find(device, "drm/card*/card*", path) && sysfs_read(path, "modes", text))
		printf("  size:        %s\n", text);

	sysfs_read(device, "state", state);
	printf("  state:       %s\n  errors:      %ld\n", state, sysfs_number(device, "errors"));
	/* On I2C a panel that answers is not in reset, so its board has an inverter. */
	if (reset_is_active_high(device) && (on_spi || !strcmp(state, "lost"))) {
		puts("  problem:     reset-gpios is active high, which holds the panel in reset\n"
		     "               unless the board inverts it. Set its flag to 1, active low.");
		return false;
	}
	if (!strcmp(state, "lost")) {
		puts("  problem:     it does not answer. Check power, wiring and the address\n"
		     "               (0x3c or 0x3d); 'dmesg | grep tinyoled' says what failed.");
		return false;
	}
	if (sysfs_read(device, "suggested_panel", text) && text[0]) {
		printf("  problem:     the chip is an SH1106 or its like, not an SSD1306. Use the\n"
		       "               panel %s, or run 'sudo tinyoled-setup guide'.\n", text);
		return false;
	}
	if (on_spi)
		puts("  note:        SPI has no acknowledge, so bad wiring causes no errors.");
	return true;
}

static void explain_unbound(const char *device, const char *bus)
{
	char path[TEXT_SIZE];

	if (!sysfs_find(device, "subsystem/drivers/tinyoled-*", path))
		printf("  problem:     the module is not loaded. Try 'sudo modprobe tinyoled-%s';\n"
		       "               'dkms status' shows whether it is built for this kernel.\n",
		       bus);
	else if (sysfs_number(device, "waiting_for_supplier") > 0)
		puts("  problem:     it waits for a supply or GPIO controller that has no driver.");
	else
		puts("  problem:     the probe failed or was put off. 'dmesg | grep tinyoled'\n"
		     "               names a bad property, a busy pin or a missing supply.");
}

/* Returns 1 for a panel that works, -1 for one that does not, 0 for another device. */
static int describe(const char *device)
{
	char bus[TEXT_SIZE], name[TEXT_SIZE], driver[TEXT_SIZE];
	bool bound;

	sysfs_link_name(device, "subsystem", bus);
	sysfs_model(device, name);
	bound = sysfs_link_name(device, "driver", driver) && strstr(driver, "tinyoled");
	if (!bound && !strstr(name, "ssd13") && !strstr(name, "sh110") && !is_ours(name))
		return 0;

	printf("%s: %s\n  driver:      %s\n", file_name(device), name, driver[0] ? driver : "none");
	if (bound)
		return describe_bound(device) ? 1 : -1;
	if (is_ours(name))
		explain_unbound(device, bus);
	else
		puts("  problem:     this node is for another driver. Replace its dtoverlay line\n"
		     "               in config.txt with tinyoled-i2c or tinyoled-spi, or in your\n"
		     "               own tree its compatible with the -generic one, and reboot.");
	return -1;
}

/* Describe each panel, and then call @print_more for it unless that is NULL. */
int list_panels(void (*print_more)(const char *device))
{
	bool any = false, all_work = true;
	char path[TEXT_SIZE];
	glob_t devices;

	/* i2c and spi. */
	if (!glob("/sys/bus/[is][2p][ci]/devices/*", 0, NULL, &devices)) {
		for (size_t i = 0; i < devices.gl_pathc; i++) {
			int result = describe(devices.gl_pathv[i]);

			if (result && print_more)
				print_more(devices.gl_pathv[i]);
			any |= result != 0;
			all_work &= result >= 0;
		}
	}
	globfree(&devices);
	if (any)
		return all_work ? KSFT_PASS : KSFT_FAIL;

	puts("No panel is described to the kernel. Run\n"
	     "'sudo tinyoled-setup guide', or 'sudo tinyoled-setup enable PANEL' if you know\n"
	     "the panel. If config.txt has the overlay already,\n"
	     "'sudo vclog --msg' shows why the firmware did not load it.");
	if (!sysfs_find("/sys/bus/i2c/devices", "i2c-*", path))
		puts("No I2C bus is enabled.");
	if (!sysfs_find("/sys/class/spi_master", "spi*", path))
		puts("No SPI bus is enabled.");
	return KSFT_SKIP;
}
