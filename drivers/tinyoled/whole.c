// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core module as one translation unit, for builds out of tree. Kbuild
 * names its files with -include, so no two may share a static name.
 */
