# shellcheck shell=sh
# Made-up files in the manner of instruments, agencies and statistics programs.

two='1 2.5|2 4'

# The rows and their header choose the separator, whatever stands around them.
shows '2024-03-14T09:00:00 20|2024-03-14T09:00:01 21' \
    'Offsets\t0.5\t0.25\nDate Time\tSensor 1\tSensor 2\n2024-03-14 09:00:00\t10\t20\n2024-03-14 09:00:01\t11\t21\n' -c 1,3
shows "$two" 'Na   1   2\nNb   3   4\nNc   5   6\n\ntime/s\tE we/V\n1\t2,5\n2\t4,0\n' -c 'time/s,E we/V'
shows '7 1|8 2|9 4' 'Na 1 2\nNb 3 4\nNc 5 6\nA,7,1\nB,8,2\nC,9,4\n' -c 2,3
shows "$two" 'Pump test\n1, 2.5\n2, 4\n'
shows "$two" 'Lat, Lon: 45.5, 8.1\n1,0 2,5\n2,0 4,0\n'
shows "$two" 't y\n1\t2.5\n2\t4\n' -c t,y
shows "$two" '1\tSite 7\t2.5\n2\tSite 8\t4\n' -c 1,3
shows '2024-03-01T09:00:00Z 5|2024-03-01T10:00:00Z 7' '2024-03-01 10:00:00 +01,5\n2024-03-01 11:00:00 +01,7\n'
awk 'BEGIN { for (i = 0; i < 7000; i++) print "Setting number " i " of this spectrometer is " i + 0.5
             print "t;y"; print "1;2,5"; print "2;4" }' >preamble
prints "$two" 'cat preamble | splfit -a data'
prints "$two" 'splfit -a data -c t,y preamble'
shows "$two" 'Delta_X\t0.5\nX_Value\tForce\tComment\n\t2.5\n\t4\n' -c 2
shows "$two" 'Length,2,,1,2.5,\nSource,CH1,,2,4,\n' -c 4,5
shows "$two" '| t | y |\n|--:|:--|\n| 1 | 2.5 |\n| 2 | 4 |\n'
shows "$two" 'site\tt\ty\n5s\t20d\t14n\nXX\t1\t2.5\nXX\t2\t4\n' -c t,y
shows "$two" '24-E12 24 70 4-6 ACME\n1 2.5\n2 4\n'
warns '*:1: warning: this row has 2 fields where the next have 3*--skip 1' '2 5' '0 2\n1 4 0\n2 5 0\n3 6 0\n' -m linear -a 2

# Names come from the line of names, and are found on any line of the header.
named() { gives "$1|1,2.5" "$2\n1,2.5,0\n2,4,0\n" -a 1 -f csv; }
named T,Air '"TOA5","Hill","CR1000"\n"T","Air","N"\n"TS","Deg C","RN"\n"","Avg",""'
named Time,Load 'Time,Load,Strain\ns,lbf,in'
gives 'day,v|2024-01-01,5' 'Log\nday,v\n2\n2024-01-01,5\n2024-01-02,6\n' -a 2024-01-01 -f csv
named a,b 'Operator,Bob,Smith\na,b,c'
gives 'Date,Close|1,2.5' 'Price,Close,High\nTicker,ABC,ABC\nDate,,\n1,2.5,0\n2,4,0\n' -c Date,Close -a 1 -f csv
gives 'DEPTH,GR|1,2.5' '~A  DEPTH  GR\n1 2.5\n2 4\n' -c DEPTH,GR -a 1 -f csv
refuses 'stdin:1: no column is named "U"; choose from "t,V,I"*' 't,V,I\ns,V,A\n1,2,3\n2,3,4\nThe end\n' -c t,U

# An open range reaches every column that has numbers, also where the first row has none.
shows '0 1 nan|1 2 3|2 4 5' 't,a,b\n0,1,\n1,2,3\n2,4,5\n' -c 1,2- -q
shows '0 1 nan|1 2 3|2 4 5' '0,1,\n1,2,3\n2,4,5\n' -c 1- -q
shows '0 1|1 2' 't,a,note\n0,1,\n1,2,late\n' -c 1,2-
shows '2024-03-01T09:00:00Z 5|2024-03-01T10:00:00Z 7' '2024-03-01 10:00 +01\t5\t\t1\n2024-03-01 11:00 +01\t7\t\t1\n'

# Row names.
for text in 't\ty\n1\t0.5\t10\n2\t1.5\t40\n' '  t  y\n0 0.5 10\n1 1.5 40\n' 't\ty\nFiat 128\t0.5\t10\nValiant\t1.5\t40\n'; do
    warns '*:1: warning: the header has one name too few, so the first column*' '0.5 10|1.5 40' "$text" -c t,y -a data
done
warns '*one name too few, so the last column*' '2001 5|2002 6' 'year,y\n2001,5,7\n2002,6,7\n' -c year,y -a data
warns '*:1: warning: column 1 seems only to number the rows*-c 2,3*' '0 0.5|1 1.5' ',t,y\n0,0.5,10\n1,1.5,40\n' -a data
shows '0 0.5|1 1.5' ',t,y\n0,0.5,10\n1,1.5,40\n' -c 1,2

# Where the chosen columns have no numbers, the message says which to try.
refuses 'stdin:2: "2024-01-01" in column 2 is not a number; the columns with numbers are 1 (n), 3 (temp); try -c 2,3' \
    'n,when,temp\n1,2024-01-01,5\n2,2024-01-02,6\n'
refuses 'stdin:1: *try -c 4,5' 'Record Length,3,,0.000,1.8,\nInterval,0.004,,0.004,1.5,\n,,,0.008,1.3,\n'
refuses 'stdin:2: *try -c 3,4' 'agency,site,day,flow\nXX,0100,1,10\nXX,0100,2,12\n'
refuses "stdin:1: *give --date-format '%Y%m%d:%H%M'" '20160101:0010,3\n20160101:0110,4\n'
refuses 'stdin:1: *--transpose*' 'Country,2000,2001\nAland,10,12\n'

# Fill values are named, and fitted until the user says otherwise.
for fill in -9999 -99.99 -999.25 9999.9 9.96921e+36 -32768; do
    warns "*:2: warning: $fill looks like a fill value*--missing=$fill" "1 3|2 $fill|3 4" "1 3\n2 $fill\n3 4\n" -m linear -a data
    shows '1 3|2 3.5|3 4' "1 3\n2 $fill\n3 4\n" --missing=$fill -q
done
warns '*-99.9 looks like a fill value*' '1 0' '1 0\n2 -99.9\n3 400\n' -m linear -a 1
shows '1 1003|2 999|3 1001' '1 1003\n2 999\n3 1001\n'
shows '1 1|2 900|3 2' '1 1\n2 900\n3 2\n'
shows '1 10|2 60|3 99' '1 10\n2 60\n3 99\n'
shows '1 1|2 1e+20|3 1e+30' '1 1\n2 1e20\n3 1e30\n'
for mark in '***' : ..; do
    warns '*left out 1 missing value*' '1 2|2 4|3 6' "1,2\n2,$mark\n3,6\n" -m linear -s 1
done

# Wide tables.
bank='"Source","WDI",\n\n"Updated","2024-06-28",\n\n"Name","Code","2000","2001","2002",\n"Aland","ALA","10","12","",\n"Beland","BEL","","5","6",\n'
shows '# Aland|2000 10|2001 12|||# Beland|2001 5|2002 6' "$bank" --transpose
shows 'Code,t,y|ALA,2000,10|ALA,2001,12|BEL,2001,5|BEL,2002,6' "$bank" --transpose --group Code -f csv
shows '# a|1 2|2 3' 'g,0,1,2\na,1,2,3\n' --transpose -c 3-
shows '# a|2000 1|2001 2' 'g,2000 [YR2000],2001 [YR2001],Total\na,1,2,3\n' --transpose
shows '# a|2000 1|2001 2' 'X2000 X2001\na 1 2\n' --transpose
shows '# Q,AT|2020-01-01 1|2020-04-01 3' 'freq,geo\\TIME\t2020-Q1 \t2020-Q2 \t2020-Q3\nQ,AT\t1 p\t3 \t: c\n' --transpose
shows '# ,Chad|2020-01-22 0|2020-01-23 1' 'Part,Land,Lat,1/22/20,1/23/20\n,Chad,15.4,0,1\n' --transpose --group 1,2
shows '0 5|1 6||0 8|1 9' '0,1\n5,6\n8,9\n' --transpose
gives '# a|2023-01-01 1|2025-01-01 1' 'g,2023,2024\na,365,366\n' --transpose --date-format %Y -m meanvalue --totals -n 2 -P 12
warns '*:3: warning: left out 1 row without any value' '# a|0 1|1 2' 'g,0,1\na,1,2\nb,,\n' --transpose -a data
outcome 1 'splfit: stdin:3: group b: "x" in column 3*' '# a|0 1|1 2' 'g,0,1\na,1,2\nb,1,x\n' --transpose -a data
refuses 'stdin:3: group a: an earlier row is also named "a"*--group 1,2' 'g,k,0,1\na,p,1,2\na,q,3,4\n' --transpose
refuses 'stdin:1: no header with numbers or dates across it*' 'Year,Jan,Feb\n1880,1,2\n1881,3,4\n' --transpose
refuses 'stdin:1: column 1 has no t in the header*' 'g,0,1\na,1,2\n' --transpose -c 1-3

# Files that are not text.
refuses 'stdin: this is not text but bzip2 data; pipe it through bzcat' 'BZh91AY&SY\001'
refuses 'stdin: this is not text but xz data*' '\3757zXZ\000\000'
refuses 'stdin: this is not text but zstd data*' '\050\265\057\375\000'
refuses 'stdin: this is not text but a zip archive; unpack it with unzip -p*' 'PK\003\004\024\000data.csv'
refuses 'stdin: this is not text but an Excel workbook*' 'PK\003\004\024\000xl/workbook.xml'

# Standard input that another program has left non-blocking. GNU dd can set that up.
if dd iflag=nonblock count=0 </dev/null 2>/dev/null; then
    prints "$two" "{ echo 1 2.5; sleep 0.2; echo 2 4; } | { dd iflag=nonblock count=0 2>/dev/null; splfit -a data; }"
else
    skip
fi
refuses 'stdin:2: "inf" in column 1 is infinite; correct it, or start the line with #' '1 2\ninf 3\n2 4\n'

# A record of the site, under names of its own, is not the first table.
above='*:2: warning: passed over 1 line with numbers above the data*'
shows '2024-01-01 5|2024-01-02 6' 'lat,lon,zone\n52.5,13.4,GMT\n\ntime,temp\n2024-01-01,5\n2024-01-02,6\n'
warns "$above" "$two" 'Source,Lat,Lon\nX,39.7,-105\nYear,Hour,GHI\n2019,1,2.5\n2019,2,4\n' -c 2,3 -a data
warns '*:3: *' '0 1|1 2.5|2 4' 't,y\n0,1\nHeater,on\n1,2.5,x\n2,4,x\n' --text=skip -m linear -a data
summary='n,peak\n-1,520\n0,530\ntime,load\ns,kN\n1,2.5\n2,4\n3,5\n'
refuses 'stdin:4: *--skip 3 if the data start here' "$summary"
shows "$two|3 5" "$summary" --skip 3

# Labels and marks before the names.
for names in '# Columns: t x y' '#! FIELDS t x y' 'VARIABLES = "t" "x" "y"' '!t x y'; do
    shows "$two" "$names\n1 0 2.5\n2 0 4\n" -c t,y
done
gives 't,y|1,2.5|2,4' '# Columns: t x y\n1 0 2.5\n2 0 4\n' -c t,y -a data -f csv
gives 't,y|1,2.5|2,4' '# Author: Jane Doe\n1 2.5\n2 4\n' -a data -f csv
report() { printf 'cpu: us sy id\\n %s 0 9\\n\\ndisk tps\\nsda %s\\n\\n' "$1" "$2"; }
shows "$two" "$(report 7 2.5)$(report 8 4)" -c tps --blocks=join -q
shows "$two" "$(report 2.5 7)$(report 4 8)" -c us --blocks=join -q --text=skip
refuses 'stdin:1: the 5 names here do not line up*' '# load is plotted against time\n1 2.5\n2 4\n' -c time,load
shows "$two" '#,Time,Temp,Button\n7,1,2.5,\n8,2,4,\n' -c Time,Temp

# Grace's settings name no columns, even where they have as many words.
grace='@ s0 legend "Potential"\n@ s2 legend "Total"\n1 2.5 0 9\n2 4 0 9\n'
refuses '*there is no header in which to find "Potential"*numbers' "$grace" -c 1,Potential
gives 't,y|1,2.5|2,4' "$grace" -a data -f csv

# Footnotes, and what stands beside a time.
shows '2023 2.5|2024 4' 'year rate\n2023 2.5#\n2024* 4*\n'
shows '1 2|2 3|3 4' '1 2\n2 0*\n3 4\n' --missing '0*' -q
refuses 'stdin:2: "4\*\*\*" in column 2*' '1 2.5\n2 4***\n3 5\n'
shows '2024-03-15T10:00:00 1|2024-03-15T13:00:00 2' '3/15/2024 10:00 a.m.,1\n3/15/2024 1:00 p.m.,2\n'
hours='MTU,price\n01.01.2023 00:00 - 01.01.2023 01:00,5\n01.01.2023 01:00 - 01.01.2023 02:00,6\n'
refuses "*give --date-format '%d.%m.%Y %H:%M -%\*'" "$hours"
shows '2023-01-01T00:00:00 5|2023-01-01T01:00:00 6' "$hours" --date-format '%d.%m.%Y %H:%M -%*'

# Lines with numbers between them are not the lines of one header.
shows "$two" 'Start, s\n2\nO3, ppbv\n-9, -8\nStart, NO, O3\n1, 0, 2.5\n2, 0, 4\n' -c Start,O3 -q

# A short line with numbers in it names no columns.
gives 't,y|1,2.5|2,4' 'PERIODS,1,Sunday\n1,2.5,0,0,0,0\n2,4,0,0,0,0\n' -a data -f csv

# R's row numbers after some rows were left out.
warns '*:1: warning: column 1 seems only to number the rows*-c 2,3*' '17 1|23 2' 't\ty\n17\t1\t2.5\n23\t2\t4\n' -a data

# A word that only some rows have moves their values.
warns '*:2: warning: this row has 4 fields where the first has 3*' '1 7|2 4' '1 2.5 7\n2 *m 4 8\n' -c 1,3 -a data
