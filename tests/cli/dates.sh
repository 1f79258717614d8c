# shellcheck shell=sh
# Dates, times and large t.

days='2024-03-30 1|2024-03-31 3'
for text in '2024-03-30,1\n2024-03-31,3\n' '2024/03/30 1\n2024/03/31 3\n' '30.03.2024;1\n31.03.2024;3\n' \
    '3/30/2024,1\n3/31/2024,3\n' '30 Mar 2024 1\n31 Mar 2024 3\n' '"March 30, 2024",1\n"March 31, 2024",3\n' \
    'date time y\n2024-03-30 00:00 1\n2024-03-31 00:00 3\n' 'date,time,y\n2024-03-30,00:00,1\n2024-03-31,00:00,3\n'; do
    gives "$days" "$text" -n 2
done
for columns in 1,3 1,2 when,y; do
    gives "$days" 'when y\n2024-03-30 00:00:00 1\n2024-03-31 00:00:00 3\n' -n 2 -c $columns
done
gives "$days" 'day,sunrise,y\n2024-03-30,06:10,1\n2024-03-31,06:08,3\n' -n 2 -c day,y
gives '2024-03-31T00:00:00Z 1|2024-03-31T01:00:00Z 2|2024-03-31T02:00:00Z 3' \
    '2024-03-31T01:00+01:00,1\n2024-03-31T04:00:00+02:00,3\n' -s 1h
gives '12:00:00.000 0|12:00:00.500 1|12:00:01.000 2' '12:00:00 0\n12:00:01 2\n' -s 500ms
gives '2024-04-03 1|2024-04-13 2' '03/04/2024 1\n13/04/2024 2\n' -n 2
refuses 'stdin:1: the date "03/04/2024" can be read in two ways; give --date-order*' '03/04/2024 1\n04/04/2024 2\n'
gives '2024-03-04 1|2024-04-04 2' '03/04/2024 1\n04/04/2024 2\n' -n 2 --date-order=mdy
refuses 'stdin:2: there is no such date or time as "2023-11-31"*' '2023-11-30 1\n2023-11-31 2\n'
refuses 'stdin:1: there is no such date or time as "2023-02-29"*' '2023-02-29 1\n2023-03-01 2\n2023-03-02 2\n'
refuses 'stdin:2: there is no such date or time as "2023-11-31T00:00:00"*' '2023-11-30T00:00:00 1\n2023-11-31T00:00:00 2\n'
refuses 'stdin:2: "5" is not a date*' '2023-11-30 1\n5 2\n2023-12-02 2\n'

# y counts the days since 31 January.
year='2024-01-31 0\n2024-05-01 91\n'
gives '2024-01-31 0|2024-02-29 29|2024-03-31 60|2024-04-30 90' "$year" -s 1mo
gives '2024-02-01 1|2024-02-08 8' "$year" -s 1w -r 2024-02-01,2024-02-14
gives '2024-03-01T12:00:00 30.5|2024-02-01T00:00:00 1' "$year" -a 2024-03-01T12:00,2024-02-01
printf 'when\n1 Feb 2024\n' >places
gives '2024-02-01 1 1 0.5' "$year" -A places -d 0,1,-1
gives '2024-02-01 12' "$year" -A places -d -1 --time-unit=h -P 12
outcome 2 'splfit: stdin: --at gives numbers, but t is in dates*' '' "$year" -a 3
misuse 'stdin: the unit in --step needs dates*' -s 1d
misuse 'stdin: --time-unit needs dates*' --time-unit=s

# Epoch times must not print as 1.7e+09, miss their own points, or collide.
micro='1700000000.000001 1|1700000000.000002 5|1700000000.000004 2'
nano='1700000000123456789 1|1700000000123456790 5|1700000000123456792 2'
stamps='2024-03-31T12:00:00.000000001 1|2024-03-31T12:00:00.000000002 5|2024-03-31T12:00:00.000000004 2'
for rows in "$micro" "$nano" "$stamps"; do
    gives "$rows" "$(echo "$rows" | tr '|' '\n')" -a data -P 6
done
echo "$nano" | tr '|' '\n' >nano
echo "$micro" | tr '|' '\n' >micro
same "splfit -m shape nano | cut -d ' ' -f 2" "printf '0 1\n1 5\n3 2\n' | splfit -m shape | cut -d ' ' -f 2"
same "splfit micro | cut -d ' ' -f 2" "printf '0 1\n1e-6 5\n3e-6 2\n' | splfit | cut -d ' ' -f 2"
same 'splfit micro' 'sort -r micro | splfit'
gives '1700000000123456790 5|1700000000123456791 3.5|1700000000123456792 2' '' -m linear -s 1 \
    -r 1700000000123456790,1700000000123456792 nano
gives '1700000000.1 0|1700000000.2 1|1700000000.3 2' '1700000000.1 0\n1700000000.3 2\n' -s 0.1
refuses 'stdin:3: 1800000000000000002 is too close to 1800000000000000001 on line 2*' \
    '1700000000000000000 0\n1800000000000000001 1\n1800000000000000002 1\n'

gives '2024-02-29 0|2024-03-31 31|2024-04-30 61' '2024-02-29 0\n2024-04-30 61\n' -s 1mo
gives '2024-03-30T06:10:00 1|2024-03-31T06:08:00 3' 'day,start,y\n2024-03-30,06:10,1\n2024-03-31,06:08,3\n' -n 2 -c day,start,y
warns '*t looks like dates but is read as numbers*' '20240131 1|20240201 2' '20240131 1\n20240201 2\n' -n 2
misuse 'stdin: --date-order needs dates*' --date-order=dmy
