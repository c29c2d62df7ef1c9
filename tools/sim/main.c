// SPDX-License-Identifier: GPL-2.0-only
/* The module, and its verdict on each panel as the machine stops. */

#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "sim.h"

static int i2c_bus = -1;
static struct platform_device *adapter;

/* Remove the adapter, and make one of the number i2c_bus. */
static int replug_adapter(void)
{
	platform_device_unregister(adapter);
	adapter = NULL;
	if (i2c_bus >= 0)
		adapter = platform_device_register_simple("oledsim-i2c", i2c_bus, NULL, 0);
	return PTR_ERR_OR_ZERO(adapter);
}

static int set_i2c_bus(const char *text, const struct kernel_param *param)
{
	int ret = param_set_int(text, param);

	return ret || THIS_MODULE->state != MODULE_STATE_LIVE ? ret : replug_adapter();
}

module_param_call(i2c_bus, set_i2c_bus, param_get_int, &i2c_bus, 0644);
MODULE_PARM_DESC(i2c_bus, "Make an I2C adapter of this number, where there is no device tree");

static struct platform_driver *const drivers[] = {
	&sim_gpio_driver, &sim_supply_driver, &sim_pwm_driver, &sim_i2c_driver, &sim_spi_driver,
};

static struct sys_off_handler *at_power_off, *at_restart;

/* Runs after every driver's shutdown, with nothing else left running. */
static int final_verdict(struct sys_off_data *data)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, list) {
		bool obeyed = !memchr_inv(p->broken, 0, sizeof(p->broken));
		bool shows = sim_is_lit(p) && sim_glass_hash(p) == p->kept_hash;
		bool is_off = !sim_is_lit(p) && (p->vdd == NOT_WIRED || !sim_line(p->vdd)) &&
			      (p->vcc == NOT_WIRED || !sim_line(p->vcc));

		pr_emerg("oledsim: %s %s ends %s at %s, no rule broken\n",
			 obeyed && (p->kept ? shows : is_off) ? "ok" : "not ok", p->name,
			 p->kept ? "with its picture" : "dark and unpowered",
			 (char *)data->cb_data);
	}
	pr_emerg("oledsim: end\n");
	return NOTIFY_DONE;
}

static void remove_all(void)
{
	unregister_sys_off_handler(at_restart);
	unregister_sys_off_handler(at_power_off);
	platform_device_unregister(adapter);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	sim_control_exit();
	sim_overlays_exit();
}

static int __init oledsim_init(void)
{
	int ret = sim_overlays_init();

	if (ret)
		return ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		sim_overlays_exit();
		return ret;
	}

	sim_control_init();
	at_power_off = register_sys_off_handler(SYS_OFF_MODE_POWER_OFF, SYS_OFF_PRIO_FIRMWARE + 1,
						final_verdict, "poweroff");
	at_restart = register_sys_off_handler(SYS_OFF_MODE_RESTART, SYS_OFF_PRIO_FIRMWARE + 1,
					      final_verdict, "reboot");

	ret = PTR_ERR_OR_ZERO(at_power_off) ?: PTR_ERR_OR_ZERO(at_restart) ?: replug_adapter();
	if (ret)
		remove_all();
	return ret;
}
module_init(oledsim_init);
module_exit(remove_all);

MODULE_DESCRIPTION("Simulated buses, supplies and OLED panels");
MODULE_LICENSE("GPL");
