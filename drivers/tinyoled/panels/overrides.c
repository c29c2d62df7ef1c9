// SPDX-License-Identifier: GPL-2.0-only
/* The properties that override bits of the init table, such as solomon,com-seq. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>

#include "internal.h"

/* A flag may have the value <0>, which undoes what the panel's table has on. */
enum tinyoled_field_kind {
	FLAG_SETS,	/* a flag that sets the bits */
	FLAG_CLEARS,	/* a flag that clears the bits */
	FROM_ZERO,	/* a number */
	FROM_ONE,	/* a number other than 0 */
	MINUS_ONE,	/* a number other than 0, which is sent less one */
};

/* Each property is the mask @bits of byte @byte of a command. Byte 0 is the opcode itself. */
static const struct tinyoled_field {
	const char *name;
	u8 opcode, byte, bits;
	enum tinyoled_field_kind kind;
} tinyoled_fields[] = {
	{ "solomon,segment-no-remap", OLED_SEG_NORMAL, 0, OLED_SEG_NORMAL ^ OLED_SEG_REMAP,
	  FLAG_CLEARS },
	{ "solomon,com-invdir", OLED_COM_FORWARD, 0, OLED_COM_FORWARD ^ OLED_COM_REVERSE,
	  FLAG_SETS },
	{ "solomon,com-seq", OLED_COM_PINS, 1, OLED_COM_ALTERNATE, FLAG_CLEARS },
	{ "solomon,com-lrremap", OLED_COM_PINS, 1, OLED_COM_SWAP, FLAG_SETS },
	{ "solomon,prechargep1", OLED_PRECHARGE, 1, 0x0f, FROM_ONE },
	{ "solomon,prechargep2", OLED_PRECHARGE, 1, 0xf0, FROM_ONE },
	{ "solomon,dclk-div", OLED_CLOCK, 1, 0x0f, MINUS_ONE },
	{ "solomon,dclk-frq", OLED_CLOCK, 1, 0xf0, FROM_ZERO },
	{ "solomon,vcomh", OLED_VCOMH, 1, 0xff, FROM_ZERO },
	{ "solomon,area-color-enable", SSD1305_COLOR_MODE, 1, SSD1305_AREA_COLOR, FLAG_SETS },
	{ "solomon,low-power", SSD1305_COLOR_MODE, 1, SSD1305_LOW_POWER, FLAG_SETS },
};

/* Set @bits to what the property makes of the field. */
static int read_flag(struct device *dev, const struct tinyoled_field *field, u8 *bits)
{
	u32 on = 1;
	int ret;

	if (device_property_count_u8(dev, field->name) > 0) {
		ret = tinyoled_read_range(dev, field->name, &on, 0, 1);
		if (ret)
			return ret;
	}

	if (field->kind == FLAG_CLEARS)
		on = !on;
	*bits = on ? field->bits : 0;
	return 0;
}

static int read_bits(struct device *dev, const struct tinyoled_field *field, u8 *bits)
{
	unsigned int shift = __ffs(field->bits);
	u32 bias = field->kind == MINUS_ONE ? 1 : 0;
	u32 lowest = field->kind == FROM_ZERO ? 0 : 1;
	u32 value = lowest;
	int ret;

	ret = tinyoled_read_range(dev, field->name, &value, lowest, (field->bits >> shift) + bias);
	if (ret)
		return ret;

	*bits = (value - bias) << shift;
	return 0;
}

/* Append the command, with the value that its relatives have after a reset. Returns its bytes. */
static u8 *add_com_pins(struct tinyoled_command *list)
{
	while (list->length)
		list++;
	*list = (struct tinyoled_command)CMD(OLED_COM_PINS, 0x12);
	return list->bytes;
}

static int read_field(struct tinyoled_description *description, struct device *dev,
		      const struct tinyoled_field *field)
{
	u8 *command, bits;
	int ret;

	if (!tinyoled_has_property(dev, field->name))
		return 0;

	command = tinyoled_find_command(description->init, field->opcode,
					field->byte ? 0 : field->bits);
	/* A chip that lacks the command runs its argument. Only 02 and 12 are harmless then. */
	if (field->opcode == OLED_COM_PINS && description->controller->may_lack_com_pins) {
		if (field->bits == OLED_COM_SWAP) {
			tinyoled_warn_ignored(dev, field->name, "it could change the pump voltage");
			return 0;
		}
		command = add_com_pins(description->init);
	}
	/* Mainline's binding allows the SSD1305's properties on every chip. */
	if (!command && field->opcode == SSD1305_COLOR_MODE) {
		tinyoled_warn_ignored(dev, field->name, "only the SSD1305 has it");
		return 0;
	}
	if (!command)
		return dev_err_probe(dev, -EINVAL, "%s is set, allowed: not on the %s\n",
				     field->name, description->controller->name);

	if (field->kind == FLAG_SETS || field->kind == FLAG_CLEARS)
		ret = read_flag(dev, field, &bits);
	else
		ret = read_bits(dev, field, &bits);
	if (ret)
		return ret;

	command[field->byte] = (command[field->byte] & ~field->bits) | bits;
	return 0;
}

static int read_pulse_widths(struct tinyoled_description *description, struct device *dev)
{
	u8 *command = tinyoled_find_command(description->init, SSD1305_PULSE_WIDTHS, 0);
	const char *name = "solomon,lookup-table";
	unsigned int i;
	bool valid;

	if (!tinyoled_has_property(dev, name))
		return 0;
	if (!command) {
		tinyoled_warn_ignored(dev, name, "only the SSD1305 has it");
		return 0;
	}

	valid = !device_property_read_u8_array(dev, name, command + 1, 4);
	for (i = 1; i <= 4; i++)
		valid &= command[i] >= 31 && command[i] <= 63;
	if (!valid)
		return dev_err_probe(dev, -EINVAL, "%s is wrong, allowed: 4 bytes of 31 to 63\n",
				     name);
	return 0;
}

static void read_external_vcc(struct tinyoled_description *description, struct device *dev)
{
	u8 *pump = tinyoled_find_command(description->init, SSD_PUMP, 0);
	u8 *dc_dc = tinyoled_find_command(description->init, SH_DC_DC, 0);

	if (tinyoled_has_property(dev, "solomon,external-vcc")) {
		if (pump)
			pump[1] = SSD_PUMP_OFF;
		/* Check the argument: on Solomon's chips the same opcode is another command. */
		if (dc_dc && dc_dc[1] == SH_DC_DC_ON)
			dc_dc[1] = SH_DC_DC_OFF;
	}
	description->uses_pump = pump && pump[1] != SSD_PUMP_OFF;
}

int tinyoled_read_overrides(struct tinyoled_description *description, struct device *dev)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(tinyoled_fields); i++) {
		ret = read_field(description, dev, &tinyoled_fields[i]);
		if (ret)
			return ret;
	}
	read_external_vcc(description, dev);
	return read_pulse_widths(description, dev);
}
