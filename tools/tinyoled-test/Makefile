# SPDX-License-Identifier: GPL-2.0-only
# LIBDRM_* may stand in for pkg-config.

PROGRAM := tinyoled-test
LIBDRM_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libdrm)
LIBDRM_LIBS ?= $(call libs,libdrm)
OWN_FLAGS = -I$(DRIVER)/panels $(LIBDRM_CFLAGS)
OWN_LIBS = $(LIBDRM_LIBS)

include ../common/program.mk
