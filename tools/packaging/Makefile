# SPDX-License-Identifier: GPL-2.0-only
# Lays out what is installed under DESTDIR. Both "make install" and the package use it.

TOP := ../..
O ?= $(TOP)/out/packaging
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
DTS := $(TOP)/dt-bindings/overlays
SHARE := $(DESTDIR)$(PREFIX)/share
OVERLAYS := $(O)/tinyoled-i2c.dtbo $(O)/tinyoled-spi.dtbo
SOURCES := $(filter-out %.mod.c,$(wildcard $(addprefix $(TOP)/drivers/tinyoled/,Kbuild *.[ch] *.def)))

.PHONY: overlays stage-driver stage-tool
overlays: $(OVERLAYS) $(O)/parameters

# These checks cannot see the base tree, or take a parameter for a property.
QUIET := $(addprefix -Wno-,unit_address_vs_reg label_is_string spi_bus_reg unique_unit_address)

$(O)/%.dtbo: $(DTS)/%-overlay.dts $(DTS)/tinyoled.dtsi
	mkdir -p $(O)
	dtc -@ $(QUIET) -o $@ $<

$(O)/parameters: list-parameters $(wildcard $(DTS)/*)
	mkdir -p $(O)
	./list-parameters >$@

stage-driver: overlays
	install -Dm644 -t $(DESTDIR)/usr/src/tinyoled-$(VERSION) $(SOURCES) $(TOP)/dkms.conf
	install -Dm644 -t $(SHARE)/tinyoled $(OVERLAYS) $(O)/parameters config-txt.sh
	install -Dm755 -t $(DESTDIR)$(PREFIX)/sbin tinyoled-setup
	install -Dm644 -t $(SHARE)/man/man8 tinyoled-setup.8
	install -Dm755 -t $(DESTDIR)$(UDEVDIR) tinyoled-id
	install -Dm644 -t $(DESTDIR)$(UDEVDIR)/rules.d *.rules
	sed -i 's|@UDEVDIR@|$(UDEVDIR)|' $(DESTDIR)$(UDEVDIR)/rules.d/60-tinyoled.rules

stage-tool:
	mkdir -p $(O)
	$(MAKE) -C $(TOP)/tools/tinyoled-test O=$(abspath $(O))
	install -Dm755 -t $(DESTDIR)$(PREFIX)/bin $(O)/tinyoled-test
	install -Dm644 -t $(SHARE)/man/man1 $(TOP)/tools/tinyoled-test/tinyoled-test.1
