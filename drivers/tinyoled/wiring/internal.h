/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the wiring layer. */
#ifndef TINYOLED_WIRING_INTERNAL_H
#define TINYOLED_WIRING_INTERNAL_H

#include <linux/delay.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>

#include "wiring.h"

/* Identifies a shared object: a device or a node, and for a pin the cells that name it. */
struct tinyoled_shared_key {
	const void *object;
	u32 cells[MAX_PHANDLE_ARGS];
};

/* A kind of shared object: a pin, a VCC rail or a bus adapter. */
struct tinyoled_shared_type {
	size_t size;			/* of a structure that starts with struct tinyoled_shared */
	void (*init)(void *object);	/* optional; runs before the first user gets it */
	void (*release)(void *object);	/* optional; runs after the last user has gone */
	struct lock_class_key lock_class;
};

/* The first member of every shared object. */
struct tinyoled_shared {
	/* Guards the rest of the object. Nests inside the panel lock. */
	struct mutex lock;
	struct list_head node;
	struct tinyoled_shared_type *type;
	struct tinyoled_shared_key key;
	unsigned int users;
};

/**
 * struct tinyoled_pin - a GPIO, and what the panels on it must agree on
 * @shared: the lock and the count of users
 * @gpio: NULL until a request has succeeded
 * @signal: such as "reset"
 * @active_low: according to the specifier
 * @first_user: the name of the device that requested the GPIO, for messages
 * @level: logical; negative after a failure
 * @running_panels: of a reset line: how many panels a pulse would disturb
 * @pulse_time: of a reset line: when the last pulse ended
 */
struct tinyoled_pin {
	struct tinyoled_shared shared;
	struct gpio_desc *gpio;
	char signal[8];
	bool active_low;
	char first_user[32];
	int level;
	unsigned int running_panels;
	ktime_t pulse_time;
};

/**
 * struct tinyoled_wiring - one panel's wiring
 * @dev: the panel's device
 * @status: readable by other layers
 * @bus: from the bus module
 * @regmap: on top of @bus
 * @adapter: shared with the other panels on the I2C adapter or SPI controller
 * @rail: shared with the other panels on the same VCC; its lock guards the next three
 * @rail_node: in the rail's list of bound panels
 * @vdd: the logic supply; other panels on @rail switch it too
 * @wants_vdd: the panel needs VDD for itself, and not only because @rail is on
 * @vdd_time: when the panel asked for VDD
 * @pwm: may be NULL
 * @reset: may be NULL
 * @blocks_reset: the panel counts in &tinyoled_pin.running_panels
 */
struct tinyoled_wiring {
	struct device *dev;
	struct tinyoled_wiring_status status;

	struct tinyoled_bus *bus;
	struct regmap *regmap;
	struct tinyoled_adapter *adapter;

	struct tinyoled_rail *rail;
	struct list_head rail_node;
	struct tinyoled_supply vdd;
	bool wants_vdd;

	ktime_t vdd_time;
	struct pwm_device *pwm;
	struct tinyoled_pin *reset;
	bool blocks_reset;
};

static inline void tinyoled_count_error(struct tinyoled_wiring *wiring, const char *fault)
{
	wiring->status.fault = fault;
	wiring->status.adapter_fault = false;
	wiring->status.errors++;
}

/* Wait at least @us, on a high-resolution timer. msleep() can be a tick short. */
static inline void tinyoled_wait_us(s64 us)
{
	if (us > 0)
		usleep_range(us, us + USEC_PER_MSEC);
}

/* shared.c */
void *tinyoled_shared_get(struct device *dev, struct tinyoled_shared_type *type,
			  const struct tinyoled_shared_key *key);

/* bus.c */
int tinyoled_bus_init(struct tinyoled_wiring *wiring);

/* supply.c */
int tinyoled_supply_get(struct device *dev, struct tinyoled_supply *supply, const char *id,
			const char *property);
int tinyoled_supply_hold_vbat(struct device *dev);
bool tinyoled_supply_can_switch(struct device *dev, const char *property);
int tinyoled_supply_set(struct tinyoled_wiring *wiring, struct tinyoled_supply *supply, bool on);

/* rail.c */
int tinyoled_rail_init(struct tinyoled_wiring *wiring, const struct tinyoled_panel *panel);
bool tinyoled_rail_take_over(struct tinyoled_wiring *wiring);
int tinyoled_rail_vdd_on(struct tinyoled_wiring *wiring);

/* pwm.c */
int tinyoled_pwm_init(struct tinyoled_wiring *wiring);

/* reset.c */
int tinyoled_reset_init(struct tinyoled_wiring *wiring, bool keep_logo);

#endif
