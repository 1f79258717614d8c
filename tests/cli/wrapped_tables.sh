# shellcheck shell=sh
# A property of the reader: a known table, wrapped at random in what files have around and among
# their rows, gives exactly its rows or an error. A line that looks like a row and is left out gets a
# warning, and a file without such lines gets none. WRAPPED_SEED and WRAPPED_COUNT choose other files.

awk -v seed="${WRAPPED_SEED:-1}" -v count="${WRAPPED_COUNT:-200}" '
# The generator of Park and Miller, which is exact in any awk.
function random(n) { seed = seed * 16807 % 2147483647; return int(seed / 7) % n }
function chance(n) { return random(n) == 0 }
function any(list, items) { return items[1 + random(split(list, items, "~"))] }
function put(line) { printf "%s%s", line, eol > file }
function cell(text) { return quoted ? "\"" text "\"" : text }
function number(value) { value = value ""; if (comma) sub(/\./, ",", value); return value }
function row(t, y, other) {
    return cell(t) sep (swapped ? cell(other) sep cell(y) : cell(y) (wide ? sep cell(other) : ""))
}
function header(y) { put((commented ? "# " : "") row("time", y, "depth")) }
function time(i) { return dated ? sprintf("2024-03-%02d", i) : number(10 + i / 2) }

function preamble(lines) {
    for (lines = random(4); lines > 0; lines--)
        put(any("Pump test of the north well~# exported by logger 7~% rev 2~Serial: 4711~" \
                "Range 0 to 10 in 5 steps, up~==========~K300-12 54 236 13-10-8 0.7 1.2 ACME"))
    if (chance(4)) put("")
    if (named) header("level")
    if (named && !commented && chance(3)) put(row("s", "mm", "cm"))
}

# A table under other names, and perhaps the first header again, with its columns in another order.
function later_table(again, rows) {
    if (commented || chance(2)) header("queue")
    else put(row("Expected", "Measured", "Fitted"))
    for (rows = 1 + random(3); rows > 0; rows--)
        put(row(time(28 - rows), 9000 + rows, 5))
    swapped = again && wide && chance(2)
    if (again) header("level")
    warned = 1
}

# The rows at the ends have a y, so that the table spans its t.
function hazard(i, kind) {
    kind = random(24)
    if (kind == 0 && !(commented && i == 1)) put("# the logger was checked by hand today")
    if (kind == 1 && i > 1 && sep != " ") put("")
    if (kind == 2) { put(row(any(sep == " " ? "NA" : "NA~"), 777, 1)); warned = 1 }
    if (kind == 3 && i > 1) { put("Heater switched on for a while"); skips = warned = 1 }
    if (kind == 4 && i > 3 && named && !commented) header("level")
    if (kind == 5 && i > 2 && by_name) later_table(1)
    if (kind == 6) { put(row(time(i - 1), "7.7.7", 1)); damaged = 1 }
    if (kind == 7 && i == 1) { put(row("ND", 555, 1)); warned = 1 }
}

BEGIN {
    for (n = 1; n <= count; n++) {
        file = n ".in"
        sep = any(" ~\t~,~;~|"); eol = any("\n~\n~\r\n")
        comma = (sep == ";" || sep == "\t") && chance(2); dated = chance(3); wide = chance(2)
        named = !chance(4); by_name = named && chance(2); commented = named && chance(4)
        quoted = !commented && sep != " " && chance(6)
        swapped = skips = warned = damaged = 0
        preamble()
        want = ""
        for (i = 1; i <= 6 + n % 9; i++) {
            hazard(i)
            y = 20 + random(40) + 0.25
            put(row(time(i), number(y), i % 3))
            want = want (i > 1 ? "|" : "") (dated ? time(i) : 10 + i / 2) " " y
        }
        if (by_name && chance(4)) later_table(0)
        else if (chance(4)) { put(any("End of file~Stand: 27.11.2023 / 21:06~" row("Total", 321, 1))); warned = 1 }
        close(file)
        print n, damaged ? "error" : warned ? "warning" : "silence",
            (by_name ? "--columns=time,level" : "--columns=1,2"), (skips ? "--text=skip" : "--jobs=1"), want
    }
}' >wanted

while read -r n tone columns rule want; do
    splfit -m linear -a data "$columns" "$rule" "$n.in" >rows 2>said && status=0 || status=1
    got=silence joint=' '
    [ ! -s said ] || got=warning
    while read -r line; do
        got=$got$joint$line joint='|'
    done <rows
    [ "$status" = 0 ] || got=error
    [ "$tone" = error ] || tone="$tone $want"
    holds "splfit $columns $rule $n.in, from seed ${WRAPPED_SEED:-1}" equal "$tone" "$got"
done <wanted
