// SPDX-License-Identifier: GPL-2.0-only
/*
 * request_wait_answer() in FUSE cannot be frozen, and a frozen server gives no answer. So a suspend
 * fails if it finds the program in a call. Every suspend opens /sys/power/state first. We hold that
 * open for a moment, and stop each process that calls, until the file is closed after the resume.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/fanotify.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "run.h"

/* Long enough for a program that draws without a pause to make its next call. */
#define HOLD_TIME	(SECOND / 10)
/* For a process that keeps the file open. The clock stands still while the system sleeps. */
#define LONGEST_STOP	(30 * SECOND)
#define MAX_STOPPED	64

static int events = -1, held = -1;
static pid_t opener, stopped[MAX_STOPPED];
static int stopped_count;
static long long opened_at;

/* This fails where there is no suspend, as on a Raspberry Pi. */
void suspend_watch(void)
{
	events = fanotify_init(FAN_CLASS_CONTENT | FAN_CLOEXEC | FAN_NONBLOCK, O_RDONLY);
	fanotify_mark(events, FAN_MARK_ADD, FAN_OPEN_PERM | FAN_CLOSE, AT_FDCWD,
		      "/sys/power/state");
}

int suspend_fd(void)
{
	return events;
}

static void allow_open(int fd)
{
	const struct fanotify_response response = { .fd = fd, .response = FAN_ALLOW };

	/* It fails if the opener has been killed. */
	(void)!write(events, &response, sizeof(response));
	close(fd);
}

static void let_go(void)
{
	while (stopped_count)
		kill(stopped[--stopped_count], SIGCONT);
	hide_stops(false);
	opener = 0;
	opened_at = 0;
}

/* Return when to call this again, or 0. */
long long suspend_tick(bool has_events, long long now)
{
	struct fanotify_event_metadata event;

	while (has_events && read(events, &event, sizeof(event)) == sizeof(event)) {
		if (!(event.mask & FAN_OPEN_PERM)) {
			close(event.fd);
			if (event.pid == opener && held < 0)
				let_go();
		} else if (opened_at) {
			allow_open(event.fd);
		} else {
			held = event.fd;
			opener = event.pid;
			opened_at = now;
			hide_stops(true);
		}
	}
	if (held >= 0 && now >= opened_at + HOLD_TIME) {
		allow_open(held);
		held = -1;
	}
	if (opened_at && now >= opened_at + LONGEST_STOP)
		let_go();
	return opened_at ? opened_at + (held >= 0 ? HOLD_TIME : LONGEST_STOP) : 0;
}

/* Call this before each answer. The caller then stops as soon as it has that. */
void suspend_stop_caller(pid_t caller)
{
	/* A thread of the opener must go on, or there would be no suspend. */
	if (!opened_at || !caller || stopped_count == MAX_STOPPED ||
	    !syscall(SYS_tgkill, opener, caller, 0))
		return;
	if (!kill(caller, SIGSTOP))
		stopped[stopped_count++] = caller;
}
