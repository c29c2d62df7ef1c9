// SPDX-License-Identifier: GPL-2.0-only
/* A simulated I2C adapter with two panels, for a PC. PRP0001 matches by "compatible". */
DefinitionBlock ("", "SSDT", 2, "OLED", "PANELS", 1)
{
	Device (\_SB.SIM0) {
		Name (_HID, "PRP0001")
		Name (_UID, 0)
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () { Package () { "compatible", "oledsim,i2c" } }
		})

		Device (GOOD) {
			Name (_HID, "PRP0001")
			Name (_UID, 1)
			Name (_CRS, ResourceTemplate () {
				I2cSerialBusV2 (0x3c, , 100000, , "\\_SB.SIM0")
			})
			Name (_DSD, Package () {
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package () {
					Package () { "compatible", "solomon,ssd1306-128x64" },
					Package () { "rotation", 180 },
					Package () { "solomon,com-seq", 0 },
					Package () { "solomon,vcomh", 32 },
					Package () { "tinyoled,brightness", 40 },
					Package () { "tinyoled,console", 0 },
					Package () { "tinyoled,idle-sleep-ms", 600000 },
				}
			})
		}

		Device (BAD0) {
			Name (_HID, "PRP0001")
			Name (_UID, 2)
			Name (_CRS, ResourceTemplate () {
				I2cSerialBusV2 (0x3d, , 100000, , "\\_SB.SIM0")
			})
			Name (_DSD, Package () {
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package () {
					Package () { "compatible", "solomon,ssd1306-128x64" },
					Package () { "rotation", Package () { 90, 180 } },
				}
			})
		}
	}
}
