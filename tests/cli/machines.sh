# shellcheck shell=sh
# The manual's recipe for GNU parallel, with files really sent and fetched. run.sh provides an ssh
# that stays on this machine.

sed -n '/^\$ parallel /,/[^e]$/{ s/^\$ //; s/\\e/\\/; p; }' "$ROOT"/man/* >recipe.sh
holds 'the manual has the recipe' grep -q -e --trc recipe.sh

# spread FAR_HOME: runs the recipe in "home", and lists the data files that are anywhere afterwards.
spread() {
    rm -rf home far
    mkdir -p home/runs far
    cp "$ROOT/data/tank.dat" "$ROOT/data/irvine.dat" home/runs
    printf '1/%s.invalid\n' one two >home/machines
    (export FAR_HOME="$PWD/$1" HOME="$PWD/home" && cd home && sh ../recipe.sh) &&
        find home far -name '*.dat' | sort | joined
}
if command -v parallel >/dev/null 2>&1 && command -v rsync >/dev/null 2>&1; then
    for far in far home; do
        holds "with the other machines' home in $far, inputs stay and results return" equal \
            'home/fits/irvine.dat|home/fits/tank.dat|home/runs/irvine.dat|home/runs/tank.dat' "$(spread $far)"
        same 'cat home/fits/tank.dat' "splfit -m monotone '$ROOT/data/tank.dat'"
    done
else
    skip
fi
