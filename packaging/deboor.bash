# Completion for bash, and for zsh after bashcompinit. It reads the program's own help, so it cannot go stale.
_deboor() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} subcommands help choices=""
    subcommands=$("$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$subcommands"; then
        help=$("$1" "${COMP_WORDS[1]}" --help)
    else
        help=$("$1" --help)
    fi
    if [[ $word == -* ]]; then
        choices=$(grep -E '^  -' <<<"$help" | cut -c1-30 | grep -oE -- '--[a-z][a-z-]*')
    elif [[ $before == --* ]]; then
        choices=$(grep -E -m1 -- "^  $before " <<<"$help" | cut -c31- | sed 's/ *([^)]*)//g' |
            grep -oE '[A-Za-z0-9-]+(,( or)? [A-Za-z0-9-]+| or [A-Za-z0-9-]+)+' | sed 's/ or / /g; s/,//g')
        [[ $before =~ ^--(view|mode|backend|require|simd)$ ]] || choices=""
    elif ((COMP_CWORD == 1)); then
        choices=$subcommands
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _deboor deboor
