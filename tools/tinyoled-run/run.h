/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * tinyoled-run is three processes. The one that the user started forks a server, and the server
 * forks the program. If one of the first two is killed, the other cleans up.
 *
 * A byte goes from device.c through i2cdev.c, emulator.c and model.c to screen.c.
 */
#ifndef RUN_H
#define RUN_H

#include <err.h>
#include <pwd.h>

#include "../tinyoled-test/sysfs.h"
#include "emulator.h"

/* As with env and timeout. */
enum { EXIT_OWN_FAILURE = 125, EXIT_CANNOT_RUN, EXIT_NOT_FOUND };

#define fail(...)	errx(EXIT_OWN_FAILURE, __VA_ARGS__)
#define fail_errno(...)	err(EXIT_OWN_FAILURE, __VA_ARGS__)

struct panel {
	char name[TEXT_SIZE];		/* on its bus, such as 1-003c */
	char dir[TEXT_SIZE];		/* in sysfs, as is the next */
	char driver[TEXT_SIZE];
	bool on_spi;
};

struct options {
	const char *panel;
	int bus, address;		/* negative unless given */
	enum chip chip;			/* CHIPS unless given */
	bool upside_down, direct;
	const struct passwd *user;
	char **program;
};

/* panel.c: finding the panel */
void panel_find(struct panel *panel, const char *name);
int panel_claim(const struct panel *panel);
int read_cells(const char *dir, const char *property, __u32 *cells, int most);

/* screen.c: drawing on the panel */
void screen_open(const struct panel *panel, bool upside_down, struct chips *chips);
void screen_start(void);
void screen_show(const struct model *frame);
void screen_close(struct chips *chips);

/* device.c: the CUSE device */
dev_t device_create(const struct options *options, struct emulator *emulator);
void device_serve(int other_fd);
void device_destroy(void);

/* namespace.c: putting that device in the program's /dev */
void cover_bus(const struct options *options, dev_t device);

/* direct.c: --direct */
void direct_lend(const struct panel *panel, const struct passwd *user);
void direct_take_back(const struct panel *panel);

/* process.c: children, signals, and the user */
int open_as(const struct passwd *user, const char *path);
int signals_open(void);
pid_t fork_child(void);
void watch_parent(void);
_Noreturn void exec_program(const struct options *options);
bool handle_signal(int signals);
void kill_children(void);
_Noreturn void exit_like_child(void);

#endif
