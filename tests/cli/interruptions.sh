# shellcheck shell=sh
# Text among the rows, and tables that follow each other. Straight lines give back what was read.

one='0 1|1 2|2 3|3 5'
two='0 1|1 2||0 3|1 5'

# The header again, with its lines of units and its borders, is no news.
shows "$one" 't,y\n0,1\n1,2\nt,y\n2,3\n3,5\n'
shows "$one" 't y\ns m\n---\n0 1\n1 2\n t   y\ns m\n---\n2 3\n3 5\n'
shows "$one" '+---+---+\n| t | y |\n+===+===+\n| 0 | 1 |\n+---+---+\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 5 |\n+---+---+\n'
shows "$two" 't,y\n0,1\n1,2\nt,y\n0,3\n1,5\n'
shows '0 1|1 2||1 3|2 5' 't,y\n0,1\n1,2\nt,y\n1,3\n2,5\n'
shows '2 3|3 5|4 1|5 2' 't,y\n5,2\n4,1\nt,y\n3,5\n2,3\n'
shows '1 4|2 0|3 7' 'cpu io\nus sy\n4 1\n0 1\ncpu io\nus sy\n7 1\n' -c us
shows '10:00:00 1|10:10:00 2|10:20:00 3' '09:50:00 CPU user\n10:00:00 all 1\n10:10:00 all 2\n10:10:00 CPU user\n10:20:00 all 3\n' -c 1,user
shows '23:58:00 1|23:59:00 2|24:00:00 3|24:01:00 4|24:02:00 5' 't,y\n23:58,1\n23:59,2\nt,y\n00:00,3\n00:01,4\nt,y\n00:02,5\n'
shows "$one" 'Elapsed time  Air temp\n0 1\n1 2\nElapsed time  Air temp\n2 3\n3 5\n'
shows "$one" 'Index time v\n---\n0\t0\t1\t\n1\t1\t2\t\n\nIndex time v\n---\n2\t2\t3\t\n3\t3\t5\t\n' -c 2,3

# Other text ends a dataset if t starts over, and is passed over if the header comes with it.
says '5: warning: passed over 1 line of text, "Run 2 of 2"*' "$two" 'v\tI\nRun 1 of 2\n0\t1\n1\t2\nRun 2 of 2\n0\t3\n1\t5\n' -c v,I
says '3: warning: passed over 2 lines of text, the first "&"*' "$two" '0 1\n1 2\n&\n@ s1 on\n0 3\n1 5\n'
shows "$one" 't,y\n0,1\n1,2\nCURVE2\nt,y\n2,3\n3,5\n'
says '4: *' '# a|0 1|1 2|||# b|0 3|1 5' 'g,t,y\na,0,1\na,1,2\nSecond site\nb,0,3\nb,1,5\n' --group g
refuses 'stdin:5: t is out of order*' '0 1\n1 2\n2 2\nagain\n1 3\n3 5\n' --blocks=join -q

# The rest needs --text, which still refuses a damaged row.
heated='t\ty\n1) Hold\n0\t1\n1\t2\n2) Ramp\n2\t3\n3\t5\n'
refuses 'stdin:5: "2) Ramp" in column 1 is not a number; *--text=skip*--text=split*' "$heated"
says '5: warning: passed over 1 line of text, "2) Ramp"' "$one" "$heated" --text=skip
says '2: warning: passed over 4 lines of text, the first "! Z 50 0"' "$one" '0 1\n! Z 50 0\n1 2\n! Z 50 0\n2 3\n! Z 50 0\n3 5\n! Z 50 0\n' --text=skip
says '2: *' '0 1|2 3' '0,1,7\n1,Logger restarted\n2,3,7\n' --text=skip
shows '0 1|1 2||2 3|3 5' "$heated" --text=split
shows '0 1|1 2||2 3|3 5' 't y\nSweep 1\n0 1\n1 2\nSweep 2\n2 3\n3 5\n' --text=split
for rule in skip split; do
    refuses 'stdin:2: "6.9.1" in column 2*' '0 7\n1 6.9.1\n2 6\n' --text=$rule
    refuses 'stdin:2: "1.2.3" in column 1*' '0 7\n1.2.3 6\n2 6\n' --text=$rule
done
refuses 'stdin:3: "6.9.1" in column 2*' '0 7\nnote\n1 6.9.1\n2 6\n' --text=skip -q
refuses 'stdin:4: "6.9.1" in column 2*' '0 7\n1 6\nnote\n2 6.9.1\n' --text=skip -q
misuse '--group already says what the datasets are*' --group 1 --text=split

# A comment ends a dataset on request, and only where t starts over.
runs='# t y\n0 1\n# valve open\n1 2\n# t y\n0 3\n1 5\n'
refuses 'stdin:6: t is out of order*--text=split if a comment*' "$runs"
shows "$two" "$runs" --text=split
shows "$two" '# t y\n0 1\n1 2\n\n# t y\n0 3\n1 5\n'
gives '0 2|1 3.5' "$runs" --sort --duplicates=mean -a data

# A damaged first row belongs to the dataset below the text.
outcome 1 'splfit: stdin:5: "x" in column 2*' '0 1|1 2' 't,y\n0,1\n1,2\nt,y\n0,x\n0.5,3\n1,5\n' -a data -q

# Columns that are chosen by name follow their names from table to table.
tables='Step Temp Press\n0 1 10\n1 2 20\nStep Press Temp\n2 30 3\n3 50 5\n'
shows "$one" "$tables" -c Step,Temp
says '4: warning: the table under "Step Press Temp" has other columns*' '0 1|1 2||2 30|3 50' "$tables"
says '4: warning: the table under "Step Vol" lacks a column that is named*' "$one" \
    'Step Temp\n0 1\n1 2\nStep Vol\n1.2 7\n1.4 7\nStep Temp\n2 3\n3 5\n' -c Step,Temp
says '4: *' '0 1|1 2||2 7|3 7||4 1|5 2' 't y\n0 1\n1 2\nt z\n2 7\n3 7\nt y\n4 1\n5 2\n'
says '2: warning: left out 1 missing value*' '1 1|2 2|3 3' '1\n---\n3\n'

# Rows of numbers do not vanish.
says '2: warning: passed over 2 lines with numbers above the data, which start on line 5*' '1 7|2 8' \
    'n T V\n0 1 2\n1 2 3\nn T V Z\n0 1 9 7\n1 2 9 8\n' -c 2,4
says '2: warning: "#1,0,0" is passed over as a comment*' '# B|0 0|1 2' 'g,t,y\n#1,0,0\nB,0,0\nB,1,2\n' --group g
refuses 'stdin:3: there are no data, only comments*first field in quotes' 'g,t,y\n%%CPU,0,1\n%%CPU,1,2\n' --group g
refuses 'stdin:4: "1 Yr" in column 1 is not a number in Mo*' 'term,y\n1 Mo,5\n3 Mo,4\n1 Yr,3\n2 Yr,2\n'
refuses 'stdin:3: "3 min" in column 1*' '1 s,5\n2 s,6\n3 min,7\n'
refuses 'stdin:1: "5 min" in column 1*' '5 min,1\n10 min,2\n60,3\n120,4\n'
refuses 'stdin:2: this is JCAMP-DX*' '##TITLE=x\n##XYDATA=(X++(Y..Y))\n400 1 9 1\n403 1 9 1\n'
shows '400 1|401 9' '##TITLE=x\n##XYDATA=(X++(Y..Y))\n400 1\n401 9\n##END=\n'

# Threads and the fast path must not run past a header that moves the columns.
awk 'BEGIN { for (i = 0; i < 90000; i++) { if (i % 30000 == 0) print (i == 30000 ? "y t" : "t y")
                                           print (int(i / 30000) == 1 ? i % 7 " " i : i " " i % 7) } }' >moving
same 'splfit -m linear -a data -c t,y -j 3 moving' "awk 'BEGIN { for (i = 0; i < 90000; i++) print i, i % 7 }'"
