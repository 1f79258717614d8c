# shellcheck shell=sh
# denoise on readings that repeat, on a curve that rests on its bound, and its bands under a shape.
# The truths are the closed forms that make the data.

rows() { awk "function noise() { s = (s ? s : 1) * 16807 % 2147483647; return s / 2147483647 } BEGIN { $1 }"; }
fit='splfit -q -m denoise'

# A ramp and a decay in whole steps have their own slopes, and a jump among the steps stays sharp.
rows 'for (i = 0; i < 1500; i++) print i, int(i / 120 + 0.5)' >ramp
prints 0 "$fit -d 1 -r 100,1400 ramp | awk '120 * \$2 < 0.9 || 120 * \$2 > 1.1 { n++ } END { print n + 0 }'"
rows 'for (i = 0; i < 1500; i++) printf "%d %.1f\n", i, 4 * exp(-i / 600) + noise() / 100' >decay
prints 0 "$fit -d 1 decay | awk '{ r = -150 * \$2 * exp(\$1 / 600) } r < 0.8 || r > 1.2 { n++ } END { print n + 0 }'"
rows 'for (i = 0; i < 2000; i++) print i, int(i / 100 + 0.5) + 30 * (i >= 1010)' >jump
prints '10|40' "$fit -a 1005,1015 -P 2 jump | cut -d ' ' -f 2"
# The band of a new reading holds the rounding: 1.96 / sqrt(12) is 0.57.
prints 1 "$fit --prediction 95 -a 700 ramp | awk '{ print (\$4 - \$2 > 0.5 && \$4 - \$2 < 0.8) }'"

# A square wave and a setting that is changed by hand are steps.
rows 'for (i = 0; i < 400; i++) print i, int(i / 10) % 2' >square
prints '1|0' "$fit -a 112,122 square | awk '{ print int(100 * \$2 + 0.5) / 100 }'"
rows 'split("2 7 3 12 11 5", level); for (i = 0; i < 300; i++) print i, level[1 + int(i / 50)]' >setting
prints '7|3|12|11' "$fit -a 98,102,198,202 -P 3 setting | cut -d ' ' -f 2"

# Copies, and readings that are held, give the curve of the readings themselves.
rows 'for (i = 0; i < 40; i++) print 3 * i + 1, sin(i / 8) + noise()' >once
same "$fit -a 10,50,90 -P 6 once" "cat once once once | $fit -a 10,50,90 -P 6"
awk '{ for (k = -1; k <= 1; k++) print $1 + k, $2 }' once >held
same "$fit -a 10,50,90 -P 2 once" "$fit -a 10,50,90 -P 2 held"
# Every row of a merged outlier is marked.
awk 'NR == 20 { $2 = 50 } { print; print }' once >wild
prints '58|58' "$fit --robust --residuals wild | awk '\$5 < 0.5 { print \$1 }'"

# The same curve with t reversed, on data that need more knots than they start with.
rows 'for (i = 0; i < 900; i++) print i, exp(-((i - 300) / 4) ^ 2) + noise() * (0.1 + i / 3000)' >peak
same "$fit -a 100,300,700 -P 4 peak | cut -d ' ' -f 2" \
    "awk '{ print -\$1, \$2 }' peak | $fit --at=-100,-300,-700 -P 4 | cut -d ' ' -f 2"

# Data that press against a bound lay the curve on it.
gives '7 100|8 100' '0 50\n1 80\n2 103\n3 101\n4 104\n5 102\n6 103\n7 101\n8 104\n9 102\n' -q -m denoise --within ,100 -a 7,8

# Both limits of a falling curve fall, and so stay close across a wide gap.
rows 'for (i = 0; i < 21; i++) { t = 2 ^ int(i / 3) / 2; print t, 8 / (1 + t * t / 9) + noise() }' >doses
for percent in 80 99; do
    prints 0 "$fit --keep decreasing --confidence $percent -n 500 doses |
        awk 'NR > 1 && (\$3 > low + 1e-12 || \$4 > high + 1e-12) { n++ } { low = \$3; high = \$4 } END { print n + 0 }'"
done

# A closing row that repeats the first is no proof that there is no noise.
rows 'for (i = 0; i < 24; i++) print i, sin(i / 3.82) + noise()' >day
same "$fit --period 24 -a 3,15 -P 6 day" "{ cat day; sed '1!d; s/^0/24/' day; } | $fit --ends periodic -a 3,15 -P 6"

# Data that are all on the bound need no pull towards it.
gives '2 0' '0 0\n1 0\n2 0\n3 0\n4 0\n5 0\n6 0\n7 0\n8 0\n' -m denoise --nonnegative -a 2
