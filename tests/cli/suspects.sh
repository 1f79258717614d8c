# shellcheck shell=sh
# Numbers that may not mean what they seem to: fill values, compact times, footers, packed rows.

around() { printf '1 3\\n2 %s\\n3 4\\n' "$1"; }

for fill in -777 -8888 3276.7 -327.68 -10000000000; do
    warns "*:2: warning: $fill looks like a fill value*" '1 3' "$(around "$fill")" -m linear -a 1
done
for value in 777 -111 -1000 1000000; do
    gives '1 3' "$(around "$value")" -m linear -a 1
done

# One mark does not hide another.
marks='1 3\n2 -9999\n3 -8888\n4 6\n'
warns '*:2: warning: -9999 looks like*' '1 3' "$marks" -m linear -a 1
warns '*:3: warning: -8888 looks like*' '1 3' "$marks" -m linear -a 1 --missing=-9999
gives '2 4' "$marks" -m linear -a 2 --missing=-9999 --missing=-8888 -q

# Within the range of its column, a fill value stands out from its group, or from the rows near it.
warns '*:3: warning: 999 looks like*' '# A|1 3|||# B|1 950' 'A 1 3\nB 1 950\nA 2 999\nB 2 1200\nA 3 4\n' --group 1 -m linear -a 1
gives '# A|1 3|||# B|1 950' 'A 1 3\nB 1 950\nA 2 4\nB 2 999\nB 3 1200\n' --group 1 -m linear -a 1
awk 'BEGIN { for (i = 0; i < 200; i++) print i, i == 20 ? -999 : -9 * i }' >falling
warns '*:21: warning: -999 looks like*' '0 0' '' -m linear -a 0 falling
sed 21d falling >fallen
gives '111 -999' '' -m linear -a 111 fallen

# A declared fill value needs no usual spelling.
for line in 'NULL.   -1.5 : no value' 'NODATA_value -1.5' '// y:_FillValue = -1.5f ;' \
    '# missing_value: "-1.50"' 'Missing data are shown as -1.5.'; do
    warns '*:3: warning: -1.5 is declared as a fill value on line 1*--missing=-1.5' '1 3' \
        "$line\n$(around -1.5)" -m linear -a 1
    gives '2 3.5' "$line\n$(around -1.5)" -m linear -a 2 --missing=-1.5 -q
    gives '2 5' "$line\n$(around 5)" -m linear -a 2
done
warns '*-5.5 is declared*' '1 0.5' 'No data: -5,5\nt;y\n1;0,5\n2;-5,5\n3;4\n' -m linear -a 1
warns '*-1 is declared*' '# a|0 1' '# missing: -1\ng,0,1,2\na,1,-1,3\n' --transpose -m linear -a 0
warns '*: 0 is declared*' '1 3' "# missing_value = 0\n$(around 0)" -m linear -a 1
gives '1 3' "# Missing values: 0\n$(around 0)" -m linear -a 1
gives '1 3' "# Missing observations: 120\n$(around 120)" -m linear -a 1
gives '1 100' 't,y,missing,ch100\n1,100,0,0\n2,5,0,0\n' -m linear -a 1

# compact FORMAT T...: the warning names a format, under which the file is read without one.
compact() {
    format=$1
    shift
    printf '%s 1\n' "$@" >stamps
    warns "*warning: t looks like*give --date-format $format" "$1 1" '' -a "$1" stamps
    prints $# "splfit --date-format $format -a data stamps 2>&1 | grep -c ."
}
plain() {
    printf '%s 1\n' "$@" >numbers
    gives "$1 1" '' -a "$1" numbers
}
compact %Y%j 2023365 2024001
compact %Y%m%d%H%M%S 20240131235959.5 20240201000000.5
compact %y%m%d 240125 240126 240129 240130 240131 240201 240202 240205
compact %y%m%d%H%M%S 240131235958 240131235959 240201000000 240201000001
compact %H%M%S 125958 130003 130007 130012 130016 130021 130024 130029 130033 130038 130042 130047 130051
compact %Y.%m 2020.11 2020.12 2021.01 2021.02
compact %Y.%m 2020.09 2020.1 2020.11 2020.12 2021.01
compact %Y.%q 2020.3 2020.4 2021.1 2021.2
compact %Y%m%d 20201231 20210101 20210102 20210103 20210104 20210105 20210106 20210107 20210108 20210109
compact %Y%q 20203 20204 20211 20212
warns '*t looks like dates*give --date-format %d%m%Y' '27022023 1' '27022023 1\n28022023 1\n01032023 1\n02032023 1\n' \
    -m denoise -a 27022023
compact %m%d%Y 10302023 10312023 11012023 11022023
plain 1010000 1020000 1030000 1040000 1050000 1060000 1070000 1080000 1090000
gives '2020-09-01 1|2020-10-01 2' '2020.09 1\n2020.1 2\n' --date-format %Y.%m -a data
gives '2020-01-01 1|2020-10-01 2' '2020.1 1\n2020.10 2\n' --date-format %Y.%m -a data
plain 2017.04 2018.04 2019.04 2020.04 2021.04 2022.04 2023.04 2024.04
plain 2000.01 2000.02 2000.03 2000.04 2000.05 2000.06 2000.07 2000.08
plain 20240 20241 20242
plain 100000 110000 120000 130000
plain 0 50 100 150 200 250 300 350 400 450 500 550 600 650
plain 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 20 50 100 200
plain 2000098 2000099 2000100 2000101

# One last line such as "3 rows" is a footer, unless the column has a unit that it may change.
warns '*:3: warning: passed over a footer of 1 line*' '30 1|45 2' '30,1\n45,2\n2 rows,3\n' -a data
warns '*:3: warning: passed over a footer*' '2024-01-01 1|2024-01-02 2' '2024-01-01,1\n2024-01-02,2\n2 days,3\n' -a data
refuses 'stdin:3: "3 min"*in one unit' '30 s,1\n45 s,2\n3 min,7\n'
refuses 'stdin:3: "1 min" in column 1 is not a number*' '30,1\n45,2\n1 min,3\n2 min,4\n'
refuses 'stdin:3: "1 min" in column 1 is not a number*' '30,1\n45,2\n1 min,3\n90,4\n'

# A line of settings above the header.
refuses 'stdin:2: *--skip 1 if the data start here' '0.5,0.25\nt,y\n0,1\n1,2\n'
gives '0 1|1 2' '0.5,0.25\nt,y\n0,1\n1,2\n' --skip 1 -a data

# A line of settings right above rows without a header.
scan=$(awk 'BEGIN { for (i = 0; i < 9; i++) printf "%s %s\\n", 400 + i / 2, i }')
warns '*:2: warning: t = 9 lies far from*--skip 2' '9 1|404 8' "Scan\n9 1\n$scan" -m linear -n 2
gives '400 0|404 8' "Scan\n9 1\n$scan" -m linear -n 2 --skip 2
gives '398 1|404 8' "Scan\n398 1\n$scan" -m linear -n 2
gives '9 1|404 8' "t y\n9 1\n$scan" -m linear -n 2
gives '400 0|404 8' "Made up spectrum\n404\n-1\n9\n#DATA\n$scan" -m linear -n 2

# The number of a station is no t.
station='id;hour;level;temp\n44;1;3;5.5\n44;2;3;6\n'
refuses 'stdin:3: t = 44 is also*if column 1 is not t*try -c 2,4' "$station"
gives '1 5.5|2 6' "$station" -c 2,4 -a data

# Row numbers in no order, as R writes them after sorting.
warns '*one name too few*' '3 1.5|8 2.5|17 0.5' 't\ty\n17\t0.5\t10\n3\t1.5\t40\n8\t2.5\t20\n' -c t,y --sort -a data

for table in 'XYDATA= (X++(Y..Y))\n400 100-900+100' 'XYDATA=(X++(Y..Y))\n400A00J1K2' \
    'PEAK TABLE=(XY..XY)\n400,1 401,2\n402,1 403,2'; do
    refuses 'stdin:2: this is JCAMP-DX*' "##TITLE=x\n##$table\n##END=\n"
done
for table in 'XYDATA=(X++(Y..Y))\n400 1,5\n401 2' 'XYPOINTS=(XY..XY)\n400, 1.5\n401, 2'; do
    gives '400 1.5|401 2' "##TITLE=x\n##$table\n##END=\n" -a data
done

# split INPUT COLUMNS FORMAT ADVISED ROWS: a date in several columns, and the remedy at work.
split() {
    refuses "*give --date-format '$3' -c $4" "$1" -c "$2"
    gives "$5" "$1" --date-format "$3" -c "$4" -a data
}
split 'M,D,Y,v\n12,30,2023,1\n12,31,2023,2\n' M,v '%m %d %Y' 1,4 '2023-12-30 1|2023-12-31 2'
split 'D,M,Y,H,v\n1,2,2023,5,1\n1,2,2023,6,2\n' Y,v '%d %m %Y %H' 1,5 '2023-02-01T05:00:00 1|2023-02-01T06:00:00 2'
split 'Month,Year,v\n11,2023,1\n12,2023,2\n' Year,v '%m %Y' 1,3 '2023-11-01 1|2023-12-01 2'
split 'YY MM DD v\n98 12 30 1\n98 12 31 2\n' 1,v '%y %m %d' 1,4 '1998-12-30 1|1998-12-31 2'
split 'Year,Period,v\n2023,M11,1\n2023,M12,2\n' Year,v '%Y M%m' 1,3 '2023-11-01 1|2023-12-01 2'
refuses "*give --date-format '%Y%m%d %H:%M'" '20240101,23:00,1\n20240102,00:30,2\n'
gives '2024-01-01T23:00:00 1|2024-01-02T00:30:00 2' '20240101,23:00,1\n20240102,00:30,2\n' --date-format '%Y%m%d %H:%M' -a data
gives 'time,sst|0,1|1,2' 'time,sst\nUTC,degree_C\n0,1\n1,2\n' -a data -f csv

# The commands that messages name do unpack the file.
printf '0 1\n1 2\n' >rows
for tools in gzip:zcat bzip2:bzcat xz:xzcat zstd:zstdcat lz4:lz4cat; do
    if command -v "${tools%:*}" >/dev/null && "${tools%:*}" -c <rows >packed; then
        refuses "packed: this is not text but ${tools%:*} data; pipe it through ${tools#*:}" '' packed
        prints '0 1|1 2' "${tools#*:} <packed | splfit -a data"
    else
        skip
    fi
done
tar -cf rows.tar rows
refuses 'rows.tar: this is not text but a tar archive; unpack it with tar -xOf FILE' '' rows.tar
prints '0 1|1 2' 'tar -xOf rows.tar | splfit -a data'
