# SPDX-License-Identifier: GPL-2.0-only
# Built for the guest by tools/vm/stage-run, which sets O.

$(O)/busclient: $(wildcard *.c *.h)
	$(CC) -Wall -Wextra -D_GNU_SOURCE $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)
