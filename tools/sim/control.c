// SPDX-License-Identifier: GPL-2.0-only
/*
 * debugfs: the files that tests read, and the commands that they write to "control", separated by
 * semicolons:
 *
 * add NAME GLASS [dc=N reset=N vdd=N vcc=N pwm=N bus=N channel=N address=N], remove NAME
 *	Add a panel of the model GLASS on these lines or this mux channel, or remove one. A name
 *	from ACPI needs bus and address.
 * clear NAME, forgive NAME [RULE]
 *	Empty the log and counters; forget broken rules.
 * handover NAME
 *	Declare that another program has used the panel, so its addressing mode is unknown.
 * wipe NAME
 *	Clear the RAM.
 * keep NAME
 *	Require the current picture when the machine stops, instead of a dark panel.
 * unreadable NAME [0|1]
 *	Refuse reads.
 * constant NAME VALUE
 *	Answer each read with this decimal value; -1 ends that.
 * deaf NAME MS
 *	Ignore the bus for this long after VDD on or a reset.
 * hang NAME
 *	Ignore the bus until a reset or a cycle of VDD.
 * swap NAME NAME
 *	Exchange two powered panels.
 * watch NAME 1
 *	Count changes of the picture.
 * fail NAME AFTER COUNT
 *	After AFTER bytes, fail COUNT messages, or all with -1.
 * fail-line LINE AFTER COUNT
 *	Likewise for a GPIO or regulator.
 * unplug NAME, plug NAME, brownout NAME
 *	Disconnect, reconnect or brown out. The last two reset the registers and randomise the
 *	RAM.
 * noise NAME SEED
 *	Randomise the RAM, and the registers that a lit panel accepts.
 * bus BUS limit|hidden-limit BYTES
 *	Set a declared or, on I2C, undeclared write limit. BUS is i2cN or spiN.
 * bus BUS hz VALUE, bus BUS pause US
 *	Make transfers take their real time at this clock, plus US microseconds each.
 * bus i2cN smbus MODE
 *	Allow only block writes (1), byte writes (2), or block writes and single bytes both ways
 *	(3).
 * bus i2cN wedge MS, bus i2cN error ERRNO
 *	Make each transfer time out, or fail at once; 0 ends that.
 * oops 0|1
 *	Set oops_in_progress.
 * line LINE 0|1, send NAME cmd|data HEX
 *	Set a line or send bytes, as a driver would.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

static struct dentry *root;
/* Serialises writes to "control", which create and remove files outside sim_lock. */
static DEFINE_MUTEX(control_lock);
static LIST_HEAD(removed);

static int glass_show(struct seq_file *m, void *unused)
{
	static u8 pixels[SIM_PIXELS];
	struct sim_panel *p = m->private;

	guard(mutex)(&sim_lock);
	sim_render(p, pixels);
	seq_printf(m, "P5\n%d %d\n255\n", p->glass->width, p->glass->height);
	seq_write(m, pixels, p->glass->width * p->glass->height);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int state_show(struct seq_file *m, void *unused)
{
	struct sim_panel *p = m->private;

	guard(mutex)(&sim_lock);
	seq_printf(m, "lit %d\nvdd %d\nvcc %d\ncontrast %d\nstart_line %d\npump %d\n",
		   sim_is_lit(p), sim_has_vdd(p), sim_has_vcc(p), p->reg.contrast, p->reg.start,
		   p->reg.pump);
	seq_printf(m, "precharge %d\nvcomh %d\nscan_hz %d\nheld_ms %llu\n",
		   p->reg.precharge, p->reg.vcomh, sim_scan_hz(p), p->count.held_ms);
	seq_printf(m, "remap %d\nreverse %d\nlines %d\noffset %d\ncom_pins %d\n",
		   p->reg.remap, p->reg.reverse, p->reg.lines, p->reg.offset, p->reg.com_pins);
	seq_printf(m, "clock %d\ncolor_mode %d\npulse_widths %u\n",
		   p->reg.clock, p->reg.color_mode, p->reg.pulse_widths);
	seq_printf(m, "dc_writes %llu\ndata_age_us %lld\n", p->count.dc_writes,
		   min_t(s64, ktime_us_delta(ktime_get(), p->data_time), INT_MAX));
	seq_printf(m, "clocks %llu\nmessages %llu\ndata_bytes %llu\nlongest %llu\nspi_hz %llu\n",
		   p->count.clocks, p->count.messages, p->count.data_bytes, p->count.longest,
		   p->count.spi_hz);
	seq_printf(m, "refused %llu\nblinks %llu\nresets %llu\nchanges %llu\n",
		   p->count.refused, p->count.blinks, p->count.resets, p->count.changes);
	seq_printf(m, "hidden_resets %llu\n", p->count.hidden_resets);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int log_show(struct seq_file *m, void *unused)
{
	struct sim_panel *p = m->private;

	guard(mutex)(&sim_lock);
	seq_write(m, p->log, p->log_length);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

static int broken_show(struct seq_file *m, void *unused)
{
	struct sim_panel *p = m->private;
	int rule;

	guard(mutex)(&sim_lock);
	for (rule = 0; rule < SIM_RULES; rule++)
		if (p->broken[rule])
			seq_printf(m, "%s\n", sim_rule_names[rule]);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(broken);

static struct sim_panel *panel_named(const char *name)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, list)
		if (!strcmp(p->name, name))
			return p;
	return NULL;
}

/* A panel's name is that of the Linux device: 1-003c or spi0.1. ACPI's names tell none. */
static int parse_name(struct sim_panel *p, const char *name)
{
	if (str_has_prefix(name, "i2c-"))
		return 0;
	p->spi = sscanf(name, "spi%d.%d", &p->bus, &p->address) == 2;
	return p->spi || sscanf(name, "%d-%x", &p->bus, &p->address) == 2 ? 0 : -EINVAL;
}

static int parse_wire(struct sim_panel *p, const char *word)
{
	const struct {
		const char *prefix;
		int *value, limit;
	} wires[] = {
		{ "dc=", &p->dc, SIM_LINES }, { "reset=", &p->reset, SIM_LINES },
		{ "vdd=", &p->vdd, SIM_LINES }, { "vcc=", &p->vcc, SIM_LINES },
		{ "pwm=", &p->pwm, SIM_LINES }, { "address=", &p->address, 128 },
		{ "channel=", &p->channel, 8 }, { "bus=", &p->bus, SIM_BUSES },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(wires); i++) {
		size_t length = str_has_prefix(word, wires[i].prefix);
		int *value = wires[i].value;

		if (length && !kstrtoint(word + length, 10, value))
			return *value >= 0 && *value < wires[i].limit ? 0 : -ERANGE;
	}
	return -EINVAL;
}

static void free_panel(struct sim_panel *p)
{
	debugfs_remove_recursive(p->dir);
	kvfree(p->log);
	kfree(p);
}

static int add_panel(int argc, char **argv)
{
	struct sim_panel *p;
	int i, ret;

	if (panel_named(argv[1]))
		return -EEXIST;
	p = kzalloc(sizeof(*p), GFP_KERNEL);
	if (!p)
		return -ENOMEM;

	strscpy(p->name, argv[1], sizeof(p->name));
	p->glass = sim_find_glass(argv[2]);
	p->log = kvmalloc(SIM_LOG_SIZE, GFP_KERNEL);
	p->dc = NOT_WIRED;
	p->reset = NOT_WIRED;
	p->vdd = NOT_WIRED;
	p->vcc = NOT_WIRED;
	p->pwm = NOT_WIRED;
	p->channel = NOT_WIRED;
	p->constant = -1;
	ret = p->glass && p->log ? parse_name(p, p->name) : -ENODEV;
	for (i = 3; !ret && i < argc; i++)
		ret = parse_wire(p, argv[i]);
	if (ret || p->bus < 0 || p->bus >= SIM_BUSES) {
		free_panel(p);
		return ret ?: -ERANGE;
	}
	sim_power_on_state(p);
	list_add_tail(&p->list, &sim_panels);
	return 0;
}

/* "send PANEL cmd|data HEX [too-fast|unaligned|atomic]": be a driver, and maybe a bad one. */
static int send(struct sim_panel *p, int argc, char **argv)
{
	const char *how = argc > 4 ? argv[4] : "";
	int count = strlen(argv[3]) / 2, i, ret = 0;
	u8 *buffer = kmalloc(count + 1, GFP_KERNEL);
	u8 *bytes = buffer + !strcmp(how, "unaligned");
	bool atomic = !strcmp(how, "atomic");

	if (!buffer)
		return -ENOMEM;
	for (i = 0; i < count; i++)
		if (sscanf(argv[3] + 2 * i, "%2hhx", &bytes[i]) != 1)
			ret = -EINVAL;
	if (atomic)
		local_irq_disable();
	ret = ret ?: sim_spi_receive(p, bytes, count, !strcmp(argv[2], "data"),
				     p->glass->chip->spi_hz + !strcmp(how, "too-fast"));
	if (atomic)
		local_irq_enable();
	kfree(buffer);
	return ret;
}

static void clear_record(struct sim_panel *p)
{
	p->log_length = 0;
	p->count = (struct sim_counters){ };
}

/* As if each had been moved to the other's place with its power on. */
static void swap_chips(struct sim_panel *a, struct sim_panel *b)
{
	int page, x;

	swap(a->glass, b->glass);
	swap(a->reg, b->reg);
	for (page = 0; page < SIM_PAGES; page++) {
		for (x = 0; x < SIM_COLUMNS; x++) {
			swap(a->ram[page][x], b->ram[page][x]);
			swap(a->garbage[page][x], b->garbage[page][x]);
		}
	}
}

static int run_on_panel(struct sim_panel *p, int argc, char **argv, const int *number)
{
	const char *verb = argv[0];
	int rule;

	if (!strcmp(verb, "remove")) {
		list_move(&p->list, &removed);
	} else if (!strcmp(verb, "swap") && argc == 3 && panel_named(argv[2])) {
		swap_chips(p, panel_named(argv[2]));
	} else if (!strcmp(verb, "clear")) {
		clear_record(p);
	} else if (!strcmp(verb, "forgive")) {
		for (rule = 0; rule < SIM_RULES; rule++)
			if (argc == 2 || !strcmp(argv[2], sim_rule_names[rule]))
				p->broken[rule] = 0;
	} else if (!strcmp(verb, "deaf") && argc == 3) {
		p->deaf_ms = number[2];
	} else if (!strcmp(verb, "unreadable")) {
		p->unreadable = argc == 2 || number[2];
	} else if (!strcmp(verb, "constant") && argc == 3) {
		p->constant = number[2];
	} else if (!strcmp(verb, "wipe")) {
		memset(p->ram, 0, sizeof(p->ram));
	} else if (!strcmp(verb, "keep")) {
		p->kept = true;
		p->kept_hash = sim_glass_hash(p);
	} else if (!strcmp(verb, "handover")) {
		p->mode_unknown = true;
	} else if (!strcmp(verb, "watch") && argc == 3) {
		p->watched = number[2];
	} else if (!strcmp(verb, "fail") && argc == 4) {
		p->fault = (struct sim_fault){ number[2], number[3] };
	} else if (!strcmp(verb, "noise") && argc == 3) {
		sim_noise(p, number[2]);
	} else if (!strcmp(verb, "hang")) {
		p->hung = true;
	} else if (!strcmp(verb, "unplug")) {
		p->unplugged = true;
	} else if (!strcmp(verb, "plug") || !strcmp(verb, "brownout")) {
		p->unplugged = false;
		p->upset = true;
		sim_power_on_state(p);
	} else if (!strcmp(verb, "send") && argc >= 4) {
		return send(p, argc, argv);
	} else {
		return -EINVAL;
	}
	sim_observe(p);
	return 0;
}

static int run(int argc, char **argv)
{
	int i, number[4] = { -1, -1, -1, -1 };
	struct sim_panel *p;
	bool is_line;

	if (argc < 2)
		return argc ? -EINVAL : 0;
	for (i = 1; i < min_t(int, argc, ARRAY_SIZE(number)); i++)
		if (kstrtoint(argv[i], 10, &number[i]))
			number[i] = -1;
	is_line = number[1] >= 0 && number[1] < SIM_LINES;

	if (!strcmp(argv[0], "add") && argc >= 3)
		return add_panel(argc, argv);
	if (!strcmp(argv[0], "bus") && argc == 4 && number[3] >= 0)
		return sim_set_bus(argv[1], argv[2], number[3]);
	if (!strcmp(argv[0], "line") && argc == 3 && is_line) {
		sim_set_line(number[1], number[2]);
		return 0;
	}
	if (!strcmp(argv[0], "oops") && number[1] >= 0) {
		oops_in_progress = number[1];
		return 0;
	}
	if (!strcmp(argv[0], "fail-line") && argc == 4 && is_line) {
		sim_line_faults[number[1]] = (struct sim_fault){ number[2], number[3] };
		return 0;
	}
	p = panel_named(argv[1]);
	return p ? run_on_panel(p, argc, argv, number) : -ENODEV;
}

/* Outside sim_lock: removing a file waits for its readers, who want that lock. */
static void update_files(void)
{
	struct sim_panel *p, *next;

	list_for_each_entry_safe(p, next, &removed, list)
		free_panel(p);
	INIT_LIST_HEAD(&removed);

	list_for_each_entry(p, &sim_panels, list) {
		if (p->dir)
			continue;
		p->dir = debugfs_create_dir(p->name, root);
		debugfs_create_file("glass", 0444, p->dir, p, &glass_fops);
		debugfs_create_file("state", 0444, p->dir, p, &state_fops);
		debugfs_create_file("log", 0444, p->dir, p, &log_fops);
		debugfs_create_file("broken", 0444, p->dir, p, &broken_fops);
	}
}

static int run_all(char *text)
{
	char *command, **argv;
	int argc, ret = 0;

	guard(mutex)(&sim_lock);
	sim_now = ktime_get();
	while (!ret && (command = strsep(&text, ";\n"))) {
		argv = argv_split(GFP_KERNEL, command, &argc);
		if (!argv)
			return -ENOMEM;
		ret = run(argc, argv);
		argv_free(argv);
	}
	return ret;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t count,
			     loff_t *position)
{
	char *text = count <= PAGE_SIZE ? memdup_user_nul(from, count) : ERR_PTR(-E2BIG);
	int ret;

	if (IS_ERR(text))
		return PTR_ERR(text);

	guard(mutex)(&control_lock);
	ret = run_all(text);
	update_files();
	kfree(text);
	return ret ?: count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

void sim_control_init(void)
{
	root = debugfs_create_dir("oledsim", NULL);
	debugfs_create_file("control", 0200, root, NULL, &control_fops);
}

void sim_control_exit(void)
{
	list_splice_init(&sim_panels, &removed);
	update_files();
	debugfs_remove_recursive(root);
}
