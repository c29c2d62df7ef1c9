/* SPDX-License-Identifier: GPL-2.0-only */
/* The modes of tinyoled-test. The function of each mode returns the exit code. */
#ifndef TOOL_H
#define TOOL_H

#include <signal.h>

#include "display.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

enum { KSFT_PASS = 0, KSFT_FAIL = 1, KSFT_SKIP = 4 };

/* Set by a signal that asks the program to stop. */
extern volatile sig_atomic_t stopping;

int run_checks(struct display *display);
int list_panels(void (*print_more)(const char *device));
int print_report(void);
int show_patterns(struct display *display, const char *name, double seconds);
/* @bus is a number, a name such as i2c-1 or /dev/i2c-1, or NULL for the Pi's header. */
int detect_panels(const char *bus, bool only_chips);

bool pattern_exists(const char *name);
void print_patterns(void);
void draw_card(struct picture *picture);

#endif
