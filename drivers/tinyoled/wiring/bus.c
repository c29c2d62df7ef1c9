// SPDX-License-Identifier: GPL-2.0-only
/* The regmap on top of a bus module, and the pause that an adapter gets after time-outs. */

#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/regmap.h>

#include "internal.h"

/* A write that fails after this long has timed out, whatever its error code. */
#define TIMEOUT_MS	200
/* The pause is this many time-outs long, so we hold a wedged bus for a seventh of the time. */
#define PAUSE_FACTOR	6
#define MAX_PAUSE_MS	10000
/* After a first time-out only those who have waited for it fail. The first retry comes later. */
#define WAITERS_MS	5

/* An I2C adapter or SPI controller. If it is wedged, it is so for all its panels. */
struct tinyoled_adapter {
	struct tinyoled_shared shared;
	bool timed_out;		/* the last write */
	ktime_t paused_until;
};

static struct tinyoled_shared_type tinyoled_adapter_type = {
	.size = sizeof(struct tinyoled_adapter),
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
	struct tinyoled_bus *bus = context;

	if (!bus->read)
		return -EOPNOTSUPP;
	return bus->read(bus, *(const u8 *)reg, bytes, count);
}

/*
 * A raw bus, for which regmap requires all three operations. &regmap_bus.reg_noinc_write
 * would be shorter, but regmap_noinc_write() drops the errors that it returns.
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
	.readable_noinc_reg = tinyoled_any_reg,
	.writeable_noinc_reg = tinyoled_any_reg,
	/* The adapter's lock covers the regmap. This also keeps debugfs from trying to read. */
	.disable_locking = true,
};

int tinyoled_bus_init(struct tinyoled_wiring *wiring)
{
	struct device *dev = wiring->dev;
	const struct tinyoled_shared_key key = { .object = dev->parent };

	wiring->adapter = tinyoled_shared_get(dev, &tinyoled_adapter_type, &key);
	if (!wiring->adapter)
		return -ENOMEM;

	wiring->regmap = devm_regmap_init(dev, &tinyoled_regmap_bus, wiring->bus,
					  &tinyoled_regmap_config);
	if (IS_ERR(wiring->regmap))
		return dev_err_probe(dev, PTR_ERR(wiring->regmap), "cannot create the regmap\n");
	return 0;
}

static void start_pause(struct tinyoled_wiring *wiring, s64 timeout_ms)
{
	s64 pause_ms = min_t(s64, PAUSE_FACTOR * timeout_ms, MAX_PAUSE_MS);

	/* Even with very long time-outs, the bus is free most of the time. */
	pause_ms = wiring->adapter->timed_out ? max(pause_ms, 2 * timeout_ms) : WAITERS_MS;
	wiring->adapter->paused_until = ktime_add_ms(ktime_get(), pause_ms);
	tinyoled_dbg(wiring->dev, "time-out after %lld ms, pause %lld ms\n", timeout_ms, pause_ms);
}

void tinyoled_wiring_end_pause(struct tinyoled_wiring *wiring)
{
	guard(mutex)(&wiring->adapter->shared.lock);
	wiring->adapter->paused_until = 0;
}

int tinyoled_wiring_write(struct tinyoled_wiring *wiring, unsigned int reg, const u8 *bytes,
			  size_t count)
{
	struct tinyoled_adapter *adapter = wiring->adapter;
	bool timed_out;
	ktime_t start;
	s64 took_ms;
	int ret;

	/* Failing at once spares the caller a second time-out. It is not counted as an error. */
	guard(mutex)(&adapter->shared.lock);
	start = ktime_get();
	if (start < adapter->paused_until) {
		wiring->status.fault = "a bus write";
		return -ETIMEDOUT;
	}

	ret = regmap_noinc_write(wiring->regmap, reg, bytes, count);
	if (!ret) {
		adapter->timed_out = false;
		wiring->status.bytes += count;
		wiring->status.contact_time = ktime_get();
		return 0;
	}

	took_ms = ktime_ms_delta(ktime_get(), start);
	timed_out = ret == -ETIMEDOUT || took_ms > TIMEOUT_MS;
	if (timed_out)
		start_pause(wiring, took_ms);
	adapter->timed_out = timed_out;

	tinyoled_count_error(wiring, "a bus write");
	wiring->status.adapter_fault = !timed_out && ret != -ENXIO && ret != -EREMOTEIO;
	return ret;
}

int tinyoled_wiring_read(struct tinyoled_wiring *wiring, unsigned int reg, u8 *bytes, size_t count)
{
	guard(mutex)(&wiring->adapter->shared.lock);
	if (ktime_get() < wiring->adapter->paused_until)
		return -ETIMEDOUT;
	return regmap_noinc_read(wiring->regmap, reg, bytes, count);
}
