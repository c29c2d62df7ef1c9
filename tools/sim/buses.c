// SPDX-License-Identifier: GPL-2.0-only
/* I2C adapters and SPI controllers, with the limits of real ones on request. */

#include <linux/acpi.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "sim.h"

/* Every adapter has a PCA9548 multiplexer here. */
#define MUX_ADDRESS 0x70

enum { SMBUS_NO, SMBUS_BLOCK, SMBUS_BYTE, SMBUS_BLOCK_AND_READS };

static struct sim_bus {
	struct i2c_adapter_quirks quirks;
	int hidden_limit;
	int smbus;
	int hz;			/* 0: transfers take no time */
	int pause_us;		/* that each takes beside its clocks */
	int timeout_ms;		/* not 0: it is wedged, and each transfer fails after so long */
	int error;		/* not 0: each transfer fails at once, with this errno */
	u8 mux;
} i2c_buses[SIM_BUSES], spi_buses[SIM_BUSES];

int sim_set_bus(const char *name, const char *setting, int value)
{
	struct sim_bus *bus;
	unsigned int n;

	if (sscanf(name, "i2c%u", &n) == 1 && n < SIM_BUSES)
		bus = &i2c_buses[n];
	else if (sscanf(name, "spi%u", &n) == 1 && n < SIM_BUSES)
		bus = &spi_buses[n];
	else
		return -ENODEV;

	if (!strcmp(setting, "limit"))
		bus->quirks.max_write_len = value;
	else if (!strcmp(setting, "hidden-limit"))
		bus->hidden_limit = value;
	else if (!strcmp(setting, "smbus"))
		bus->smbus = value;
	else if (!strcmp(setting, "hz"))
		bus->hz = value;
	else if (!strcmp(setting, "pause"))
		bus->pause_us = value;
	else if (!strcmp(setting, "wedge"))
		bus->timeout_ms = value;
	else if (!strcmp(setting, "error"))
		bus->error = value;
	else
		return -EINVAL;
	return 0;
}

static void take_time(const struct sim_bus *bus, u64 clocks)
{
	u32 hz = READ_ONCE(bus->hz);
	unsigned long us = hz ? div_u64(clocks * USEC_PER_SEC, hz) + bus->pause_us : 0;

	if (us)
		usleep_range(us, us);
}

static struct sim_panel *find_panel(bool spi, int bus, int address)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, list)
		if (p->spi == spi && p->bus == bus && p->address == address &&
		    (p->channel == NOT_WIRED || i2c_buses[bus].mux & BIT(p->channel)))
			return p;
	return NULL;
}

static void begin_message(struct sim_panel *p, int count)
{
	p->count.messages++;
	p->count.longest = max_t(u64, p->count.longest, count);
	if (!p->unplugged && !sim_has_vdd(p))
		sim_break_rule(p, RULE_SIGNAL_WITHOUT_VDD);
	if (irqs_disabled() || preempt_count())
		sim_break_rule(p, RULE_ATOMIC);
}

static void end_message(struct sim_panel *p, u64 data_before, bool failed)
{
	if (p->count.data_bytes != data_before) {
		sim_log(p, "data %llu", p->count.data_bytes - data_before);
		p->data_time = sim_now;
	}
	p->was_on_at_read = false;
	p->count.refused += failed;
	p->mode_unknown |= failed && p->reg.mode != MODE_PAGE;
	sim_observe(p);
}

/* SSD1306 datasheet, 8.1.5: a control byte has Co in bit 7 and D/C in bit 6. */
static int i2c_receive(struct sim_panel *p, const u8 *bytes, int count)
{
	bool want_control = true, acked = sim_listens(p);
	u64 data_before = p->count.data_bytes;
	u8 control = 0;
	int i;

	begin_message(p, count);
	p->count.clocks += 2 + 9;
	for (i = 0; acked && i < count; i++) {
		p->count.clocks += 9;
		if (sim_fault_strikes(&p->fault)) {
			acked = false;
		} else if (want_control) {
			control = bytes[i];
			want_control = false;
			p->reg.reads_ram = control & 0x40;
			if (control & 0x3f)
				sim_break_rule(p, RULE_BAD_ARGUMENT);
		} else {
			(control & 0x40 ? sim_data_byte : sim_command_byte)(p, bytes[i]);
			want_control = control & 0x80;
		}
	}
	end_message(p, data_before, !acked);
	return acked ? 0 : -EREMOTEIO;
}

static int i2c_answer(struct sim_panel *p, u8 *bytes, int count)
{
	bool acked = sim_listens(p) && !p->unreadable;
	int i;

	begin_message(p, count);
	p->count.clocks += 2 + 9 * (1 + acked * count);
	for (i = 0; acked && i < count; i++)
		bytes[i] = sim_read_byte(p);
	p->was_on_at_read = acked && p->reg.on;
	sim_log(p, "read %d", count);
	return acked ? 0 : -EREMOTEIO;
}

static int i2c_message(struct i2c_adapter *adapter, int address, u8 *bytes, int count, bool read)
{
	struct sim_bus *bus = &i2c_buses[adapter->nr];
	int timeout_ms = READ_ONCE(bus->timeout_ms);
	struct sim_panel *p;

	if (timeout_ms)
		usleep_range(timeout_ms * USEC_PER_MSEC, timeout_ms * USEC_PER_MSEC + 1);
	else
		take_time(bus, 2 + 9 * (1 + count));

	guard(mutex)(&sim_lock);
	sim_now = ktime_get();
	p = find_panel(false, adapter->nr, address);
	if (timeout_ms) {
		if (p)
			p->count.held_ms += timeout_ms;
		return -ETIMEDOUT;
	}
	if (bus->error) {
		if (p)
			p->count.messages++;
		return -bus->error;
	}
	if (address == MUX_ADDRESS && count == 1 && !read) {
		bus->mux = bytes[0];
		return 0;
	}
	if (!p)
		return -ENXIO;
	return read ? i2c_answer(p, bytes, count) : i2c_receive(p, bytes, count);
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	const struct sim_bus *bus = &i2c_buses[adapter->nr];
	int i, ret = 0;

	for (i = 0; !ret && i < count; i++) {
		if (bus->smbus)
			return -EOPNOTSUPP;
		/* As the CP2112 does. */
		if (bus->hidden_limit && msgs[i].len > bus->hidden_limit)
			return -EINVAL;
		ret = i2c_message(adapter, msgs[i].addr, msgs[i].buf, msgs[i].len,
				  msgs[i].flags & I2C_M_RD);
	}
	return ret ?: count;
}

static int smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	const struct sim_bus *bus = &i2c_buses[adapter->nr];
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	int count;

	/* On this error the core falls back to i2c_xfer(). */
	if (!bus->smbus)
		return -EOPNOTSUPP;

	if (size == I2C_SMBUS_BYTE && bus->smbus == SMBUS_BLOCK_AND_READS) {
		if (read_write == I2C_SMBUS_READ)
			return i2c_message(adapter, address, &data->byte, 1, true);
		return i2c_message(adapter, address, bytes, 1, false);
	}
	if (read_write != I2C_SMBUS_WRITE)
		return -EOPNOTSUPP;

	if (size == I2C_SMBUS_BYTE_DATA) {
		count = 1;
		bytes[1] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && bus->smbus != SMBUS_BYTE) {
		count = data->block[0];
		memcpy(bytes + 1, data->block + 1, count);
	} else {
		return -EOPNOTSUPP;
	}
	return i2c_message(adapter, address, bytes, 1 + count, false);
}

static u32 i2c_functions(struct i2c_adapter *adapter)
{
	switch (i2c_buses[adapter->nr].smbus) {
	case SMBUS_NO:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	case SMBUS_BLOCK:
		return I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
	case SMBUS_BLOCK_AND_READS:
		return I2C_FUNC_SMBUS_WRITE_I2C_BLOCK | I2C_FUNC_SMBUS_BYTE;
	default:
		return I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	}
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_xfer,
	.smbus_xfer = smbus_xfer,
	.functionality = i2c_functions,
};

static int bus_number(struct platform_device *pdev, const char *stem)
{
	int n = pdev->dev.of_node ? of_alias_get_id(pdev->dev.of_node, stem) : pdev->id;

	if (has_acpi_companion(&pdev->dev))
		return 0;
	if (n < 0 || n >= SIM_BUSES)
		return dev_err_probe(&pdev->dev, -EINVAL, "needs an alias below %s%d\n",
				     stem, SIM_BUSES);
	return n;
}

static char i2c_name[48] = "oledsim";
module_param_string(i2c_name, i2c_name, sizeof(i2c_name), 0644);
MODULE_PARM_DESC(i2c_name, "The name of the I2C adapters that are made from now on");

static void i2c_delete(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int i2c_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);
	int n = bus_number(pdev, "i2c");

	if (!adapter || n < 0)
		return adapter ? n : -ENOMEM;
	adapter->nr = n;
	adapter->algo = &i2c_algorithm;
	adapter->quirks = &i2c_buses[n].quirks;
	adapter->dev.parent = &pdev->dev;
	device_set_node(&adapter->dev, dev_fwnode(&pdev->dev));
	strscpy(adapter->name, i2c_name, sizeof(adapter->name));
	return i2c_add_numbered_adapter(adapter) ?:
	       devm_add_action_or_reset(&pdev->dev, i2c_delete, adapter);
}

struct platform_driver sim_i2c_driver = {
	.driver.name = "oledsim-i2c",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "oledsim,i2c" }, { }
	},
	.probe = i2c_probe,
};

/* SPI has no acknowledge: only a fault of the controller is an error. */
int sim_spi_receive(struct sim_panel *p, const u8 *bytes, int count, bool data, u32 hz)
{
	u64 data_before = p->count.data_bytes;
	int i;

	begin_message(p, count);
	p->count.spi_hz = max_t(u64, p->count.spi_hz, hz);
	if (hz > p->glass->chip->spi_hz)
		sim_break_rule(p, RULE_CLOCK);
	if (!virt_addr_valid(bytes) || object_is_on_stack(bytes) ||
	    !IS_ALIGNED((unsigned long)bytes, 8))
		sim_break_rule(p, RULE_SPI_BUFFER);

	for (i = 0; i < count && !sim_fault_strikes(&p->fault); i++) {
		p->count.clocks += 8;
		if (sim_listens(p))
			(data ? sim_data_byte : sim_command_byte)(p, bytes[i]);
	}
	end_message(p, data_before, i < count);
	return i < count ? -EIO : 0;
}

static size_t spi_limit(struct spi_device *spi)
{
	return spi_buses[spi->controller->bus_num].quirks.max_write_len ?: SIZE_MAX;
}

static int spi_one_transfer(struct spi_device *spi, struct spi_transfer *transfer)
{
	int bus = spi->controller->bus_num;
	struct sim_panel *p;

	if (transfer->len > spi_limit(spi))
		return -EMSGSIZE;
	take_time(&spi_buses[bus], 8 * transfer->len);

	guard(mutex)(&sim_lock);
	sim_now = ktime_get();
#ifdef HAVE_SPI_GET_CHIPSELECT
	p = find_panel(true, bus, spi_get_chipselect(spi, 0));
#else
	p = find_panel(true, bus, spi->chip_select);
#endif
	if (!p || !transfer->tx_buf)
		return 0;
	return sim_spi_receive(p, transfer->tx_buf, transfer->len,
			       p->dc != NOT_WIRED && sim_line(p->dc), transfer->speed_hz);
}

static int spi_one_message(struct spi_controller *controller, struct spi_message *message)
{
	struct spi_transfer *transfer;

	message->status = 0;
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		message->status = spi_one_transfer(message->spi, transfer);
		if (message->status)
			break;
		message->actual_length += transfer->len;
	}
	spi_finalize_current_message(controller);
	return 0;
}

static int spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(&pdev->dev, 0, false);
	int n = bus_number(pdev, "spi");

	if (!controller || n < 0)
		return controller ? n : -ENOMEM;
	controller->bus_num = n;
	controller->num_chipselect = 8;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
	controller->max_speed_hz = 125000000;
	controller->max_transfer_size = spi_limit;
	controller->transfer_one_message = spi_one_message;
	controller->dev.of_node = pdev->dev.of_node;
	return devm_spi_register_controller(&pdev->dev, controller);
}

struct platform_driver sim_spi_driver = {
	.driver.name = "oledsim-spi",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "oledsim,spi" }, { }
	},
	.probe = spi_probe,
};
