// SPDX-License-Identifier: GPL-2.0-only
/* The file that holds a program's temporary settings, with the ioctls of uapi.h. */

#include <linux/anon_inodes.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>

#include "../fbdev/fbdev.h"
#include "../uapi.h"
#include "internal.h"

/**
 * struct tinyoled_temporary_file - one open file
 * @oled: the panel, with a reference, since the file may outlive the unbind
 * @temporary: the settings; under the panel lock
 * @keep: from TINYOLED_IOC_KEEP or TINYOLED_IOC_KEEP_CONSOLE
 */
struct tinyoled_temporary_file {
	struct tinyoled *oled;
	struct tinyoled_temporary temporary;
	enum tinyoled_keep keep;
};

/* The settings that a program can change besides those of settings.def. */
static const struct tinyoled_number tinyoled_more_numbers[] = {
	{ "brightness", TINYOLED_SETTING(brightness), 0, U8_MAX },
	{ "sleep", TINYOLED_SETTING(sleep), 0, 1 },
	{ }
};

static const struct tinyoled_number *find_in(const struct tinyoled_number *number, const char *name)
{
	for (; number->name; number++) {
		if (!strcmp(number->name, name))
			return number;
	}
	return NULL;
}

/* Copy the argument to @setting, and look its name up. */
static const struct tinyoled_number *read_argument(struct tinyoled_ioc_setting *setting,
						   void __user *argument)
{
	const struct tinyoled_number *number;

	if (copy_from_user(setting, argument, sizeof(*setting)))
		return ERR_PTR(-EFAULT);
	setting->name[sizeof(setting->name) - 1] = '\0';

	number = find_in(tinyoled_numbers, setting->name);
	if (!number)
		number = find_in(tinyoled_more_numbers, setting->name);
	return number ?: ERR_PTR(-ENOENT);
}

static int ioctl_get(struct tinyoled *oled, const struct tinyoled_settings *from,
		     void __user *argument)
{
	const struct tinyoled_number *number;
	struct tinyoled_ioc_setting setting;

	number = read_argument(&setting, argument);
	if (IS_ERR(number))
		return PTR_ERR(number);

	scoped_guard(mutex, &oled->lock)
		setting.value = *tinyoled_setting_at(from, number->offset);
	setting.min = number->min;
	setting.max = number->max;
	return copy_to_user(argument, &setting, sizeof(setting)) ? -EFAULT : 0;
}

static int ioctl_set(struct tinyoled_temporary_file *file, void __user *argument)
{
	const struct tinyoled_number *number;
	struct tinyoled_ioc_setting setting;

	number = read_argument(&setting, argument);
	if (IS_ERR(number))
		return PTR_ERR(number);
	if (setting.value < number->min || setting.value > number->max)
		return -ERANGE;

	tinyoled_change_setting(file->oled, &file->temporary, number->offset, setting.value);
	return 0;
}

static int ioctl_keep(struct tinyoled_temporary_file *file, u32 __user *argument)
{
	u32 keep;

	if (get_user(keep, argument))
		return -EFAULT;
	if (keep > 1)
		return -EINVAL;

	WRITE_ONCE(file->keep, keep ? TINYOLED_KEEP_SETTINGS : TINYOLED_KEEP_NONE);
	return 0;
}

static bool is_abandoned(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	return tinyoled_state_status(oled)->picture == TINYOLED_PICTURE_ABANDONED;
}

static int ioctl_get_use(struct tinyoled *oled, void __user *argument)
{
	struct tinyoled_ioc_use use = { .open_count = tinyoled_fbdev_open_count(oled) };

	/* The next program may have drawn a picture that is not converted yet. */
	if (is_abandoned(oled))
		tinyoled_fbdev_flush(oled);
	use.abandoned = is_abandoned(oled);
	return copy_to_user(argument, &use, sizeof(use)) ? -EFAULT : 0;
}

static int run_ioctl(struct tinyoled_temporary_file *file, unsigned int command,
		     void __user *argument)
{
	const struct tinyoled_state_status *status = tinyoled_state_status(file->oled);

	switch (command) {
	case TINYOLED_IOC_GET:
		return ioctl_get(file->oled, &status->settings, argument);
	case TINYOLED_IOC_GET_BASE:
		return ioctl_get(file->oled, &status->until_unbind, argument);
	case TINYOLED_IOC_SET:
		return ioctl_set(file, argument);
	case TINYOLED_IOC_KEEP:
		return ioctl_keep(file, argument);
	case TINYOLED_IOC_KEEP_CONSOLE:
		WRITE_ONCE(file->keep, TINYOLED_KEEP_CONSOLE);
		return 0;
	case TINYOLED_IOC_WAKE:
		tinyoled_wake(file->oled);
		return 0;
	case TINYOLED_IOC_END:
		tinyoled_end_temporary(file->oled, &file->temporary, READ_ONCE(file->keep));
		return 0;
	case TINYOLED_IOC_GET_USE:
		return ioctl_get_use(file->oled, argument);
	default:
		return -ENOTTY;
	}
}

static long tinyoled_temporary_ioctl(struct file *filp, unsigned int command, unsigned long arg)
{
	struct tinyoled_temporary_file *file = filp->private_data;
	int idx, ret;

	if (!drm_dev_enter(&file->oled->drm, &idx))
		return -ENODEV;
	ret = run_ioctl(file, command, (void __user *)arg);
	if (ret)
		tinyoled_dbg(file->oled->drm.dev, "refused the ioctl %#x (%pe)\n",
			     command, ERR_PTR(ret));
	drm_dev_exit(idx);
	return ret;
}

static int tinyoled_temporary_release(struct inode *inode, struct file *filp)
{
	struct tinyoled_temporary_file *file = filp->private_data;
	struct tinyoled *oled = file->oled;
	int idx;

	if (drm_dev_enter(&oled->drm, &idx)) {
		tinyoled_end_temporary(oled, &file->temporary, file->keep);
		drm_dev_exit(idx);
	} else {
		/* There is nothing left to redraw. */
		scoped_guard(mutex, &oled->lock)
			tinyoled_state_end_temporary(oled, &file->temporary, TINYOLED_KEEP_NONE);
	}

	kfree(file);
	drm_dev_put(&oled->drm);
	return 0;
}

static const struct file_operations tinyoled_temporary_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = tinyoled_temporary_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = tinyoled_temporary_release,
};

int tinyoled_temporary_open(struct tinyoled *oled)
{
	struct tinyoled_temporary_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	int fd;

	if (!file)
		return -ENOMEM;

	file->oled = oled;
	INIT_LIST_HEAD(&file->temporary.node);
	drm_dev_get(&oled->drm);

	fd = anon_inode_getfd("[tinyoled]", &tinyoled_temporary_fops, file, O_RDWR | O_CLOEXEC);
	if (fd < 0) {
		drm_dev_put(&oled->drm);
		kfree(file);
	}
	return fd;
}
