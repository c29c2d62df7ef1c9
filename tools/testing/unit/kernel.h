/* SPDX-License-Identifier: GPL-2.0-only */
/* The little of the kernel that pixels/ uses. It stands in for every header. */
#ifndef UNIT_KERNEL_H
#define UNIT_KERNEL_H

#include <endian.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/cdefs.h>

/* Keeps the driver's compat.h out. */
#define TINYOLED_COMPAT_H

#define u8 uint8_t
#define u16 uint16_t
#define u32 uint32_t
#define u64 uint64_t

/* No other option is asked for. */
#define IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) (htole32(1) != 1)
#define le64_to_cpu le64toh
#define cpu_to_le32 htole32
#define le32_to_cpu le32toh

#define noinline __attribute__((__noinline__))
#define OPTIMIZER_HIDE_VAR(var) __asm__("" : "+r"(var))
#define __ffs64 __builtin_ctzll
#define fls64(word) (64 - __builtin_clzll(word))
#define __ffs __builtin_ctz
#define min_t(type, a, b) ((type)unit_min(a, b))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define round_down(n, d) ((n) / (d) * (d))
#define round_up(n, d) (DIV_ROUND_UP(n, d) * (d))
#define put_unaligned(what, at) (get_unaligned(at) = (what))
#define get_unaligned(at) (((struct { __typeof__(*(at)) value; } __packed *)(at))->value)
#define unlikely(condition) __builtin_expect(!!(condition), 0)
#define __packed __attribute__((__packed__))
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
	return le16toh(get_unaligned((const u16 *)bytes));
}

static inline u32 get_unaligned_be16(const u8 *bytes)
{
	return be16toh(get_unaligned((const u16 *)bytes));
}

static inline u32 get_unaligned_le32(const u8 *bytes)
{
	return le32toh(get_unaligned((const u32 *)bytes));
}

static inline u64 get_unaligned_le64(const u8 *bytes)
{
	return le64toh(get_unaligned((const u64 *)bytes));
}

#endif
