# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(or $(KVER),$(shell uname -r))/build

# What users type reaches the scripts as text, never as make or shell syntax.
unexport PANEL BUS OPTIONS FORCE SHOW SEED OPERATIONS
export TINYOLED_PANEL := $(strip $(value PANEL) $(value panel) $(value Panel))
export TINYOLED_BUS := $(value BUS)
export TINYOLED_OPTIONS := $(strip $(value OPTIONS) $(value options) $(value Options))
export TINYOLED_FORCE := $(strip $(value FORCE) $(value force))
export TINYOLED_SHOW := $(value SHOW)
export TINYOLED_SEED := $(value SEED)
export TINYOLED_OPERATIONS := $(value OPERATIONS)

TARGETS := help modules overlays tool install uninstall deb demo bench lint derive clean \
	test test-full test-system test-guide test-kernels soak
.PHONY: $(TARGETS)

# make would drop "bus=spi", or what follows a space in OPTIONS. Hand such words to the checks.
ifneq ($(filter install,$(MAKECMDGOALS)),)
SPELLINGS := PANEL panel Panel BUS OPTIONS options Options FORCE force SHOW SEED OPERATIONS
# These go on to apt, DKMS and the compiler.
FOR_THE_BUILD := KVER KDIR V W ARCH CROSS_COMPILE LLVM CC HOSTCC LD KCFLAGS CFLAGS CPPFLAGS \
	LDFLAGS LDLIBS PKG_CONFIG% KBUILD_% CONFIG_% SOURCE_DATE_EPOCH MAKE% SHELL PATH HOME TERM \
	TMPDIR TZ LANG LANGUAGE LC_% APT_% DEBCONF_% DEBIAN_% TINYOLED_% %_proxy %_PROXY
TYPED := $(foreach name,$(.VARIABLES),$(if $(filter command,$(origin $(name))),$(name)))
TYPED := $(filter-out $(FOR_THE_BUILD),$(TYPED))
unexport $(SPELLINGS) $(TYPED)
export TINYOLED_MORE := $(filter-out $(TARGETS),$(MAKECMDGOALS))
# A value may have blanks, so ASCII's unit separator ends each.
SEPARATOR := $(shell printf '\037')
export TINYOLED_VARIABLES := \
	$(foreach name,$(filter-out $(SPELLINGS),$(TYPED)),$(name)=$(value $(name))$(SEPARATOR))
.DEFAULT:
	@:
endif

help:
	@sed -n 's/^## //p' Makefile

## make install PANEL=NAME   set up a Raspberry Pi; also BUS=spi, OPTIONS=rotate=180,..., FORCE=1
## make install              the same, with a guide that finds out which panel it is
install:
	@tools/packaging/install

## make uninstall            undo that
uninstall:
	@tools/packaging/install --undo

## make deb                  build the Debian packages in out/
deb:
	@tools/packaging/build-deb

## make modules              build the modules against KDIR, and install nothing
modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers/tinyoled modules

## make overlays             build the Raspberry Pi overlays in out/packaging/
overlays:
	$(MAKE) -C tools/packaging overlays

## make derive               rewrite what follows from the tables of panels and options
derive:
	@tools/setup/derive

## make tool                 build out/tinyoled-test
tool:
	mkdir -p out
	$(MAKE) -C tools/tinyoled-test O=$(CURDIR)/out

## make demo                 show both datasheet panels on the virtual board; SHOW=status|kmscube|weston
demo:
	@tools/vm/demo

## make test                 unit tests and selftests
## make test-full            Debian's programs, IGT, the debug kernel, builds, installs
## make test-system          the README's path on Debian 13 with systemd, udev and DKMS
## make test-guide           the guide on every glass
## make test-kernels         the core selftests on 6.1, the newest kernel and armhf
## make soak                 10,000 operations on the debug kernel; SEED=N, OPERATIONS=N
## make lint                 the linters
test test-full test-system test-guide test-kernels soak lint:
	@tools/testing/suite $@

## make bench                speed and CPU work beside ssd130x and luma.oled; SEED=N
bench:
	@tools/bench/run "$${TINYOLED_SEED:-1}"

## make clean                remove what was built in the checkout; the cache stays
clean:
	rm -rf out
	cd drivers/tinyoled && rm -f *.o .*.o *.ko *.mod *.mod.c .*.cmd .*.d Module.symvers modules.order \
		*/*.o */.*.cmd */.*.d
