// SPDX-License-Identifier: GPL-2.0-only
/* tinyoled-test: the command line, and finding the panel. */

#include <errno.h>
#include <getopt.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../drivers/tinyoled/version.h"
#include "tool.h"

static void on_signal(int number)
{
	stopping = number;
}

static void print_help(void)
{
	puts("Usage: tinyoled-test [-d DEVICE]                       run the checks (KTAP)\n"
	     "       tinyoled-test [-d DEVICE] -p PATTERN [-t SECONDS]  show a pattern\n"
	     "       tinyoled-test -l                                list and diagnose panels\n"
	     "       tinyoled-test --report                          print a bug report's facts\n"
	     "       tinyoled-test --detect [BUS]                    find a panel to set up\n\n"
	     "  -d, --device=DEVICE    a label, spi0.0 or /dev/dri/card1; default: the first\n"
	     "  -p, --pattern=PATTERN  one of those below, or 'all'\n"
	     "  -t, --time=SECONDS     for each pattern; default: until Ctrl-C, or 3 for 'all'\n"
	     "  -l, --list             list the panels, or say why there is none\n"
	     "      --report           the list, with board, versions, settings and our log lines\n"
	     "      --detect [BUS]     ask 0x3c and 0x3d on an I2C bus; on a Pi, 1 by default\n"
	     "      --chips [BUS]      the same, with one short line for each chip\n"
	     "      --version          print the version\n"
	     "  -h, --help             print this\n\n"
	     "Exit code: 0 passed, 1 failed, 4 no panel could be used.\n\n"
	     "Patterns, and what to look for:");
	print_patterns();
}

static bool is_tinyoled(const char *device)
{
	char driver[TEXT_SIZE];

	return sysfs_link_name(device, "driver", driver) && strstr(driver, "tinyoled");
}

/*
 * Return the card of the panel that is called @name, or with NULL of the first one. Searching
 * sysfs opens no other card, and needs neither permission nor udev.
 */
static const char *find_card(const char *name)
{
	static char path[TEXT_SIZE];
	char card[TEXT_SIZE];
	glob_t panels;
	size_t count = sysfs_panels(&panels), matches = 0;

	for (size_t i = 0; i < count; i++)
		if ((!name || sysfs_is_called(panels.gl_pathv[i], name)) &&
		    sysfs_find(panels.gl_pathv[i], "drm/card*", card) && !matches++)
			snprintf(path, sizeof(path), "/dev/dri/%s", file_name(card));
	if (matches > 1)
		fprintf(stderr, "Using %s, the first of %zu panels; see --list.\n", path, matches);
	globfree(&panels);
	return matches ? path : NULL;
}

static bool open_panel(struct display *display, const char *name)
{
	/* A file is taken as it is: a container may have the card under any name. */
	bool is_file = name && strchr(name, '/') && !access(name, F_OK);
	const char *path = is_file ? name : find_card(name);
	int ret;

	if (!path && name) {
		fprintf(stderr, "No panel is called '%s'. See --list.\n", name);
		return false;
	}
	if (!path) {
		fprintf(stderr, "No tinyoled panel found. 'tinyoled-test --list' says why.\n");
		return false;
	}

	ret = display_open(display, path);
	if (ret == -EACCES || ret == -EPERM)
		fprintf(stderr, "No permission for %s. Use sudo, or join the video group:\n"
			"'sudo adduser $USER video', then log in again.\n", path);
	else if (ret == -ENOTTY || (display->device[0] && !is_tinyoled(display->device)))
		fprintf(stderr, "%s is not the card of a tinyoled panel. See --list.\n", path);
	else if (ret == -EBUSY)
		fprintf(stderr, "Another program holds %s. Stop it first;\n"
			"'sudo fuser -v %s' names it.\n", path, path);
	else if (ret)
		fprintf(stderr, "Cannot open %s: %s\n", path, strerror(-ret));
	else
		return true;
	return false;
}

static int usage_error(const char *problem, const char *text)
{
	fprintf(stderr, "tinyoled-test: %s '%s'. See --help.\n", problem, text);
	return KSFT_FAIL;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "pattern", required_argument, NULL, 'p' },
		{ "time", required_argument, NULL, 't' },
		{ "list", no_argument, NULL, 'l' },
		{ "report", no_argument, NULL, 'R' },
		{ "detect", optional_argument, NULL, 'D' },
		{ "chips", optional_argument, NULL, 'C' },
		{ "version", no_argument, NULL, 'V' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	const char *path = NULL, *pattern = NULL;
	struct display display;
	double seconds = 0;
	int option, ret;
	char *end;

	while ((option = getopt_long(argc, argv, "d:p:t:lh", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			path = optarg;
			break;
		case 'p':
			pattern = optarg;
			if (!pattern_exists(pattern))
				return usage_error("unknown pattern", pattern);
			break;
		case 't':
			seconds = strtod(optarg, &end);
			if (*end || !(seconds > 0))
				return usage_error("--time takes seconds above 0, not", optarg);
			break;
		case 'l':
			return list_panels(NULL);
		case 'R':
			return print_report();
		case 'D':
			return detect_panels(optarg ?: argv[optind], false);
		case 'C':
			return detect_panels(optarg ?: argv[optind], true);
		case 'V':
			puts("tinyoled-test " TINYOLED_VERSION);
			return KSFT_PASS;
		case 'h':
			print_help();
			return KSFT_PASS;
		default:
			fprintf(stderr, "See tinyoled-test --help.\n");
			return KSFT_FAIL;
		}
	}
	if (optind < argc && !path)
		path = argv[optind++];
	if (optind < argc)
		return usage_error("unexpected argument", argv[optind]);
	if (pattern && !seconds && !strcmp(pattern, "all"))
		seconds = 3;

	setvbuf(stdout, NULL, _IOLBF, 0);
	signal(SIGINT, on_signal);
	signal(SIGTERM, on_signal);
	signal(SIGHUP, on_signal);
	signal(SIGPIPE, on_signal);

	if (!open_panel(&display, path)) {
		if (!pattern)
			puts("KTAP version 1\n1..0 # SKIP no panel could be used");
		return KSFT_SKIP;
	}
	ret = pattern ? show_patterns(&display, pattern, seconds) : run_checks(&display);
	display_close(&display);
	return ret;
}
