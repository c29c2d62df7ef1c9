// SPDX-License-Identifier: GPL-2.0-only
/* The square wave that an SSD1307 takes from the board. */

#include <linux/property.h>
#include <linux/pwm.h>

#include "../compat.h"
#include "internal.h"

int tinyoled_pwm_init(struct tinyoled_wiring *wiring)
{
	struct device *dev = wiring->dev;

	if (!device_property_present(dev, "pwms"))
		return dev_err_probe(dev, -EINVAL, "pwms is missing, allowed: one PWM\n");

	wiring->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(wiring->pwm))
		return dev_err_probe(dev, PTR_ERR(wiring->pwm), "cannot get pwms\n");
	return 0;
}

int tinyoled_wiring_set_pwm(struct tinyoled_wiring *wiring, bool on)
{
	struct pwm_state state = { };
	int ret;

	if (!wiring->pwm)
		return 0;

	pwm_init_state(wiring->pwm, &state);
	pwm_set_relative_duty_cycle(&state, 1, 2);
	state.enabled = on;
	ret = pwm_apply_might_sleep(wiring->pwm, &state);
	if (ret)
		tinyoled_count_error(wiring, "pwms");
	return ret;
}
