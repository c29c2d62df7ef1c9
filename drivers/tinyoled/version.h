/* SPDX-License-Identifier: GPL-2.0-only */
/* "make derive" copies this number from dkms.conf, which a kernel tree does not have. */
#define TINYOLED_VERSION "1.4.0"
