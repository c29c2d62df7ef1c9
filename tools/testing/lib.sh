# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For tests on the host. Each prints "ok TITLE" or "not ok TITLE".
#
# If $CHECK is set, only the checks whose printed title contains that text run, on the host and in
# guests, along with each setup_check. tally fails if no title contains it.

KERNEL_TROUBLE='WARNING:|BUG:|Oops|Call [Tt]race|UBSAN|KASAN|\*ERROR\*|Kernel panic|Please fix'
KERNEL_TROUBLE+='|blocked for more than|suspected memory leak|turning off the locking'

# check TITLE COMMAND...: one result, unless $CHECK selects other titles.
check() {
	if [[ $1 == *"${CHECK-}"* ]]; then
		run_check "$@"
	fi
}

# setup_check TITLE COMMAND...: a check that later ones depend on. It runs whatever $CHECK selects.
setup_check() { run_check "$@"; }

# run_check TITLE COMMAND...: print one result. The command stops at its first failure.
run_check() {
	local log status
	log=$(mktemp)
	set +e
	(set -e; "${@:2}") >"$log" 2>&1
	status=$?
	set -e
	if ((status)); then
		tail -n 60 "$log" | sed 's/^/# /'
		printf 'not '
	fi
	echo "ok $1"
	rm "$log"
}

is() { [[ $1 == "$2" ]] || { printf 'expected: %s\n     got: %s\n' "$2" "$1"; false; }; }
has() { [[ $1 == *"$2"* ]] || { printf 'expected within: %s\ngot: %s\n' "$2" "$1"; false; }; }

# prints_nothing COMMAND...: it succeeds, and has no standard output. -e is off in COMMAND.
prints_nothing() {
	local output
	output=$("$@") || { echo "failed: $*"; return 1; }
	is "$output" ''
}

# no_match ARGUMENT...: grep reads its files, and finds nothing.
no_match() {
	local status=0
	grep "$@" || status=$?
	((status == 1))
}

# The compatibles in the driver's table, sorted.
panel_table() {
	sed -n 's/^PANEL("\(.*\)", "\(.*\)",$/\1,\2/p' "$TOP/drivers/tinyoled/panels/panels.def" | sort
}

# The commits of the releases, oldest first.
releases() { awk '!/^#/ { print $1 }' "$TOP/tools/testing/system/releases/list"; }

# tally [JOBS]: pass results through, sum them up, and fail if any failed or none ran.
# With JOBS, that many must have said that they are done.
# shellcheck disable=SC2120
tally() {
	local line passed=0 failed=0 done=0 selected=0
	while IFS= read -r line; do
		case $line in
		'ok '*) passed=$((passed + 1)) ;;
		'not ok '*) failed=$((failed + 1)) ;;
		[0-9]*' passed, '*' failed') continue ;;
		'# '*': done') done=$((done + 1)); continue ;;
		esac
		[[ $line =~ ^(not )?ok\ (.*) && ${BASH_REMATCH[2]} == *"${CHECK-}"* ]] && selected=1
		echo "$line"
	done
	if [[ ${CHECK-} ]] && ((!selected)); then
		echo "not ok no check has '$CHECK' in its title"
		failed=$((failed + 1))
	fi
	((done >= ${1:-0})) || failed=$((failed + $1 - done))
	echo "$passed passed, $failed failed"
	((passed && !failed))
}

# save_pngs DIR: each picture that a guest left, four times enlarged.
save_pngs() {
	local file
	for file in "$1"/*.pgm; do
		[[ ! -s $file ]] || pamenlarge 4 "$file" | pnmtopng -quiet >"${file%.pgm}.png"
	done
}

ended_cleanly() {
	local results plan
	results=$(grep -cE '^(not )?ok ' "$1/console") || true
	plan=$(sed -n 's/^1\.\.//p' "$1/console")
	if [[ $results != "$plan" || ! -e $1/dmesg ]] || ! grep -q 'oledsim: end' "$1/console"; then
		tail -n 80 "$1/console"
		echo "the guest did not run to its end"
		return 1
	fi
	no_match -hE -A 30 "$KERNEL_TROUBLE" "$1/dmesg" "$1/console"
}

# report_guest NAME DIR SECONDS: print the results on DIR/console under NAME.
report_guest() {
	save_pngs "$2"
	sed -nE -e "s|^((not )?ok) [0-9]+ |\1 $1: |p" -e '/^# /p' \
		-e "s|.*oledsim: ((not )?ok) |\1 $1: |p" "$2/console"
	run_check "$1: ran to its end with no kernel warning ($3 s)" ended_cleanly "$2"
}

# write_selection NAME DIR: pass $CHECK to the guest that gets DIR as /host.
write_selection() { printf '%s\n' "$1" "${CHECK-}" >"$2/selection"; }

# run_guest NAME SCRIPT DIR [OPTION]...: boot, and print the results under NAME.
run_guest() {
	local start=$SECONDS
	write_selection "$1" "$3"
	"$VM/run" "${@:4}" "$2" "$3" >"$3/console" 2>&1 || true
	report_guest "$1" "$3" $((SECONDS - start))
}
