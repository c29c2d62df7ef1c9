/* SPDX-License-Identifier: GPL-2.0-only */
/* The little of the kernel that convert.c and plan.c use. It stands in for every header. */
#ifndef UNIT_KERNEL_H
#define UNIT_KERNEL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

/* Keeps the driver's compat.h out. */
#define TINYOLED_COMPAT_H

#define u8 uint8_t
#define u32 uint32_t
#define u64 uint64_t

#define BIT_ULL(n) (UINT64_C(1) << (n))
#define __ffs __builtin_ctz
#define min_t(type, a, b) ((type)unit_min(a, b))
#define clamp(value, low, high) unit_min(unit_max(value, low), high)
#define swap(a, b) unit_swap(&(a), &(b), sizeof(__typeof__(a)))

static inline long unit_min(long a, long b)
{
	return a < b ? a : b;
}

static inline long unit_max(long a, long b)
{
	return a > b ? a : b;
}

static inline void unit_swap(void *a, void *b, size_t size)
{
	char copy[size];

	__builtin_memcpy(copy, a, size);
	__builtin_memcpy(a, b, size);
	__builtin_memcpy(b, copy, size);
}

static inline u64 rol64(u64 word, unsigned int shift)
{
	return word << (shift & 63) | word >> (-shift & 63);
}

static inline u32 get_unaligned_le16(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline u32 get_unaligned_le32(const u8 *bytes)
{
	return get_unaligned_le16(bytes) | get_unaligned_le16(bytes + 2) << 16;
}

#endif
