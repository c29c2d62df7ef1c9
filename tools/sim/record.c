// SPDX-License-Identifier: GPL-2.0-only
/* What is kept of a panel's life: its log, and the rules that were broken. */

#include <linux/kernel.h>

#include "sim.h"

const char *const sim_rule_names[SIM_RULES] = {
	[RULE_VCC_WITHOUT_VDD] = "vcc-without-vdd",
	[RULE_VCC_BEFORE_INIT] = "vcc-before-init",
	[RULE_ON_TOO_EARLY] = "on-too-early",
	[RULE_VCC_OFF_WHILE_ON] = "vcc-off-while-on",
	[RULE_VDD_OFF_TOO_EARLY] = "vdd-off-too-early",
	[RULE_SIGNAL_WITHOUT_VDD] = "signal-without-vdd",
	[RULE_SHORT_RESET] = "short-reset",
	[RULE_EARLY_RESET] = "reset-too-early",
	[RULE_UNKNOWN_OPCODE] = "unknown-opcode",
	[RULE_BAD_ARGUMENT] = "bad-argument",
	[RULE_DISPUTED] = "disputed-command",
	[RULE_UNSURE_ADDRESS] = "unsure-address",
	[RULE_DATA_IN_COMMAND] = "data-in-command",
	[RULE_DC_DC_WHILE_ON] = "dc-dc-while-on",
	[RULE_ANALOG_WHILE_ON] = "analog-while-on",
	[RULE_DATA_IN_SCROLL] = "data-while-scrolling",
	[RULE_PUMP_AGAINST_VCC] = "pump-against-vcc",
	[RULE_LIT_GARBAGE] = "lit-garbage",
	[RULE_CLOCK] = "clock-too-fast",
	[RULE_SPI_BUFFER] = "spi-buffer",
	[RULE_ATOMIC] = "atomic-context",
};

/* A full log takes no more. */
void sim_log(struct sim_panel *p, const char *format, ...)
{
	struct va_format text = { .fmt = format };
	va_list args;

	if (p->log_length > SIM_LOG_SIZE - 64)
		return;

	va_start(args, format);
	text.va = &args;
	p->log_length += scnprintf(p->log + p->log_length, SIM_LOG_SIZE - p->log_length,
				   "%lld %pV\n", ktime_to_us(sim_now), &text);
	va_end(args);
}

void sim_break_rule(struct sim_panel *p, enum sim_rule rule)
{
	if (!p->broken[rule]++)
		sim_log(p, "broken %s", sim_rule_names[rule]);
}
