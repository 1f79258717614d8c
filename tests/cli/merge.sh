# shellcheck shell=sh
# Several datasets in one output. The fits are straight lines.

groups='g,t,y\na,0,0\na,2,2\nb,1,10\nb,3,30\n'
gives 't,a,b|0,0,nan|1,1,10|2,2,20|3,nan,30' "$groups" --group g --merge -s 1 -f csv
gives '0 0 nan|1 1 10|2 2 20|3 nan 30' "$groups" --group g --merge -a data
gives '0 0 10|3 2 30' "$groups" --group g --merge -n 2 -e constant
gives 't,a,a_d1,b,b_d1|2,2,1,20,10' "$groups" --group g --merge -a 2 -d 0,1 -f csv
gives '1 2 1.5 15|2 3 nan 25' "$groups" --group g --merge --integrals -a 1,2,3
refuses 't = 0 is outside the data of b*' "$groups" --group g --merge -e error
gives '1000000 1 nan|3000000 3 1|4000000 4 2' '1e6 1\n4e6 4\n\n3e6 1\n4e6 2\n' --merge -a data -P 9
printf 't,u,v\n2024-01-01 00:00:30,0,1\n2024-01-01 00:02:30,4,1\n' >early
printf 't,w\n2024-01-01 00:01:45,0\n2024-01-01 00:03:15,6\n' >late
gives 't,late,early:u,early:v|2024-01-01T00:01:00,nan,1,1|2024-01-01T00:02:00,1,3,1|2024-01-01T00:03:00,5,nan,nan' '' \
    --merge -c 1,2- -s 1min --align -f csv -P 12 late early
same 'splfit --merge -n 5 -f csv early late' 'splfit -t early late | splfit -l - --merge -n 5 -f csv'
printf '0 1\n1 2\n' >numbers
outcome 1 'splfit: late: t is in dates here and in numbers before*' '0 1|1 2' '' --merge -n 2 numbers late
misuse '--table does not go with --merge*' --merge -t

# Under one CSV header, a column follows its name.
printf 't,temp,rain\n0,20,1\n1,21,2\n' >a
printf 't,rain,temp\n0,3,10\n1,4,11\n' >b
printf 't,rain,wind\n0,3,10\n1,4,11\n' >c
gives 'file,t,temp,rain|a,0,20,1|b,0,10,3' '' -c 1,2- -a 0 -f csv a b
outcome 1 'splfit: c: the column rain would stand under the name temp*' 'file,t,temp,rain|a,0,20,1' '' -c 1,2- -a 0 -f csv a c
warns 'splfit: b: warning: the column rain stands under the name temp*' 'file,t,temp|a,0,20|b,0,3' '' -a 0 -f csv a b

# A dataset that overflows prints no rows, and the next one runs.
printf '0 0\n1 1\n2 8\n' >steep
outcome 1 'splfit: steep: a result is beyond the range of a double*' \
    '{"datasets":[|{"name":"numbers","method":"natural","columns":["t","y"],"rows":[|[0,1],|[1e+200,1e+200],|[1,2]|]}|]}' '' \
    -q -e polynomial -a 0,1e200,1 -f json steep numbers
outcome 1 'splfit: stdin:2: group North: *only one point*' '# South|2 2|4 3' 'site,t,y\nNorth,1,1\nSouth,2,2\nSouth,4,3\n' --group site -n 2

# A hundred loggers, each with its own clock. Logger k reads k plus the minutes since 09:00.
awk 'BEGIN {
    for (k = 1; k <= 100; k++) {
        file = sprintf("logger%03d", k)
        for (s = k; s < 700; s += 37 + k % 11)
            printf "2024-03-01T09:%02d:%02d %.15g\n", s / 60, s % 60, k + s / 60 >file
        close(file)
    }
}'
prints '2024-03-01T09:05:00 101 6 105' "splfit --merge -s 1min --align -P 9 logger* | awk '/09:05/ { print \$1, NF, \$2, \$101 }'"

refuses 'the t of 2 would lose their digits*' '0 1\n1 2\n\n1700000000000000001 3\n1700000000000000003 4\n' --merge

# Times of day start on a first day in each group.
warns '*warning: the times of A pass midnight, but those of B*add dates' '00:00:00 nan 1|25:00:00 3 nan' \
    'A,22:00,0\nA,23:00,1\nA,01:00,3\nB,00:00,1\nB,01:00,4\n' --group 1 --merge -n 2
