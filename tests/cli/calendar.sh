# shellcheck shell=sh
# Date formats, time zones, midnight and aligned steps. Clock changes are those that zdump lists.

# lists TIMES INPUT ARGUMENT...: the first column of the output.
lists() {
    times=$1
    # shellcheck disable=SC2059 # the input is a format
    printf -- "$2" >listed
    shift 2
    prints "$times" "splfit $* listed | cut -d ' ' -f 1"
}

# Further spellings.
shows '2024-01-01 1|2024-04-01 2' '2024Q1,1\n2024-Q2,2\n'
shows '2024-01-01 1|2024-04-01 2' '2024 Q1 1\nQ2 2024 2\n'
gives '2023-10-01 1|2024-04-01 1' '2023Q4,92\n2024Q1,91\n' -m meanvalue --totals -n 2 -P 12
shows '2018-08-01 1|2018-08-15 2' '8/1/18,1\n8/15/18,2\n'
shows '2021-04-30 1|2021-05-01 2' '21.04.30,1\n21.05.01,2\n' --date-order=ymd
refuses 'stdin:1: the date "21.04.30" can be read in two ways; give --date-order=dmy or --date-order=ymd' '21.04.30,1\n21.05.01,2\n'
shows '2024-01-01T17:00:00Z 1|2024-01-01T18:00:00Z 2' '2024-01-01 10:00 [UTC-07:00],1\n"Mon, 01 Jan 2024 18:00:00 GMT",2\n'
shows '2024-01-01T10:00:00 -5|2024-01-01T11:00:00 -1000' '2024-01-01 10:00 -05\n2024-01-01 11:00 -1000\n'
shows '2024-01-01T10:00:00 1|2024-01-02T09:00:00 2' '10:00,A,2024-01-01,1\n09:00,A,2024-01-02,2\n' -c 3,1,4

# A format goes on into the following fields.
stamps='2024-01-31T23:50:00 1|2024-02-01T00:05:00 2'
shows "$stamps" '202401312350,1\n202402010005,2\n' --date-format %Y%m%d%H%M
shows "$stamps" '2024 01 31 23 50 1\n2024 2 1 0 5 2\n' --date-format '%Y %m %d %H %M'
shows "$stamps" '7,2024,31,2350,1\n7,2024,32,5,2\n' --date-format '%Y %j %H%M' -c 2,5
shows "$stamps" 'day;time;y\n31.1.24;11:50 pm;1\n1.2.24;12:05 am;2\n' --date-format '%d.%m.%y %I:%M %p' -c day,time,y
shows "$stamps" '2024 01 31 2350,1\n2024 02 01 0005,2\n' --date-format '%Y %m %d %H%M'
gives '2024-02-01 2|2024-03-01 3' '202401,1\n202403,3\n' --date-format %Y%m -s 1mo -r 202402,2024-03-01 -P 1
printf '202402\n2024-03-01\n' >places
gives '2024-02-01 2|2024-03-01 3' '202401,1\n202403,3\n' --date-format %Y%m -A places -P 1
refuses 'stdin:2: there is no such date or time as "202413"*' '202412,1\n202413,3\n' --date-format %Y%m
refuses 'stdin:2: "2024" does not match the format "%Y%m"*' '202411,1\n2024,3\n202412,2\n' --date-format %Y%m
refuses 'stdin:1: "1.5" in column 1 does not match the format*' '1.5,1\n2.5,3\n' --date-format %Y%m
outcome 2 '*the date takes up columns 1 to 2*try -c 1,3' '' '2024,1,5\n2024,2,6\n' --date-format '%Y %m' -c 1,2
misuse '*unknown directive*' --date-format %Q
misuse '*%m is the month and %M the minute' --date-format %Y-%M-%d

# Numbers that are dates, and dates that are spread over columns. Each remedy is followed.
for case in '%Y%m%d%H%M 202401302300 202401302330' '%Y%m%d%H 2024013023 2024013100' '%Y%m 202312 202401'; do
    # shellcheck disable=SC2086 # three words
    set -- $case
    warns "*t looks like dates*give --date-format $1" "$2 1|$3 2" "$2 1\n$3 2\n" -a data
done
warns '*t looks like times of day*%H%M' '1645 1' '1645 1\n1650 1\n1655 1\n1700 1\n' -a 1645
shows '1700000000 1|1700000060 2' '1700000000 1\n1700000060 2\n'
# shellcheck disable=SC2034 # eval uses the rows
advised() {
    options=$1 rows=$2 text=$3
    shift 3
    refuses "stdin:*, give $options" "$text" "$@"
    eval "shows \"\$rows\" \"\$text\" $options"
}
advised "--date-format '%Y %m' -c 1,3" '2023-11-01 1|2023-12-01 2|2024-01-01 3' 'year,month,y\n2023,11,1\n2023,12,2\n2024,1,3\n' -c year,y
advised "--date-format '%Y %b' -c 1,3" '2023-11-01 1|2023-12-01 2' '2023,Nov,1\n2023,Dec,2\n' -c 1,3
advised "--date-format '%Y %m %d' -c 1,4" '2020-01-30 5|2020-01-31 6|2020-02-01 7' '2020,1,30,5\n2020,1,31,6\n2020,2,1,7\n' -c 3,4
advised "--date-format '%m/%d/%Y %H' -c 1,3" '2024-01-13T01:00:00 5|2024-01-13T02:00:00 6' 'Day,Hour,y\n1/13/2024,1,5\n1/13/2024,2,6\n' -c 1,3
advised '-c 1,2,3' '2024-03-01T10:00:00 1|2024-03-01T11:00:00 2' 'Day,Start,y\n2024-03-01,10:00,1\n2024-03-01,11:00,2\n' -c 1,3
warns '*t = 2023 does not advance*--date-format*' '2024 3' '2023,11,1\n2023,12,2\n2024,1,3\n' -c 1,3 --duplicates=mean -a 2024
refuses '*--duplicates=mean, first or last' 'year,plot,y\n2023,1,1\n2023,2,2\n2024,1,3\n' -c year,y

# Midnight.
shows '23:58:00 2|23:59:00 3|24:00:00 4' '23:58,2\n23:59,3\n00:00,4\n'
shows '23:59:00 3|24:00:00 2|24:01:00 1' '00:01,1\n00:00,2\n23:59,3\n'
shows '# a|23:00:00 1|23:30:00 1|24:00:00 2|||# b|00:00:00 3|01:00:00 4' 'a,23:00,1\nb,00:00,3\na,23:30,1\nb,01:00,4\na,00:00,2\n' --group 1
shows '06:00:00 1|08:00:00 1|21:00:00 2||06:00:00 3|08:00:00 3' '06:00 1\n08:00 1\n21:00 2\n\n06:00 3\n08:00 3\n'
gives '22:00:00 23:00:00 1|23:00:00 24:00:00 2|24:00:00 25:00:00 3' '22:00,23:00,1\n23:00,00:00,2\n00:00,01:00,3\n' \
    -m meanvalue --bins=bounds -a data --means -P 12
refuses 'stdin:3: t is out of order*' '10:00,1\n11:00,2\n10:30,3\n12:00,4\n'
shows '23:40:00 1|23:50:00 2|24:00:00 3|24:10:00 4' '23:40 1\n23:50 2\n\n00:00 3\n00:10 4\n' --blocks=join

# New Year, where the format has no year.
shows '1970-12-30 1|1970-12-31 2|1971-01-01 3' 'Dec 30 1\nDec 31 2\nJan 1 3\n' --date-format '%b %d'
shows '1970-12-31 1|1971-01-01 2|1971-01-02 3' '2 3\n1 2\n365 1\n' --date-format %j
shows '1970-01-01 1|1970-02-01 2|1970-12-01 3' 'Jan 1\nFeb 2\nDec 3\n' --date-format %b
refuses 'stdin:*: t is out of order*' 'Nov 1\nDec 2\nJan 3\nJun 4\nNov 5\nJan 6\n' --date-format %b

# Aligned steps.
lists '-0.3|-0.2|-0.1|0|0.1' '-0.37 0\n0.12 1\n' -s 0.1 --align
lists '0.3|0.4' '0 0\n1 1\n' -s 0.1 --align -r 0.3,0.45
lists '1700000040|1700000100' '1700000007.5 0\n1700000107 1\n' -s 60 --align
lists '10:15:00|10:30:00' '10:07:13 0\n10:31 1\n' -s 15min --align
year='2023-12-15T10:00:00.5 0\n2025-01-20 1\n'
lists '2024-03-04|2024-03-11' "$year" -s 1w --align -r 2024-03-01,2024-03-17
lists '2023-12-16|2023-12-17' "$year" -s 1d --align -r ,2023-12-17
lists '2024-01-01|2024-04-01|2024-07-01|2024-10-01|2025-01-01' "$year" -s 3mo --align
lists '2024-01-01|2025-01-01' "$year" -s 1y --align
gives '1 1 1|1 2 1||2 1 1|2 2 1|' '0.3 0.1 1\n0.3 2.2 1\n2.5 0.1 1\n2.5 2.2 1\n' -m biquartic -s 1 --align -P 12
refuses 'stdin: no multiple of the step lies between 0.1 and 0.5*' '0.1 0\n0.5 1\n' -s 1 --align
refuses 'stdin: no multiple of the step*' "$year" -s 10y --align

# Zones.
shows '2024-01-01T10:00:00-07:00 1|2024-01-01T11:00:00-07:00 2' '2024-01-01 10:00,1\n2024-01-01T18:00Z,2\n' --timezone UTC-07:00
misuse 'the system has no time zone "Mars/Olympus"*' --timezone Mars/Olympus
misuse 'the system has no time zone*' --timezone ../zoneinfo/UTC
misuse 'stdin: --timezone needs dates for t*' --timezone UTC
refuses 'stdin:1: "EST" in * does not tell the offset from UTC; give --timezone*' '2024-01-01 00:00 EST,1\n2024-01-01 01:00 EST,2\n'
autumn='2023-10-29 02:00,2\n2023-10-29 02:30,3\n2023-10-29 02:00,4\n2023-10-29 02:30,5\n'
refuses 'stdin:3: t is out of order: *; if the clocks went back here, give --timezone*' "$autumn"
refuses 'stdin:2: t = * is also on line 1, *; if the clocks went back here*' '2023-10-29 02:00,2\n2023-10-29 02:00,4\n2023-10-29 03:00,4\n'
if [ ! -e "${TZDIR:-/usr/share/zoneinfo}/Europe/Berlin" ]; then
    skip
    return
fi
berlin=--timezone=Europe/Berlin
folded='2023-10-29T02:00:00+02:00 2|2023-10-29T02:30:00+02:00 3|2023-10-29T02:00:00+01:00 4|2023-10-29T02:30:00+01:00 5'
shows "$folded" "$autumn" $berlin
shows "$folded" '2023-10-29 02:30,5\n2023-10-29 02:00,4\n2023-10-29 02:30,3\n2023-10-29 02:00,2\n' $berlin
shows '# a|2023-10-29T02:00:00+02:00 1|2023-10-29T02:00:00+01:00 2|||# b|2023-10-29T02:00:00+02:00 3|2023-10-29T02:00:00+01:00 4' \
    'a,2023-10-29T02:00:00,1\nb,2023-10-29T02:00:00,3\na,2023-10-29T02:00:00,2\nb,2023-10-29T02:00:00,4\n' --group 1 $berlin
warns '*:1: warning: the clocks of Europe/Berlin show this time twice*' '2023-10-29T02:30:00+01:00 1|2023-10-29T03:00:00+01:00 2' \
    '2023-10-29 02:30,1\n2023-10-29 03:00,2\n' -a data $berlin
shows '2023-11-05T01:30:00-04:00 1|2023-11-05T01:30:00-05:00 2' '2023-11-05 01:30 EST 2\n2023-11-05 01:30 EDT 1\n' --timezone America/New_York
refuses 'stdin:1: "EST" in * is not used in Europe/Berlin*' '2024-01-01 00:00 EST,1\n2024-01-01 01:00 EST,2\n' $berlin
refuses 'stdin:2: the clocks of Europe/Berlin skip "2024-03-31 02:30:00"*' '2024-03-31 01:30:00,1\n2024-03-31 02:30:00,1\n' $berlin
outcome 2 'splfit: *--at: the clocks of Europe/Berlin repeat*' '' '2023-10-28 0\n2023-10-30 1\n' $berlin -a 2023-10-29T02:30
gives '2024-03-31T03:00:00+02:00 2' '2024-03-31 00:00,0\n2024-03-31 05:00,4\n' -a 2024-03-31T03:00 -P 12 $berlin

# One unit an hour: a day has 23, 24 or 25.
for days in '2024-03-30,24\n2024-03-31,23\n2024-04-01,24\n' '2024-10-26,24\n2024-10-27,25\n2024-10-28,24\n' '2024-03,743\n2024-04,720\n'; do
    # shellcheck disable=SC2059 # the input is a format
    printf "$days" >totals
    prints 1 "splfit -m meanvalue --totals --time-unit=h -P 12 $berlin totals | cut -d ' ' -f 2 | uniq"
done
gives '2018-11-03T00:00:00-03:00 2018-11-04T01:00:00-02:00 24|2018-11-04T01:00:00-02:00 2018-11-05T00:00:00-02:00 23' \
    '2018-11-03,24\n2018-11-04,23\n' -m meanvalue --totals -s 1d --integrals -P 12 --timezone America/Sao_Paulo
spring='2024-03-30 12:07,0\n2024-04-01 12:07,1\n'
lists '2024-03-30T12:07:00+01:00|2024-03-31T12:07:00+02:00|2024-04-01T12:07:00+02:00' "$spring" -s 1d $berlin
lists '2024-03-31T00:00:00+01:00|2024-03-31T12:00:00+02:00|2024-04-01T00:00:00+02:00|2024-04-01T12:00:00+02:00' "$spring" -s 12h --align $berlin
lists '2024-04-01T00:00:00+02:00' "$spring" -s 1mo --align $berlin
lists '2024-03-30T13:00:00+05:30' "$spring" -s 1h --align -r ,2024-03-30T13:30 --timezone Asia/Kolkata
