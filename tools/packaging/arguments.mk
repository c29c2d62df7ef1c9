# SPDX-License-Identifier: GPL-2.0-only
# Exports the command line of "make install" as text, for arguments.sh. The top Makefile
# includes this file, and provides TARGETS.

OWN_VARIABLES := PANEL panel Panel BUS OPTIONS options Options FORCE force SHOW SEED OPERATIONS
export TINYOLED_PANEL := $(strip $(value PANEL) $(value panel) $(value Panel))
export TINYOLED_BUS := $(value BUS)
export TINYOLED_OPTIONS := $(strip $(value OPTIONS) $(value options) $(value Options))
export TINYOLED_FORCE := $(strip $(value FORCE) $(value force))

# These go on to apt, DKMS and the compiler.
BUILD_VARIABLES := DESTDIR KVER KDIR V W ARCH CROSS_COMPILE LLVM CC HOSTCC LD KCFLAGS CFLAGS \
	CPPFLAGS LDFLAGS LDLIBS PKG_CONFIG% KBUILD_% CONFIG_% SOURCE_DATE_EPOCH MAKE% SHELL PATH HOME \
	TERM TMPDIR TZ LANG LANGUAGE LC_% APT_% DEBCONF_% DEBIAN_% TINYOLED_% %_proxy %_PROXY

# Any other variable goes to set-up, such as "bus=spi", which make would ignore.
TYPED := $(foreach name,$(.VARIABLES),$(if $(filter command,$(origin $(name))),$(name)))
TYPED := $(filter-out $(BUILD_VARIABLES),$(TYPED))
unexport $(OWN_VARIABLES) $(TYPED)
# A value may have blanks, so ASCII's unit separator ends each.
SEPARATOR := $(shell printf '\037')
export TINYOLED_VARIABLES := \
	$(foreach name,$(filter-out $(OWN_VARIABLES),$(TYPED)),$(name)=$(value $(name))$(SEPARATOR))

# make takes "128x64" in "PANEL=ssd1306 128x64" for a target. Export it, and build nothing for it.
export TINYOLED_MORE := $(filter-out $(TARGETS),$(MAKECMDGOALS))
.DEFAULT:
	@:
