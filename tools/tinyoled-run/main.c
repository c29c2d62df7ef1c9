// SPDX-License-Identifier: GPL-2.0-only
/* tinyoled-run: the command line, and the order in which things start and end. */

#include <getopt.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../drivers/tinyoled/version.h"
#include "run.h"

static const char help[] =
	"Usage: sudo tinyoled-run [OPTION]... PROGRAM [ARGUMENT]...\n"
	"Run a program for an SSD1306 or SH1106 on I2C, and show its picture on a panel.\n\n"
	"  -p, --panel=PANEL      a label, a name such as 1-003c, or a device file\n"
	"  -b, --bus=NUMBER       the bus that the program opens; default: the panel's, or 1\n"
	"  -a, --address=ADDRESS  the address that it uses; default: the panel's, or 0x3c\n"
	"  -c, --chip=CHIP        ssd1306 or sh1106; default: as its bytes tell\n"
	"      --upside-down      it is for a module that is mounted upside down\n"
	"  -u, --user=USER        run it as this user\n"
	"      --direct           lend it the real panel instead, as an SPI program needs\n"
	"      --version          print the version\n"
	"  -h, --help             print this\n\n"
	"Exit code: the program's; 125 if tinyoled-run fails, 126 or 127 if it cannot start it.";

static int parse_number(const char *option, const char *text, long most, const char *allowed)
{
	char *end;
	long number = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (end == text || *end || number < 0 || number > most)
		fail("%s is '%s', allowed: %s.", option, text, allowed);
	return number;
}

static enum chip parse_chip(const char *text)
{
	if (!strcasecmp(text, "ssd1306"))
		return SSD1306;
	if (!strcasecmp(text, "sh1106"))
		return SH1106;
	fail("--chip is '%s', allowed: ssd1306 or sh1106.", text);
}

static const struct passwd *parse_user(const char *text)
{
	const struct passwd *user = getpwnam(text);
	char *end;
	unsigned long id = strtoul(text, &end, 10);

	if (!user && end != text && !*end && id == (uid_t)id)
		user = getpwuid(id);
	if (!user)
		fail("there is no user '%s'.", text);
	return user;
}

static void parse_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "bus", required_argument, NULL, 'b' },
		{ "address", required_argument, NULL, 'a' },
		{ "chip", required_argument, NULL, 'c' },
		{ "upside-down", no_argument, NULL, 'U' },
		{ "user", required_argument, NULL, 'u' },
		{ "direct", no_argument, NULL, 'D' },
		{ "version", no_argument, NULL, 'V' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int option;

	/* With "+", options end at the program's name. */
	while ((option = getopt_long(argc, argv, "+p:b:a:c:u:h", known, NULL)) != -1) {
		switch (option) {
		case 'p':
			options->panel = optarg;
			break;
		case 'b':
			options->bus = parse_number("--bus", optarg, 0xfffff,
						    "the N of /dev/i2c-N");
			break;
		case 'a':
			options->address = parse_number("--address", optarg, 0x7f,
							"0x00 to 0x7f, such as 0x3c");
			break;
		case 'c':
			options->chip = parse_chip(optarg);
			break;
		case 'U':
			options->upside_down = true;
			break;
		case 'u':
			options->user = parse_user(optarg);
			break;
		case 'D':
			options->direct = true;
			break;
		case 'V':
			puts("tinyoled-run " TINYOLED_VERSION);
			exit(0);
		case 'h':
			puts(help);
			exit(0);
		default:
			fail("see --help.");
		}
	}
	options->program = argv + optind;
	if (optind == argc)
		fail("name a program to run. See --help.");
	if (options->direct && (options->bus >= 0 || options->address >= 0 ||
				options->chip != CHIPS || options->upside_down))
		fail("--direct emulates nothing, so it takes only --panel and --user.");
}

static void default_to_panels_place(struct options *options, const struct panel *panel)
{
	unsigned int bus, address;

	if (sscanf(panel->name, "%u-%x", &bus, &address) != 2) {
		bus = 1;
		address = 0x3c;
	}
	if (options->bus < 0)
		options->bus = bus;
	if (options->address < 0)
		options->address = address;
}

static void emulate(struct options *options, const struct panel *panel, int signals)
{
	static struct emulator emulator;
	dev_t device;

	default_to_panels_place(options, panel);
	emulator_init(&emulator, screen_show);
	device = device_create(options, &emulator);
	screen_open(panel, options->upside_down, &emulator.chips);
	emulator.chip_is_given = options->chip != CHIPS;
	if (emulator.chip_is_given)
		emulator.chips.shown = options->chip;

	if (!fork_child()) {
		cover_bus(options, device);
		exec_program(options);
	}
	screen_start();
	emulator_flush(&emulator);
	do {
		device_serve(signals);
	} while (handle_signal(signals));

	/* First, since a process that has the device open cannot end without an answer. */
	device_destroy();
	screen_close(&emulator.chips);
}

static void wait_for_child(int signals)
{
	while (handle_signal(signals))
		continue;
}

static void lend(const struct options *options, const struct panel *panel, int signals)
{
	direct_lend(panel, options->user);
	if (!fork_child())
		exec_program(options);
	wait_for_child(signals);
}

int main(int argc, char **argv)
{
	struct options options = { .bus = -1, .address = -1, .chip = CHIPS };
	struct panel panel;
	int signals;

	parse_options(&options, argc, argv);
	if (geteuid())
		fail("this needs root. Use sudo, and --user to run the program as yourself.");
	panel_find(&panel, options.panel);
	if (options.user && initgroups(options.user->pw_name, options.user->pw_gid))
		fail_errno("cannot take the groups of %s", options.user->pw_name);

	signals = signals_open();
	if (fork_child()) {
		wait_for_child(signals);
	} else {
		watch_parent();
		if (options.direct)
			lend(&options, &panel, signals);
		else
			emulate(&options, &panel, signals);
	}

	/* Both processes get here, so either cleans up after the other. */
	kill_children();
	if (options.direct)
		direct_take_back(&panel);
	exit_like_child();
}
