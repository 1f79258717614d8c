# shellcheck shell=sh
# Scattered x, y, z have no fit, and the messages say so. Two curves against one t get no such word.

# rows COUNT COLUMNS: an awk list of expressions in the row's number i and the uniform u, v and w.
rows() {
    awk "function r() { seed = seed * 16807 % 2147483647; return seed / 2147483647 }
        BEGIN { seed = 7654321; for (i = 0; i < $1; i++) { u = r(); v = r(); w = r(); print $2 } }"
}
told() { prints "$1" "splfit -n 2 $2 2>&1 >printed | grep -c 'scattered.*full grid'"; }

rows 60 'u, v, sin(3 * u) * v + w / 20' >heights
told 1 '-m denoise -c 1,2,3 heights'
same 'cat printed' 'splfit -q -n 2 -m denoise -c 1,2,3 --sort heights'
told 1 '-m smooth-cubic -c 1-3 heights'
told 1 '-m denoise heights'
told 0 '-m denoise -c 1,2,3 --sort heights'
told 0 '-m denoise -c 1,2 heights'
told 0 '-m denoise -c 1,3 heights'
rows 900 '5e5 + 900 * u, 40 * v, exp(-9 * (u - 0.5) ^ 2 - 9 * (v - 0.5) ^ 2)' >hill
told 1 '-m denoise -c 1,2,3 hill'
(echo X Y Z && sort -g heights) >named
told 1 '-m denoise -c 1,2,3 named'

# Rows in any order with trends or with unrelated noise, and channels that share their noise.
rows 60 'u, u + v / 3, v' >trend
rows 200 'u, v, u + w' >unrelated
rows 60 'i, v, v + w / 9' >channels
for file in trend unrelated channels; do
    told 0 "-m denoise -c 1,2,3 $file"
done
told 0 '-m denoise trend'
rows 200 'u, v + w + r(), 1' >noise
told 0 '-m denoise noise'
told 0 '-m denoise channels'

refuses 'heights:1: these 60 points are scattered over 60 different x and 60 y, *full grid*' '' -m biquartic heights
awk 'BEGIN { for (i = 1; i < 25; i++) print int(i / 5), i % 5, i }' >holed
refuses '*the grid has a hole*' '' -m biquartic holed
