# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant as text
# Files as they are saved. `--at data` with straight lines gives back what was read.

two='1 2.5|2 4'

# Separators, line ends and encodings.
for text in '1 2.5\n2 4\n' '  1 \t 2.5 \n2 4' '1,2.5\n2,4\n' '1, 2.5\n2 , 4\n' '1\t2.5\n2\t4\n' '1;2.5\n2;4\n' \
    '1|2.5\n2|4\n' '1 2.5\r\n2 4\r\n' '1 2.5\r2 4\r' '1 2.5\r\r\n2 4\r\r\n' '\357\273\2771,2.5\n2,4\n' \
    '"1","2.5"\n"2","4"\n' '1,2.5,\n2,4,\n,,\n' '1\t\t2.5\n2\t4\n' '1 2.5\n2 4\n\032' 'sep=:\n1:2.5\n2:4\n' \
    '\377\3761\000,\0002\000.\0005\000\r\000\n\0002\000,\0004\000' '\376\377\0001\000 \0002\000.\0005\000\n\0002\000 \0004' \
    '1\000 \0002\000.\0005\000\n\0002\000 \0004\000' 't,\265V\n1,2.5,caf\351\n2,4,\n' \
    '1,2.5,"a\n7,7\n""b"""\n2,4,5" pipe\n' '1,2.5,run 3 of 4 5\n2,4,run 4 of 4 5\n'; do
    shows "$two" "$text"
done
shows "$two" '1:2.5\n2:4\n' -F :
refuses 'stdin:2: a quote opens here and is never closed*' '1,2\n2,"3\n3,4\n4,5\n'
refuses 'stdin:2: a quote is out of place*' '1,2\n2,"3"4\n3,4\n'
refuses 'stdin: this is not text but gzip*' '\037\213\010\000'

# Numbers.
for text in '1;2,5\n2;4\n' '1,0 2,5\n2,0 4,0\n' '1\t2,5\n2\t4\n' '1,"2,5"\n2,4\n' '+1 .25e1\n2. 4D+00\n' \
    '1 s,2.5 kg\n2 s,4 kg\n' '1,$2.5\n2,$4\n'; do
    shows "$two" "$text"
done
shows '1 1234.5|2 -3' '1,"1,234.5"\n2,\342\210\2223\n'
shows '1 1234.5|2 1000' '1;1.234,5\n2;1.000\n'
shows '1 234.5|2 300.25' '1 234,5\n2 300,25\n'
refuses 'stdin:1: "1,234" * two ways; give --decimal=point*' '1;1,234\n2;2,500\n'
refuses 'stdin:2: "1.234" * two ways*' '1;987\n2;1.234\n'
shows '1 1.234|2 2.5' '1;1,234\n2;2,500\n' --decimal=comma
shows '1 1234|2 2500' '1;1,234\n2;2,500\n' --decimal=point
shows '1 1.5|2 2.5' '1,5\n2,5\n' --decimal=comma
refuses 'stdin:2: "2,5" * does not have the decimal point*' '1 1.5\n2 2,5\n3 3.5\n'
refuses 'stdin:2: "4 g" in column 2 is not a number*' '1,2 kg\n2,4 g\n'
warns '*stdin:2: warning: this row has 3 fields where the first has 2*' '1 900|2 1' '1,900\n2,1,234\n' -m linear -a data
warns '*stdin:2: warning: this row has 2 fields where the header has 1*--decimal' '1 5|2 7' 'Wert\n1,5\n2,7\n' -a data

# What stands around the data. A header must not give empty output and exit 0.
for text in 't y\n1 2.5\n2 4\n' '# a\n%% b\n1 2.5 # c\n# d\n2 4\n' 'Run of 2024\n\nt,y\ns,m\n1,2.5\n2,4\n' \
    'POINTS\t2\nSTEP\t1\nDATA\n1\t2.5\n2\t4\n' ',220.0\n1,2.5\n2,4\n' '2024 pump test\n1 2.5\n2 4\n' \
    '"A 5" pipe\n1,2.5\n2,4\n' '2\n1 2.5\n2 4\n' '2024-03-31\n1 2.5\n2 4\n' '1,2.5 # c\n2,4\n'; do
    shows "$two" "$text"
done
shows "$two" '7 7\n1 2.5\n2 4\n' --skip 1
warns 'splfit: stdin:4: warning: passed over a footer of 2 lines, from "Total,6.5"*' "$two" \
    '1,2.5\n2,4\n\nTotal,6.5\n(c) 2024 Someone\n' -m linear -a data
gives "$two" '1,2.5\n2,4\nTotal,6.5\n' -m linear -a data -q
refuses 'stdin:1: the count 3 does not match the 2 rows*' '3\n1 2\n2 4\n'
refuses 'stdin:1: there are no data*' ''
refuses 'stdin:1: no row of numbers follows "t,y"*' 't,y\n'
refuses 'stdin:1: at t = 1, there is only one point*' '1 2\n'

# A typo must not drop the rest of the file, nor a damaged first or last row pass for text.
refuses 'stdin:2: "oops" in column 1 is not a number*' '1 2\noops\n3 4\n4 5\n'
refuses 'stdin:2: "3x" in column 2 is not a number*' '1 2\n2 3x\n3 4\n'
refuses 'stdin:3: "1.2.3" in column 2*' '1 2\n2 3\n9 1.2.3\n'
refuses 'stdin:4: "4 1" in column 1*' 't\ty\n1\t2\n2\t3\n4 1\n'
refuses 'stdin:3: "4;1" in column 1*' '1,2\n2,3\n4;1\n'
refuses 'stdin:1: "1.2.3" in column 2*' '0 1.2.3\n1 2\n2 3\n'
refuses 'stdin:1: "1.2.3" in column 1*' '1.2.3 0\n2 2\n3 3\n'
refuses 'stdin:2: "l" in column 1*' 't y\nl 0\n2 2\n3 3\n'
refuses 'stdin:3: "abc" in column 2*' '1 2\n2 3\n3 abc\n'
refuses 'stdin:2: "inf" in column 2 is infinite*' '1 2\n2 inf\n3 4\n'
refuses 'stdin:2: "1e999" in column 1 is infinite*' '1 2\n1e999 3\n'
refuses 'stdin:2: "\\x1b]0;x\\x07" in column 2*' '1 2\n2 \033]0;x\007\n3 4\n'

# Columns.
table='id,Time (s),a,B\nx,1,2.5,7\ny,2,4,8\n'
shows "$two" "$table" -c 2,3
shows '1 7 2.5|2 8 4' "$table" -c 'time (S),b,a'
shows '1 2.5 7|2 4 8' "$table" -c 2-4
shows '1 2.5 7|2 4 8' "$table" -c 2,3-
shows '1 7|2 8' "$table" -c b
shows '1 5|2 7|3 6' 'level\n5\n7\n6\n'
shows "$two" '# n t y\n9 1 2.5\n9 2 4\n' -c t,y
shows "$two" 'Time (s)  Mass (kg)\n1 2.5\n2 4\n' -c 'Time (s),Mass (kg)'
shows "$two" '"t" "y"\n"1" 1 2.5\n"2" 2 4\n' -c t,y
shows '1 3|2 6' '1\t\t3\n2\t5\t6\n' -c 1,3
refuses 'stdin:1: no column is named "c"; choose from "id,Time (s),a,B"*' "$table" -c a,c
refuses 'stdin:1: there is no header in which to find "t"*' '1 2\n2 3\n' -c t,y
refuses 'stdin:1: several columns are named "y"*' 't,y,y\n1,2,3\n2,3,4\n' -c t,y
refuses 'stdin:1: column 5 has no values at all*' '1 2\n2 3\n' -c 1,5
refuses 'stdin:4: this row has 2 columns where the first has 1*' '1\n2\n3\n4 5\n6\n'
warns 'file: stdin|encoding: UTF-8|separator: semicolon|decimal: comma|header: line 2|first-row: line 4|columns: 1 (t), 2 (y)|t: numbers|rows: 2|missing: 0|datasets: 1|method: linear|points: 2|pieces: 1|continuity: C0|energy: 2.25|max-deviation: 0' \
    "$two" 'Title\nt;y\ns;m\n1;2,5\n2;4\n' -m linear -n 2 -v

# What settles a question may come long after the first rows, even through a pipe.
awk 'BEGIN { for (i = 1; i <= 50000; i++) print i ";1,234"; print "50001;1,5" }' >late.csv
prints '1 1.234' 'cat late.csv | splfit -a 1'

# Rows whose t cannot be read are not a preamble, however many they are.
refuses 'stdin:2: "<1" in column 1*' 'age,n\n<1,5\n<2,6\n3,7\n4,1\n'
warns '*:2: warning: left out 2 rows without a t*' '2024-01-01 7|2024-01-02 1' 't,y\nNaT,5\nNaT,6\n2024-01-01,7\n2024-01-02,1\n' -a data
refuses 'stdin:2: "Juni 2024" is not a date*' 'date;y\nJuni 2024;5\nJuli 2024;6\nAugust 2024;7\nSeptember 2024;1\n'
refuses 'stdin:1: "[*]1" in column 1*' '*1 5\n2 6\n3 7\n'

# Rows that may not mean what they read as.
doubts() {
    pattern=$1 text=$2
    shift 2
    warns "splfit: stdin:3: warning: $pattern" '1 5' "$text" -a 1 "$@"
}
doubts '"#2,2,5" is passed over as a comment*' 'id,t,y\nA,1,5\n#2,2,5\nA,3,7\n' -c t,y
doubts 'this row has 3 fields where the first has 2*' 't,y\n1,5\n2,2.53,3.5\n4,1\n'
doubts 'this row has 2 fields where the first has 3*' 't a b\n1 5 5\n2   7\n3 30 4\n' -c t,a
doubts 'this row has 4 fields where the first has 3*' 't site y\n1 Oslo 5\n2 Site 2 6\n3 Oslo 7\n' -c t,y
shows '1 5|2 6|3 7' 't y\n1 5\n2 6 doubtful\n3 7\n'
shows '1 5|2 6|3 7' '1 5 0\n2 6\n3 7 0 0\n'
warns '*left out 1 missing value*' '1 1|2 2|3 3' 'y\n1\n""\n3\n' -a data
shows "$two" 'Zeit,\326l\n1,2.5\n2,4\n' -c "$(printf 'zeit,\303\266L')"
shows "$two" 'wl,400,500\n1,0,2.5\n2,0,4\n' -c wl,500
