# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian packages of any architecture, through a private apt that needs no root.

. "$VM/kernel-choice.sh"

# Guests run this release, whichever one the host runs.
GUEST_SUITE=bookworm
# The suite with Debian's newest kernel.
NEWEST_SUITE=${NEWEST_SUITE:-trixie-backports}
# The first whose IGT packages include the tests.
IGT_SUITE=${IGT_SUITE:-forky}
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

# host_mirror SUFFIX: where the host's apt gets its own release, or RELEASE-security.
host_mirror() {
	local release
	release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)$1
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v a="$release" -v b="stable$1" \
			'($1 == a || $1 == b) && !found++ { print $2 } END { exit !found }' ||
		die "the host's apt sources name no mirror for $release"
}

# apt_sources SUITE
apt_sources() {
	local mirror
	mirror=$(host_mirror '') || exit
	echo "deb [signed-by=$KEYRING] $mirror $1 main"
	[[ $1 == "$GUEST_SUITE" ]] || return 0
	mirror=$(host_mirror -security) || exit
	echo "deb [signed-by=$KEYRING] $mirror $1-security main"
}

# apt_use ARCH [SUITE]: point apt at a private state, for the rest of this subshell.
apt_use() {
	local suite=${2:-$GUEST_SUITE}
	APT_DIR=$CACHE/apt/$suite-$1
	lock "apt-$suite-$1"
	mkdir -p "$APT_DIR"/{lists,archives}/partial "$APT_DIR/empty"
	: >"$APT_DIR/status"
	apt_sources "$suite" >"$APT_DIR/sources.list"
	cat >"$APT_DIR/apt.conf" <<-EOF
		APT::Architecture "$1";
		APT::Architectures { "$1"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Dir::Cache "$APT_DIR";
		Dir::State "$APT_DIR";
		Dir::State::status "$APT_DIR/status";
		Dir::Etc::SourceList "$APT_DIR/sources.list";
		Dir::Etc::SourceParts "$APT_DIR/empty";
		Dir::Etc::PreferencesParts "$APT_DIR/empty";
	EOF
	export APT_CONFIG=$APT_DIR/apt.conf
	# Old lists name packages that the mirror has dropped.
	if [[ -z $(find "$APT_DIR" -maxdepth 1 -name updated -mmin -60) ]]; then
		step "Reading Debian's $suite package list for $1" apt-get update --error-on=any
		touch "$APT_DIR/updated"
	fi
}

# kernel_list ARCH [SUITE]: print the path of a list of its kernel packages, for kernel-choice.sh.
kernel_list() (
	apt_use "$@"
	apt-cache dumpavail | awk '$1 == "Package:" { name = $2 }
		$1 == "Version:" && name ~ /^linux-/ { print name, $2 }' >"$APT_DIR/kernels.new"
	mv "$APT_DIR/kernels.new" "$APT_DIR/kernels"
	echo "$APT_DIR/kernels"
)

unpack_debs() {
	local dir=$1 deb
	shift
	mkdir -p "$dir"
	for deb; do
		echo "unpacking ${deb##*/}"
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$dir"
		rm "$deb"
	done
}

# apt_unpack DIR PACKAGE...: these packages alone.
apt_unpack() {
	rm -f "$APT_DIR"/archives/*.deb
	(cd "$APT_DIR/archives" && apt-get download "${@:2}")
	unpack_debs "$1" "$APT_DIR"/archives/*.deb
}

# apt_unpack_all DIR PACKAGE...: these packages and all that they depend on.
apt_unpack_all() {
	rm -f "$APT_DIR"/archives/*.deb
	apt-get install -y --download-only "${@:2}"
	unpack_debs "$1" "$APT_DIR"/archives/*.deb
}

# bootstrap_debian SUITE ROOT SOURCES [OPTION]...: install a system that has apt. Needs mmdebstrap.
bootstrap_debian() {
	# Reach the mirror the way the host does.
	apt-config dump | grep -iE '^Acquire::(.*proxy|check-)' >"$3.conf" || true
	as_root mmdebstrap --aptopt="$3.conf" --variant=apt --dpkgopt=force-unsafe-io "${@:4}" "${@:1:3}"
}
