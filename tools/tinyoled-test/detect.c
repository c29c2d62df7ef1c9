// SPDX-License-Identifier: GPL-2.0-only
/*
 * --detect: which controller answers on an I2C bus. Sino Wealth's chips give
 * their RAM back there, and Solomon's do not. The status byte alone would not
 * do: modules of both kinds are seen to give the same values.
 *
 * --chips is the same for "tinyoled-setup guide" and scripts: it prints a line
 * such as "0x3c SH1106" for each address that answers or is BUSY.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../drivers/tinyoled/commands.h"
#include "../common/sysfs.h"
#include "tool.h"

#define HEADER_BUS	1
#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d

#define STATUS_ID	0x3f
#define SH1107_ID	0x07

struct verdict {
	const char *family, *panel, *text;
};

static const struct verdict solomon = {
	"UNKNOWN", "ssd1306-128x64",
	"a Solomon controller, such as the SSD1306: it gives no RAM back.\n"
	"  Its model and the height of the glass cannot be read. 0.96 inch is\n"
	"  ssd1306-128x64, 0.91 inch ssd1306-128x32, and 2.42 inch ssd1309-128x64."
}, sh1106 = {
	"SH1106", "sh1106-128x64",
	"a Sino Wealth SH1106 or its like, whatever it was sold as: it gives\n"
	"  its RAM back. The height of the glass and its column offset cannot be read.\n"
	"  1.3 inch is sh1106-128x64, 1.54 inch sh1106-128x64-154, and 0.91 inch\n"
	"  sh1106-128x32-091."
}, sh1107 = {
	"SH1107", "sh1107-128x128",
	"a Sino Wealth SH1107: it gives its RAM back, and its number.\n"
	"  The size of the glass cannot be read. An oblong one is sh1107-64x128."
}, unreadable = {
	"UNKNOWN", "ssd1306-128x64",
	"something that cannot be read, so neither its controller nor its\n"
	"  height is known. 1.3 inch is mostly sh1106-128x64; so is a panel whose\n"
	"  picture comes out two columns off. 0.91 inch is ssd1306-128x32."
};

#define SEND(fd, ...) ({ \
	const unsigned char bytes[] = { __VA_ARGS__ }; \
	write(fd, bytes, sizeof(bytes)) == sizeof(bytes); \
})

static bool seek(int fd, int column)
{
	return SEND(fd, OLED_CONTROL_COMMANDS, OLED_PAGE, OLED_COLUMN_LOW | column % 16,
		    OLED_COLUMN_HIGH | column / 16);
}

/* The first byte of a read is a dummy. */
static bool holds(int fd, int column, unsigned char value)
{
	unsigned char answer[2];

	return seek(fd, column) && SEND(fd, OLED_CONTROL_ONE_BYTE | OLED_CONTROL_DATA) &&
	       read(fd, answer, sizeof(answer)) == sizeof(answer) && answer[1] == value;
}

/* Two values, so that neither a constant answer nor one byte under two addresses passes. */
static bool can_read_columns(int fd, int first, int second)
{
	return seek(fd, first) && SEND(fd, OLED_CONTROL_DATA, 0x5a) &&
	       seek(fd, second) && SEND(fd, OLED_CONTROL_DATA, 0xc3) &&
	       holds(fd, first, 0x5a) && holds(fd, second, 0xc3);
}

static const struct verdict *identify(int fd)
{
	unsigned char status;

	if (!SEND(fd, OLED_CONTROL_COMMANDS, OLED_DISPLAY_OFF))
		return NULL;
	/* A line that nothing pulls down reads as ones. */
	if (read(fd, &status, 1) != 1 || status == 0xff)
		return &unreadable;
	if (!can_read_columns(fd, 0, 1))
		return &solomon;
	return (status & STATUS_ID) == SH1107_ID ? &sh1107 : &sh1106;
}

/* The guide also tells an SH1106 from a CH1115, which has only 128 of its 132 columns. */
static void print_family(int fd, int address)
{
	const struct verdict *verdict;

	if (ioctl(fd, I2C_SLAVE, address)) {
		printf("%#x BUSY\n", address);
		return;
	}
	verdict = identify(fd);
	if (verdict == &sh1106 && !can_read_columns(fd, 3, 131))
		printf("%#x CH1115\n", address);
	else if (verdict)
		printf("%#x %s\n", address, verdict->family);
}

static int open_bus(unsigned int number)
{
	char path[TEXT_SIZE], found[TEXT_SIZE];
	unsigned long functions = 0;
	int fd, error;

	snprintf(path, sizeof(path), "/dev/i2c-%u", number);
	fd = open(path, O_RDWR | O_CLOEXEC);
	error = errno;
	if (fd >= 0 && !ioctl(fd, I2C_FUNCS, &functions) && functions & I2C_FUNC_I2C)
		return fd;

	if (fd >= 0) {
		printf("%s only speaks SMBus, which cannot read a panel.\n", path);
		close(fd);
	} else if (error == EACCES) {
		printf("No permission for %s. Use sudo, or join the i2c group.\n", path);
	} else if (!sysfs_find("/sys/bus/i2c/devices", file_name(path), found)) {
		printf("There is no I2C bus %u. On a Raspberry Pi, 'sudo dtparam i2c_arm=on'\n"
		       "turns the header's on until the reboot. 'i2cdetect -l' lists all.\n",
		       number);
	} else {
		printf("Cannot open %s: %s. Try 'sudo modprobe i2c-dev'.\n", path, strerror(error));
	}
	return -1;
}

/* There is a default bus only on a Pi. Elsewhere, bus 1 may be a monitor's or a PMIC's. */
static bool is_default(unsigned int bus)
{
	char board[TEXT_SIZE];

	return bus == HEADER_BUS && sysfs_read("/proc/device-tree", "compatible", board) &&
	       strstr(board, "raspberrypi");
}

static bool read_number(const char *text, unsigned int *number)
{
	static const char *const forms[] = { "%4u%c", "i2c-%4u%c", "i2c%4u%c", "/dev/i2c-%4u%c" };
	char more;

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		if (sscanf(text, forms[i], number, &more) == 1 && (int)*number >= 0)
			return true;
	return false;
}

int detect_panels(const char *bus, bool only_chips)
{
	char words[TEXT_SIZE] = "", *end = words;
	unsigned int number = HEADER_BUS;
	bool owned = false;
	int fd;

	if (bus && !read_number(bus, &number)) {
		printf("The bus is '%s', allowed: an I2C bus, as in 1 or /dev/i2c-1.\n"
		       "Nothing can be read over SPI.\n", bus);
		return KSFT_FAIL;
	}
	if (!bus && !is_default(number)) {
		puts("Name the I2C bus, as in 'tinyoled-test --detect 3'. Only a Raspberry Pi has\n"
		     "a default. 'i2cdetect -l' lists the buses.");
		return KSFT_FAIL;
	}
	fd = open_bus(number);
	if (fd < 0)
		return KSFT_SKIP;
	if (only_chips) {
		print_family(fd, FIRST_ADDRESS);
		print_family(fd, LAST_ADDRESS);
		close(fd);
		return KSFT_PASS;
	}

	for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
		const struct verdict *verdict;

		printf("%#x: ", address);
		if (ioctl(fd, I2C_SLAVE, address)) {
			puts("a driver owns it, so it is left alone. See 'tinyoled-test --list'.");
			owned = true;
			continue;
		}
		verdict = identify(fd);
		puts(verdict ? verdict->text : "nothing answers.");
		if (!verdict)
			continue;
		end += sprintf(end, " %s%s", verdict->panel,
			       address == FIRST_ADDRESS ? "" : ",addr=0x3d");
		if (!is_default(number))
			end += sprintf(end, ",bus=/dev/i2c-%u", number);
	}
	close(fd);

	if (end != words)
		printf("\nDetection turned the display off. To set it up%s:\n"
		       "  sudo tinyoled-setup enable%s\nor, before tinyoled is installed:\n"
		       "  sudo make install PANEL='%s'\n",
		       owned ? ", name the panels that you have too" : "", words, words + 1);
	else if (!owned)
		puts("\nCheck power, and that SDA and SCL are not swapped. RES must be high.");
	return end != words || owned ? KSFT_PASS : KSFT_SKIP;
}
