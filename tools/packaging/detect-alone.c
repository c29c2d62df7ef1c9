// SPDX-License-Identifier: GPL-2.0-only
/* tinyoled-test --detect for "make install", which may not have libdrm yet. */

#include <stddef.h>

#include "../tinyoled-test/detect.h"

int main(void)
{
	return detect_panels(NULL, false);
}
