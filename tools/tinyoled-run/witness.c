// SPDX-License-Identifier: GPL-2.0-only
/*
 * A signal to the process group has reached the program already, and must not be passed on. But it
 * looks like any other. So the group has one more member, which keeps its signals blocked: what is
 * pending there went to the group. It runs cat, so that "killall tinyoled-run" does not find it.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run.h"

static pid_t witness;
static int silence[2] = { -1 };		/* a pipe, which ends the witness when we end */
static unsigned long long seen;		/* bit 0 is signal 1 */

/* Call this with the signals blocked. */
void witness_start(void)
{
	if (silence[0] < 0 && pipe2(silence, O_CLOEXEC))
		fail_errno("pipe");
	witness = fork();
	if (witness)
		return;
	dup2(silence[0], STDIN_FILENO);
	execl("/bin/cat", "cat", NULL);
	_exit(EXIT_NOT_FOUND);
}

static unsigned long long pending_signals(pid_t pid)
{
	unsigned long long pending = 0;
	char text[TEXT_SIZE];
	FILE *file;

	snprintf(text, sizeof(text), "/proc/%d/status", pid);
	file = fopen(text, "re");
	if (!file)
		return 0;
	while (fgets(text, sizeof(text), file) && sscanf(text, "ShdPnd: %llx", &pending) != 1)
		continue;
	fclose(file);
	return pending;
}

static void end(pid_t pid)
{
	if (pid > 0 && !kill(pid, SIGKILL))
		waitpid(pid, NULL, 0);
}

/* Nothing clears a pending signal from outside, so a new witness takes over first. */
bool witness_has_seen(int number)
{
	unsigned long long bit = 1ULL << (number - 1), found;
	pid_t old = witness;

	if (pending_signals(old)) {
		witness_start();
		seen |= pending_signals(old);
		end(old);
	}
	found = seen & bit;
	seen &= ~bit;
	return found;
}

void witness_stop(void)
{
	end(witness);
}
