#!/bin/sh
# Checks that the tarball builds and installs a splfit that works on its own, and uninstalls it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s dist
tar -xzf splfit-*.tar.gz -C "$work"
rm splfit-*.tar.gz
make -s -j "$(nproc)" -C "$work"/splfit-* install DESTDIR="$work/root" PREFIX=/opt/splfit
cd "$work/root/opt/splfit"
test "$(printf '0 0\n2 4\n' | bin/splfit -a 1)" = '1 2'
for file in man/man1/splfit.1 man/man5/splfit.5 man/man7/splfit-methods.7 bash-completion/completions/splfit; do
    test -s share/$file
done
make -s -C "$work"/splfit-* uninstall DESTDIR="$work/root" PREFIX=/opt/splfit
test -z "$(find "$work/root" -type f)"
echo 'install: 1 passed, 0 failed'
