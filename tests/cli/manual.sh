# shellcheck shell=sh
# The manual and README against the program.

# Cuts a text into NAME-N.sh, a command after "$ ", and NAME-N.out, the output shown below it.
# A variable that one command sets serves the later ones.
cut_examples() {
    awk -v name="$1" '
        continued { print >file; continued = /[\\|]$/; next }
        /^\$ [a-z]*=/ { variables = variables substr($0, 3) "\n"; next }
        /^\$ / { file = sprintf("%s-%02d.sh", name, ++n); print variables substr($0, 3) >file
                 continued = /[\\|]$/; shown = 1; next }
        /^(\.Ed)?$/ { shown = 0 }
        shown { print >(substr(file, 1, length(file) - 2) "out") }'
}
for page in "$ROOT"/man/*; do
    sed 's/\\e/\\/g' "$page" | cut_examples "$(basename "$page")"
done
sed 's/^    //' "$ROOT/README" | cut_examples README
holds 'examples are found' test -s README-01.out -a -s splfit-recipes.7-12.sh -a -s splfit.5-01.out

mkdir examples
cp -R "$ROOT"/data/* "$ROOT/data" examples
for example in *.sh; do
    tools=$(grep -o -e '^gnuplot' -e '^parallel' -e '--plot' -e '^cc' -e '^python3' -e '^ssconvert' "$example" |
        sed 's/--plot/gnuplot/; s/parallel/& rsync/')
    missing=
    for tool in $tools; do
        command -v "$tool" >/dev/null 2>&1 || missing=$tool
    done
    if [ -n "$missing" ]; then
        skip "$missing"
    elif [ -e "${example%sh}out" ]; then
        same "cd examples && sh ../$example" "cat ${example%sh}out"
    else
        holds "$(cat "$example")" sh -c "cd examples && HOME=\$PWD sh ../$example >/dev/null"
    fi
done
prints 1 "cd '$ROOT' && sh data/demo.sh | grep -c '^2[34].[0-9] 50\$'"

# --help, the manual and the completion have the same options, letters and methods.
splfit --help >help
sed -n 's/^  \(-., \|    \)\(--[a-z0-9-]*\).*/\1\2/p' help | tr -d ' ' | sort >options
sed -n '/^Methods:/,/^$/s/^  \([a-z-]*\) .*/\1/p' help >methods
same 'cat options' "sed -n '/^.Sh DESCRIPTION/,/^.Sh OUTPUT/p' '$ROOT/man/splfit.1' | grep '^.It Fl' |
    grep -o '\(Fl [a-zA-Z] , \)\?Fl -[a-z0-9-]*' | sed 's/Fl /-/g; s/ //g' | sort"
same 'cat methods' "sed -n '/^.It Fl m /,/^.El/s/^.It Cm //p' '$ROOT/man/splfit.1'"
same 'sort methods' "sed -n '/^.Sh METHODS/,/^.Sh /s/^.Ss //p' '$ROOT/man/splfit-methods.7' | tr -s ', ' '\n' | sort"

cat >complete.bash <<'END'
. "$ROOT/src/cli/completion.bash"
COMP_WORDS=(splfit "$@")
COMP_CWORD=$#
_splfit splfit
printf '%s\n' "${COMPREPLY[@]}"
END
if command -v bash >/dev/null 2>&1; then
    same "sed 's/.*,//' options | sort" 'bash complete.bash -- | sort'
    same 'cat methods' "bash complete.bash -m ''"
    prints 'centers|start|end|bounds' 'bash complete.bash --bins ='
    prints 'json|javascript' 'bash complete.bash -f j'
    prints 'not-a-knot' 'bash complete.bash --ends = no'
    prints '' 'bash complete.bash --sort fi'
else
    skip bash
fi
