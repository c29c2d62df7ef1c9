/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The process that the user started forks a server, and the server forks the program. If one of
 * the first two is killed, the other cleans up. The server leaves the session, so that the shell's
 * job is the first process and the program.
 *
 * A byte goes from device.c through i2cdev.c and emulator.c to model.c. guess.c picks one of the
 * models, and screen.c shows the picture that glass.c makes of it.
 */
#ifndef RUN_H
#define RUN_H

#include <err.h>
#include <pwd.h>
#include <sys/types.h>

#include "../common/sysfs.h"
#include "emulator.h"

/* As with env and timeout. */
enum { EXIT_OWN_FAILURE = 125, EXIT_CANNOT_RUN, EXIT_NOT_FOUND };

#define fail(...)	errx(EXIT_OWN_FAILURE, __VA_ARGS__)
#define fail_errno(...)	err(EXIT_OWN_FAILURE, __VA_ARGS__)
#define fail_old_driver() \
	fail("the driver that is loaded is too old. Reboot to finish the upgrade.")

struct panel {
	char name[TEXT_SIZE];		/* on its bus, such as 1-003c */
	char dir[TEXT_SIZE];		/* in sysfs, as is the next */
	char driver[TEXT_SIZE];
	bool on_spi;

	char model[TEXT_SIZE];		/* its entry in the driver's table */
	const struct chip *chip;
	struct glass glass;
	int rotation;
	bool flip_x, flip_y;
};

/* The open files of a panel that is ours. */
struct claim {
	int fb, settings;
	char node[TEXT_SIZE];
};

struct options {
	const char *panel, *chip;
	char *groups;
	int bus, address;		/* negative unless given */
	bool upside_down, direct;
	const struct passwd *user;
	char **program;
};

/* panel.c: finding the panel */
void panel_find(struct panel *panel, const char *name);
void panel_locate(const struct panel *panel, int *bus, int *address);
int panel_try_claim(const struct panel *panel, struct claim *claim);
void panel_claim(const struct panel *panel, struct claim *claim);
void panel_release(struct claim *claim);

/* screen.c: drawing on the panel */
void screen_open(const struct panel *panel, bool upside_down, struct chips *chips);
void screen_show(const struct model *frame);
void screen_close(struct emulator *emulator);

/* device.c: the CUSE device */
dev_t device_create(const struct options *options, struct emulator *emulator);
void device_serve(int other_fd);
void device_explain_silence(void);
void device_destroy(void);

/* suspend.c: keeping the program out of that device while the system goes to sleep */
void suspend_watch(void);
int suspend_fd(void);
long long suspend_tick(bool has_events, long long now);
void suspend_stop_caller(pid_t caller);

/* namespace.c: putting that device in the program's /dev */
void cover_bus(const struct options *options, dev_t device);

/* direct.c: --direct */
void direct_prepare(void);
void direct_lend(const struct panel *panel, const struct passwd *user);
void direct_take_back(const struct panel *panel);

/* process.c: children, signals, and the user */
int open_as(const struct passwd *user, const char *path);
int signals_open(void);
pid_t fork_child(void);
void watch_parent(void);
void fork_program(const struct options *options);
void start_program(dev_t device);
bool handle_signal(int signals);
bool program_has_run(void);
void hide_stops(bool hide);
void kill_children(void);
void wait_for_server(int signals);
_Noreturn void exit_like_child(void);

/* witness.c: telling a signal to the process group from one to the first process */
void witness_start(void);
bool witness_has_seen(int number);
void witness_stop(void);

#endif
