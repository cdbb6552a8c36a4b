# shellcheck shell=bash
# Bash completion for sppbench and sppbench-fetch-instances. Every word that it offers comes from
# the program's own output. Where it offers none, bash completes file names.

# Offers those lines of standard input that start with $1.
_sppbench_offer() {
  local word
  while IFS= read -r word; do
    [[ $word != "$1"* ]] || COMPREPLY+=("$word")
  done
}

_sppbench_commands() {
  "$1" --help | awk '/^Commands:/ { inside = 1; next } !NF { inside = 0 } inside { print $1 }'
}

_sppbench_options() {
  "$@" --help | sed -nE 's/^ +(-[[:alnum:]], )?(--[[:alnum:]-]+).*/\2/p'
}

_sppbench_algorithms() {
  "$1" algorithms | awk 'NF { print $1 }'
}

# PROGRAM ALGORITHM. With no algorithm, the parameters of them all.
_sppbench_parameters() {
  local algorithm
  for algorithm in ${2:-$(_sppbench_algorithms "$1")}; do
    "$1" algorithms "$algorithm"
  done | awk '$2 == "=" && !seen[$1]++ { print $1 "=" }'
}

# PROGRAM ALGORITHM PARAMETER
_sppbench_choices() {
  "$1" algorithms "$2" | awk -v name="$3" '$1 == name && $2 == "=" && $NF ~ /\|/ {
    gsub(/[()]/, "", $NF); gsub(/\|/, "\n", $NF); print $NF }'
}

# Prints the words that may come next, given those before the cursor.
_sppbench_candidates() {
  local current=$1 program=$2 words=("${@:2}") algorithm='' i
  for ((i = 1; i + 1 < ${#words[@]}; i++)); do
    [[ ${words[i]} != -a && ${words[i]} != --algorithm ]] || algorithm=${words[i + 1]}
  done
  if [[ $program == *-fetch-instances ]]; then
    [[ $current != -* ]] || _sppbench_options "$program"
  elif ((${#words[@]} == 1)) && [[ $current == -* ]]; then
    printf '%s\n' --help --version
  elif ((${#words[@]} == 1)) || [[ ${words[1]} == help ]]; then
    _sppbench_commands "$program"
  elif [[ $current == -* ]]; then
    _sppbench_options "$program" "${words[1]}"
  elif [[ ${words[-1]} == -a || ${words[-1]} == --algorithm || ${words[1]} == algorithms ]]; then
    _sppbench_algorithms "$program"
  elif [[ ${words[-1]} == --set ]]; then
    _sppbench_parameters "$program" "$algorithm"
  elif [[ ${words[-2]} == --set && ${COMP_WORDS[*]:COMP_CWORD-1:2} == *=* ]]; then
    _sppbench_choices "$program" "$algorithm" "${words[-1]}"
  fi
}

_sppbench() {
  # Bash makes a word of each "=". Without them, --set=KEY reads as --set KEY does.
  local current=${COMP_WORDS[COMP_CWORD]#=} words=("${COMP_WORDS[0]/#\~\//$HOME/}") word
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word == = ]] || words+=("$word")
  done
  COMPREPLY=()
  _sppbench_offer "$current" < <(_sppbench_candidates "$current" "${words[@]}" 2>/dev/null)
  [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null
}

complete -o default -F _sppbench sppbench sppbench-fetch-instances
