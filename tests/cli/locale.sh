# shellcheck shell=sh
# The user's locale and time zone change nothing. This needs a locale with a decimal comma: one
# that is installed, or else one compiled here from the system's sources.

german='env LC_ALL=de_DE TZ=Asia/Kolkata'
has_comma() { [ "$($german locale decimal_point 2>/dev/null)" = , ]; }
if ! has_comma && localedef -i de_DE -f ISO-8859-1 "$PWD/de_DE" 2>/dev/null; then
    german="$german LOCPATH=$PWD"
fi

if has_comma; then
    cp "$ROOT"/data/* .
    printf '0.5;1.2345678901234567890123\n1.5;2.5e-320\n' >long.csv
    printf '0,5;1,25\n1,5;2,5\n' >comma.csv
    for job in noisy.csv long.csv comma.csv '-P 20 -a 0.5 tank.dat' '-t -f json tank.dat' \
        '-v -m smooth-cubic --df 4.5 noisy.csv' '-m meanvalue --totals -s 1w rain.csv'; do
        same "splfit $job 2>&1" "$german splfit $job 2>&1"
    done
else
    skip
fi
