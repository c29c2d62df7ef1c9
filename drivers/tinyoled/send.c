// SPDX-License-Identifier: GPL-2.0-only
/* The one way to the bus, and what a failed write leaves in doubt. */

#include <linux/err.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "commands.h"
#include "tinyoled.h"

static int tinyoled_gather_write(void *context, const void *reg, size_t reg_size,
				 const void *bytes, size_t count)
{
	struct tinyoled_bus *bus = context;

	return bus->write(bus, *(const u8 *)reg, bytes, count);
}

static int tinyoled_write(void *context, const void *bytes, size_t count)
{
	return tinyoled_gather_write(context, bytes, 1, bytes + 1, count - 1);
}

static int tinyoled_read(void *context, const void *reg, size_t reg_size, void *bytes,
			 size_t count)
{
	return -EOPNOTSUPP;
}

/*
 * A raw bus, for which regmap wants all three operations. The shorter way,
 * reg_noinc_write, is no use: regmap drops the errors that it returns.
 */
static const struct regmap_bus tinyoled_regmap_bus = {
	.gather_write = tinyoled_gather_write,
	.write = tinyoled_write,
	.read = tinyoled_read,
};

static bool tinyoled_any_reg(struct device *dev, unsigned int reg)
{
	return true;
}

static const struct regmap_config tinyoled_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = TINYOLED_REG_DATA + TINYOLED_MAX_ADDRESS,
	.writeable_noinc_reg = tinyoled_any_reg,
	/* Our lock covers it. This also keeps debugfs from trying to read. */
	.disable_locking = true,
};

int tinyoled_send_init(struct tinyoled *oled)
{
	struct device *dev = oled->drm.dev;

	oled->regmap = devm_regmap_init(dev, &tinyoled_regmap_bus, oled->bus,
					&tinyoled_regmap_config);
	if (IS_ERR(oled->regmap))
		return dev_err_probe(dev, PTR_ERR(oled->regmap), "cannot create the regmap\n");
	return 0;
}

static void forget_pointer(struct tinyoled *oled)
{
	oled->ram.pointer = (struct tinyoled_pointer){
		TINYOLED_UNKNOWN, TINYOLED_UNKNOWN, TINYOLED_UNKNOWN
	};
}

static int write_fifo(struct tinyoled *oled, unsigned int reg, const u8 *bytes, size_t count)
{
	int ret = regmap_noinc_write(oled->regmap, reg, bytes, count);

	/* Any number of the bytes may have arrived. */
	oled->needs_filler = ret;
	if (ret) {
		oled->in_sync = false;
		oled->fault = "a bus write";
		oled->stats.errors++;
		return ret;
	}
	oled->stats.bytes += count;
	oled->contact_time = ktime_get();
	return 0;
}

int tinyoled_send(struct tinyoled *oled, unsigned int reg, const u8 *bytes, size_t count)
{
	static const u8 filler[OLED_MAX_ARGS] = { [0 ... OLED_MAX_ARGS - 1] = OLED_FILLER };
	int ret;

	lockdep_assert_held(&oled->lock);

	if (oled->needs_filler) {
		ret = write_fifo(oled, TINYOLED_REG_COMMAND, filler, sizeof(filler));
		if (ret)
			return ret;
	}
	return write_fifo(oled, reg, bytes, count);
}

int tinyoled_send_command(struct tinyoled *oled, u8 opcode)
{
	return tinyoled_send(oled, TINYOLED_REG_COMMAND, &opcode, 1);
}

int tinyoled_send_contrast(struct tinyoled *oled, u8 contrast)
{
	const u8 command[] = { OLED_CONTRAST, contrast };

	oled->contrast = contrast;
	return tinyoled_send(oled, TINYOLED_REG_COMMAND, command, sizeof(command));
}

/* Append @list to @to, with the values now in use, so that a lit panel shows no change. */
static u8 *append_commands(struct tinyoled *oled, u8 *to, const struct tinyoled_command *list)
{
	u8 dark_only = oled->config.controller->dark_only;

	for (; list->length; list++) {
		if (dark_only && list->bytes[0] == dark_only && oled->power.lit)
			continue;

		memcpy(to, list->bytes, list->length);
		if (to[0] == OLED_CONTRAST)
			to[1] = oled->contrast;
		else if (to[0] == OLED_START_LINE)
			to[0] |= oled->ram.start_line;
		to += list->length;
	}
	return to;
}

/*
 * Send the init table. Straight after a reset that is all it takes. At any
 * other time nothing is assumed of the controller's registers or its parser.
 */
int tinyoled_send_setup(struct tinyoled *oled, u8 contrast, bool after_reset)
{
	u8 bytes[(TINYOLED_MAX_DEFAULTS + TINYOLED_MAX_INIT) *
		 sizeof_field(struct tinyoled_command, bytes)];
	u8 *end = bytes;

	oled->contrast = contrast;
	if (!after_reset) {
		oled->needs_filler = true;
		end = append_commands(oled, end, oled->config.controller->defaults);
	}
	end = append_commands(oled, end, oled->config.init);

	forget_pointer(oled);
	return tinyoled_send(oled, TINYOLED_REG_COMMAND, bytes, end - bytes);
}
