/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wiring layer: what connects a controller to the board, and the arbitration
 * between panels that share it. It knows no controller command, and the order in
 * which things are switched is in chip/power.c.
 *
 *   bus.c     the regmap, and the pause that an adapter gets after time-outs
 *   rail.c    VDD and VCC, which stay in order on a shared VCC; supply.c has one regulator
 *   reset.c   the reset pulse, which is left out while it would hit another panel
 *   pin.c     finds out that two panels name the same GPIO
 *   pwm.c     the SSD1307's square wave
 *   shared.c  the lifetime of whatever is shared
 *
 * Unless a function says otherwise, it may sleep, and the caller serialises
 * all calls for one panel. Locks on shared objects are taken inside.
 */
#ifndef TINYOLED_WIRING_H
#define TINYOLED_WIRING_H

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "../panels/panels.h"
#include "../pixels/pixels.h"

/* Immediate attempts at each step of powering down. The next step is then taken anyway. */
#define TINYOLED_OFF_TRIES	3
/* Time that a module may need after VDD or a reset. One with its own reset circuit took 1.9 s. */
#define TINYOLED_START_MS	2300

/*
 * The regmap has two FIFOs, numbered like I2C's control bytes. A write to
 * TINYOLED_REG_DATA + n begins with n address commands, so that a bus can put
 * data and its address in one message. A read of TINYOLED_REG_COMMAND must follow
 * a write to it, and gives the status byte. A read of TINYOLED_REG_DATA asks for RAM.
 */
#define TINYOLED_REG_COMMAND	0x00
#define TINYOLED_REG_DATA	0x40

/* The longest write of data: a page and its address. */
#define TINYOLED_MAX_WRITE	(TINYOLED_MAX_ADDRESS + TINYOLED_MAX_COLUMNS)

/* How many of the @count bytes written to @reg are commands. The rest is data. */
static inline size_t tinyoled_commands_in(unsigned int reg, size_t count)
{
	return reg == TINYOLED_REG_COMMAND ? count : reg - TINYOLED_REG_DATA;
}

/* The host's time for a transfer, converted to the bus clocks that the planner counts. */
static inline unsigned int tinyoled_clocks_in(unsigned int us, u32 hz)
{
	return div_u64((u64)us * hz, USEC_PER_SEC);
}

/**
 * struct tinyoled_bus - a bus, as i2c.c or spi.c provides it
 * @location: bus and address, for messages
 * @write: sends the bytes, split as the bus needs; fails if any part failed
 * @read: optional; fills the bytes, or fails
 * @start: optional; runs before each power-up
 * @park: optional; sets the bus's GPIOs low before VDD goes off
 * @costs: for the planner
 * @connector_type: DRM_MODE_CONNECTOR_*
 * @acknowledges: writes fail when no panel is there
 * @size: of the bus module's memory for this panel, for debugfs
 */
struct tinyoled_bus {
	char location[32];
	int (*write)(struct tinyoled_bus *bus, u8 reg, const u8 *bytes, size_t count);
	int (*read)(struct tinyoled_bus *bus, u8 reg, u8 *bytes, size_t count);
	void (*start)(struct tinyoled_bus *bus);
	void (*park)(struct tinyoled_bus *bus);
	struct tinyoled_costs costs;
	int connector_type;
	bool acknowledges;
	size_t size;
};

/**
 * struct tinyoled_supply - one panel's handle on a regulator
 * @regulator: NULL if the board has none; @enabled is tracked all the same
 * @property: "vdd-supply" or "vcc-supply", for messages
 * @enabled: this handle holds an enable count
 */
struct tinyoled_supply {
	struct regulator *regulator;
	const char *property;
	bool enabled;
};

/**
 * struct tinyoled_wiring_status - what other layers may read of a panel's wiring
 * @has_switched_supply: Linux can turn VDD or VCC off; constant
 * @vdd_on: this panel has asked for VDD, and VDD has settled
 * @vcc: its @enabled says whether this panel has asked for VCC
 * @contact_time: of the last successful write
 * @fault: what failed last, such as "vcc-supply"
 * @adapter_fault: that was a write, but neither a time-out nor a missing acknowledge
 * @errors: failed writes, and failed switching of a supply, the reset line or the PWM
 * @bytes: written successfully
 * @size: of this layer's memory for the panel, the bus module's included
 */
struct tinyoled_wiring_status {
	bool has_switched_supply;
	bool vdd_on;
	struct tinyoled_supply vcc;
	ktime_t contact_time;
	const char *fault;
	bool adapter_fault;
	u64 errors;
	u64 bytes;
	size_t size;
};

struct tinyoled_wiring;

/**
 * tinyoled_wiring_create() - get a panel's regmap, supplies, PWM and reset line
 * @dev: the panel's device; all is released when it is unbound
 * @bus: stays valid until then
 * @panel: tells which supplies the binding has, and whether a PWM is needed
 * @keep_logo: leave the reset line as it is, for tinyoled_wiring_take_over()
 *
 * Otherwise the reset line starts asserted, unless another panel has it already.
 *
 * Return: the wiring, or an error pointer after a message that names the property.
 */
struct tinyoled_wiring *tinyoled_wiring_create(struct device *dev, struct tinyoled_bus *bus,
					       const struct tinyoled_panel *panel, bool keep_logo);

/**
 * tinyoled_wiring_take_over() - hold the supplies that the boot loader has left on
 * @wiring: as it was created
 *
 * Return: whether the controller has all its supplies, and has not been reset
 * since. It then counts as running.
 */
bool tinyoled_wiring_take_over(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_status() - read access to the wiring's state
 * @wiring: the panel's wiring
 *
 * Return: a pointer that stays valid until the unbind.
 */
const struct tinyoled_wiring_status *tinyoled_wiring_status(const struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_write() - write to one of the regmap's FIFOs
 * @wiring: the panel's wiring
 * @reg: %TINYOLED_REG_COMMAND, or %TINYOLED_REG_DATA plus the number of leading commands
 * @bytes: what to write
 * @count: number of @bytes
 *
 * After two time-outs in a row the adapter is left alone for a while, and writes of all its
 * panels fail at once with -ETIMEDOUT. Retrying is up to state/reconcile.c.
 *
 * Return: 0, or a negative error. Any number of the bytes may then have arrived.
 */
int tinyoled_wiring_write(struct tinyoled_wiring *wiring, unsigned int reg, const u8 *bytes,
			  size_t count);

/* Let the next write reach the adapter, even if that is being left alone. */
void tinyoled_wiring_end_pause(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_read() - read from one of the regmap's FIFOs
 * @wiring: the panel's wiring
 * @reg: %TINYOLED_REG_COMMAND or %TINYOLED_REG_DATA
 * @bytes: for the result
 * @count: number of @bytes; 1 or 2
 *
 * Many working modules and buses cannot be read. So a failure is not counted,
 * and does not pause the adapter.
 *
 * Return: 0, or a negative error.
 */
int tinyoled_wiring_read(struct tinyoled_wiring *wiring, unsigned int reg, u8 *bytes, size_t count);

/**
 * tinyoled_wiring_vdd_and_reset() - switch VDD on, and pulse the reset line if that is safe
 * @wiring: the panel's wiring
 * @was_reset: set to whether reset was asserted, also on failure
 *
 * There is no pulse if another panel on the line is running, or if this panel
 * may still be starting from the last pulse. On success the panel counts as
 * running, which blocks other panels from asserting the line.
 *
 * Return: 0 once the controller can take commands, or a negative error.
 */
int tinyoled_wiring_vdd_and_reset(struct tinyoled_wiring *wiring, bool *was_reset);

/* Whether only VDD can reset the controller, and that has had its time to start. */
bool tinyoled_wiring_needs_power_cycle(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_unblock_reset() - stop counting as running, so that other panels may reset
 * @wiring: the panel's wiring
 */
void tinyoled_wiring_unblock_reset(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_assert_reset() - stop counting as running, and assert reset if possible
 * @wiring: the panel's wiring
 *
 * Return: whether the controller is now in reset. It is not if there is no
 * line, if another panel on the line is running, or if the GPIO failed.
 */
bool tinyoled_wiring_assert_reset(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_set_pwm() - start or stop the square wave, if the controller has one
 * @wiring: the panel's wiring
 * @on: the new state
 *
 * Return: 0, or a negative error.
 */
int tinyoled_wiring_set_pwm(struct tinyoled_wiring *wiring, bool on);

/**
 * tinyoled_wiring_vcc_on() - switch VCC on, and wait 100 ms for it to settle
 * @wiring: the panel's wiring
 *
 * Every bound panel on the same VCC gets its VDD first. Does nothing if this
 * panel has VCC on already.
 *
 * Return: 0, or a negative error.
 */
int tinyoled_wiring_vcc_on(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_vcc_off() - switch VCC off, unless another panel needs it
 * @wiring: the panel's wiring
 *
 * Return: 0, or a negative error if VCC is still on.
 */
int tinyoled_wiring_vcc_off(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_vcc_drain() - wait until 100 ms have passed since VCC went off
 * @wiring: the panel's wiring
 */
void tinyoled_wiring_vcc_drain(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_vdd_off() - set the bus's GPIOs low, and switch VDD off
 * @wiring: the panel's wiring, with VCC off
 *
 * While another panel keeps the same VCC on, VDD stays on. It then goes off
 * with that panel's VDD, or when this panel is unbound.
 *
 * Return: 0, or a negative error.
 */
int tinyoled_wiring_vdd_off(struct tinyoled_wiring *wiring);

/**
 * tinyoled_wiring_vdd_is_cut() - ask the regulator whether VDD is really off
 * @wiring: the panel's wiring
 *
 * Return: false if there is no regulator, if it is always on, or if others use it.
 */
bool tinyoled_wiring_vdd_is_cut(struct tinyoled_wiring *wiring);

/* An output pin that several panels may share. spi.c uses one for D/C. */
struct tinyoled_pin;

/**
 * tinyoled_pin_get() - get a GPIO, or join the panels that have it
 * @dev: the panel's device, which keeps the pin until it is unbound
 * @signal: "dc" for the property dc-gpios, and so on
 * @flags: for the request, if no other panel has the pin
 *
 * Return: the pin, NULL if the property is absent, or an error pointer after a
 * message that names the cause.
 */
struct tinyoled_pin *tinyoled_pin_get(struct device *dev, const char *signal,
				      enum gpiod_flags flags);

/* Keep other panels from changing the pin's level. Also as guard(tinyoled_pin). */
void tinyoled_pin_lock(struct tinyoled_pin *pin);
void tinyoled_pin_unlock(struct tinyoled_pin *pin);
DEFINE_GUARD(tinyoled_pin, struct tinyoled_pin *, tinyoled_pin_lock(_T), tinyoled_pin_unlock(_T))

/**
 * tinyoled_pin_set() - set a pin's logical level
 * @pin: locked by the caller
 * @level: the new level
 * @quick: use gpiod_set_value_cansleep() on kernels where that returns errors
 *
 * Without @quick this uses gpiod_direction_output(), which is slower, but
 * reports errors in every kernel and from every GPIO driver.
 *
 * Return: 0, or a negative error.
 */
int tinyoled_pin_set(struct tinyoled_pin *pin, bool level, bool quick);

#endif
