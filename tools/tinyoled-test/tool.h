/* SPDX-License-Identifier: GPL-2.0-only */
/* The modes of tinyoled-test. The function of each mode returns the exit code. */
#ifndef TOOL_H
#define TOOL_H

#include <signal.h>

#include "detect.h"
#include "display.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

/* Set by a signal that asks the program to stop. */
extern volatile sig_atomic_t stopping;

int run_checks(struct display *display);
int list_panels(void (*print_more)(const char *device));
int print_report(void);
int show_patterns(struct display *display, const char *name, double seconds);

bool pattern_exists(const char *name);
void print_patterns(void);
void draw_card(struct picture *picture);

#endif
