// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIOs that panels may share. A pin is identified by its device tree specifier,
 * and not by its descriptor: with CONFIG_GPIO_SHARED each consumer gets a proxy
 * descriptor of its own, and the proxies vote on the level.
 *
 * Only one panel requests the GPIO, and the descriptor belongs to the pin and
 * not to that panel's device. Releasing it and requesting it again for the next
 * panel would let the line float, which can reset a running panel.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include "../compat.h"
#include "internal.h"

static void release_pin(void *object)
{
	struct tinyoled_pin *pin = object;

	if (pin->gpio)
		gpiod_put(pin->gpio);
}

static struct tinyoled_shared_type tinyoled_pin_type = {
	.size = sizeof(struct tinyoled_pin),
	.release = release_pin,
};

/* Parse the property as of_find_gpio() does, through any gpio-map and with either suffix. */
static int parse_specifier(struct device *dev, const char *signal, struct of_phandle_args *args)
{
	char name[16];
	int ret;

	snprintf(name, sizeof(name), "%s-gpios", signal);
	ret = of_parse_phandle_with_args_map(dev->of_node, name, "gpio", 0, args);
	if (ret != -ENOENT)
		return ret;

	snprintf(name, sizeof(name), "%s-gpio", signal);
	return of_parse_phandle_with_args_map(dev->of_node, name, "gpio", 0, args);
}

/* Fill in @key, which is zeroed. Returns whether the specifier says active low. */
static bool identify_pin(struct device *dev, const char *signal, struct tinyoled_shared_key *key)
{
	struct of_phandle_args args;
	int cells;

	/* Without a specifier the pin is this panel's alone, and gpiolib reports any error. */
	if (!dev->of_node || parse_specifier(dev, signal, &args)) {
		key->object = dev;
		strscpy((char *)key->cells, signal, sizeof(key->cells));
		return false;
	}

	/* The node is only compared, and the GPIO's descriptor keeps its controller alive. */
	key->object = args.np;
	of_node_put(args.np);

	/* The last of two or more cells has the flags. */
	cells = args.args_count > 1 ? args.args_count - 1 : args.args_count;
	memcpy(key->cells, args.args, cells * sizeof(*key->cells));
	return cells < args.args_count && args.args[cells] & GPIO_ACTIVE_LOW;
}

static const char *polarity_name(bool active_low)
{
	return active_low ? "active low" : "active high";
}

/* Another panel has the GPIO already. */
static int check_agreement(struct tinyoled_pin *pin, struct device *dev, const char *signal,
			   bool active_low)
{
	if (strcmp(pin->signal, signal))
		return dev_err_probe(dev, -EBUSY,
				     "%s-gpios is the pin that %s has as %s-gpios, allowed: another pin\n",
				     signal, pin->first_user, pin->signal);
	if (pin->active_low != active_low)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios is %s, allowed: %s, as for %s on the same pin\n",
				     signal, polarity_name(active_low),
				     polarity_name(pin->active_low), pin->first_user);
	return 0;
}

/* Leaves @pin->gpio NULL if the property is absent. */
static int request_gpio(struct tinyoled_pin *pin, struct device *dev, const char *signal,
			bool active_low, enum gpiod_flags flags)
{
	struct gpio_desc *gpio;

	gpio = gpiod_get_optional(dev, signal, flags);
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", signal);

	pin->gpio = gpio;
	pin->active_low = active_low;
	pin->level = flags == GPIOD_ASIS ? gpiod_get_value_cansleep(gpio) : flags == GPIOD_OUT_HIGH;
	strscpy(pin->signal, signal, sizeof(pin->signal));
	strscpy(pin->first_user, dev_name(dev), sizeof(pin->first_user));
	return 0;
}

struct tinyoled_pin *tinyoled_pin_get(struct device *dev, const char *signal,
				      enum gpiod_flags flags)
{
	struct tinyoled_shared_key key = { };
	bool active_low = identify_pin(dev, signal, &key);
	struct tinyoled_pin *pin;
	int ret;

	pin = tinyoled_shared_get(dev, &tinyoled_pin_type, &key);
	if (!pin)
		return ERR_PTR(-ENOMEM);

	guard(tinyoled_pin)(pin);
	if (pin->gpio)
		ret = check_agreement(pin, dev, signal, active_low);
	else
		ret = request_gpio(pin, dev, signal, active_low, flags);
	if (ret)
		return ERR_PTR(ret);
	return pin->gpio ? pin : NULL;
}
EXPORT_SYMBOL_GPL(tinyoled_pin_get);

void tinyoled_pin_lock(struct tinyoled_pin *pin)
{
	mutex_lock(&pin->shared.lock);
}
EXPORT_SYMBOL_GPL(tinyoled_pin_lock);

void tinyoled_pin_unlock(struct tinyoled_pin *pin)
{
	mutex_unlock(&pin->shared.lock);
}
EXPORT_SYMBOL_GPL(tinyoled_pin_unlock);

int tinyoled_pin_set(struct tinyoled_pin *pin, bool level, bool quick)
{
	int ret;

	lockdep_assert_held(&pin->shared.lock);

	if (pin->level == level)
		return 0;

	if (quick)
		ret = tinyoled_gpiod_set(pin->gpio, level);
	else
		ret = gpiod_direction_output(pin->gpio, level);
	pin->level = ret ? ret : level;
	return ret;
}
EXPORT_SYMBOL_GPL(tinyoled_pin_set);
