# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(or $(KVER),$(shell uname -r))/build

# What users type reaches the scripts as text, never as make or shell syntax.
unexport PANEL BUS OPTIONS FORCE SHOW PART SEED OPERATIONS
export TINYOLED_PART := $(value PART)
export TINYOLED_SHOW := $(value SHOW)
export TINYOLED_SEED := $(value SEED)
export TINYOLED_OPERATIONS := $(value OPERATIONS)

PACKAGING = $(MAKE) --no-print-directory -C tools/packaging O=../../out
# That runs in another folder, so a relative path would change its meaning.
PACKAGING += $(if $(value DESTDIR),DESTDIR="$$(realpath -m -- "$$TINYOLED_DESTDIR")")
export TINYOLED_DESTDIR := $(value DESTDIR)

TARGETS := help modules modules_install overlays tool tools install install-tool uninstall deb demo \
	bench lint derive clean test test-all
.PHONY: $(TARGETS)

ifeq ($(filter install,$(MAKECMDGOALS))$(value DESTDIR),install)
include tools/packaging/arguments.mk
endif

help:
	@sed -n 's/^## //p' Makefile

## make install PANEL=NAME   install, and set up a panel; also BUS=spi, OPTIONS=rotate=180,..., FORCE=1
## make install              the same, with a guide that finds out which panel it is
## make install DESTDIR=DIR  only stage the C tools, their header and the udev rules; also PREFIX=
install:
ifeq ($(value DESTDIR),)
	@tools/packaging/install
else
	$(if $(filter command,$(origin PANEL)),$(error DESTDIR only stages the tools, and takes no PANEL))
	@+$(PACKAGING) stage-tool stage-run stage-udev
endif

## make install-tool         stage only tinyoled-test and the header; takes DESTDIR= and PREFIX=
install-tool:
	@+$(PACKAGING) stage-tool

## make uninstall            undo an install without DESTDIR
uninstall:
	$(if $(value DESTDIR),$(error make uninstall acts on the running system, and takes no DESTDIR))
	@tools/packaging/install --undo

## make deb                  build the Debian packages in out/
deb:
	@tools/packaging/build-deb

## make modules              build the modules against KDIR, and install nothing
## make modules_install      copy them below INSTALL_MOD_PATH
modules modules_install:
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers/tinyoled $@ \
		$(if $(INSTALL_MOD_PATH),INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)))

## make overlays             build the Raspberry Pi overlays in out/packaging/
overlays:
	$(MAKE) -C tools/packaging overlays

## make derive               rewrite what follows from the version and the tables of panels and options
derive:
	@tools/generate/derive

## make tool                 build out/tinyoled-test
## make tools                build out/tinyoled-run too; both take CROSS_COMPILE= and the usual flags
tool:
	@+$(PACKAGING) tinyoled-test
tools:
	@+$(PACKAGING) tinyoled-test tinyoled-run

## make demo                 show both datasheet panels on the virtual board; SHOW=status|kmscube|weston
demo:
	@tools/vm/demo

## make test                 unit tests and selftests; PART=NAME picks from tools/testing/parts
## make test-all             every part, which takes hours
## make lint                 the linters
test:
	@set -f; tools/testing/suite $${TINYOLED_PART:-quick}
test-all:
	@tools/testing/suite all
lint:
	@tools/testing/lint/run

## make bench                speed and CPU work beside ssd130x and luma.oled; SEED=N
bench:
	@tools/bench/run "$${TINYOLED_SEED:-1}"

## make clean                remove what was built in the checkout; the cache stays
clean:
	rm -rf out
	cd drivers/tinyoled && rm -f *.o .*.o *.ko *.mod *.mod.c .*.cmd .*.d Module.symvers modules.order \
		*/*.o */.*.cmd */.*.d
