# SPDX-License-Identifier: GPL-2.0-only
# O is where the program goes; LIBDRM_* may point at another architecture's libdrm.

O ?= .
CFLAGS ?= -O2 -g
LIBDRM_CFLAGS ?= $(shell pkg-config --cflags libdrm)
LIBDRM_LIBS ?= $(shell pkg-config --libs libdrm)
DRIVER := ../../drivers/tinyoled

$(O)/tinyoled-test: $(wildcard *.[ch] ../common/*.[ch] $(DRIVER)/*.h $(DRIVER)/*/*.def)
	$(CC) -Wall -Wextra -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LIBDRM_CFLAGS) \
		-I$(DRIVER)/panels $(LDFLAGS) -o $@ $(filter %.c,$^) $(LIBDRM_LIBS)
