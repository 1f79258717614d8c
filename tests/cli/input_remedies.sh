# shellcheck shell=sh
# Rare complaints about the input, each followed by its remedy.

# Bins.
refuses 'stdin:1: one row does not say how long its interval is; *--bins=bounds' '3 8\n' -m meanvalue --totals
warns '*:1: warning: one row does not say*taken as 1*' '2.5 8|3.5 8' '3 8\n' -m meanvalue -n 2
gives '1 2|5 2' '1 5 8\n' -m meanvalue --totals --bins=bounds -n 2
refuses 'stdin:*: this row*too narrow for the precision of t*--bins=bounds' \
    '0 1\n1.0000000000000002 1\n1.0000000000000004 1\n1.0000000000000007 1\n' -m meanvalue
gives '0 1|2 1' '0 1.0000000000000002 1\n1.0000000000000002 2 1\n' -m meanvalue --bins=bounds -n 2

# Times, weights and values.
refuses 'stdin:1: the times from here on reach far beyond*give them as numbers' '0:00 1\n99999999:00 2\n'
gives '0 1|99999999 2' '0 1\n99999999 2\n' -n 2
refuses 'stdin:2: the weight is missing or negative*' '0 1 1\n1 2 -1\n1 5 1\n2 3 1\n3 4 1\n' -m smooth-cubic -w 3 --duplicates=mean
gives '0 1|3 4' '0 1 1\n1 2 0\n2 3 1\n3 4 1\n' -m smooth-cubic -w 3 -n 2 -P 6
refuses 'stdin:1: column 2 has no values at all*--missing' '0 7\n1 7\n' --missing 7
gives '0 7|1 7' '0 7\n1 7\n' -n 2

# Columns.
misuse '*more than the limit of 100000 columns are named*' -c 1-100000,1-100000
spaced='Time  Load cell  Strain  Temp\n0 1 2 20\n1 2 3 21\n'
refuses 'stdin:1: the 5 names here do not line up with the 4 columns below*numbers' "$spaced" -c Time,Strain
gives '0 2|1 3' "$spaced" -c 1,3 -a data
misuse '*--date-format needs a column for t; name two in --columns' --date-format %Y -c 2
gives '2020-01-01 1|2021-01-01 2' '2020 1\n2021 2\n' --date-format %Y -c 1,2 -a data
refuses 'stdin:3: this line has no number in the columns used; *--text=skip*' 'a,1\nb,2\nnote\nc,3\n' -c 2
gives '1 1|2 2|3 3' 'a,1\nb,2\n#note\nc,3\n' -c 2 -a data

refuses 'stdin:2: there are no data, only comments*in quotes' '#1 0 5\n#2 1 6\n' -c 2,3
gives '0 5|1 6' '"#1" 0 5\n"#2" 1 6\n' -c 2,3 -a data

# Wide tables and grids.
wide='land,0,1\na,1,2\n'
refuses 'stdin:1: no column is named "site"; choose from "land,0,1"*' "$wide" --transpose --group site
gives '# a|0 1|1 2' "$wide" --transpose --group land -a data
refuses 'stdin:2: *without any value*no row of numbers*--missing' "$wide" --transpose --missing 1 --missing 2
body='1,1,2,3\n2,2,3,4\n3,3,4,5\n'
warns '*:1: warning: this row is taken as the header*' '2 20 3' "0,10,20,30\n$body" -m biquartic --matrix -a 2,20 -P 6
gives '2 20 3' ",10,20,30\n$body" -m biquartic --matrix -a 2,20 -P 6
refuses 'stdin:1: "2O" is not a number, as the other y*' "x,10,2O,30\n$body" -m biquartic --matrix

# Encodings.
gives '1 1|2 3' '\377\376\000\0001\000\000\000\n\000\000\0003\000\000\000' -a data
gives '1 2|3 4' '\377\3761\000 \0002\000\n\0003\000 \0004\000\n\000' -a data

# A date alone looks like the start of the data, but is no row.
refuses 'stdin:1: no row of numbers follows "day y"; check --columns*' 'day y\n2024-01-01\n'
