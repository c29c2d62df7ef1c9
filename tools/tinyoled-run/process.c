// SPDX-License-Identifier: GPL-2.0-only
/* Starts one child, passes signals to it, and ends as it does. Its orphans come to this process. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/fsuid.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run.h"

/* What the server gets when the first process has died. */
#define SIGNAL_ORPHANED	SIGRTMIN

static sigset_t first_mask;
static pid_t parent, child;	/* child is 0 once it has ended */
static int child_status;
static bool told_to_stop;

/* Open a device with the rights of @user, if that is not NULL. Return a negative errno if not. */
int open_as(const struct passwd *user, const char *path)
{
	int fd;

	/* main() has set the user's other groups. */
	if (user) {
		setfsgid(user->pw_gid);
		setfsuid(user->pw_uid);
	}
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		fd = -errno;
	setfsuid(geteuid());
	setfsgid(getegid());
	return fd;
}

/* Return a descriptor for handle_signal(). After a fork, each process reads its own signals. */
int signals_open(void)
{
	const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM,
				SIGPIPE, SIGCHLD, SIGNAL_ORPHANED };
	sigset_t set;
	int fd;

	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&set);
	for (size_t i = 0; i < sizeof(numbers) / sizeof(*numbers); i++)
		sigaddset(&set, numbers[i]);
	sigprocmask(SIG_BLOCK, &set, &first_mask);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		fail_errno("signalfd");
	return fd;
}

pid_t fork_child(void)
{
	parent = getpid();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	child = fork();
	if (child < 0)
		fail_errno("fork");
	return child;
}

static void signal_at_parents_death(int number)
{
	prctl(PR_SET_PDEATHSIG, number);
	if (getppid() != parent)
		_exit(EXIT_OWN_FAILURE);
}

void watch_parent(void)
{
	signal_at_parents_death(SIGNAL_ORPHANED);
}

void exec_program(const struct options *options)
{
	const struct passwd *user = options->user;

	if (user && (setgid(user->pw_gid) || setuid(user->pw_uid) ||
		     setenv("HOME", user->pw_dir, 1) || setenv("USER", user->pw_name, 1) ||
		     setenv("LOGNAME", user->pw_name, 1)))
		fail_errno("cannot become %s", user->pw_name);
	/* After setuid(), which clears it. It serves if both other processes are killed at once. */
	signal_at_parents_death(SIGKILL);
	sigprocmask(SIG_SETMASK, &first_mask, NULL);
	execvp(options->program[0], options->program);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", options->program[0]);
}

static void signal_all_children(int number)
{
	glob_t processes;

	if (glob("/proc/[0-9]*", 0, NULL, &processes))
		return;
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		pid_t pid = atoi(basename(processes.gl_pathv[i]));
		siginfo_t info;

		/* This fails for any process but a child. */
		if (!waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT))
			kill(pid, number);
	}
	globfree(&processes);
}

/* Return true if a child is left. */
static bool reap(void)
{
	int status;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		if (pid == child) {
			child = 0;
			child_status = status;
		}
	}
	return pid == 0;
}

/* Wait for a signal and act on it. Return false when it is time to end. */
bool handle_signal(int signals)
{
	struct signalfd_siginfo info;
	bool from_keyboard;
	int number;

	if (read(signals, &info, sizeof(info)) != sizeof(info))
		return false;
	number = info.ssi_signo;
	if (number == SIGNAL_ORPHANED)
		return false;
	/* A program that succeeds unasked and leaves processes has become a daemon. Serve that. */
	if (number == SIGCHLD)
		return reap() && (child || (!child_status && !told_to_stop));
	if (number == SIGPIPE)
		return true;

	from_keyboard = info.ssi_code == SI_KERNEL && (number == SIGINT || number == SIGQUIT);
	if (!child) {
		signal_all_children(number);
		return true;
	}
	told_to_stop |= number == SIGINT || number == SIGQUIT || number == SIGTERM;
	/* The terminal signals our whole process group. */
	if (!from_keyboard || getpgid(child) != getpgrp())
		kill(child, number);
	return true;
}

/* The children of those that die become ours, so repeat until there are none. */
void kill_children(void)
{
	while (reap()) {
		signal_all_children(SIGKILL);
		usleep(10000);
	}
}

void exit_like_child(void)
{
	sigset_t set;

	if (WIFSIGNALED(child_status)) {
		setrlimit(RLIMIT_CORE, &(struct rlimit){ 0, 0 });
		signal(WTERMSIG(child_status), SIG_DFL);
		sigemptyset(&set);
		sigaddset(&set, WTERMSIG(child_status));
		sigprocmask(SIG_UNBLOCK, &set, NULL);
		raise(WTERMSIG(child_status));
	}
	exit(WEXITSTATUS(child_status));
}
