# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Turns the command line of "make install", which arguments.mk exports, into arguments for
# tinyoled-setup. The caller provides die().

# Set the array force to (--force) or to (), as FORCE says.
read_force() {
	force=()
	case ${TINYOLED_FORCE-} in
	1 | y | yes | on | true) force=(--force) ;;
	'' | 0 | n | no | off | false) ;;
	*) die "FORCE is '$TINYOLED_FORCE', allowed: 1 or 0. Nothing was changed." ;;
	esac
}

# Set words to the panels and their options, as one argument for tinyoled-setup.
read_words() {
	local variable
	words=${TINYOLED_PANEL-}${TINYOLED_MORE:+ $TINYOLED_MORE}
	while IFS= read -rd $'\037' variable; do
		variable=${variable# }
		words+=" $variable"
	done <<<"${TINYOLED_VARIABLES-}"
	words+=${TINYOLED_BUS:+,bus=$TINYOLED_BUS}${TINYOLED_OPTIONS:+,$TINYOLED_OPTIONS}
	words=${words#[, ]}
}
