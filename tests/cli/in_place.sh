# shellcheck shell=sh
# --fill and --append. Expected values lie on the straight lines through the rows shown.

# becomes OUTPUT INPUT ARGUMENT...: both are printf formats, and are compared byte for byte.
# shellcheck disable=SC2059
becomes() {
    printf -- "$1" >wanted
    printf -- "$2" >given
    shift 2
    splfit -q -m linear "$@" given >got
    holds "splfit $* on $(joined <given)" equal "0 $(od -c wanted)" "$? $(od -c got)"
}

# Only the holes change.
becomes 'Log\nDatum;Temp;Notiz\n01.03.2024;10,0;ok\n02.03.2024;10,5;"F\374hler; aus"\n13.03.2024;16,00;\n\nEnde' \
    'Log\nDatum;Temp;Notiz\n01.03.2024;10,0;ok\n02.03.2024;;"F\374hler; aus"\n13.03.2024;16,00;\n\nEnde' --fill
becomes '\357\273\277t,y\r\n2,2\r\n1,"1"\r\n# 5,NA\r\n0,0\r\n' '\357\273\277t,y\r\n2,2\r\n1,"NA"\r\n# 5,NA\r\n0,0\r\n' --fill
becomes '0 0\n1 1\n2  2 # jammed\n3\t3' '0 0\n1\n2  NA # jammed\n3\t3' --fill
becomes 't,a,b\r0,0,0\r1,1,2\r2,2,4\r' 't,a,b\r0,0,0\r1\r2,2,4\r' -c t,b,a --fill
becomes 't,a,b\n0,0,0\n1,,2\n2,2,4\n' 't,a,b\n0,0,0\n1\n2,2,4\n' -c t,b --fill
becomes 't,y\n0,"0,5"\n1,"0,75"\n2,"1,0"\n' 't,y\n0,"0,5"\n1,\n2,"1,0"\n' --fill
becomes 'n,t,y\n"a\n9,9,",0,0\n"b\r\n",1,1\nc,2,2\n' 'n,t,y\n"a\n9,9,",0,0\n"b\r\n",1,-99\nc,2,2\n' -c t,y --missing -99 --fill
becomes 'y\n1\n2.50\n4\n' 'y\n1\nNA\n4\n' --fill --fixed 2
becomes 'land,2000,2001,2002\nA,1,2,3\nB,4,3,2\n' 'land,2000,2001,2002\nA,1,,3\nB,4,..,2\n' --transpose --fill
becomes '0 350\n1 0\n2 10\n' '0 350\n1 NA\n2 10\n' --wrap 360 --fill

# The decimal mark, where t and y show none.
becomes 't;y\n0;0\n1;0,5\n2;1\n' 't;y\n0;0\n1;\n2;1\n' --fill
becomes 't;y;z\n0;0;1.5\n1;0.5;2\n2;1;2\n' 't;y;z\n0;0;1.5\n1;;2\n2;1;2\n' --fill

# Gaps and the outside stay, and one warning counts them.
holes='0 NA\n1 1\n2 NA\n3 3\n4 NA\n5 NA\n6 6\n7 7\n'
warns 'splfit: stdin:1: warning: 3 missing values are not filled*' '0 NA|1 1|2 2|3 3|4 NA|5 NA|6 6|7 7' \
    "$holes" -m linear --max-gap 2 --fill
gives '0 0|1 1|2 2|3 3|4 4|5 5|6 6|7 7' "$holes" -m linear -e linear --fill

# A bin gets its mean or total, here of a constant 1.
gives 'month,mm|2024-01,31|2024-02,29|2024-03,31' 'month,mm\n2024-01,31\n2024-02,\n2024-03,31\n' \
    -m meanvalue --totals --fill -P 9
gives '0|1 1|3 2|4 1' '0\n1 1\n3 NA\n4 1\n' -m meanvalue --bins=end --totals --fill -P 9
gives '0 1|1 1|3 1|4' '0 1\n1 NA\n3 1\n4\n' -m meanvalue --bins=start --fill -P 9
warns '*:4: warning: 1 missing value is not filled*' '0 1 1|1 3 2|3 4 1|4 5 NA' \
    '0 1 1\n1 3 NA\n3 4 1\n4 5 NA\n' -m meanvalue --bins=bounds --totals --fill -P 9

# New columns line up, whatever the rows and the header are like.
becomes 'id,t,y,y_fit,y_d1\nA,0,0,0,2\nB,0,5,5,-1\nA,2,4,4,2\nB,2,3,3,-1\n' \
    'id,t,y\nA,0,0\nB,0,5\nA,2,4\nB,2,3\n' --group id -d 0,1 --append
becomes 't,y,,y_fit\n0,0,,0\n1,,,1\n2,2,x,2\n' 't,y\n0,0\n1\n2,2,x\n' --append
becomes '# t y y_fit\n-1 -1 -1\n0 0 0 # calm\n1 nan 1\n2\t2\t2\n3 3 3\n' '# t y\n-1 -1\n0 0 # calm\n1\n2\t2\n3 3\n' --append
becomes 't;y;y_fit\ns;m;\n0;0,5;0,5\n1;1;1\n' 't;y\ns;m\n0;0,5\n1;1\n' --append
becomes '"t","y","y_fit"\n"1",0,0,0\n"2",1,3,3\n' '"t","y"\n"1",0,0\n"2",1,3\n' -c t,y --append
becomes 't,"a,b","a,b_fit"\n0,0,0\n1,1,1\n' 't,"a,b"\n0,0\n1,1\n' --append
becomes 't,y,"a\nb,c,d",y_fit\n0,0,,0\n1,1,,1\n' 't,y,"a\nb,c,d"\n0,0,\n1,1,\n' --append
becomes 't y note nan y_fit\n0 0 a nan 0\n1 1 b c 1\n' 't y note\n0 0 a\n1 1 b c\n' --append
becomes 't,y,y_fit\n0,0,0\n,5,nan\n1,1,1\n' 't,y\n0,0\n,5\n1,1\n' --append
becomes 't T (K) T_(K)_fit\n0 0 0\n1 1 1\n' 't T (K)\n0 0\n1 1\n' --append
becomes 't,y,y_fit,y_residual\n0,0,0,0\n1,1,1,nan\n2,2,2,0\n' 't,y\n0,0\n1,\n2,2\n' --fill --append --residuals
becomes 't,y,y_fit\n0,0,0\n1,1,1\n\ny,t,y_fit\n5,0,5\n6,1,6\n' 't,y\n0,0\n1,1\n\ny,t\n5,0\n6,1\n' -c t,y --append
warns '*:1: warning: column 3 is named y_fit already*' 't,y,y_fit,y_fit|0,0,7,0|1,1,7,1' 't,y,y_fit\n0,0,7\n1,1,7\n' --append
noisy=$ROOT/data/noisy.csv
same "splfit -q -m denoise --robust --confidence 90 --residuals --append '$noisy' | grep '^[0-9]' | cut -d , -f 3-" \
    "splfit -q -m denoise --robust --confidence 90 --residuals -f csv '$noisy' | grep '^[0-9]' | cut -d , -f 3-"

# Other encodings give what UTF-8 gives.
printf 'Zeit;\302\260C\r\n0;0,5\r\n1;\r\n2;1,5\r\n' >utf8
for encoding in UTF-16 UTF-16BE UTF-32 CP1252; do
    iconv -f UTF-8 -t $encoding utf8 >encoded 2>/dev/null || continue
    same "splfit -m linear --encoding $encoding --fill --append <encoded" \
        "splfit -m linear --fill --append utf8 | iconv -f UTF-8 -t $encoding"
done

# What fails keeps its rows, in a file as on standard output.
mixed='g,t,y\nA,0,0\nB,0,0\nA,1,\nB,1,x\nA,2,2\nB,2,\n'
outcome 1 '*"x" in column 3*' 'g,t,y,y_fit|A,0,0,0|B,0,0|A,1,1,1|B,1,x|A,2,2,2|B,2,' "$mixed" --group g --fill --append
outcome 1 '*' 'no|numbers' 'no\nnumbers\n' --fill
# shellcheck disable=SC2059
printf "$mixed" >mixed
echo text >words
prints '1|A,1,1|text' 'splfit --group g --fill --output-dir out mixed words 2>/dev/null; echo $?; grep A,1 out/mixed; cat out/words'
prints 'old' 'echo old >kept; splfit --fill -o kept words 2>/dev/null; cat kept'
prints '2' 'splfit --fill -o mixed mixed 2>/dev/null; echo $?'
prints '0 0|1 1|0 0|1 1' "printf '0 0\n1 1' >open; splfit --fill open open"

# Side files take the columns instead.
printf 't,p\n0,100\n10,120\n' >baro
gives 'id;when;p_fit|A;5;110|B;;nan|C;2,25;104,5' 'id;when\nA;5\nB;\nC;2,25\n' -A - --from-column when --append baro
gives 'id,p,t_fit|A,105,2.5||B,110,5' 'id,p\nA,105\n\nB,110\n' --where-file - --from-column p --append baro
outcome 1 '*t = 22 is outside*' 'when|5|22' 'when\n5\n22\n' -A - --append baro
printf 'p\n110\n\n105\n' >readings.csv
prints 'p,t_fit|110,5|,nan|105,2.5' 'splfit -q --where-file readings.csv --append baro'
printf 'day,level\n2024-01-01,0\n2024-01-03,4\n2024-01-04,3\n' >tide
warns 'splfit: stdin:3: warning: the answer is nan for 2 levels that the curve never reaches, the first here, and for 1 that it reaches more than once, from line 4 on*' \
    'id,level,day_fit,level_d1|A,1,2024-01-01T12:00:00,2|B,9,nan,nan|C,3.5,nan,nan|D,-1,nan,nan|E,NA,nan,nan' \
    'id,level\nA,1\nB,9\nC,3.5\nD,-1\nE,NA\n' -m linear --where-file - --from-column level -d 0,1 --append tide
printf 'g,t,y\nA,0,0\nA,2,2\nB,0,0\nB,2,4\n' >two
gives 'when A:y_fit B:y_fit|1 1 2' 'when\n1\n' --group g -A - --append two
warns 'splfit: stdin:3: warning: no curve was fitted for the group "C"*' 'g,when,y_fit|B,1,2|C,1,nan|A,1,1|A,,nan' \
    'g,when\nB,1\nC,1\nA,1\nA,\n' --group g -A - --from-column when --append two
gives 'y,g,t_fit|1,B,0.5||1,A,1|,B,nan|' 'y,g\n1,B\n\n1,A\n,B\n\n' --group g --where-file - --append two
warns '*no curve was fitted for the group "Z"*' 'y,g,t_fit|1,Z,nan' 'y,g\n1,Z\n' --group g --where-file - --append two
gives 'when,g,y_fit|1,A,1|NA,B,nan' 'when,g\n1,A\nNA,B\n' --group g -A - --append two
gives 'y,g,two:t_fit,./two:t_fit|1,B,0.5,0.5' 'y,g\n1,B\n' --group g --where-file - --append two ./two
same "echo 1 | splfit -m denoise --prediction 95 --t-band --where-file - --append '$ROOT/data/standards.csv' | cut -d ' ' -f 2-" \
    "splfit -m denoise --prediction 95 --t-band --where 1 '$ROOT/data/standards.csv' | cut -d ' ' -f 1,3-"

# A saved table serves side files and data files.
splfit -t baro >baro.tbl
splfit -t --group g two >two.tbl
gives '5 110' '5\n' -l baro.tbl -A - --append
gives 't,p,p_fit,p_residual|1,102,102,nan|2,105,104,1' 't,p\n1,\n2,105\n' -l baro.tbl --fill --append --residuals
outcome 1 "*none of the table's 2 datasets*" 'g,t,y|B,1,2|C,1,|A,1,1|A,2,2' 'g,t,y\nB,1,\nC,1,\nA,1,\nA,2,2\n' -l two.tbl --group g --fill
outcome 1 '*give it to --at-file' '1|2' '1\n2\n' -l baro.tbl --append

misuse '--fill adds no column for --derivative*' --fill -d 1
misuse '--range does not go with --append*' --append -r 0,1
misuse '--format does not go with --fill*' --fill -f csv
misuse '--where does not go with --append*' --append --where 1

# A file of many stretches, with records of two lines across their borders, and through a pipe that
# is long enough to be set aside.
awk 'BEGIN { print "t,y,note\r"
    for (i = 0; i < 60000; i++)
        printf "%d,%s,\"%s\r\n7,,\"\r\n", i, i % 7 == 3 ? "" : 2 * i, substr(sprintf("%099d", 0), i % 90) }' >long
awk -F , -v OFS=, 'NR == 1 { sub(/\r/, ",y_fit\r") } NR % 2 == 0 { $2 = y = 2 * $1 }
    NR % 2 && NR > 1 { $0 = substr($0, 1, length($0) - 1) "," y "\r" } 1' long >whole
for command in 'splfit -j 1 -m linear --fill --append -P 9 long' 'cat long | splfit -j 3 -m linear --fill --append -P 9' \
    'cat long | TMPDIR=absent splfit -m linear --fill --append -P 9'; do
    same "$command" 'cat whole'
done

# What is written can be read again: a filled cell has its column's unit, and a border stays closed.
gives 't,y|0,10%|1,20%|2,30%' 't,y\n0,10%%\n1,\n2,30%%\n' -q -m linear --fill
gives '0,"1 kg"|1,"2kg"|2,"3 kg"' '0,"1 kg"\n1,""\n2,"3 kg"\n' -q -m linear --fill
gives '| t | y |y_fit|y_d1|||---|---|---|---||| 0 | 1 |1|1||| 2 | 3 |3|1|' \
    '| t | y |\n|---|---|\n| 0 | 1 |\n| 2 | 3 |\n' -m linear --append -d 0,1
