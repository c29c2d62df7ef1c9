/* SPDX-License-Identifier: GPL-2.0-only */
/* The three things that tinyoled-test does. Each returns the exit code. */
#ifndef TOOL_H
#define TOOL_H

#include <signal.h>

#include "display.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

enum { KSFT_PASS = 0, KSFT_FAIL = 1, KSFT_SKIP = 4 };

/* Set by a signal that asks the program to stop. */
extern volatile sig_atomic_t stopping;

int run_checks(struct display *display);
int list_panels(void);
int show_patterns(struct display *display, const char *name, double seconds);

bool pattern_exists(const char *name);
void print_patterns(void);
void draw_card(struct picture *picture);

#endif
