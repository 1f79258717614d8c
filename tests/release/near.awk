# usage: awk -f near.awk OLD NEW
#
# Succeeds if two outputs have the same lines and words, and their numbers differ by rounding alone:
# by at most 1e-9 of the largest number in their column. A table's checksum follows its digits.

function magnitude(x) { return x < 0 ? -x : x }

# Moves the numbers of a line into `numbers`, and returns what is left.
function layout(line, numbers,    rest, count) {
    split("", numbers)
    if (line ~ /^# checksum: /)
        return "checksum"
    while (match(line, /-?[0-9]+(\.[0-9]+)?([eE][-+][0-9]+)?/)) {
        rest = rest substr(line, 1, RSTART - 1) "N"
        numbers[++count] = substr(line, RSTART, RLENGTH) + 0
        line = substr(line, RSTART + RLENGTH)
    }
    rest = rest line
    gsub(/ +/, " ", rest) # in a field of fixed width, the sign of a zero takes a blank's place
    return rest
}

function differ(what) {
    printf "  line %d: %s\n    released: %s\n         now: %s\n", FNR, what, old[FNR], $0
    failed = 1
    exit
}

FILENAME == ARGV[1] {
    old[++lines] = $0
    layout($0, theirs)
    if ($0 !~ /^#/)
        for (k in theirs)
            if (magnitude(theirs[k]) > largest[k])
                largest[k] = magnitude(theirs[k])
    next
}

{
    if (++seen > lines || layout(old[FNR], theirs) != layout($0, ours))
        differ("another layout")
    for (k in ours)
        if (magnitude(ours[k] - theirs[k]) > 1e-9 * largest[k])
            differ("number " k " has moved")
}

END { exit failed || seen != lines }
