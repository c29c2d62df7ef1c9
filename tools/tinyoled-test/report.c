// SPDX-License-Identifier: GPL-2.0-only
/*
 * --report: what a bug report needs. It only reads, and opens no device. Each source is
 * chosen or filtered so that no serial number, host name or network address gets in.
 */

#include <ctype.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>

#include "../../drivers/tinyoled/version.h"
#include "tool.h"

#define SYSLOG_READ_ALL		3
#define SYSLOG_SIZE_BUFFER	10

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* Call @print for each path below @dir that matches one of the @patterns, between blanks. */
static void print_matches(const char *dir, const char *patterns, void (*print)(const char *path))
{
	char path[2 * TEXT_SIZE];
	glob_t found;

	for (int length; *patterns; patterns += length + !!patterns[length]) {
		length = strcspn(patterns, " ");
		snprintf(path, sizeof(path), "%s/%.*s", dir, length, patterns);
		if (!glob(path, 0, NULL, &found))
			for (size_t i = 0; i < found.gl_pathc; i++)
				print(found.gl_pathv[i]);
		globfree(&found);
	}
}

static void print_name(const char *path)
{
	printf("    %s\n", file_name(path));
}

/* Print the first line of a file, if it can be read. */
static void print_value(const char *path)
{
	char text[TEXT_SIZE];

	if (strcmp(file_name(path), "uevent") && sysfs_read("", path, text))
		printf("    %s: %s\n", file_name(path), text);
}

/* Print a device tree property as strings if it looks like text, or else as hexadecimal cells. */
static void print_property(const char *path)
{
	unsigned char bytes[TEXT_SIZE];
	FILE *file = fopen(path, "re");
	size_t size = file ? fread(bytes, 1, sizeof(bytes), file) : 0;
	bool is_text = size && bytes[0] && !bytes[size - 1];

	for (size_t i = 0; i < size; i++)
		is_text &= !bytes[i] || isprint(bytes[i]);

	printf("    %s%s", file_name(path), size ? ":" : "");
	for (size_t i = 0; i < size; i++) {
		if (!is_text)
			printf(i % 4 ? "%02x" : " %02x", bytes[i]);
		else if (!i || !bytes[i - 1])
			printf(" %s", bytes + i);
	}
	putchar('\n');
	if (file)
		fclose(file);
}

/* Print the lines of a file that @is_wanted picks, or all if that is NULL. */
static void print_lines(const char *path, bool (*is_wanted)(const char *line))
{
	FILE *file = fopen(path, "re");
	char *line = NULL;
	size_t size;

	if (!file) {
		printf("    %s: %m%s\n", path, errno == EACCES ? "; use sudo" : "");
		return;
	}
	while (getline(&line, &size, file) > 0) {
		line[strcspn(line, "\r\n")] = '\0';
		if (!is_wanted || is_wanted(line))
			printf("    %s\n", line);
	}
	free(line);
	fclose(file);
}

static bool is_system_name(const char *line)
{
	return starts_with(line, "PRETTY_NAME=");
}

/* Pick the lines of tinyoled-setup's entry, and the user's own lines for our overlays. */
static bool is_our_config(const char *line)
{
	static bool in_entry;

	line += strspn(line, " \t");
	if (starts_with(line, "# BEGIN tinyoled"))
		in_entry = true;
	else if (starts_with(line, "# END tinyoled"))
		in_entry = false;
	return starts_with(line, "dtoverlay=tinyoled") || (in_entry && starts_with(line, "dt"));
}

static void print_config(const char *path)
{
	printf("  %s:\n", path);
	print_lines(path, is_our_config);
}

static void print_counters(const char *card)
{
	char path[TEXT_SIZE];

	snprintf(path, sizeof(path), "/sys/kernel/debug/dri/%s/tinyoled_stats",
		 file_name(card) + strlen("card"));
	puts("  counters:");
	print_lines(path, NULL);
}

static void print_details(const char *device)
{
	puts("  node:");
	print_matches(device, "of_node/* ../of_node/clock-frequency", print_property);
	puts("  settings:");
	print_matches(device, "* backlight/*/brightness", print_value);
	print_matches(device, "backlight/*/actual_brightness backlight/*/bl_power", print_value);
	print_matches(device, "drm/card*", print_counters);
}

static void print_log(void)
{
	int size = klogctl(SYSLOG_SIZE_BUFFER, NULL, 0);
	char *log = size > 0 ? calloc(size + 1, 1) : NULL;

	if (!log || klogctl(SYSLOG_READ_ALL, log, size) < 0) {
		printf("    cannot be read: %m%s\n", errno == EPERM ? "; use sudo" : "");
		free(log);
		return;
	}

	/* A line is "<LEVEL>[TIME] TEXT". The time is optional. */
	for (char *line = strtok(log, "\n"); line; line = strtok(NULL, "\n")) {
		const char *time = line + strspn(line, "<0123456789>");
		const char *text = time + strspn(time, "[ .0123456789]");

		if (starts_with(text, "tinyoled-i2c ") || starts_with(text, "tinyoled-spi ") ||
		    starts_with(text, "tinyoled: "))
			printf("    %s\n", time);
	}
	free(log);
}

int print_report(void)
{
	struct utsname system;

	uname(&system);
	printf("System\n  kernel: %s %s\n  board and distribution:\n", system.release,
	       system.machine);
	print_value("/proc/device-tree/model");
	print_matches("/sys/class/dmi/id", "sys_vendor product_name", print_value);
	print_lines("/etc/os-release", is_system_name);
	puts("  framebuffers:");
	print_lines("/proc/fb", NULL);

	puts("\nVersions\n  tinyoled-test: " TINYOLED_VERSION "\n  in DKMS:");
	print_matches("/var/lib/dkms/tinyoled", "*", print_name);
	puts("  loaded modules:");
	print_matches("/sys/module", "tinyoled*", print_name);
	print_matches("/sys/module/tinyoled", "version srcversion parameters/*", print_value);

	puts("\nSet-up");
	print_matches("/boot", "firmware/config.txt config.txt userconfig.txt", print_config);

	puts("\nPanels");
	list_panels(print_details);

	puts("\nKernel log");
	print_log();
	return KSFT_PASS;
}
