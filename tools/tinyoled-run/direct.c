// SPDX-License-Identifier: GPL-2.0-only
/* --direct: unbinds the driver so that the program has the real panel, and binds it again. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/gpio.h>

#include "../../drivers/tinyoled/uapi.h"
#include "run.h"

#define SPIDEV		"/sys/bus/spi/drivers/spidev"
#define DT_ACTIVE_LOW	1

/* The files that the unbind resets. */
static const char *const settings[] = {
	"conversion", "backlight/*/brightness", "backlight/*/bl_power",
#define SETTING(name, ...) #name
#include "../../drivers/tinyoled/state/settings.def"
};

#define SETTINGS	(sizeof(settings) / sizeof(*settings))

/* In memory that both processes share, since either may have to give the panel back. */
static struct {
	bool is_lent;
	char values[SETTINGS][TEXT_SIZE];
} *loan;

/* Find the device, among those that match @pattern, whose node has @phandle. */
static bool find_by_phandle(const char *pattern, __u32 phandle, char dir[TEXT_SIZE])
{
	glob_t found;
	__u32 own;

	dir[0] = '\0';
	if (glob(pattern, 0, NULL, &found))
		return false;
	for (size_t i = 0; i < found.gl_pathc && !dir[0]; i++)
		if (sysfs_cells(found.gl_pathv[i], "phandle", &own, 1) == 1 && own == phandle)
			snprintf(dir, TEXT_SIZE, "%s", found.gl_pathv[i]);
	globfree(&found);
	return dir[0];
}

static bool has_property(const char *dir, const char *property)
{
	__u32 cell;

	return sysfs_cells(dir, property, &cell, 1) >= 0;
}

/* As tinyoled_supply_can_switch() in the driver. */
static bool can_switch(const struct panel *panel, const char *supply)
{
	char dir[TEXT_SIZE], compatible[TEXT_SIZE];
	__u32 phandle;

	if (sysfs_cells(panel->dir, supply, &phandle, 1) != 1)
		return false;
	if (!find_by_phandle("/sys/class/regulator/*", phandle, dir))
		return true;
	if (has_property(dir, "regulator-always-on"))
		return false;
	sysfs_read(dir, "of_node/compatible", compatible);
	return strcmp(compatible, "regulator-fixed") || has_property(dir, "gpio") ||
	       has_property(dir, "gpios");
}

/*
 * The unbind leaves reset asserted. Release it, and free the line, since the program may want it.
 * Some GPIO drivers turn a free line into an input, so the bias holds the level.
 */
static void release_reset(const struct panel *panel)
{
	struct gpio_v2_line_request request = { .num_lines = 1, .consumer = "tinyoled-run" };
	char dir[TEXT_SIZE], node[TEXT_SIZE];
	__u32 cells[4];	/* the controller, the line, flags, and one to see if there are more */
	int count = sysfs_cells(panel->dir, "reset-gpios", cells, 4), chip;

	if (count < 0)
		return;
	if (count != 3 || !find_by_phandle("/sys/bus/gpio/devices/*", cells[0], dir)) {
		warnx("cannot find the reset line of %s. The program must release it.",
		      panel->name);
		return;
	}

	request.offsets[0] = cells[1];
	request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
	if (cells[2] & DT_ACTIVE_LOW)
		request.config.flags |= GPIO_V2_LINE_FLAG_ACTIVE_LOW |
					GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
	else
		request.config.flags |= GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN;
	snprintf(node, sizeof(node), "/dev/%s", file_name(dir));
	chip = open(node, O_RDWR | O_CLOEXEC);
	/* A line that is busy is shared with a running panel, which keeps it released. */
	if (chip >= 0 && !ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		close(request.fd);
	else if (errno != EBUSY)
		warn("cannot release the reset line of %s through %s", panel->name, node);
	close(chip);
	usleep(10000);
}

static void bind_spidev(const struct panel *panel, const struct passwd *user)
{
	char node[2 * TEXT_SIZE];
	int fd, tries = 40;
	int ret = sysfs_write(panel->dir, "driver_override", "spidev") ?:
		  sysfs_write(SPIDEV, "bind", panel->name);

	if (ret)
		fail("cannot bind spidev to %s: %s", panel->name, strerror(-ret));

	/* udev takes a moment to give the node its group. */
	snprintf(node, sizeof(node), "/dev/spidev%s", panel->name + strlen("spi"));
	while ((fd = open_as(user, node)) < 0 && tries--)
		usleep(50000);
	close(fd);
}

/* sysfs shows temporary values, such as the status screen's, which must not become lasting. */
static void save_settings(const struct panel *panel, const struct claim *claim)
{
	struct tinyoled_ioc_setting setting;
	char path[TEXT_SIZE];

	for (size_t i = 0; i < SETTINGS; i++) {
		snprintf(setting.name, sizeof(setting.name), "%s", settings[i]);
		if (!ioctl(claim->settings, TINYOLED_IOC_GET_BASE, &setting))
			snprintf(loan->values[i], TEXT_SIZE, "%u", setting.value);
		else if (errno == ENOTTY)
			fail_old_driver();
		else if (sysfs_find(panel->dir, settings[i], path))
			sysfs_read("", path, loan->values[i]);
	}
}

static void restore_settings(const struct panel *panel)
{
	char path[TEXT_SIZE];

	for (size_t i = 0; i < SETTINGS; i++)
		if (!sysfs_find(panel->dir, settings[i], path) ||
		    sysfs_write("", path, loan->values[i]))
			warnx("cannot set %s of %s again", settings[i], panel->name);
}

/* Call this before the server is forked. */
void direct_prepare(void)
{
	loan = mmap(NULL, sizeof(*loan), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (loan == MAP_FAILED)
		fail_errno("mmap");
}

void direct_lend(const struct panel *panel, const struct passwd *user)
{
	struct claim claim;
	int ret;

	if (can_switch(panel, "vdd-supply") || can_switch(panel, "vcc-supply") ||
	    can_switch(panel, "vbat-supply") || has_property(panel->dir, "pwms"))
		fail("the driver switches the supplies of %s, so it would have no power. %s",
		     panel->name, "Run a program for I2C without --direct.");
	if (panel->on_spi && access(SPIDEV, F_OK) && system("modprobe spidev"))
		fail("spidev is not available. The kernel needs CONFIG_SPI_SPIDEV.");

	panel_claim(panel, &claim);
	save_settings(panel, &claim);
	loan->is_lent = true;
	ret = sysfs_write(panel->driver, "unbind", panel->name);
	if (ret)
		fail("cannot unbind %s: %s", panel->name, strerror(-ret));
	panel_release(&claim);
	release_reset(panel);
	if (panel->on_spi)
		bind_spidev(panel, user);
}

/* Do nothing unless this run has the panel. It may have been killed at any step. */
void direct_take_back(const struct panel *panel)
{
	char path[TEXT_SIZE];
	int ret = 0;

	if (!loan->is_lent)
		return;
	if (!sysfs_find(panel->driver, panel->name, path)) {
		if (panel->on_spi) {
			sysfs_write(SPIDEV, "unbind", panel->name);
			sysfs_write(panel->dir, "driver_override", "\n");
		}
		ret = sysfs_write(panel->driver, "bind", panel->name);
	}
	if (ret)
		warnx("the driver did not take %s back: %s. 'tinyoled-test --list' says more.",
		      panel->name, strerror(-ret));
	else
		restore_settings(panel);
	loan->is_lent = false;
}
