/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the core and the I2C and SPI modules. */
#ifndef TINYOLED_BUS_H
#define TINYOLED_BUS_H

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "../pixels/plan.h"

/*
 * The regmap has two write-only FIFOs, numbered like I2C's control bytes. A
 * write to TINYOLED_REG_DATA + n begins with n address commands, so that a bus
 * can put a run and its address in one message. Each bus splits long writes
 * itself, and returns an error if any part of one failed.
 */
#define TINYOLED_REG_COMMAND	0x00
#define TINYOLED_REG_DATA	0x40

/* The longest write: a page and its address. */
#define TINYOLED_MAX_WRITE	(TINYOLED_MAX_ADDRESS + TINYOLED_MAX_COLUMNS)

/* How many of the @count bytes written to @reg are commands. */
static inline size_t tinyoled_commands_in(unsigned int reg, size_t count)
{
	return reg == TINYOLED_REG_COMMAND ? count : reg - TINYOLED_REG_DATA;
}

/* The planner counts in clocks, but what the host spends on a transfer is a time. */
static inline unsigned int tinyoled_clocks_in(unsigned int us, u32 hz)
{
	return div_u64((u64)us * hz, USEC_PER_SEC);
}

/**
 * struct tinyoled_bus - what the core knows of a bus
 * @location: bus and address, for messages
 * @write: the regmap's one operation
 * @park: optional; sets its signals low, before VDD goes off
 * @costs: for the planner
 * @connector_type: DRM_MODE_CONNECTOR_*
 * @acknowledges: writes fail when no panel is there
 * @size: of the bus module's memory for this panel, for debugfs
 */
struct tinyoled_bus {
	char location[32];
	int (*write)(struct tinyoled_bus *bus, u8 reg, const u8 *bytes, size_t count);
	void (*park)(struct tinyoled_bus *bus);
	struct tinyoled_costs costs;
	int connector_type;
	bool acknowledges;
	size_t size;
};

u32 tinyoled_max_spi_hz(const char *panel);
int tinyoled_probe(struct device *dev, struct tinyoled_bus *bus, const char *panel);
void tinyoled_remove(struct device *dev);
void tinyoled_shutdown(struct device *dev);

extern const struct attribute_group *tinyoled_groups[];
extern const struct dev_pm_ops tinyoled_pm_ops;

#endif
