// SPDX-License-Identifier: GPL-2.0-only
/* 4-wire SPI: a GPIO, not a register address, tells commands from data. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "wiring/wiring.h"
#include "wiring/internal.h"

#define BYTE_CLOCKS	8
/* Around each transfer. On a Raspberry Pi it is 10 to 20. */
#define TRANSFER_US	15

struct tinyoled_spi {
	struct tinyoled_bus bus;
	struct spi_device *spi;
	struct tinyoled_line *dc;
	/* Every transfer starts here: DMA-safe, and aligned as the Raspberry Pi 5 needs. */
	u8 *buffer;
};

static int send_bytes(struct tinyoled_spi *link, bool data, const u8 *bytes, size_t count)
{
	size_t limit = min_t(size_t, spi_max_transfer_size(link->spi), TINYOLED_MAX_WRITE);

	while (count) {
		size_t length = min(count, limit);
		int ret;

		memcpy(link->buffer, bytes, length);
		ret = tinyoled_line_set(link->dc, data, true) ?:
		      spi_write(link->spi, link->buffer, length);
		if (ret)
			return ret;
		bytes += length;
		count -= length;
	}
	return 0;
}

static int tinyoled_spi_write(struct tinyoled_bus *bus, u8 reg, const u8 *bytes, size_t count)
{
	struct tinyoled_spi *link = container_of(bus, struct tinyoled_spi, bus);
	size_t commands = tinyoled_commands_in(reg, count);

	/* Other panels may have the same D/C line, even on another bus. */
	guard(mutex)(&link->dc->share.lock);
	return send_bytes(link, false, bytes, commands) ?:
	       send_bytes(link, true, bytes + commands, count - commands);
}

static void tinyoled_spi_park(struct tinyoled_bus *bus)
{
	struct tinyoled_spi *link = container_of(bus, struct tinyoled_spi, bus);

	guard(mutex)(&link->dc->share.lock);
	if (tinyoled_line_set(link->dc, false, false))
		tinyoled_line_set(link->dc, false, false);
}

static int tinyoled_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const char *panel = device_get_match_data(dev) ?: spi->modalias;
	struct tinyoled_spi *link;
	unsigned int n, transfer;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;
	link->buffer = devm_kmalloc(dev, TINYOLED_MAX_WRITE, GFP_KERNEL);
	if (!link->buffer)
		return -ENOMEM;
	link->spi = spi;

	link->dc = tinyoled_line_get(dev, "dc", false);
	if (!link->dc)
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is missing, allowed: the GPIO wired to D/C\n");
	if (IS_ERR(link->dc))
		return PTR_ERR(link->dc);

	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, tinyoled_max_spi_hz(panel));
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the SPI device\n");

	transfer = tinyoled_clocks_in(TRANSFER_US, spi->max_speed_hz);
	link->bus = (struct tinyoled_bus){
		.write = tinyoled_spi_write,
		.park = tinyoled_spi_park,
		.costs = { .byte = BYTE_CLOCKS, .command = transfer + BYTE_CLOCKS },
		.connector_type = DRM_MODE_CONNECTOR_SPI,
		.size = sizeof(*link) + TINYOLED_MAX_WRITE,
	};
	for (n = 0; n <= TINYOLED_MAX_ADDRESS; n++)
		link->bus.costs.run[n] = (n ? 2 : 1) * transfer + n * BYTE_CLOCKS;
	strscpy(link->bus.location, dev_name(dev), sizeof(link->bus.location));

	return tinyoled_probe(dev, &link->bus, panel);
}

static void tinyoled_spi_remove(struct spi_device *spi)
{
	tinyoled_remove(&spi->dev);
}

static void tinyoled_spi_shutdown(struct spi_device *spi)
{
	tinyoled_shutdown(&spi->dev);
}

static const struct of_device_id tinyoled_spi_of_match[] = {
#define PANEL(vendor, model, ...) { .compatible = vendor "," model, .data = model },
#include "panels/panels.def"
#undef PANEL
	{ }
};
MODULE_DEVICE_TABLE(of, tinyoled_spi_of_match);

static const struct spi_device_id tinyoled_spi_ids[] = {
#define PANEL(vendor, model, ...) { .name = model },
#include "panels/panels.def"
#undef PANEL
	{ }
};
MODULE_DEVICE_TABLE(spi, tinyoled_spi_ids);

static struct spi_driver tinyoled_spi_driver = {
	.driver = {
		.name = "tinyoled-spi",
		.of_match_table = tinyoled_spi_of_match,
		.dev_groups = tinyoled_groups,
		.pm = pm_sleep_ptr(&tinyoled_pm_ops),
	},
	.id_table = tinyoled_spi_ids,
	.probe = tinyoled_spi_probe,
	.remove = tinyoled_spi_remove,
	.shutdown = tinyoled_spi_shutdown,
};
module_spi_driver(tinyoled_spi_driver);

MODULE_DESCRIPTION("Small monochrome OLED panels on SPI");
MODULE_LICENSE("GPL");
