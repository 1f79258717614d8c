# shellcheck shell=sh
# denoise against mgcv on third-party scatter plots and series. The folder REAL has them, with the
# program `score`, which prints lines such as "few: sets 44; error 0.96; over 1.25 3; ...".

"$REAL/score" "$SPLFIT" >scores
holds 'the scorer runs' test $? -eq 0

# within GROUP FIGURE LEAST MOST
within() {
    figure=$(sed -n "s/^$1:/;/p" scores | tr ';' '\n' | sed -n "s/^ $2 //p")
    holds "$1: $2 is $figure, not from $3 to $4" \
        awk -v x="$figure" -v least="$3" -v most="$4" 'BEGIN { exit !(x ~ /^[0-9]/ && x >= least && x <= most) }'
}
for group in few many; do
    within $group error 0 1
    within $group covered 0.92 0.97
    within $group kept 0 1
    within $group reversed 0 0
done
within few 'over 1.25' 0 4
within few interval 0 1
within few wide 0 5
within few jumpy 0 0.04
within many interval 0 0.9
within many wide 0 2
within many jumpy 0 0.01
within series error 0 0.41
within series reversed 0 0
within 'false peaks' 'normal, 10' 0 0.1
for noise in 'normal, 30' 'lognormal, 30' 'lognormal, 1000' 'counts, 1000' '0 or 1, 3000'; do
    within 'false peaks' "$noise" 0 0.05
done
