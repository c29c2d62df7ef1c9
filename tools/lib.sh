# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the host scripts: paths, the version, messages and host packages.

set -euo pipefail
export LC_ALL=C PATH=$PATH:/usr/sbin:/sbin

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VERSION=$("$TOP/tools/packaging/version")
CACHE=${TINYOLED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tinyoled}
# Downloads are shared between checkouts; what is built from a checkout is not.
BUILD=$CACHE/build/$(cksum <<<"$TOP" | cut -d' ' -f1)
OUT=${TINYOLED_OUT:-$TOP/out}
mkdir -p "$BUILD" "$CACHE/locks"

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }

# lock NAME: be the only holder of NAME until this shell or subshell ends.
lock() {
	local fd
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# step TITLE COMMAND...: run quietly, show a sign of life, print the log on failure.
step() {
	local title=$1 log pid ticks=0
	shift
	log=$(mktemp)
	say "$title"
	"$@" >"$log" 2>&1 </dev/null &
	pid=$!
	while kill -0 "$pid" 2>/dev/null; do
		sleep 0.1
		((++ticks % 150)) ||
			printf '    %d s: %.70s\n' $((ticks / 10)) "$(tail -n 1 "$log")" >&2
	done
	if ! wait "$pid"; then
		tail -n 60 "$log" >&2
		die "failed: $title (whole log: $log)"
	fi
	rm "$log"
}

as_root() { if ((EUID)); then sudo "$@"; else "$@"; fi; }

# need PACKAGE...: install the host packages that are missing.
need() (
	local missing=() package apt=$TOP/tools/packaging/patient-apt
	lock host-packages
	for package; do
		[[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
			missing+=("$package")
	done
	((${#missing[@]})) || return 0
	as_root true || die "install these packages as root first: ${missing[*]}"
	step "Updating the package lists" as_root "$apt" update
	step "Installing ${missing[*]}" as_root "$apt" install --no-install-recommends "${missing[@]}"
)
