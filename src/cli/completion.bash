# shellcheck shell=bash
# Completion for splfit. Options, their choices and the methods are read from its --help.

_splfit() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help words
    help=$("$1" --help 2>/dev/null) || return
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $before == -m || $before == --method ]]; then
        words=$(sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p' <<<"$help")
    elif [[ $before =~ ^(-[a-zA-Z]|--[a-z0-9-]+)$ ]]; then
        words=$(grep -E -- "^  ($before, --[a-z-]+|(-., |    )$before)=[^ ]*\|" <<<"$help" |
            sed 's/[^=]*=\([^ ]*\).*/\1/; s/|/ /g')
    fi
    if [[ -z ${words-} && $word == -* ]]; then
        words=$(sed -n 's/^  ....\(--[a-z0-9-]*\).*/\1/p' <<<"$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}

complete -o default -F _splfit splfit
