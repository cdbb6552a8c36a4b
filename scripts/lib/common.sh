# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the source tree.
set -euo pipefail

cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.."
source scripts/lib/packages.sh

say() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
  say "$@"
  exit 1
}

in_ci() {
  [[ ${CI:-} == true ]]
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output"
  return 1
}

# Prints the comment at the top of the calling script if the first argument asks for help.
offer_help() {
  [[ ${1:-} == --help || ${1:-} == -h ]] || return 0
  sed -n '2,/^[^#]/s/^# \?//p' "scripts/${0##*/}"
  exit 0
}

# configure FOLDER [OPTION...]. A folder that is already set up keeps its other options.
configure() {
  if [[ ! -f $1/build.ninja ]]; then
    meson setup "$@"
  elif $installed_packages; then
    # Meson remembers what it did not find.
    meson setup --wipe "$@"
  elif (($# > 1)); then
    meson configure "$@"
  fi
}
