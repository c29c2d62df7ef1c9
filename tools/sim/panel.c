// SPDX-License-Identifier: GPL-2.0-only
/* A panel's pins and supplies, and the rules on their order. */

#include <linux/kernel.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "sim.h"

void sim_power_on_state(struct sim_panel *p)
{
	const struct sim_chip *chip = p->glass->chip;
	struct rnd_state random;
	int page;

	prandom_seed_state(&random, p->count.messages + p->address);
	prandom_bytes_state(&random, p->ram, sizeof(p->ram));
	for (page = 0; page < chip->pages; page++)
		memset(p->garbage[page], true, chip->columns);
	sim_reset_registers(p);
	p->reset_time = sim_now;
	p->start_time = sim_now;
	/* On SPI, nothing tells a driver that its commands went unheard. */
	p->upset |= p->deaf_ms && p->spi;
}

/* Random RAM, and each setting that may be sent to a lit panel changed or not at random. */
void sim_noise(struct sim_panel *p, u32 seed)
{
	static const u8 commands[][2] = {
		{ 0x20, 0x00 }, { 0x21, 0x21 }, { 0x2f }, { 0x55 }, { 0x81, 0x03 }, { 0x8d, 0x10 },
		{ 0xa0 }, { 0xa1 }, { 0xa2, 0x11 }, { 0xa5 }, { 0xa7 }, { 0xa8, 0x13 },
		{ 0xad, 0x00 }, { 0xae }, { 0xb3 }, { 0x05 }, { 0xc0 }, { 0xc8 }, { 0xd3, 0x09 },
		{ 0xda, 0x22 }, { 0xdc, 0x07 }, { 0xfd, 0x16 },
		/* Last, as it is left waiting for its arguments. */
		{ 0x26 },
	};
	struct rnd_state random;
	int i;

	prandom_seed_state(&random, seed);
	prandom_bytes_state(&random, p->ram, sizeof(p->ram));
	p->upset = true;
	p->reg.need = 0;
	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		int args = sim_opcode_args(p->glass->chip, commands[i][0]);

		if (args < 0 || args == 2 || prandom_u32_state(&random) & 1)
			continue;
		if (commands[i][0] == 0xad && !p->glass->chip->solomon)
			continue;
		sim_command_byte(p, commands[i][0]);
		if (args == 1)
			sim_command_byte(p, commands[i][1]);
	}
	p->awaits_setup = true;
}

static bool is_high(int line)
{
	return line != NOT_WIRED && sim_line(line);
}

/* No driver can keep a line low for one panel while another needs it. */
static bool is_own_and_high(const struct sim_panel *p, int line)
{
	return is_high(line) && !sim_is_shared(p, line);
}

static void vdd_changed(struct sim_panel *p, bool on)
{
	sim_log(p, "vdd %s", on ? "on" : "off");
	sim_power_on_state(p);
	p->vdd_time = sim_now;
	if (on)
		return;

	if (is_high(p->vcc))
		sim_break_rule(p, RULE_VCC_WITHOUT_VDD);
	else if (p->vcc != NOT_WIRED && p->vcc_time && ktime_ms_delta(sim_now, p->vcc_time) < 100)
		sim_break_rule(p, RULE_VDD_OFF_TOO_EARLY);
}

static void vcc_changed(struct sim_panel *p, bool on)
{
	sim_log(p, "vcc %s", on ? "on" : "off");
	if (on && !sim_has_vdd(p))
		sim_break_rule(p, RULE_VCC_WITHOUT_VDD);
	else if (on && !p->upset &&
		 (p->reg.on || (sim_garbage_in_view(p) && !sim_is_shared(p, p->vcc))))
		sim_break_rule(p, RULE_VCC_BEFORE_INIT);
	else if (!on && p->reg.on)
		sim_break_rule(p, RULE_VCC_OFF_WHILE_ON);
}

static void reset_changed(struct sim_panel *p, bool high)
{
	sim_log(p, "reset %s", high ? "high" : "low");
	if (!high) {
		sim_reset_registers(p);
		p->reset_time = sim_now;
		p->count.resets++;
		return;
	}

	p->start_time = sim_now;
	if (!sim_has_vdd(p))
		return;
	if (ktime_us_delta(sim_now, p->reset_time) < p->glass->chip->reset_us)
		sim_break_rule(p, RULE_SHORT_RESET);
	else if (ktime_ms_delta(sim_now, p->vdd_time) < p->glass->chip->vdd_ms)
		sim_break_rule(p, RULE_EARLY_RESET);
}

static void line_changed(struct sim_panel *p, int line)
{
	if (line == p->vcc)
		p->vcc_time = sim_now;
	if (p->unplugged)
		return;

	if (line == p->vdd)
		vdd_changed(p, sim_line(line));
	else if (line == p->vcc)
		vcc_changed(p, sim_line(line));
	else if (line == p->reset)
		reset_changed(p, sim_line(line));
	else if (line != p->dc)
		return;

	if (!sim_has_vdd(p) && (is_own_and_high(p, p->reset) || is_own_and_high(p, p->dc)))
		sim_break_rule(p, RULE_SIGNAL_WITHOUT_VDD);
	sim_observe(p);
}

void sim_set_line(int line, bool level)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, list)
		p->count.dc_writes += line == p->dc;

	if (sim_levels[line] == level)
		return;
	sim_levels[line] = level;
	list_for_each_entry(p, &sim_panels, list)
		line_changed(p, line);
}

/* Look at the glass, after each message and each change of a pin. */
void sim_observe(struct sim_panel *p)
{
	bool lit = sim_is_lit(p);
	u32 hash;

	if (lit && (!p->lit || p->view_moved) && sim_garbage_in_view(p))
		sim_break_rule(p, RULE_LIT_GARBAGE);
	p->count.blinks += p->lit && !lit;
	p->lit = lit;
	p->view_moved = false;

	if (p->watched) {
		hash = sim_glass_hash(p);
		p->count.changes += hash != p->seen_hash;
		p->seen_hash = hash;
	}
}
