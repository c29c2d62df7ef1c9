// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>

#include "busclient.h"

/* Send whole frames of two kinds in turn, as fast as the bus takes them. */
static void send_frames(int bus, int count)
{
	static const __u8 init[] = { 0x00, 0xa8, 63, 0xd3, 0, 0x40, 0xa1, 0xc8, 0xa4, 0xa6, 0xaf,
				     0x20, 0, 0x21, 0, 127, 0x22, 0, 7 };
	__u8 frame[1 + 1024] = { 0x40 };

	if (write(bus, init, sizeof(init)) < 0)
		err(1, "write");
	while (count--) {
		for (size_t i = 1; i < sizeof(frame); i++)
			frame[i] = (i + count) % 2 ? 0x55 : 0xaa;
		if (write(bus, frame, sizeof(frame)) < 0)
			err(1, "write");
	}
}

static volatile sig_atomic_t signals;

static void on_signal(int number)
{
	signals += number == SIGUSR1;
}

/* Print how many USR1 arrive in two seconds. With this priority, no two of them merge. */
static void count_signals(void)
{
	const struct sched_param priority = { .sched_priority = 1 };
	struct timespec left = { .tv_sec = 2 };

	signal(SIGUSR1, on_signal);
	if (sched_setscheduler(0, SCHED_FIFO, &priority))
		err(1, "sched_setscheduler");
	dprintf(STDOUT_FILENO, "ready ");
	while (nanosleep(&left, &left))
		continue;
	printf("%d\n", signals);
}

/* With signals and a priority that busybox cannot set. */
static void run_in_odd_state(char **command)
{
	sigset_t blocked;

	sigemptyset(&blocked);
	sigaddset(&blocked, SIGUSR2);
	sigprocmask(SIG_SETMASK, &blocked, NULL);
	signal(SIGCHLD, SIG_IGN);
	setpriority(PRIO_PROCESS, 0, 7);
	execvp(command[0], command);
	err(1, "%s", command[0]);
}

int main(int argc, char **argv)
{
	int bus;

	if (argc < 3)
		errx(2, "usage: busclient DEVICE calls | signals | frames COUNT | %s",
		     "stream MODULE SEED | odd-state COMMAND...");
	if (!strcmp(argv[2], "odd-state"))
		run_in_odd_state(argv + 3);
	bus = open(argv[1], O_RDWR);
	if (bus < 0 || ioctl(bus, I2C_SLAVE, PANEL))
		err(1, "%s", argv[1]);

	if (argc == 3 && !strcmp(argv[2], "calls"))
		print_calls(bus);
	else if (argc == 3 && !strcmp(argv[2], "signals"))
		count_signals();
	else if (argc == 4 && !strcmp(argv[2], "frames"))
		send_frames(bus, atoi(argv[3]));
	else if (argc == 5 && !strcmp(argv[2], "stream"))
		send_stream(bus, argv[3], atoi(argv[4]));
	else
		errx(2, "unknown command '%s', or wrong arguments", argv[2]);
	return 0;
}
