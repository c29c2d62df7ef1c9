# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/$(PROGRAM) from the C files of the including Makefile's folder, and those here.
# It takes the usual variables: CROSS_COMPILE or CC, PKG_CONFIG, CPPFLAGS, CFLAGS, LDFLAGS, LDLIBS.

O ?= .
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
DRIVER := ../../drivers/tinyoled

ifneq ($(CROSS_COMPILE),)
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
endif

# $(call libs,NAME): what links a library.
libs = $(or $(shell $(PKG_CONFIG) --libs $(1)),$(error $(PKG_CONFIG) does not find $(1)))

$(O)/$(PROGRAM): $(wildcard *.[ch] ../common/*.[ch] $(DRIVER)/*.h $(DRIVER)/*/*.def)
	$(CC) -Wall -Wextra -D_GNU_SOURCE $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		-o $@ $(filter %.c,$^) $(OWN_LIBS) $(LDLIBS)
	@echo '$(CC)' >$@.compiler

# Never pass off another compiler's program as that of the one that was asked for.
ifneq ($(origin CC),default)
ifneq ($(CC),$(file <$(O)/$(PROGRAM).compiler))
.PHONY: $(O)/$(PROGRAM)
endif
endif
