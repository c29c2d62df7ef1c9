# SPDX-License-Identifier: GPL-2.0-only
# Built for the guest by tools/vm/build, which sets O and LIBDRM_*.

TOOL := ../../tinyoled-test
SHARED := $(addprefix $(TOOL)/,display.c patterns.c picture.c) $(wildcard ../../common/*.[ch])

$(O)/oledcheck: $(wildcard *.c *.h $(TOOL)/*.h) $(SHARED) ../../../drivers/tinyoled/uapi.h
	$(CC) -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE $(CFLAGS) $(LIBDRM_CFLAGS) \
		-I$(TOOL) $(LDFLAGS) -o $@ $(filter %.c,$^) $(LIBDRM_LIBS) -lm
