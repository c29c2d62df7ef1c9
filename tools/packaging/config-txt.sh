# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The one marked entry in config.txt. Every byte outside it stays as it is.
# The caller provides die(), and runs with LC_ALL=C.

BEGIN='# BEGIN tinyoled: tinyoled-setup rewrites this entry'
END='# END tinyoled'
# Follows BEGIN if the file had no last newline, so that removal can restore that.
NEWLINE_NOTE=' (newline added)'
BOM=$'\xef\xbb\xbf'

# config_read FILE: split it into BEFORE, ENTRY and AFTER, and set EOL.
config_read() {
	local line part=BEFORE number=0
	[[ -r $1 ]] || die "cannot read $1"
	if IFS= read -rd '' ORIGINAL <"$1"; then
		die "$1 has NUL bytes, as in UTF-16, which the Pi cannot read. Save it as UTF-8."
	fi
	[[ $ORIGINAL == *$'\n'* || $ORIGINAL != *$'\r'* ]] ||
		die "$1 has lines that end in CR alone. Save it with LF or CRLF."
	EOL=$'\n'
	[[ $ORIGINAL != *$'\r\n'* ]] || EOL=$'\r\n'

	BEFORE='' ENTRY='' AFTER=''
	[[ $ORIGINAL != "$BOM"* ]] || BEFORE=$BOM
	mapfile lines < <(printf %s "${ORIGINAL#"$BOM"}")
	for line in "${lines[@]}"; do
		number=$((number + 1))
		if [[ $line =~ ^[[:blank:]]*'# BEGIN tinyoled' ]]; then
			[[ $part == BEFORE ]] ||
				die "$1, line $number: a second '# BEGIN tinyoled'. Remove one entry."
			part=ENTRY
		fi
		printf -v "$part" %s%s "${!part}" "$line"
		if [[ $line =~ ^[[:blank:]]*"$END" ]]; then
			[[ $part == ENTRY ]] ||
				die "$1, line $number: '$END' has no '# BEGIN tinyoled'. Remove it."
			part=AFTER
		fi
	done
	[[ $part != ENTRY ]] || die "$1: '# BEGIN tinyoled' has no '$END'. Add that line."
}

# replace_file FILE: with standard input, all at once or not at all.
replace_file() {
	local new
	new=$(mktemp "$1.XXXXXX") || die "cannot write beside $1"
	if ! cat >"$new" || ! sync "$new"; then
		rm -f "$new"
		die "cannot write beside $1; is the disk full?"
	fi
	# FAT has no modes.
	chmod --reference="$1" "$new" 2>/dev/null || chmod 644 "$new" 2>/dev/null || true
	mv -f "$new" "$1"
	sync "${1%/*}"
}

# config_with LINE...: set WANTED to the file with these lines as the entry.
config_with() {
	local line note=''
	WANTED=$BEFORE
	[[ $ENTRY != *"$NEWLINE_NOTE"* ]] || note=$NEWLINE_NOTE
	if [[ ${BEFORE#"$BOM"} && $BEFORE != *$'\n' ]]; then
		WANTED+=$EOL note=$NEWLINE_NOTE
	fi
	# The empty dtoverlay gives any later dtparam back to the base tree.
	for line in "$BEGIN$note" '[all]' "$@" dtoverlay= "$END"; do
		WANTED+=$line$EOL
	done
	WANTED+=$AFTER
}

# config_without: set WANTED to the file with no entry.
config_without() {
	local filter
	WANTED=$BEFORE
	filter=$(grep -a '^[[:blank:]]*\[' <<<"${BEFORE#"$BOM"}" | tail -n 1) || true
	if [[ $ENTRY && $filter && $filter != *'[all]'* ]] &&
		grep -aq '^[[:blank:]]*[^#[:space:]]' <<<"$AFTER"; then
		# Later lines have come to rely on the entry's filter.
		WANTED+="[all]$EOL"
	elif [[ ! $AFTER && $ENTRY == *"$NEWLINE_NOTE"* ]]; then
		WANTED=${WANTED%"$EOL"}
	fi
	WANTED+=$AFTER
}
