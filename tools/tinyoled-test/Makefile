# SPDX-License-Identifier: GPL-2.0-only
# O is where the program goes; LIBDRM_* may point at another architecture's libdrm.

O ?= .
CFLAGS ?= -O2 -g
LIBDRM_CFLAGS ?= $(shell pkg-config --cflags libdrm)
LIBDRM_LIBS ?= $(shell pkg-config --libs libdrm)
PANELS := ../../drivers/tinyoled/panels
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)

$(O)/tinyoled-test: $(wildcard *.c *.h) $(PANELS)/panels.def ../../dkms.conf
	$(CC) -Wall -Wextra -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LIBDRM_CFLAGS) -I$(PANELS) \
		-DVERSION='"$(VERSION)"' $(LDFLAGS) -o $@ $(filter %.c,$^) $(LIBDRM_LIBS)
