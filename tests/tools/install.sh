#!/bin/sh
# Checks that the tarball builds and installs a splfit that works on its own, and uninstalls it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
pages=$(cd man && echo *.[157])
make -s dist
mv splfit-*.tar.gz "$work/first.tgz"
# Another copy of the tree, with other times and permissions, packs to the same bytes.
(umask 077 && tar -xzmf "$work/first.tgz" --no-same-permissions -C "$work")
make -s -C "$work"/splfit-* dist
cmp "$work/first.tgz" "$work"/splfit-*/splfit-*.tar.gz
make -s -j "$(nproc)" -C "$work"/splfit-* install DESTDIR="$work/root" PREFIX=/opt/splfit
cd "$work/root/opt/splfit"
test "$(printf '0 0\n2 4\n' | bin/splfit -a 1)" = '1 2'
test -s share/bash-completion/completions/splfit
for page in $pages; do
    test -s "share/man/man${page##*.}/$page"
done
make -s -C "$work"/splfit-* uninstall DESTDIR="$work/root" PREFIX=/opt/splfit
test -z "$(find "$work/root" -type f)"
echo 'install: 2 passed, 0 failed'
