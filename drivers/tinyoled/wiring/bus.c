// SPDX-License-Identifier: GPL-2.0-only
/* The one way to the bus, and what a failed write leaves in doubt. */

#include <linux/err.h>
#include <linux/regmap.h>

#include "../panels/commands.h"
#include "internal.h"
#include "../device.h"

/* A write that fails after so long has timed out, whatever its error. */
#define TIMEOUT_MS	200
/* Then the bus rests this many times as long. So it is held for a seventh of the time. */
#define REST_FACTOR	6

/* The adapter or controller. One that is wedged is so for all its panels. */
struct tinyoled_medium {
	struct tinyoled_share share;
	ktime_t rest_until;
};

static struct tinyoled_share_type tinyoled_medium_type = {
	.size = sizeof(struct tinyoled_medium),
};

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

	oled->medium = tinyoled_share(dev, &tinyoled_medium_type, dev->parent);
	if (!oled->medium)
		return -ENOMEM;

	oled->regmap = devm_regmap_init(dev, &tinyoled_regmap_bus, oled->bus,
					&tinyoled_regmap_config);
	if (IS_ERR(oled->regmap))
		return dev_err_probe(dev, PTR_ERR(oled->regmap), "cannot create the regmap\n");
	return 0;
}

void tinyoled_forget_pointer(struct tinyoled *oled)
{
	oled->ram.pointer = (struct tinyoled_pointer){
		TINYOLED_UNKNOWN, TINYOLED_UNKNOWN, TINYOLED_UNKNOWN
	};
}

/* While the bus rests, writes fail at once. So nobody waits for a second time-out. */
static int write_unless_resting(struct tinyoled *oled, unsigned int reg, const u8 *bytes,
				size_t count)
{
	struct tinyoled_medium *medium = oled->medium;
	ktime_t start, took;
	int ret;

	guard(mutex)(&medium->share.lock);
	start = ktime_get();
	if (start < medium->rest_until)
		return -ETIMEDOUT;

	ret = regmap_noinc_write(oled->regmap, reg, bytes, count);
	if (!ret)
		return 0;

	oled->stats.errors++;
	took = ktime_get() - start;
	if (ret == -ETIMEDOUT || took > ms_to_ktime(TIMEOUT_MS))
		medium->rest_until = start + took + REST_FACTOR * took;
	return ret;
}

static int write_fifo(struct tinyoled *oled, unsigned int reg, const u8 *bytes, size_t count)
{
	int ret = write_unless_resting(oled, reg, bytes, count);

	/* Any number of the bytes may have arrived. */
	oled->needs_filler = ret;
	if (ret) {
		oled->in_sync = false;
		oled->fault = "a bus write";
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
