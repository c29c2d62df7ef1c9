// SPDX-License-Identifier: GPL-2.0-only
/* Gives the calling process a mount namespace in which /dev/i2c-N is the virtual device. */

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "run.h"

static int make_node(const char *path, const struct stat *like)
{
	return mknod(path, like->st_mode, like->st_rdev) ?:
	       chown(path, like->st_uid, like->st_gid) ?: chmod(path, like->st_mode & 07777);
}

/* Return 0 if @to now does what @from does. A bind mount would not do for /dev/ptmx. */
static int copy_entry(const char *from, const char *to)
{
	char target[PATH_MAX] = "";
	struct stat file;

	/* The bus's name may be a dead link. And an entry may have gone since the listing. */
	if (!lstat(to, &file) || lstat(from, &file))
		return 0;
	if (S_ISLNK(file.st_mode))
		return readlink(from, target, sizeof(target) - 1) < 0 ? -1 : symlink(target, to);
	if (S_ISCHR(file.st_mode) || S_ISBLK(file.st_mode))
		return make_node(to, &file);
	return (S_ISDIR(file.st_mode) ? mkdir(to, 0755) : mknod(to, S_IFREG, 0)) ?:
	       mount(from, to, NULL, MS_BIND | MS_REC, NULL);
}

static void copy_entries(DIR *real_dev)
{
	char from[PATH_MAX], to[PATH_MAX];
	struct dirent *entry;

	while ((entry = readdir(real_dev))) {
		snprintf(from, sizeof(from), "/proc/self/fd/%d/%s", dirfd(real_dev), entry->d_name);
		snprintf(to, sizeof(to), "/dev/%s", entry->d_name);
		if (entry->d_name[0] != '.' && copy_entry(from, to))
			fail_errno("cannot provide %s", to);
	}
}

/*
 * The node is made on a tmpfs, so that no other process sees it. It is then mounted on the real
 * node. If there is none, the tmpfs stays on /dev, and gets a copy of all that is there.
 */
void cover_bus(const struct options *options, dev_t device)
{
	struct stat node = { .st_mode = S_IFCHR | 0600 };
	char path[TEXT_SIZE], real_path[TEXT_SIZE];
	DIR *real_dev;
	int real_bus;

	snprintf(path, sizeof(path), "/dev/i2c-%d", options->bus);
	stat(path, &node);
	node.st_rdev = device;
	if (options->user)
		node.st_uid = options->user->pw_uid;

	if (unshare(CLONE_NEWNS) || mount(NULL, "/dev", NULL, MS_REC | MS_SLAVE, NULL))
		fail_errno("cannot make a mount namespace");
	/* Before the tmpfs hides what an absolute link leads to. */
	real_bus = open(path, O_PATH | O_CLOEXEC);
	real_dev = opendir("/dev");
	if (!real_dev || mount("tinyoled-run", "/dev", "tmpfs", MS_NOSUID, "mode=755") ||
	    make_node(path, &node))
		fail_errno("cannot make %s", path);

	snprintf(real_path, sizeof(real_path), "/proc/self/fd/%d", real_bus);
	if (real_bus < 0)
		copy_entries(real_dev);
	else if (mount(path, real_path, NULL, MS_BIND, NULL) || umount2("/dev", MNT_DETACH))
		fail_errno("cannot cover %s", path);
	closedir(real_dev);
}
