// SPDX-License-Identifier: GPL-2.0-only
/* What all else looks at: the panels, the time, the levels of the wires, and what they power. */

#include "sim.h"

DEFINE_MUTEX(sim_lock);	/* see sim.h */
LIST_HEAD(sim_panels);
ktime_t sim_now;
bool sim_levels[SIM_LINES];
struct sim_fault sim_line_faults[SIM_LINES];

bool sim_fault_strikes(struct sim_fault *fault)
{
	if (!fault->count)
		return false;
	if (fault->after) {
		fault->after--;
		return false;
	}
	fault->count -= fault->count > 0;
	return true;
}

bool sim_line(int line)
{
	return sim_levels[line];
}

/* Whether another panel hangs on @line too. */
bool sim_is_shared(const struct sim_panel *p, int line)
{
	struct sim_panel *other;

	list_for_each_entry(other, &sim_panels, list)
		if (other != p && line != NOT_WIRED &&
		    (other->dc == line || other->reset == line || other->vcc == line))
			return true;
	return false;
}

/* A supply that is on no line is always on. */
bool sim_has_vdd(const struct sim_panel *p)
{
	return !p->unplugged && (p->vdd == NOT_WIRED || sim_line(p->vdd));
}

bool sim_has_vcc(const struct sim_panel *p)
{
	return p->vcc == NOT_WIRED || sim_line(p->vcc);
}

bool sim_listens(const struct sim_panel *p)
{
	return sim_has_vdd(p) && !p->hung && (p->reset == NOT_WIRED || sim_line(p->reset)) &&
	       ktime_ms_delta(sim_now, p->start_time) >= p->deaf_ms;
}
