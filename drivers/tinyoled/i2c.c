// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus module for I2C and SMBus. It does not use regmap-i2c, which allocates a
 * buffer for every write, and cannot learn of a limit that the adapter does not declare.
 */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "commands.h"
#include "compat.h"
#include "drv.h"
#include "version.h"

#define CONTROL_ONE_COMMAND	(OLED_CONTROL_ONE_BYTE | OLED_CONTROL_COMMANDS)
#define CONTROL_ONE_DATA	(OLED_CONTROL_ONE_BYTE | OLED_CONTROL_DATA)

#define MAX_MESSAGE		(2 * TINYOLED_MAX_ADDRESS + 1 + TINYOLED_MAX_COLUMNS)
#define MIN_MESSAGE		2

#define BYTE_CLOCKS		9
/* Start, stop and the address. */
#define MESSAGE_CLOCKS		(2 + BYTE_CLOCKS)
/* An estimate of the interrupt and the wake-up at the end of a message. */
#define MESSAGE_US		40

struct tinyoled_i2c {
	struct tinyoled_bus bus;
	struct i2c_client *client;
	bool smbus;
	size_t limit;		/* bytes in a message, after the address */
	size_t first_limit;	/* as the adapter declares it */
	bool has_logged_limit;
	unsigned int header;	/* clocks for a message and its control byte */
	u8 *buffer;		/* DMA-safe */
};

/*
 * Whether address commands go in the same message as their data. There each needs
 * a control byte of its own, but a separate message needs a header.
 */
static bool can_chain(struct tinyoled_i2c *i2c, size_t commands)
{
	return commands * BYTE_CLOCKS <= i2c->header && 2 * commands + MIN_MESSAGE <= i2c->limit;
}

/* Set the longest message, and the planner's costs that follow from it. */
static void set_limit(struct tinyoled_i2c *i2c, size_t limit)
{
	struct tinyoled_costs *costs = &i2c->bus.costs;
	unsigned int n, header = i2c->header;

	i2c->limit = limit;
	costs->command = header + BYTE_CLOCKS;
	/* With one byte to a message, the header is part of each byte's price. */
	costs->byte = limit > MIN_MESSAGE ? BYTE_CLOCKS : costs->command;
	if (limit == MIN_MESSAGE)
		header = 0;

	for (n = 0; n <= TINYOLED_MAX_ADDRESS; n++) {
		if (can_chain(i2c, n))
			costs->run[n] = header + 2 * n * BYTE_CLOCKS;
		else
			costs->run[n] = 2 * header + n * costs->byte;
	}
}

static int send_message(struct tinyoled_i2c *i2c, size_t length)
{
	const u8 *buffer = i2c->buffer;
	int ret;

	if (i2c->smbus && i2c->limit == MIN_MESSAGE)
		return i2c_smbus_write_byte_data(i2c->client, buffer[0], buffer[1]);
	if (i2c->smbus)
		return i2c_smbus_write_i2c_block_data(i2c->client, buffer[0], length - 1,
						      buffer + 1);

	ret = i2c_master_send_dmasafe(i2c->client, buffer, length);
	if (ret < 0)
		return ret;
	return ret == length ? 0 : -EIO;
}

/*
 * Build one message of @length bytes in the buffer. The first @commands of the
 * @count @bytes are commands. Returns how many of @bytes the message holds.
 */
static size_t build_message(struct tinyoled_i2c *i2c, const u8 *bytes, size_t commands,
			    size_t count, size_t *length)
{
	size_t taken = 0, rest;
	u8 *to = i2c->buffer;

	if (commands < count && can_chain(i2c, commands)) {
		while (taken < commands) {
			*to++ = CONTROL_ONE_COMMAND;
			*to++ = bytes[taken++];
		}
		*to++ = OLED_CONTROL_DATA;
		rest = count - taken;
	} else {
		*to++ = OLED_CONTROL_COMMANDS;
		rest = commands;
	}

	rest = min_t(size_t, rest, i2c->buffer + i2c->limit - to);
	memcpy(to, bytes + taken, rest);
	*length = to + rest - i2c->buffer;
	return taken + rest;
}

/* Each power-up starts with the declared limit, since one stray error looks like a lower one. */
static void tinyoled_i2c_start(struct tinyoled_bus *bus)
{
	struct tinyoled_i2c *i2c = container_of(bus, struct tinyoled_i2c, bus);

	set_limit(i2c, i2c->first_limit);
}

static int tinyoled_i2c_write(struct tinyoled_bus *bus, u8 reg, const u8 *bytes, size_t count)
{
	struct tinyoled_i2c *i2c = container_of(bus, struct tinyoled_i2c, bus);
	size_t commands = tinyoled_commands_in(reg, count);
	size_t proven_limit = i2c->limit;

	while (count) {
		size_t length, taken = build_message(i2c, bytes, commands, count, &length);
		int ret = send_message(i2c, length);

		/* Adapters refuse a length with these errors, before anything is sent. */
		if ((ret == -EINVAL || ret == -EOPNOTSUPP || ret == -EMSGSIZE) &&
		    length > MIN_MESSAGE) {
			set_limit(i2c, max_t(size_t, length * 3 / 4, MIN_MESSAGE));
			continue;
		}
		if (ret) {
			/* Shorter messages did not help, so length was not the trouble. */
			set_limit(i2c, proven_limit);
			return ret;
		}

		if (i2c->limit < proven_limit && !i2c->has_logged_limit) {
			dev_info(&i2c->client->dev, "the adapter refused a long message: using %zu bytes until the next power-up\n",
				 i2c->limit);
			i2c->has_logged_limit = true;
		}
		proven_limit = i2c->limit;
		bytes += taken;
		count -= taken;
		commands -= min(commands, taken);
	}
	return 0;
}

/*
 * The last control byte decides whether a read gives the status or RAM. Each read
 * is a message of its own, as a Raspberry Pi can miss a refusal in a combined one.
 */
static int tinyoled_i2c_read(struct tinyoled_bus *bus, u8 reg, u8 *bytes, size_t count)
{
	struct tinyoled_i2c *i2c = container_of(bus, struct tinyoled_i2c, bus);
	size_t i;
	int ret;

	if (reg == TINYOLED_REG_DATA) {
		ret = i2c_smbus_write_byte(i2c->client, CONTROL_ONE_DATA);
		if (ret)
			return ret;
	}

	if (!i2c->smbus) {
		ret = i2c_master_recv_dmasafe(i2c->client, i2c->buffer, count);
		if (ret != count)
			return ret < 0 ? ret : -EIO;
		memcpy(bytes, i2c->buffer, count);
		return 0;
	}

	for (i = 0; i < count; i++) {
		ret = i2c_smbus_read_byte(i2c->client);
		if (ret < 0)
			return ret;
		bytes[i] = ret;
	}
	return 0;
}

/* Behind a multiplexer, the clock is still that of the controller. */
static u32 clock_hz(struct i2c_client *client)
{
	struct i2c_adapter *root = client->adapter;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	device_property_read_u32(&root->dev, "clock-frequency", &hz);
	return hz;
}

static int tinyoled_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	struct tinyoled_i2c *i2c;
	size_t limit;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	i2c->buffer = devm_kmalloc(dev, MAX_MESSAGE, GFP_KERNEL);
	if (!i2c->buffer)
		return -ENOMEM;

	i2c->client = client;
	i2c->smbus = !i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
	if (!i2c->smbus)
		limit = MAX_MESSAGE;
	else if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		limit = MIN_MESSAGE;
	else
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write two bytes\n");
	if (quirks && quirks->max_write_len)
		limit = clamp_t(size_t, quirks->max_write_len, MIN_MESSAGE, limit);

	i2c->bus = (struct tinyoled_bus){
		.write = tinyoled_i2c_write,
		.start = tinyoled_i2c_start,
		.connector_type = DRM_MODE_CONNECTOR_Unknown,
		.acknowledges = true,
		.size = sizeof(*i2c) + MAX_MESSAGE,
	};
	if (!i2c->smbus || i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		i2c->bus.read = tinyoled_i2c_read;
	snprintf(i2c->bus.location, sizeof(i2c->bus.location), "i2c-%d, address 0x%02x",
		 i2c_adapter_id(client->adapter), client->addr);
	i2c->header = MESSAGE_CLOCKS + BYTE_CLOCKS +
		      tinyoled_clocks_in(MESSAGE_US, clock_hz(client));
	i2c->first_limit = limit;
	tinyoled_dbg(dev, "%s at %u Hz, messages of up to %zu bytes\n",
		     i2c->smbus ? "SMBus" : "I2C", clock_hz(client), limit);

	return tinyoled_probe(dev, &i2c->bus, device_get_match_data(dev) ?: client->name);
}

static void tinyoled_i2c_remove(struct i2c_client *client)
{
	tinyoled_remove(&client->dev);
}

static void tinyoled_i2c_shutdown(struct i2c_client *client)
{
	tinyoled_shutdown(&client->dev);
}

static const struct of_device_id tinyoled_i2c_of_match[] = {
#define PANEL(vendor, model, ...) { .compatible = vendor "," model, .data = model },
#include "panels/panels.def"
#undef PANEL
	{ }
};
MODULE_DEVICE_TABLE(of, tinyoled_i2c_of_match);

static const struct i2c_device_id tinyoled_i2c_ids[] = {
#define PANEL(vendor, model, ...) { .name = model },
#include "panels/panels.def"
#undef PANEL
	{ }
};
MODULE_DEVICE_TABLE(i2c, tinyoled_i2c_ids);

static struct i2c_driver tinyoled_i2c_driver = {
	.driver = {
		.name = "tinyoled-i2c",
		.of_match_table = tinyoled_i2c_of_match,
		.dev_groups = tinyoled_groups,
		.pm = pm_sleep_ptr(&tinyoled_pm_ops),
	},
	.id_table = tinyoled_i2c_ids,
	.TINYOLED_I2C_PROBE = tinyoled_i2c_probe,
	.remove = tinyoled_i2c_remove,
	.shutdown = tinyoled_i2c_shutdown,
};
module_i2c_driver(tinyoled_i2c_driver);

MODULE_DESCRIPTION("Small monochrome OLED panels on I2C");
MODULE_LICENSE("GPL");
MODULE_VERSION(TINYOLED_VERSION);
