// SPDX-License-Identifier: GPL-2.0-only
/* The board's wires, driven by a GPIO chip, a PWM chip, or regulators that can be made to fail. */

#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int drive(int line, bool level)
{
	guard(mutex)(&sim_lock);
	if (sim_fault_strikes(&sim_line_faults[line]))
		return -EIO;
	sim_now = ktime_get();
	sim_set_line(line, level);
	return 0;
}

static int gpio_output(struct gpio_chip *chip, unsigned int line, int level)
{
	return drive(line, level);
}

#if !defined(HAVE_GPIO_SET_RESULT) && !defined(HAVE_GPIO_SET_RV)
static void gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	drive(line, level);
}
#endif

static int gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return sim_line(line);
}

static int gpio_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	chip->label = "oledsim";
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = SIM_LINES;
	chip->can_sleep = true;
	chip->direction_output = gpio_output;
	chip->get_direction = gpio_direction;
#if defined(HAVE_GPIO_SET_RESULT)
	chip->set = gpio_output;
#elif defined(HAVE_GPIO_SET_RV)
	chip->set_rv = gpio_output;
#else
	chip->set = gpio_set;
#endif
	chip->get = gpio_get;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

struct platform_driver sim_gpio_driver = {
	.driver.name = "oledsim-gpio",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "oledsim,gpio" }, { }
	},
	.probe = gpio_probe,
};

static int supply_enable(struct regulator_dev *supply)
{
	return drive(rdev_get_id(supply), true);
}

static int supply_disable(struct regulator_dev *supply)
{
	return drive(rdev_get_id(supply), false);
}

static int supply_is_enabled(struct regulator_dev *supply)
{
	return sim_line(rdev_get_id(supply));
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static int supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	u32 line;

	if (!desc)
		return -ENOMEM;
	if (of_property_read_u32(dev->of_node, "oledsim,line", &line) || line >= SIM_LINES)
		return dev_err_probe(dev, -EINVAL, "oledsim,line must be below %d\n", SIM_LINES);

	desc->name = dev_name(dev);
	desc->id = line;
	desc->ops = &supply_ops;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

struct platform_driver sim_supply_driver = {
	.driver.name = "oledsim-supply",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "oledsim,supply" }, { }
	},
	.probe = supply_probe,
};

#ifdef HAVE_PWMCHIP_ALLOC
/* A channel is a line, which counts as high while it carries a square wave. */
static int pwm_set(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	return drive(pwm->hwpwm, state->enabled && state->duty_cycle * 2 == state->period);
}

static int pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops ops = { .apply = pwm_set };
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, SIM_LINES, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}
#else
static int pwm_probe(struct platform_device *pdev)
{
	return dev_err_probe(&pdev->dev, -EOPNOTSUPP, "this kernel cannot simulate a PWM\n");
}
#endif

struct platform_driver sim_pwm_driver = {
	.driver.name = "oledsim-pwm",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "oledsim,pwm" }, { }
	},
	.probe = pwm_probe,
};
