# SPDX-License-Identifier: GPL-2.0-only
# Lays out what is installed under DESTDIR. Both "make install" and the package use it.

TOP := ../..
# An absolute path, or one that also holds from the folders beside this one.
O ?= $(TOP)/out/packaging
export DESTDIR
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
UNITDIR ?= $(PREFIX)/lib/systemd/system
# "make install" stages the options elsewhere, and copies them only if the user has none.
CONFDIR ?= /etc
# Not under PREFIX, where each version of Python has a folder of its own.
PYTHONDIR := /usr/lib/python3/dist-packages
# Not under PREFIX either, so that setfont finds the fonts by their names.
FONTDIR := /usr/share/consolefonts
VERSION := $(shell ./version)
DTS := $(TOP)/dt-bindings/overlays
SETUP := $(TOP)/tools/setup
PYTHON := $(TOP)/tools/python
# systemd requires a mount unit to be named after its folder.
STATUS_MOUNT := 'run-tinyoled\x2dstatus.mount'
# Named to run after Armbian's zzz-copy-new-files and Ubuntu's zz-flash-kernel.
HOOKS := $(patsubst %,$(DESTDIR)/etc/%.d/zzzz-tinyoled,kernel/postinst kernel/postrm initramfs/post-update)
SHARE := $(DESTDIR)$(PREFIX)/share
OVERLAYS := $(O)/tinyoled-i2c.dtbo $(O)/tinyoled-spi.dtbo
RULES := $(wildcard $(TOP)/tools/udev/*.rules)
DRIVER := $(TOP)/drivers/tinyoled
SOURCES := $(filter-out %.mod.c,$(wildcard $(addprefix $(DRIVER)/,Kbuild *.[ch] */*.[ch] */*.def)))
SOURCE_DIR := $(DESTDIR)/usr/src/tinyoled-$(VERSION)

# $(call stage-package,FROM,NAME,TO): copy the Python package FROM/NAME to TO/NAME, without caches.
define stage-package
for file in $$(cd $(1) && find -L $(2) -type f ! -path '*/__pycache__/*' ! -path '*/.*'); do \
	install -Dm644 $(1)/$$file $(3)/$$file || exit; \
done
endef

define stage-program
install -Dm755 -t "$$DESTDIR$(PREFIX)/bin" $(O)/$<
install -Dm644 -t "$$DESTDIR$(PREFIX)/share/man/man1" $(TOP)/tools/$</$<.1
endef

.PHONY: overlays stage-driver stage-fonts stage-python stage-run stage-tool stage-udev
.PHONY: stage-mount-link tinyoled-run tinyoled-test
overlays: $(OVERLAYS)

# These checks cannot see the base tree, or take a parameter for a property.
QUIET := $(addprefix -Wno-,unit_address_vs_reg label_is_string spi_bus_reg unique_unit_address)

$(O)/%.dtbo: $(DTS)/%-overlay.dts $(DTS)/tinyoled.dtsi
	mkdir -p $(O)
	dtc -@ $(QUIET) -o $@ $<

# The characters of Debian's own Lat15 fonts. Those that a font lacks are only logged.
CHARACTERS := $(addprefix /usr/share/bdf2psf/,ascii.set+ linux.set+ fontsets/Lat15.256+: useful.set)

$(O)/tinyoled-%.psf: /usr/share/fonts/X11/misc/%.pcf.gz
	mkdir -p $(O)
	pcf2bdf -o $(O)/$*.bdf $<
	bdf2psf --fb --log $(O)/$*.log $(O)/$*.bdf /usr/share/bdf2psf/standard.equivalents \
		$(subst $() ,,$(CHARACTERS)) 256 $@

stage-fonts: $(O)/tinyoled-5x8.psf $(O)/tinyoled-4x6.psf
	install -Dm644 -t $(DESTDIR)$(FONTDIR) $^

tinyoled-run tinyoled-test:
	@mkdir -p $(O)
	$(MAKE) -C $(TOP)/tools/$@ O=$(O)

stage-driver: overlays stage-udev
	install -Dm644 -t $(SOURCE_DIR) $(TOP)/dkms.conf
	for file in $(SOURCES:$(DRIVER)/%=%); do \
		install -Dm644 $(DRIVER)/$$file $(SOURCE_DIR)/$$file || exit; \
	done
	install -Dm644 -t $(SHARE)/tinyoled $(OVERLAYS)
	$(call stage-package,$(SETUP),tinyoled_setup,$(SHARE)/tinyoled)
	install -Dm755 -t $(SHARE)/tinyoled refresh-initramfs
	install -Dm755 -t $(DESTDIR)$(PREFIX)/sbin $(SETUP)/tinyoled-setup
	install -Dm644 -t $(SHARE)/man/man8 $(SETUP)/tinyoled-setup.8
	for hook in $(HOOKS); do \
		install -Dm755 upgrade-hook $$hook && sed -i 's|@PREFIX@|$(PREFIX)|' $$hook || exit; \
	done

# These three may go into a folder that other packages share, and whose name has blanks.
stage-udev:
	install -Dm755 -t "$$DESTDIR$(UDEVDIR)" $(TOP)/tools/udev/tinyoled-*
	install -Dm644 -t "$$DESTDIR$(UDEVDIR)/rules.d" $(RULES)
	cd "$$DESTDIR$(UDEVDIR)/rules.d" && sed -i 's|@UDEVDIR@|$(UDEVDIR)|' $(notdir $(RULES))

stage-run: tinyoled-run
	$(stage-program)

stage-tool: tinyoled-test
	$(stage-program)
	install -Dm644 $(DRIVER)/uapi.h "$$DESTDIR$(PREFIX)/include/tinyoled.h"

# "make install" enables the mount by a link that its manifest lists. The package has debhelper.
stage-mount-link:
	install -d $(DESTDIR)$(UNITDIR)/local-fs.target.wants
	ln -s ../$(STATUS_MOUNT) $(DESTDIR)$(UNITDIR)/local-fs.target.wants

stage-python:
	$(call stage-package,$(PYTHON),tinyoled,$(DESTDIR)$(PYTHONDIR))
	install -Dm644 -t $(DESTDIR)$(CONFDIR) $(PYTHON)/tinyoled-status.conf
	install -Dm755 -t $(DESTDIR)$(PREFIX)/bin $(PYTHON)/tinyoled-status
	install -Dm644 -t $(SHARE)/man/man1 $(PYTHON)/tinyoled-status.1
	install -Dm644 -t $(DESTDIR)$(UNITDIR) $(PYTHON)/tinyoled-status.service
	sed -i 's|@PREFIX@|$(PREFIX)|' $(DESTDIR)$(UNITDIR)/tinyoled-status.service
	install -Dm644 $(PYTHON)/tinyoled-status.mount $(DESTDIR)$(UNITDIR)/$(STATUS_MOUNT)
