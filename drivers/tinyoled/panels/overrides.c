// SPDX-License-Identifier: GPL-2.0-only
/* The properties that change bits of the init table, and those of other drivers that do not. */

#include <linux/bitops.h>
#include <linux/property.h>

#include "commands.h"
#include "../device.h"

/* The bytes of the init command with this opcode, but for the bits of @ignore, or NULL. */
u8 *tinyoled_find_command(struct tinyoled_config *config, u8 opcode, u8 ignore)
{
	struct tinyoled_command *command;

	for (command = config->init; command->length; command++)
		if ((command->bytes[0] & ~ignore) == opcode)
			return command->bytes;
	return NULL;
}

enum tinyoled_field_kind {
	SETS,		/* a flag; <0> undoes it, since a table may have it on */
	CLEARS,		/* the same, the other way round */
	NUMBER,		/* from 0 */
	NOT_ZERO,	/* from 1 */
	LESS_ONE,	/* from 1, which is sent as 0 */
};

/* Each is some bits of an argument or, if there is none, of the opcode. */
static const struct tinyoled_field {
	const char *name;
	u8 opcode, byte, bits;
	enum tinyoled_field_kind kind;
} tinyoled_fields[] = {
	{ "solomon,segment-no-remap", OLED_SEG_NORMAL, 0, OLED_SEG_NORMAL ^ OLED_SEG_REMAP,
	  CLEARS },
	{ "solomon,com-invdir", OLED_COM_FORWARD, 0, OLED_COM_FORWARD ^ OLED_COM_REVERSE, SETS },
	{ "solomon,com-seq", OLED_COM_PINS, 1, OLED_COM_ALTERNATE, CLEARS },
	{ "solomon,com-lrremap", OLED_COM_PINS, 1, OLED_COM_SWAP, SETS },
	{ "solomon,prechargep1", OLED_PRECHARGE, 1, 0x0f, NOT_ZERO },
	{ "solomon,prechargep2", OLED_PRECHARGE, 1, 0xf0, NOT_ZERO },
	{ "solomon,dclk-div", OLED_CLOCK, 1, 0x0f, LESS_ONE },
	{ "solomon,dclk-frq", OLED_CLOCK, 1, 0xf0, NUMBER },
	{ "solomon,vcomh", OLED_VCOMH, 1, 0xff, NUMBER },
	{ "solomon,area-color-enable", SSD1305_COLOR_MODE, 1, SSD1305_AREA_COLOR, SETS },
	{ "solomon,low-power", SSD1305_COLOR_MODE, 1, SSD1305_LOW_POWER, SETS },
};

static void say_unread(struct device *dev, const char *name, const char *instead)
{
	if (device_property_present(dev, name))
		dev_warn(dev, "%s is not read: %s\n", name, instead);
}

static int read_field(struct tinyoled_config *config, struct device *dev,
		      const struct tinyoled_field *field)
{
	u8 *command = tinyoled_find_command(config, field->opcode, field->byte ? 0 : field->bits);
	unsigned int shift = __ffs(field->bits), bias = field->kind == LESS_ONE;
	u32 value = 1;
	int ret = 0;

	if (!device_property_present(dev, field->name))
		return 0;
	/* Mainline's binding allows these on every chip. */
	if (!command && field->opcode == SSD1305_COLOR_MODE) {
		say_unread(dev, field->name, "only the SSD1305 has it");
		return 0;
	}
	if (!command)
		return dev_err_probe(dev, -EINVAL, "%s is set, allowed: not on the %s\n",
				     field->name, config->controller->name);

	if (field->kind == SETS || field->kind == CLEARS) {
		if (device_property_count_u8(dev, field->name) > 0)
			ret = tinyoled_read_range(dev, field->name, &value, 0, 1);
		value = value == (field->kind == SETS) ? field->bits : 0;
	} else {
		ret = tinyoled_read_range(dev, field->name, &value, field->kind != NUMBER,
					  (field->bits >> shift) + bias);
		value = (value - bias) << shift;
	}
	command[field->byte] = (command[field->byte] & ~field->bits) | value;
	return ret;
}

static int read_pulse_widths(struct tinyoled_config *config, struct device *dev)
{
	u8 *command = tinyoled_find_command(config, SSD1305_PULSE_WIDTHS, 0);
	const char *name = "solomon,lookup-table";
	unsigned int i;
	bool valid;

	if (!command)
		say_unread(dev, name, "only the SSD1305 has it");
	if (!command || !device_property_present(dev, name))
		return 0;

	valid = !device_property_read_u8_array(dev, name, command + 1, 4);
	for (i = 1; i <= 4; i++)
		valid &= command[i] >= 31 && command[i] <= 63;
	if (!valid)
		return dev_err_probe(dev, -EINVAL, "%s is wrong, allowed: 4 bytes of 31 to 63\n",
				     name);
	return 0;
}

static void read_pump(struct tinyoled_config *config, struct device *dev)
{
	u8 *pump = tinyoled_find_command(config, SSD_PUMP, 0);
	u8 *dc_dc = tinyoled_find_command(config, SH_DC_DC, 0);

	if (device_property_present(dev, "solomon,external-vcc")) {
		if (pump)
			pump[1] = SSD_PUMP_OFF;
		/* On Solomon's chips that opcode is something else. */
		if (dc_dc && dc_dc[1] == SH_DC_DC_ON)
			dc_dc[1] = SH_DC_DC_OFF;
	}
	config->uses_pump = pump && pump[1] != SSD_PUMP_OFF;
}

/* Of fbtft, and of older trees for ssd1307fb. */
static const struct {
	const char *name, *instead;
} tinyoled_unread[] = {
	{ "backlight", "brightness is in /sys/class/backlight" },
	{ "bgr", "the panel has one colour" },
	{ "bpp", "use the module parameter fbdev_bpp" },
	{ "buswidth", "the bus is always 8 bits with dc-gpios" },
	{ "debug", "see tinyoled_stats in debugfs" },
	{ "fps", "changes are sent at once" },
	{ "gamma", "use tinyoled,brightness" },
	{ "height", "use solomon,height" },
	{ "init", "use the solomon properties" },
	{ "led-gpios", "the panel has no backlight" },
	{ "regwidth", "commands are always 8 bits" },
	{ "reset-active-low", "mark reset-gpios GPIO_ACTIVE_LOW" },
	{ "rotate", "use rotation" },
	{ "sinowealth,height", "use solomon,height" },
	{ "sinowealth,page-offset", "use solomon,page-offset" },
	{ "sinowealth,width", "use solomon,width" },
	{ "startbyte", "use dc-gpios" },
	{ "txbuflen", "transfers take the size that the bus allows" },
	{ "width", "use solomon,width" },
};

int tinyoled_read_tuning(struct tinyoled_config *config, struct device *dev)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(tinyoled_unread); i++)
		say_unread(dev, tinyoled_unread[i].name, tinyoled_unread[i].instead);
	if (!config->panel->generic)
		say_unread(dev, "vbat-supply", "use vdd-supply or vcc-supply");
	if (!config->controller->needs_pwm)
		say_unread(dev, "pwms", "only the SSD1307 needs it");

	for (i = 0; i < ARRAY_SIZE(tinyoled_fields); i++) {
		ret = read_field(config, dev, &tinyoled_fields[i]);
		if (ret)
			return ret;
	}
	read_pump(config, dev);
	return read_pulse_widths(config, dev);
}
