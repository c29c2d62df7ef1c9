# SPDX-License-Identifier: GPL-2.0-only
# O is where the program goes; FUSE_* may point at another architecture's libfuse.

O ?= .
CFLAGS ?= -O2 -g
FUSE_CFLAGS ?= $(shell pkg-config --cflags fuse3)
FUSE_LIBS ?= $(shell pkg-config --libs fuse3)
DRIVER := ../../drivers/tinyoled

$(O)/tinyoled-run: $(wildcard *.[ch] ../common/*.[ch] $(DRIVER)/*.h $(DRIVER)/*/*.def)
	$(CC) -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -pthread \
		$(CPPFLAGS) $(CFLAGS) $(FUSE_CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) $(FUSE_LIBS)
