/* SPDX-License-Identifier: GPL-2.0-only */
/* Apart from tool.h, since "make install" builds --detect without libdrm. */
#ifndef DETECT_H
#define DETECT_H

#include <stdbool.h>

enum { KSFT_PASS = 0, KSFT_FAIL = 1, KSFT_SKIP = 4 };

/* @bus is a number, a name such as i2c-1 or /dev/i2c-1, or NULL for the Pi's header. */
int detect_panels(const char *bus, bool only_chips);

#endif
