// SPDX-License-Identifier: GPL-2.0-only
/* Starts one child, passes signals to it, and ends as it does. Its orphans come to this process. */

#include <errno.h>
#include <fcntl.h>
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
static bool ignores_children;
static pid_t parent, job;	/* job is the process group that the user started */
static pid_t child;		/* whose status counts; 0 if that has ended */
static int child_status, start_pipe[2];
static bool told_to_stop, hides_stops;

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
	/* commit_creds() has cleared the parent-death signal. */
	watch_parent();
	return fd;
}

/* Return a descriptor for handle_signal(). After a fork, each process reads its own signals. */
int signals_open(void)
{
	const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM,
				SIGTSTP, SIGCONT, SIGPIPE, SIGCHLD, SIGNAL_ORPHANED };
	sigset_t set;
	int fd;

	job = getpgrp();
	ignores_children = signal(SIGCHLD, SIG_DFL) == SIG_IGN;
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
	pid_t self = getpid();

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	child = fork();
	if (child < 0)
		fail_errno("fork");
	if (!child)
		parent = self;
	return child;
}

static void signal_at_parents_death(int number)
{
	prctl(PR_SET_PDEATHSIG, number);
	if (getppid() != parent)
		kill(getpid(), number);
}

void watch_parent(void)
{
	signal_at_parents_death(SIGNAL_ORPHANED);
}

static _Noreturn void exec_program(const struct options *options)
{
	const struct passwd *user = options->user;

	if (user && (setgid(user->pw_gid) || setuid(user->pw_uid) ||
		     setenv("HOME", user->pw_dir, 1) || setenv("USER", user->pw_name, 1) ||
		     setenv("LOGNAME", user->pw_name, 1)))
		fail_errno("cannot become %s", user->pw_name);
	/* After setuid(), which clears it. It serves if both other processes are killed at once. */
	signal_at_parents_death(SIGKILL);
	signal(SIGCHLD, ignores_children ? SIG_IGN : SIG_DFL);
	sigprocmask(SIG_SETMASK, &first_mask, NULL);
	execvp(options->program[0], options->program);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", options->program[0]);
}

/*
 * Fork before the server does anything else, so that the program inherits none of it: libfuse
 * changes the directory and the signals, for one. The program waits for start_program().
 */
void fork_program(const struct options *options)
{
	dev_t device;

	if (pipe2(start_pipe, O_CLOEXEC))
		fail_errno("pipe");
	if (fork_child()) {
		setsid();
		return;
	}
	close(start_pipe[1]);
	if (read(start_pipe[0], &device, sizeof(device)) != sizeof(device))
		_exit(EXIT_OWN_FAILURE);
	if (!options->direct)
		cover_bus(options, device);
	exec_program(options);
}

void start_program(dev_t device)
{
	if (write(start_pipe[1], &device, sizeof(device)) != sizeof(device))
		fail_errno("cannot start the program");
}

/*
 * Send each child that is not in the group @spared this signal, which may be 0. Return the child
 * if there is just one, and otherwise 0.
 */
static pid_t signal_children(int number, pid_t spared)
{
	glob_t processes;
	pid_t last = 0;
	int count = 0;

	if (glob("/proc/[0-9]*", 0, NULL, &processes))
		return 0;
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		pid_t pid = atoi(file_name(processes.gl_pathv[i]));
		siginfo_t info;

		/* This fails for any process but a child. */
		if (waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT))
			continue;
		if (!spared || getpgid(pid) != spared)
			kill(pid, number);
		last = pid;
		count++;
	}
	globfree(&processes);
	return count == 1 ? last : 0;
}

/* While suspend.c stops the program, the shell must not see its job stop. */
void hide_stops(bool hide)
{
	hides_stops = hide;
}

static bool asks_to_stop(int number)
{
	return number == SIGINT || number == SIGQUIT || number == SIGTERM;
}

/* A program that has succeeded unasked and left processes has become a daemon. */
static bool has_become_daemon(void)
{
	sigset_t pending;
	siginfo_t info;

	if (told_to_stop || waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT))
		return false;
	/* We hear of a signal to the group later than the program does. */
	usleep(50000);
	sigpending(&pending);
	for (int number = 1; number < SIGRTMIN; number++)
		told_to_stop |= asks_to_stop(number) && sigismember(&pending, number);
	return !told_to_stop;
}

/* Return false once the program has ended. When a daemon is just one process, that one counts. */
static bool follow_program(void)
{
	int status;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG | WUNTRACED | WCONTINUED)) > 0) {
		/* The shell sees only the first process, so that stops with the program. */
		if (pid == child && getppid() == parent && !(WIFSTOPPED(status) && hides_stops))
			kill(parent, WIFSTOPPED(status) ? SIGSTOP : SIGCONT);
		if (WIFSTOPPED(status) || WIFCONTINUED(status) || (child && pid != child))
			continue;
		if (child) {
			child_status = status;
			if (status || !has_become_daemon())
				return false;
		}
		child = signal_children(0, 0);
	}
	return pid == 0;
}

/* In the server: wait for a signal and act on it. Return false when it is time to end. */
bool handle_signal(int signals)
{
	struct signalfd_siginfo info;
	pid_t spared;
	int number;

	if (read(signals, &info, sizeof(info)) != sizeof(info))
		return false;
	number = info.ssi_signo;
	if (number == SIGNAL_ORPHANED)
		return false;
	if (number == SIGCHLD)
		return follow_program();
	if (number == SIGPIPE)
		return true;

	spared = info.ssi_code == SI_QUEUE && info.ssi_int ? job : 0;
	told_to_stop |= child && asks_to_stop(number);
	if (!child)
		signal_children(number, spared);
	else if (!spared || getpgid(child) != spared)
		kill(child, number);
	return true;
}

bool program_has_run(void)
{
	return !WIFEXITED(child_status) || WEXITSTATUS(child_status) < EXIT_OWN_FAILURE ||
	       WEXITSTATUS(child_status) > EXIT_NOT_FOUND;
}

/* In the first process: pass each signal on, and say whether the whole group has got it. */
void wait_for_server(int signals)
{
	struct signalfd_siginfo info;

	while (!waitpid(child, &child_status, WNOHANG) &&
	       read(signals, &info, sizeof(info)) == sizeof(info)) {
		union sigval to_group = { .sival_int = witness_has_seen(info.ssi_signo) };

		if (info.ssi_signo != SIGCHLD && (pid_t)info.ssi_pid != child)
			sigqueue(child, info.ssi_signo, to_group);
	}
}

/* The children of those that die become ours, so repeat until there are none. */
void kill_children(void)
{
	pid_t pid;

	while ((pid = waitpid(-1, NULL, WNOHANG)) >= 0) {
		if (!pid) {
			signal_children(SIGKILL, 0);
			usleep(10000);
		}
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
