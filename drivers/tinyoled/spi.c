// SPDX-License-Identifier: GPL-2.0-only
/* The bus module for 4-wire SPI, where the D/C pin tells commands from data. */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "drv.h"
#include "version.h"

#define BYTE_CLOCKS	8
/* The host's time around each transfer. On a Raspberry Pi it is 10 to 20 us. */
#define TRANSFER_US	15

struct tinyoled_spi {
	struct tinyoled_bus bus;
	struct spi_device *spi;
	struct tinyoled_pin *dc;
	/* Every transfer starts here: DMA-safe, and aligned as the Raspberry Pi 5 needs. */
	u8 *buffer;
};

static int send_bytes(struct tinyoled_spi *link, bool data, const u8 *bytes, size_t count)
{
	size_t limit = min_t(size_t, spi_max_transfer_size(link->spi), TINYOLED_MAX_WRITE);

	while (count) {
		size_t length = min(count, limit);
		int ret;

		ret = tinyoled_pin_set(link->dc, data, true);
		if (ret)
			return ret;

		memcpy(link->buffer, bytes, length);
		ret = spi_write(link->spi, link->buffer, length);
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
	int ret;

	/* Other panels may have the same D/C line, even on another bus. */
	guard(tinyoled_pin)(link->dc);
	ret = send_bytes(link, false, bytes, commands);
	if (ret)
		return ret;
	return send_bytes(link, true, bytes + commands, count - commands);
}

/* No signal may be high while VDD is off. A failure gets one more try. */
static void tinyoled_spi_park(struct tinyoled_bus *bus)
{
	struct tinyoled_spi *link = container_of(bus, struct tinyoled_spi, bus);

	guard(tinyoled_pin)(link->dc);
	if (tinyoled_pin_set(link->dc, false, false))
		tinyoled_pin_set(link->dc, false, false);
}

/* Address commands and their data are two transfers, since D/C changes between them. */
static void set_costs(struct tinyoled_costs *costs, u32 hz)
{
	unsigned int n, transfer = tinyoled_clocks_in(TRANSFER_US, hz);

	costs->byte = BYTE_CLOCKS;
	costs->command = transfer + BYTE_CLOCKS;
	costs->run[0] = transfer;
	for (n = 1; n <= TINYOLED_MAX_ADDRESS; n++)
		costs->run[n] = 2 * transfer + n * BYTE_CLOCKS;
}

static int tinyoled_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const char *panel = device_get_match_data(dev) ?: spi->modalias;
	struct tinyoled_spi *link;
	int ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;
	link->buffer = devm_kmalloc(dev, TINYOLED_MAX_WRITE, GFP_KERNEL);
	if (!link->buffer)
		return -ENOMEM;
	link->spi = spi;

	link->dc = tinyoled_pin_get(dev, "dc", GPIOD_OUT_LOW);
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

	link->bus = (struct tinyoled_bus){
		.write = tinyoled_spi_write,
		.park = tinyoled_spi_park,
		.connector_type = DRM_MODE_CONNECTOR_SPI,
		.size = sizeof(*link) + TINYOLED_MAX_WRITE,
	};
	set_costs(&link->bus.costs, spi->max_speed_hz);
	tinyoled_dbg(dev, "SPI at %u Hz\n", spi->max_speed_hz);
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
MODULE_VERSION(TINYOLED_VERSION);
