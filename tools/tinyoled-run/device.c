// SPDX-License-Identifier: GPL-2.0-only
/* The CUSE device, which hands the program's system calls to i2cdev.c. */

#define FUSE_USE_VERSION 31

#include <cuse_lowlevel.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "i2cdev.h"
#include "run.h"

/* How long a program may take to find the panel before the user is told. Python is slow. */
#define PATIENCE	(8 * SECOND)

static const struct options *options;
static struct emulator *emulator;
static struct fuse_session *session;
static struct fuse_buf buffer;
static __u8 answer[I2C_RDWR_IOCTL_MAX_MSGS * MAX_MESSAGE];
static unsigned int other_address;
static long long time_to_tell;

static long long time_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

static struct timespec to_timespec(long long time)
{
	return (struct timespec){ .tv_sec = time / SECOND, .tv_nsec = time % SECOND };
}

/* Hold the program for as long as it is due. Then report an error, or return true. */
static bool finish(fuse_req_t req, int result)
{
	long long now = time_now(), release = emulator_pace(emulator, now);
	struct timespec until = to_timespec(release);

	if (release > now)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	suspend_stop_caller(fuse_req_ctx(req)->pid);
	if (result < 0)
		fuse_reply_err(req, -result);
	return result >= 0;
}

static struct client *client_of(const struct fuse_file_info *file)
{
	return (struct client *)(unsigned long)file->fh;
}

static void on_open(fuse_req_t req, struct fuse_file_info *file)
{
	struct client *client = malloc(sizeof(*client));
	char path[TEXT_SIZE];
	int real_bus;

	if (!client) {
		fuse_reply_err(req, ENOMEM);
		return;
	}
	snprintf(path, sizeof(path), "/dev/i2c-%d", options->bus);
	real_bus = open_as(options->user, path);
	*client = (struct client){
		.emulator = emulator, .panel_address = options->address,
		.other_address = &other_address,
		/* Where there is no bus, no other address answers. */
		.real_bus = real_bus == -ENOENT ? -ENXIO : real_bus,
	};
	file->fh = (unsigned long)client;
	fuse_reply_open(req, file);
}

static void on_release(fuse_req_t req, struct fuse_file_info *file)
{
	if (client_of(file)->real_bus >= 0)
		close(client_of(file)->real_bus);
	free(client_of(file));
	fuse_reply_err(req, 0);
}

static void on_read(fuse_req_t req, size_t count, off_t offset, struct fuse_file_info *file)
{
	int ret = i2cdev_read(client_of(file), answer, count);

	if (finish(req, ret))
		fuse_reply_buf(req, (char *)answer, ret);
}

static void on_write(fuse_req_t req, const char *bytes, size_t count, off_t offset,
		     struct fuse_file_info *file)
{
	int ret = i2cdev_write(client_of(file), (const __u8 *)bytes, count);

	if (finish(req, ret))
		fuse_reply_write(req, ret);
}

static void on_ioctl(fuse_req_t req, int command, void *argument, struct fuse_file_info *file,
		     unsigned int flags, const void *in, size_t in_size, size_t out_size)
{
	struct request request = {
		.command = command, .argument = (unsigned long)argument,
		.pointer_size = flags & FUSE_IOCTL_COMPAT ? sizeof(__u32) : sizeof(void *),
		.in = in, .in_size = in_size, .out = answer, .out_size = out_size,
	};
	int ret = i2cdev_ioctl(client_of(file), &request);

	if (ret == NEEDS_RETRY)
		fuse_reply_ioctl_retry(req, request.to_read.area, request.to_read.count,
				       request.to_write.area, request.to_write.count);
	else if (finish(req, ret))
		fuse_reply_ioctl(req, ret, answer, request.to_write.size);
}

static void serve_request(void)
{
	int ret = fuse_session_receive_buf(session, &buffer);

	if (ret > 0)
		fuse_session_process_buf(session, &buffer);
	else if (ret != -EINTR && ret != -EAGAIN)
		fail("the kernel has closed the virtual bus");
}

/* Create the device, and return its number. The kernel removes it when this process ends. */
dev_t device_create(const struct options *the_options, struct emulator *the_emulator)
{
	static const struct cuse_lowlevel_ops operations = {
		.open = on_open, .release = on_release,
		.read = on_read, .write = on_write, .ioctl = on_ioctl,
	};
	static const char * const arguments[] = { "tinyoled-run", "-f", NULL };
	char name[TEXT_SIZE], text[TEXT_SIZE];
	const char *info_argument = name;
	const struct cuse_info info = {
		.dev_info_argc = 1, .dev_info_argv = &info_argument,
		.flags = CUSE_UNRESTRICTED_IOCTL,
	};
	unsigned int major, minor;
	int threads;

	options = the_options;
	emulator = the_emulator;
	snprintf(name, sizeof(name), "DEVNAME=tinyoled-run-%d", getpid());
	session = cuse_lowlevel_setup(2, (char **)arguments, &info, &operations, &threads, NULL);
	if (!session)
		fail("CUSE is not available. Try 'sudo modprobe cuse'; %s",
		     "the kernel needs CONFIG_CUSE. --direct works without it.");
	fuse_remove_signal_handlers(session);
	fcntl(fuse_session_fd(session), F_SETFD, FD_CLOEXEC);

	/* The reply to the first request, CUSE_INIT, makes the device. */
	serve_request();
	/* A program that is killed takes its request back, even between poll() and read(). */
	fcntl(fuse_session_fd(session), F_SETFL, O_NONBLOCK);
	snprintf(name, sizeof(name), "/sys/class/cuse/tinyoled-run-%d", getpid());
	if (!sysfs_read(name, "dev", text) || sscanf(text, "%u:%u", &major, &minor) != 2)
		fail("the kernel did not create %s", name);
	time_to_tell = time_now() + PATIENCE;
	return makedev(major, minor);
}

/* Say once, unless a message has reached the panel, what may be in the way. */
void device_explain_silence(void)
{
	if (time_to_tell && !emulator->reached && other_address)
		warnx("nothing has reached the panel yet, but the program tried 0x%02x. %s%02x%s",
		      other_address, "If it means the panel, add --address 0x", other_address,
		      "; for a panel on another bus, add --bus.");
	else if (time_to_tell && !emulator->reached)
		warnx("nothing has reached the panel at 0x%02x on /dev/i2c-%d yet. %s %s",
		      options->address, options->bus,
		      "If the program uses another bus or address, add --bus or --address.",
		      "If it goes through pigpiod or the bcm2835 library, use --direct.");
	time_to_tell = 0;
}

/* Serve the program until @other_fd can be read. */
void device_serve(int other_fd)
{
	struct pollfd fds[] = {
		{ .fd = fuse_session_fd(session), .events = POLLIN },
		{ .fd = other_fd, .events = POLLIN },
		{ .fd = suspend_fd(), .events = POLLIN },
	};

	while (!fds[1].revents) {
		long long now = time_now(), next = suspend_tick(fds[2].revents, now);
		struct timespec wait;

		if (now >= time_to_tell)
			device_explain_silence();
		next = earlier(earlier(next, time_to_tell), emulator_tick(emulator, now));
		wait = to_timespec(MAX(next - now, 0));
		ppoll(fds, 3, next ? &wait : NULL, NULL);
		if (fds[0].revents)
			serve_request();
	}
}

void device_destroy(void)
{
	fuse_session_destroy(session);
}
