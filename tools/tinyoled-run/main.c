// SPDX-License-Identifier: GPL-2.0-only
/* tinyoled-run: the command line, and the order in which things start and end. */

#include <fcntl.h>
#include <getopt.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../drivers/tinyoled/version.h"
#include "run.h"

static const char help[] =
	"Usage: sudo tinyoled-run [OPTION]... PROGRAM [ARGUMENT]...\n"
	"Run a program that speaks to an OLED on I2C itself, and show its picture on a panel.\n\n"
	"  -p, --panel=PANEL      a label, a name such as 1-003c, or a device file\n"
	"  -b, --bus=NUMBER       the bus that the program opens; default: the panel's, or 1\n"
	"  -a, --address=ADDRESS  the address that it uses; default: the panel's, or 0x3c\n"
	"  -c, --chip=CHIP        ssd1306, sh1106 or the panel's; default: as its bytes tell\n"
	"      --upside-down      it is for a module that is mounted upside down\n"
	"  -u, --user=USER        run it as this user\n"
	"      --groups=LIST      with these groups too, such as i2c,gpio\n"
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
		{ "groups", required_argument, NULL, 'G' },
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
			options->chip = optarg;
			break;
		case 'U':
			options->upside_down = true;
			break;
		case 'u':
			options->user = parse_user(optarg);
			break;
		case 'G':
			options->groups = optarg;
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
				options->chip || options->upside_down))
		fail("--direct emulates nothing, so it takes only --panel, --user and --groups.");
	if (options->groups && !options->user)
		fail("--groups needs --user.");
}

/* For the program, and for the server, which opens the real bus in the user's name. */
static void take_groups(const struct passwd *user, char *more)
{
	static gid_t groups[NGROUPS_MAX];
	int count = NGROUPS_MAX;

	getgrouplist(user->pw_name, user->pw_gid, groups, &count);
	for (char *name; count < NGROUPS_MAX && (name = strsep(&more, ", "));) {
		const struct group *group = getgrnam(name);

		if (group)
			groups[count++] = group->gr_gid;
		else if (*name)
			fail("there is no group '%s'.", name);
	}
	if (setgroups(count, groups))
		fail_errno("cannot take the groups of %s", user->pw_name);
}

static void prepare_emulator(struct emulator *emulator, struct options *options,
			     const struct panel *panel)
{
	int bus, address;

	panel_locate(panel, &bus, &address);
	if (options->bus < 0)
		options->bus = bus;
	if (options->address < 0)
		options->address = address;

	guess_init(&emulator->chips, panel->chip, &panel->glass);
	if (options->chip && !guess_give(&emulator->chips, options->chip))
		fail("--chip is '%s', allowed on this panel: %s%sssd1306 or sh1106.", options->chip,
		     emulator->chips.count > OWN ? panel->chip->name : "",
		     emulator->chips.count > OWN ? ", " : "");
}

static void emulate(struct options *options, const struct panel *panel, int signals)
{
	static struct emulator emulator = { .show = screen_show };
	dev_t device;

	prepare_emulator(&emulator, options, panel);
	fork_program(options);
	device = device_create(options, &emulator);
	screen_open(panel, options->upside_down, &emulator.chips);
	suspend_watch();
	start_program(device);
	do {
		device_serve(signals);
	} while (handle_signal(signals));

	if (program_has_run())
		device_explain_silence();
	/* First, since a process that has the device open cannot end without an answer. */
	device_destroy();
	screen_close(&emulator);
}

static void lend(const struct options *options, const struct panel *panel, int signals)
{
	fork_program(options);
	direct_lend(panel, options->user);
	start_program(0);
	while (handle_signal(signals))
		continue;
}

int main(int argc, char **argv)
{
	struct options options = { .bus = -1, .address = -1 };
	struct panel panel;
	int signals, fd;

	/* If standard error is closed, no message must end up in the file that gets its number. */
	do {
		fd = open("/dev/null", O_RDWR | O_CLOEXEC);
	} while (fd >= 0 && fd < STDERR_FILENO);

	parse_options(&options, argc, argv);
	if (geteuid())
		fail("this needs root. Use sudo, and --user to run the program as yourself.");
	panel_find(&panel, options.panel);
	if (options.user)
		take_groups(options.user, options.groups);
	if (options.direct)
		direct_prepare();

	signals = signals_open();
	witness_start();
	if (fork_child()) {
		wait_for_server(signals);
		witness_stop();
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
