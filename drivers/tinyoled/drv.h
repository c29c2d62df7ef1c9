/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core module offers to the bus modules, i2c.c and spi.c. */
#ifndef TINYOLED_DRV_H
#define TINYOLED_DRV_H

#include <linux/device.h>

#include "wiring/wiring.h"

/**
 * tinyoled_probe() - set a panel up, and register its card, framebuffer device and backlight
 * @dev: the I2C or SPI device
 * @bus: filled in by the caller, and valid until the unbind
 * @name: the panel's compatible without the vendor
 *
 * A panel that does not answer is no error: the driver keeps trying.
 *
 * Return: 0, or a negative error.
 */
int tinyoled_probe(struct device *dev, struct tinyoled_bus *bus, const char *name);

/**
 * tinyoled_remove() - unregister a panel, and power it down
 * @dev: as for tinyoled_probe()
 */
void tinyoled_remove(struct device *dev);

/**
 * tinyoled_shutdown() - power a panel down for good, unless keep_on_halt applies
 * @dev: as for tinyoled_probe()
 */
void tinyoled_shutdown(struct device *dev);

/**
 * tinyoled_max_spi_hz() - the fastest SPI clock of a panel's controller
 * @name: as for tinyoled_probe()
 *
 * Return: the clock, or 0 if there is no such panel.
 */
u32 tinyoled_max_spi_hz(const char *name);

/* For &device_driver.dev_groups and &device_driver.pm. */
extern const struct attribute_group *tinyoled_groups[];
extern const struct dev_pm_ops tinyoled_pm_ops;

#endif
