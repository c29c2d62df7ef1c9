/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of an SSD1306 or an SH1106, on the module that programs usually assume. */
#ifndef MODEL_H
#define MODEL_H

#include <stdbool.h>
#include <sys/param.h>

#include <linux/types.h>

#define COLUMNS	128
#define ROWS	64
#define PAGES	(ROWS / 8)

enum chip { SSD1306, SH1106, CHIPS };
enum addressing { HORIZONTAL, VERTICAL, PAGED };

enum opcode {
	SET_ADDRESSING = 0x20,
	SET_COLUMNS = 0x21,
	SET_PAGES = 0x22,
	SET_CONTRAST = 0x81,
	SET_MULTIPLEX = 0xa8,
	SET_OFFSET = 0xd3,
};

/* What became of a command byte. Unless it is INCOMPLETE, command[0] is the opcode. */
enum outcome { INCOMPLETE, DONE, NOT_MODELLED };

/* Where in the picture the next data byte goes. */
enum place { HIDDEN, FIRST, INSIDE, LAST };

struct range {
	int first, last;
};

struct model {
	enum chip chip;
	__u8 ram[PAGES][COLUMNS];	/* from left to right as on the glass */
	__u8 command[8];
	int received;			/* bytes of an incomplete command */
	enum addressing addressing;
	int column, page;
	struct range columns, pages;	/* the window */
	int rows, start_line, offset;
	int contrast;			/* negative until the program sets it */
	bool oriented;			/* the program has set remap or reverse_scan */
	bool remap, reverse_scan, all_on, inverse, on;
};

void model_reset(struct model *model, enum chip chip);
enum outcome model_command(struct model *model, __u8 byte);
void model_data(struct model *model, __u8 byte);
__u8 model_status(const struct model *model);
enum place model_place(const struct model *model);
int model_height(const struct model *model);
void model_row(const struct model *model, int y, bool lit[COLUMNS]);

#endif
