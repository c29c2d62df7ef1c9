# SPDX-License-Identifier: GPL-2.0-only
# FUSE_* may stand in for pkg-config.

PROGRAM := tinyoled-run
FUSE_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags fuse3)
FUSE_LIBS ?= $(call libs,fuse3)
OWN_FLAGS = -Wno-unused-parameter -D_FILE_OFFSET_BITS=64 -pthread $(FUSE_CFLAGS)
OWN_LIBS = $(FUSE_LIBS)

include ../common/program.mk
