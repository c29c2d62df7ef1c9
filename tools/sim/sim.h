/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Simulated buses, supplies and OLED panels. Written from the datasheets, and
 * shares nothing with the driver. Documentation/contributing/simulator.md is its manual.
 *
 * A file uses only those that are declared above its own here.
 */
#ifndef OLEDSIM_H
#define OLEDSIM_H

#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/types.h>

#define SIM_COLUMNS	132
#define SIM_PAGES	16
#define SIM_PIXELS	(SIM_COLUMNS * SIM_PAGES * 8)
#define SIM_LINES	128
#define SIM_BUSES	8
#define SIM_LOG_SIZE	65536
#define NOT_WIRED	(-1)

/* Opcodes first to last take this many arguments. */
struct sim_opcodes {
	u8 first, last, args;
};

struct sim_chip {
	int columns, pages;
	u32 spi_hz;
	int reset_us;
	u8 contrast;			/* after reset */
	u8 lowest_contrast;
	int vdd_ms;			/* before the reset ends */
	/* The typical oscillator after reset, or 0, and the drive phase in its clocks. */
	int osc_khz, osc_setting, drive_clocks;
	bool double_phases;		/* D9 counts in steps of two clocks */
	bool solomon;			/* else Sino Wealth */
	int rows;			/* if not whole pages: one row of COM pads, in order */
	u8 id;				/* the low bits of its status */
	bool turned;			/* COM lines run along RAM columns */
	bool orders_segs;		/* DA orders the SEG pads, and the COM pads are in order */
	bool plain_pins;		/* DA's argument may lack the fixed bit 1 */
	const u8 *pump_levels;		/* the arguments of 8D for "on", if not those with bit 2 */
	const struct sim_opcodes *family, *opcodes;
};

/*
 * How a glass is bonded to its chip, given as the settings under which it
 * shows RAM upright from row 0 and @column on.
 */
struct sim_glass {
	const char *name;
	const struct sim_chip *chip;
	int width, height, column, row;
	bool remap, reverse;
	u8 com_pins, com_offset;
	bool needs_pump;		/* else VCC comes from outside */
	bool needs_iref;		/* has no IREF resistor */
	bool needs_contrast;		/* is black at contrast 0 */
};

enum sim_rule {
	RULE_VCC_WITHOUT_VDD, RULE_VCC_BEFORE_INIT, RULE_ON_TOO_EARLY, RULE_VCC_OFF_WHILE_ON,
	RULE_VDD_OFF_TOO_EARLY, RULE_SIGNAL_WITHOUT_VDD, RULE_SHORT_RESET, RULE_UNKNOWN_OPCODE,
	RULE_BAD_ARGUMENT, RULE_DISPUTED, RULE_UNSURE_ADDRESS, RULE_DATA_IN_COMMAND,
	RULE_DC_DC_WHILE_ON, RULE_PUMP_AGAINST_VCC, RULE_LIT_GARBAGE, RULE_CLOCK,
	RULE_SPI_BUFFER, RULE_ATOMIC, RULE_EARLY_RESET, RULE_ANALOG_WHILE_ON, RULE_DATA_IN_SCROLL,
	SIM_RULES
};

enum sim_mode { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE };

/* All that a reset sets. */
struct sim_registers {
	bool on, remap, reverse, inverse, all_on, scrolling, locked, pump, iref;
	int mode, lines, offset, start, com_pins, contrast;
	bool pumping;			/* @pump, as it was at display on */
	bool fading, zoomed;
	int clock, precharge, vcomh, drive_clocks, color_mode;
	u32 pulse_widths;
	int fixed_rows, scroll_rows;
	int page, column;
	/* The other reading of the nibble commands: they edit this, and reload from it. */
	int last_address, other_column;
	int window[4];			/* first and last column, first and last page */
	u8 command[8];
	int have, need;			/* bytes of @command */
	bool reads_ram;			/* the last control byte was for data */
	bool fetched;			/* the dummy read after an address is done */
};

/* Let @after operations through, then fail @count, or all if that is negative. */
struct sim_fault {
	int after, count;
};

struct sim_counters {
	u64 clocks, messages, data_bytes, longest, spi_hz, blinks, resets, changes, refused;
	u64 dc_writes;			/* whether they changed the level or not */
	u64 held_ms;			/* in transfers that timed out */
	u64 hidden_resets;		/* between a read and a display on that follows it */
};

struct sim_panel {
	struct list_head list;
	struct dentry *dir;
	char name[24];
	const struct sim_glass *glass;
	bool spi;
	int bus, address, channel;
	int dc, reset, vdd, vcc, pwm;	/* lines */
	int deaf_ms;			/* after VDD and after a reset */

	bool unplugged;
	bool hung;			/* it ignores the bus until a reset or a power cycle */
	bool unreadable;		/* it does not acknowledge a read */
	bool was_on_at_read;		/* the last message was a read, with the display on */
	int constant;			/* every read gives this, unless it is negative */
	bool upset;			/* by a fault that no driver can see; until display on */
	bool awaits_setup;		/* after noise, a display on counts only after that */
	bool mode_unknown;		/* to the driver, as a message was cut short */
	struct sim_fault fault;		/* counts bytes, then messages */
	struct sim_registers reg;
	/* By SEG pad, not by column: the remap acts when a byte is written. */
	u8 ram[SIM_PAGES][SIM_COLUMNS];
	bool garbage[SIM_PAGES][SIM_COLUMNS];
	bool view_moved;		/* other RAM may have come into view */
	ktime_t vdd_time, vcc_time, reset_time, start_time, data_time;

	bool lit, watched;
	u32 seen_hash;
	bool kept;			/* it must end lit, with this picture */
	u32 kept_hash;
	struct sim_counters count;
	unsigned int broken[SIM_RULES];
	char *log;
	size_t log_length;
};

/* board.c */
/* Guards every panel, line and bus setting. */
extern struct mutex sim_lock;
extern struct list_head sim_panels;
/* The time of the event in hand. All commands of one write to "control" share it. */
extern ktime_t sim_now;
extern bool sim_levels[SIM_LINES];
extern struct sim_fault sim_line_faults[SIM_LINES];
bool sim_fault_strikes(struct sim_fault *fault);
bool sim_line(int line);
bool sim_is_shared(const struct sim_panel *p, int line);
bool sim_has_vdd(const struct sim_panel *p);
bool sim_has_vcc(const struct sim_panel *p);
bool sim_listens(const struct sim_panel *p);

/* record.c */
extern const char *const sim_rule_names[SIM_RULES];
__printf(2, 3) void sim_log(struct sim_panel *p, const char *format, ...);
void sim_break_rule(struct sim_panel *p, enum sim_rule rule);

/* chips.c */
int sim_com_lines(const struct sim_chip *chip);
const struct sim_glass *sim_find_glass(const char *name);
int sim_opcode_args(const struct sim_chip *chip, u8 opcode);

/* command.c */
void sim_reset_registers(struct sim_panel *p);
void sim_command_byte(struct sim_panel *p, u8 byte);
void sim_data_byte(struct sim_panel *p, u8 byte);
u8 sim_read_byte(struct sim_panel *p);

/* glass.c */
bool sim_is_lit(const struct sim_panel *p);
int sim_scan_hz(const struct sim_panel *p);
bool sim_garbage_in_view(const struct sim_panel *p);
void sim_render(const struct sim_panel *p, u8 *pixels);
u32 sim_glass_hash(const struct sim_panel *p);

/* panel.c */
void sim_power_on_state(struct sim_panel *p);
void sim_noise(struct sim_panel *p, u32 seed);
void sim_set_line(int line, bool level);
void sim_observe(struct sim_panel *p);

/* lines.c */
extern struct platform_driver sim_gpio_driver, sim_supply_driver, sim_pwm_driver;

/* buses.c */
extern struct platform_driver sim_i2c_driver, sim_spi_driver;
int sim_set_bus(const char *bus, const char *setting, int value);
int sim_spi_receive(struct sim_panel *p, const u8 *bytes, int count, bool data, u32 hz);

/* control.c */
void sim_control_init(void);
void sim_control_exit(void);

/* overlays.c */
#ifdef CONFIG_OF_OVERLAY
int sim_overlays_init(void);
void sim_overlays_exit(void);
#else
static inline int sim_overlays_init(void) { return 0; }
static inline void sim_overlays_exit(void) { }
#endif

#endif
