// SPDX-License-Identifier: GPL-2.0-only
/*
 * apply-overlay TREE OVERLAY [PARAMETER[=VALUE]]...: change TREE as a Raspberry
 * Pi's firmware would, since Debian has no dtmerge. It knows only the forms of
 * __overrides__ that our overlays use, and is stricter: an integer may start a
 * new property, but never reach past the end of one.
 */

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE_SIZE 0x100000

static char *tree, *overlay;

static int need(int ret, const char *what)
{
	if (ret < 0)
		errx(1, "%s: %s", what, fdt_strerror(ret));
	return ret;
}

static char *load(const char *path)
{
	char *blob = calloc(1, TREE_SIZE);
	FILE *file = fopen(path, "r");

	if (!file || !fread(blob, 1, TREE_SIZE, file))
		err(1, "%s", path);
	fclose(file);
	need(fdt_open_into(blob, blob, TREE_SIZE), path);
	return blob;
}

static char *cell(int node, const char *name, unsigned int offset)
{
	int length;
	char *value = fdt_getprop_w(overlay, node, name, &length);

	if (!value || offset + 4 > (unsigned int)length)
		errx(1, "%s has no value at byte %u", name, offset);
	return value + offset;
}

static void add_to_cell(char *at, uint32_t delta)
{
	fdt32_st(at, fdt32_ld((fdt32_t *)at) + delta);
}

/* __local_fixups__ mirrors the overlay, and lists the cells that hold its own phandles. */
static void shift_references(int fixups, int node, uint32_t delta)
{
	const char *name;
	int at, length;

	fdt_for_each_property_offset(at, overlay, fixups) {
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay, at, &name, &length);

		for (int i = 0; i < length / 4; i++)
			add_to_cell(cell(node, name, fdt32_ld(offsets + i)), delta);
	}
	fdt_for_each_subnode(at, overlay, fixups) {
		name = fdt_get_name(overlay, at, NULL);
		shift_references(at, need(fdt_subnode_offset(overlay, node, name), name), delta);
	}
}

static void resolve_phandles(void)
{
	int symbols = need(fdt_path_offset(tree, "/__symbols__"), "labels of the base tree");
	const char *label;
	uint32_t delta;
	int at, length;

	need(fdt_find_max_phandle(tree, &delta), "phandles");
	for (at = 0; at >= 0; at = fdt_next_node(overlay, at, NULL))
		if (fdt_get_phandle(overlay, at))
			add_to_cell(cell(at, "phandle", 0), delta);
	at = fdt_path_offset(overlay, "/__local_fixups__");
	if (at >= 0)
		shift_references(at, 0, delta);

	fdt_for_each_property_offset(at, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		const char *uses = fdt_getprop_by_offset(overlay, at, &label, &length);
		const char *target = fdt_getprop(tree, symbols, label, NULL);
		char path[256], name[64];
		unsigned int offset;

		if (!target)
			errx(1, "the base tree has no label %s", label);
		for (const char *use = uses; use < uses + length; use += strlen(use) + 1) {
			if (sscanf(use, "%255[^:]:%63[^:]:%u", path, name, &offset) != 3)
				errx(1, "bad fixup %s", use);
			fdt32_st(cell(fdt_path_offset(overlay, path), name, offset),
				 fdt_get_phandle(tree, fdt_path_offset(tree, target)));
		}
	}
}

static uint32_t number(const char *text)
{
	char *end;
	uint32_t value = strtoul(text, &end, 0);

	if (*end || !*text)
		errx(1, "'%s' is not an integer", text);
	return value;
}

static void switch_fragments(const char *list, const char *value)
{
	while (*list) {
		char how = *list, path[64];
		bool on = how == '+' || (how != '-' && (how == '=') == !!number(value));
		int fragment;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, (char **)&list, 0));
		fragment = need(fdt_path_offset(overlay, path), path);
		need(fdt_set_name(overlay, fdt_first_subnode(overlay, fragment),
				  on ? "__overlay__" : "__dormant__"), path);
	}
}

static void set_integer(int node, const char *name, unsigned int offset, uint32_t value)
{
	const char *old = fdt_get_name(overlay, node, NULL);
	bool is_reg = !strcmp(name, "reg");
	char renamed[64];

	if (fdt_getprop(overlay, node, name, NULL) || offset)
		fdt32_st(cell(node, name, offset), value);
	else if (!is_reg)
		need(fdt_setprop_u32(overlay, node, name, value), name);

	if (is_reg) {
		snprintf(renamed, sizeof(renamed), "%.*s@%x", (int)strcspn(old, "@"), old, value);
		need(fdt_set_name(overlay, node, renamed), renamed);
	}
}

/* @form is "name", "name:offset", "name.offset", "name?" or "name!", then perhaps "=value". */
static void set_property(int node, char *form, const char *value)
{
	char *name = strsep(&form, "="), *mark = name + strcspn(name, ":.?!"), kind = *mark;

	value = form ?: value;
	*mark = '\0';
	if (kind == ':')
		set_integer(node, name, number(mark + 1), number(value));
	else if (kind == '.')
		cell(node, name, 0)[number(mark + 1) % 4] = number(value);
	else if (!kind)
		need(fdt_setprop_string(overlay, node, name, value), name);
	else if (!number(value) == (kind == '!'))
		need(fdt_setprop_empty(overlay, node, name), name);
	else
		fdt_delprop(overlay, node, name);
}

static void set_parameter(char *value)
{
	const char *name = strsep(&value, "=");
	char targets[512], *next;
	const char *found;
	int length;

	found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name, &length);
	if (!found || length > (int)sizeof(targets))
		errx(1, "no parameter %s", name);
	memcpy(targets, found, length);

	for (char *at = targets; at < targets + length; at = next) {
		uint32_t phandle = fdt32_ld((fdt32_t *)at);
		char form[128];

		snprintf(form, sizeof(form), "%s", at + 4);
		next = at + 4 + strlen(form) + 1;
		/* A bare "=" takes its value from the next cell. */
		if (next[-2] == '=') {
			sprintf(strchr(form, '\0'), "%u", fdt32_ld((fdt32_t *)next));
			next += 4;
		}
		if (phandle)
			set_property(need(fdt_node_offset_by_phandle(overlay, phandle), name),
				     form, value ?: "1");
		else
			switch_fragments(at + 4, value ?: "1");
	}
}

static void merge(int from, int to, bool is_target)
{
	const char *name;
	int at, length;

	fdt_for_each_property_offset(at, overlay, from) {
		const void *value = fdt_getprop_by_offset(overlay, at, &name, &length);

		/* As in dtmerge, a node below the target loses the phandle that it had. */
		if (strcmp(name, "phandle") || !is_target)
			need(fdt_setprop(tree, to, name, value, length), name);
	}
	fdt_for_each_subnode(at, overlay, from) {
		name = fdt_get_name(overlay, at, NULL);
		if (fdt_subnode_offset(tree, to, name) < 0)
			need(fdt_add_subnode(tree, to, name), name);
		merge(at, fdt_subnode_offset(tree, to, name), false);
	}
}

static int target_of(int fragment)
{
	const fdt32_t *phandle = fdt_getprop(overlay, fragment, "target", NULL);
	const char *path = fdt_getprop(overlay, fragment, "target-path", NULL);

	if (!phandle == !path)
		errx(1, "a fragment needs one of target and target-path");
	return path ? need(fdt_path_offset(tree, path), path) :
		      need(fdt_node_offset_by_phandle(tree, fdt32_ld(phandle)), "target");
}

int main(int argc, char **argv)
{
	int fragment, content;
	FILE *file;

	if (argc < 3)
		errx(2, "usage: apply-overlay TREE OVERLAY [PARAMETER[=VALUE]]...");
	tree = load(argv[1]);
	overlay = load(argv[2]);

	resolve_phandles();
	for (int i = 3; i < argc; i++)
		set_parameter(argv[i]);
	fdt_for_each_subnode(fragment, overlay, 0) {
		content = fdt_subnode_offset(overlay, fragment, "__overlay__");
		if (content >= 0 && !strncmp(fdt_get_name(overlay, fragment, NULL), "fragment@", 9))
			merge(content, target_of(fragment), true);
	}

	fdt_pack(tree);
	file = fopen(argv[1], "w");
	if (!file || fwrite(tree, fdt_totalsize(tree), 1, file) != 1 || fclose(file))
		err(1, "%s", argv[1]);
	return 0;
}
