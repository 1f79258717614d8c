# shellcheck shell=sh
# The promises at the head of splfit-input(7). Straight lines give back what was read.

# reports FACT INPUT OPTIONS: a line of -v.
reports() { prints "$1" "printf '$2' | splfit -v -m linear ${3:-} 2>&1 | grep '^${1%%:*}:'"; }

# 1. Every line is accounted for.
says '1: warning: passed over 2 lines of text, the first "ND,5"*' 't,y|1,6|2,7' 'ND,5\nND,4\n1,6\n2,7\n' -f csv
says '2: warning: passed over 1 line of text, "? 5"*' '1 6|2 7' 'x\ty\n?\t5\n1\t6\n2\t7\n'
says '3: warning: left out 1 row without a t' '1 1|8 4' 'b,a\n1,1\n,3\n8,4\n'
says '1: warning: left out 3 rows without a t, the first here' '1 6|2 7' 'NA 5\n1 6\nNA 3\n2 7\nNA 1\n'
says '1: warning: left out 1 row without a t' '1 6.5|2 7' ',5\n1,6.5\n2,7\n'
says '2: warning: left out 1 row without a t' '1 6|2 7' '1,6\nND,3\n2,7\n' --missing ND
says '2: warning: passed over 1 line with numbers above the data*' '1 6|2 7' 't,y\nND,5\nrestarted\n1,6\n2,7\n' -c t,y
says '2: warning: left out 1 missing value*' 't,y|1,nan|2,5|3,6' 't y z\n1 --- ---\n2 5 1\n3 6 1\n' -f csv
refuses 'stdin:2: "ND" in column 2 is not a number*--missing*' 't,y,z\n1,ND,ok\n2,5,ok\n3,6,ok\n'
says '4: warning: left out 3 rows without a value, whose t is out of order' '00:00:10 0.1|00:04:10 0.2' \
    'Time\tT 600\tA1\n0:00:10\t30\t0.1\n0:04:10\t30\t0.2\n0:00:00\n0:00:00\n0:00:00\n' -c Time,A1
shows 'nm,400.5|1,5|2,4' 'nm,400.5,402,403.5\n1,5,3,4\n2,4,1,2\n' -f csv
says '5: warning: passed over 1 line of text*' '1 5|2 6|3 9' 't,y\n1,5\n2,6\n\nND,7\nt,y\n3,9\n'
shows 'Time,400|1,5|2,4' 'Time,400\n1,5\n2,4\n' -f csv
shows 'Time,Ratio|1,5|2,4' 'Time,Ratio\ns,1\n1,5\n2,4\n' -f csv
shows '0 1.5|1 2.5' ',0\n0,1.5\n1,2.5\n'
shows '1 6|2 7' 'Points: 2\n1 6\n2 7\n'
shows '1 6|2 7' 'Gain,5\n\n1,6\n2,7\n'
says '2: warning: passed over 1 line of text, "blank,0.02"*' 'conc,abs|1,6|2,7' 'conc,abs\nblank,0.02\n\n1,6\n2,7\n' -f csv
refuses 'stdin:2: "Okt 2024" is not a date*' 'Date,Flow\nOkt 2024,5\n# pump changed\nNov 2024,6\nDec 2024,7\n'
says '1: warning: left out 1 row without a t' 't,y|1,5.5|2,6.5' 'NA,20,35\n1,5.5,7.5\n2,6.5,7.5\n' -f csv
says '1: warning: passed over 1 line*' 't,y|1,19.5|2,19.2' 'surface,20,35\n1,19.5,35.1\n2,19.2,35.2\n' -f csv
says '2: warning: passed over 1 line*' 't,a|1,5.5|2,6.5' 't,a,b\nND,1,2\n1,5.5,7.5\n2,6.5,7.5\n' -f csv
says '1: warning: passed over 2 lines of text*' '1 5|2 6|3 7' 'pos,400\n1,5\npos,400\n2,6\n3,7\n'
says '1: warning: passed over 1 line of text*' '1 37|2 4' 'pos,1\n1,37kg\n2,4kg\n'
shows 't,400|1,5|2,6' 'Time,400,410\n0.5,5,6\n1.5,6,7\n' -c 2 -f csv
shows '0 18|1 42' '3 channels\nS0 0 18\nS1 1 42\n' -c 2,3
shows '1 23|2 38' 'pos Load Temp\ns - %%\n900 23 22\n893 38 27\n' -c 2
says '4: warning: passed over a footer of 2 lines*' '1 5|2 6' 'id t y\n7 1 5\n8 2 6\nEnd, ok\nTotal 55\n' -c 2,3
shows '0,1|0.5,1.5|1,2.5' ',0,1\n0,0.5,1.5\n1,1.0,2.5\n' -c 2,3 -f csv
shows 't,2019,2020|1,50,60|2,55,65' ',2019,2020\n1,50,60\n2,55,65\n' -c 1,2- -f csv
shows 'Temperature,450|20,0|30,5' 'Temperature,450,600\n20,0,0\n30,5,6\n' -f csv
says '2: warning: passed over 1 line of text*' '1 0.4|2 0.3' 'age,rate\n<1,5.5\n1,0.4\n2,0.3\n' --text=skip
shows '1 35|2 41' 'id,Time,Load\n,s,-\n1,0,35\n2,5,41\n' -c 3
# A setting does not hide the first of two pages.
shows '00:00:00 1|00:01:00 2|00:02:00 3' 'Lat;Lon;Elev\n52.5;13.4;34\nt;y\n00:00;1\nt;y\n00:01;2\n00:02;3\n'
shows '1 5.5|2 6|3 7' 'id;t;1\nA;1;5.5\nPage 2\nid;t;1\nB;2;6\nC;3;7\n' -c 2,3

# 2. A name takes no values from under another.
lacks='*: warning: the table under * lacks a column that is named; passed over'
for rule in --text=skip --text=split --sort; do
    says "$lacks 2 rows*" '0 7|1 6.9' 'Time,mass\n0,7\n1,6.9\nExpected,Measured\n0,7\n1,8\n' -c Time,mass $rule
done
says "$lacks 1 row*" '0 7|1 6.9' 'Time mass\n0 7\n1 6.9\nExpected Measured\n355 359\n' -c Time,mass --text=skip
says "$lacks 1 row*" '1 90|2 80' 'us sy id\n1 9 90\n\ndev rd wr\nsda 5 91\n\nus sy id\n2 18 80\n' -c id --blocks=join
says "$lacks 1 row*" '1 10|2 20|5 30' '# t;cpu\n1;10\n2;20\n# t;queue\n3;15\n# t;cpu\n5;30\n' -c t,cpu
says "$lacks 1 row*" '1 10|2 20' '# t cpu\n1 10\n2 20\n# time queue\n3 900\n' -c t,cpu
says "$lacks 1 row*" '1 2.5|2 4' 'wl,400,500\n1,0,2.5\n2,0,4\nwl,600,700\n3,1,1\n' -c wl,500 --text=skip
shows '1 10|2 20|3 30' '# t a b\n1 10 5\n2 20 5\n# t b a\n3 5 30\n' -c t,a
shows '# A,x|1 10|2 20' 'g,h,t,y\nA,x,1,10\nt,y,h,g\n2,20,x,A\n' -c t,y --group g,h
says '4: warning: passed over 1 line of text*' '0 7|1 6.9|2 6.8' 't y\n0 7\n1 6.9\nHeater on\n2 6.8\n' -c t,y --text=skip
shows '1 10|2 20|3 25' '# t y\n1 10\n2 20\n# valve open\n3 25\n' -c t,y
shows '0 20|1 21|2 22' '# time temp\n0 20\n1 21\n# temp stable\n2 22\n' -c time,temp
says '4: warning: "# heater on" * is taken for a remark*' '0 20|1 20.1|2 25' 't y\n0 20\n1 20.1\n# heater on\n2 25\n' -c t,y
says '5: warning: "# second run" * remark*' '0 1|1 2||0 10|1 20' '# x y\n0 1\n1 2\n\n# second run\n0 10\n1 20\n' -c x,y
says "$lacks 1 row*" '0 1|1 2' 't,V,I\n0,5,1\n1,5,2\nSecond part,of it\nt,V,A\n2,5,9\n' -c t,I --text=split
says "$lacks 2 rows*" '0 7|1 6.9|2 6.7' 'Time mass\n0 7\n1 6.9\n2 6.7\nExpected Measured\n3.5 359\n7.7 775\n' -c Time,mass --text=skip
says "$lacks 1 row*" '1 10|2 9.8' 'depth temp\n1 10\n2 9.8\n\npres sal\n1 35\n' -c depth,temp
says "$lacks 1 row*" '1 90|2 80' 'us id\n1 90\n\nrd util\n5 80\n\nus id\n2 80\n' -c id --text=skip --blocks=join
says '4: warning: the table under * has other columns*' '# A|0 1|1 2|||# B|0 5|1 6' \
    'site,t,flow1\nA,0,1\nA,1,2\nsite,t,flow2\nB,0,5\nB,1,6\n' -c 2,3 --group site
alarm='t,y\n0,20\n1,21\nWARNING,low battery\n2,22\n'
refuses 'stdin:4: "WARNING" in column 1*--text=skip*' "$alarm" -c t,y
says '4: warning: passed over 1 line of text*' '0 20|1 21|2 22' "$alarm" -c t,y --text=skip
says "$lacks 1 row*numbers" '1 10|2 20' 't,cpu\n1,10\n2,20\n# time, queue\n3,15\n' -c t,cpu
shows '1 10|2 20|3 30' '# t a b\n1 10 5\n2 20 5\n# now t against a\n# t b a\n3 5 30\n' -c t,a
shows '1 2|2 3|3 4' '# a b\n# c d\n1 2\n2 3\n# a b\n# c d\n3 4\n' -c a,d
says '4: warning: the table under "Time,500,600" has other*' '0 1|1 2||2 40|3 50' 'Time,400,500\n0,1,2\n1,2,3\nTime,500,600\n2,40,5\n3,50,6\n'
says '6: warning: passed over 1 line of text, "min,F"*' '0 1|1 2|2 50' 'Time,Temp\ns,C\n0,1\n1,2\nTime,Temp\nmin,F\n2,50\n'
shows '0 1|1 2|2 5' 'T,Air\nTS,Deg C\n,Avg\n0,1\n1,2\nT,Air\nTS,Deg C\n,Avg\n2,5\n'
shows '1 10|2 20|3 25' 't,y\n1,10\n2,20\n# restarted, see log\n3,25\n' -c t,y
says "$lacks 1 row*" '0 7|1 6.9' 'Time,mass\n0,7\n1,6.9\n# Time (s),Volume (ml)\n2,359\n' -c Time,mass
says "$lacks 1 row*" '0 1|1 2' 't y\n0 1\n1 2\n# x z\n2 900\n' -c t,y
says "$lacks 1 row*" '0 1|1 2' 't,a,A\n0,1,5\n1,2,6\nt,A\n2,9\n' -c t,a
says '4: warning: passed over a footer*' '0 7|1 6' 't,a\n0,7\n1,6\nt;b\n2;500\n3;775\n' -c t,a

# 3. Nothing that was not chosen changes t or y.
timed() { printf 'date,%s,y\\n2024-01-01,05:30,1\\n2024-01-02,07:10,2\\n' "$1"; }
for name in sunshine_hours 'lap time' 'rest time' sunrise; do
    shows '2024-01-01 1|2024-01-02 2' "$(timed "$name")" -c date,y
done
shows '2024-01-01 1|2024-01-02 2' 'date sunshine y\n2024-01-01 05:30 1\n2024-01-02 07:10 2\n'
for name in Time 'Time (UTC)' local_time Uhrzeit 'Collection Time' Time_CET Messzeit Время Klo Clock; do
    shows '2024-01-01T05:30:00 1|2024-01-02T07:10:00 2' "$(timed "$name")" -c date,y
done
shows '2024-01-01T05:30:00 1|2024-01-01T07:10:00 2' 'date,Beginn,y\n2024-01-01,05:30,1\n2024-01-01,07:10,2\n'
reports 'joined: columns 1 to 2' "$(timed time)"
reports 'rollovers: 1 past midnight, the first on line 3' '23:58 2\n23:59 3\n00:00 4\n'
reports 'columns: 1, 2 in kg' '1,2 kg\n2,4 kg\n'
reports 't-unit: min' 'id,0,15 min\nA,1,2\n' --transpose
night='08:00 1\n21:00 4\n15:00 3\n09:00 2\n'
says '1: warning: *midnight*--no-rollover' '09:00:00 2|15:00:00 3|21:00:00 4|32:00:00 1' "$night" --sort
shows '08:00:00 1|09:00:00 2|15:00:00 3|21:00:00 4' "$night" --sort --no-rollover
says '5: warning: *midnight*--group id' '00:00:00 1|11:00:00 2|22:00:00 2|24:00:00 5|35:00:00 6' \
    'id,t,y\nA,00:00,1\nA,11:00,2\nA,22:00,2\nB,00:00,5\nB,11:00,6\n' -c t,y
shows '22:00:00 1|23:00:00 2|24:00:00 5|25:00:00 6' 'day,t,y\n1,22:00,1\n1,23:00,2\n2,00:00,5\n2,01:00,6\n' -c t,y
shows '23:58:00 1|23:59:00 2|24:00:00 3' '23:58,1\n\n23:59,2\n00:00,3\n'
shows '00:59:58 1|00:59:59 2|01:00:00 3' '59:58 1\n59:59 2\n00:00 3\n' --date-format %M:%S
shows '1972-02-28 1|1972-02-29 2|1972-03-01 3' 'Feb 28,1\nFeb 29,2\nMar 01,3\n' --date-format '%b %d'
shows '1971-12-31 1|1972-01-01 2|1972-02-29 3' 'Dec 31,1\nJan 1,2\nFeb 29,3\n' --date-format '%b %d'
shows '1972-02-29 1|1972-07-01 1|1972-12-01 2|1973-03-01 4' 'Feb 29,1\nJul 1,1\nDec 1,2\nMar 1,4\n' --date-format '%b %d'
gives '-10.1 -20.1|-10.4 -20.4' '10.1S,20.1W\n10.2S,20.3W\n10.4S,20.4W\n' --curve -n 2 -P 6
shows '1 0.5|2 -0.2' 't,y\n1,0.5N\n2,0.2S\n'
for name in Longitude 'Long (deg)' GPSLongitude gpsLon; do
    shows '1 -20.5|2 -30' "t,$name\n1,20.5 W\n2,30 W\n"
done
for name in power longwave 'latent heat' long_power lat; do
    shows '1 20|2 30' "t,$name\n1,20W\n2,30W\n"
done
says '2: warning: the S in column 1 *' '1 10|2 12' 'G,P\n1S,10W\n2S,12W\n'
says '2: warning: the S in column 2 is dropped as a unit*' '1 20|2 30' 't,y\n1,20S\n2,30S\n'

# 4. A wide table gives what its columns would.
shows '# A|2020-07-01 3|2020-10-01 4|2021-01-01 5' 'site,2020Q3,2020Q4,Total,2021Q1\nA,3,4,7,5\n' --transpose
says '1: warning: passed over 1 column *"2019 rev"*' '# A|2018 1|2020 3|2021 4' 'id,2018,2019 rev,2020,2021*\nA,1,2,3,4\n' --transpose
says '1: warning: passed over 1 column *' '# A|2018 1|2020 3' 'id,2018,,2020\nA,1,2,3\n' --transpose
says '1: warning: passed over 1 column *"Mai 2020"*' '# A|2020-04-01 1|2020-06-01 3' 'id,Apr 2020,Mai 2020,Jun 2020\nA,1,2,3\n' --transpose
says '1: warning: passed over 1 column *"Day 0"*' '# A|1 2|2 3' 'id,Day 0,1,2\nA,1,2,3\n' --transpose
shows '# A|1 2|2 3' 'id,ISO3,1,2\nA,1,2,3\n' --transpose
shows '# A|2019 1|2020 2|2021 3' 'id,2019,2020p,2021e\nA,1,2,3\n' --transpose
shows '# A|2000 1|2001 2' 'Scan 1 of 3\nid 2000 2001\nA 1 2\n' --transpose
shows '# A|0 1|1 2|||# B|0 3|1 4|2 5' 'id,0,1,2\nA,1,2,\nB,3,4,5\n' --transpose -c 2-
shows '# A|0 1|15 2|30 4' 'id,0,15 min,30 min\nA,1,2,4\n' --transpose
shows '0 1|15 2|30 4' '0,1\n15 min,2\n30 min,4\n'
refuses 'stdin:2: "3x" in column 2*' '1 0\n2 3x\n3 4\n'
refuses 'stdin:1: "90 s" in column 4 is not a number in min*' 'id,1 min,2 min,90 s\nA,1,2,3\n' --transpose
refuses 'stdin:1: "30 min" in column 3 is not a number in h*' 'id,0 h,30 min,1 h\nA,1,2,3\n' --transpose
shows '# A|0 1|1 2' 'id,0,1\nA,1 kg,2 kg\n' --transpose
refuses 'stdin:2: group A: "2 g" in column 3*' 'id,0,1\nA,1 kg,2 g\n' --transpose
shows '# A|1 5|2 6|||# B|1 8|2 9' 'id,1,2\nA,5,6\nid,1,2\nB,8,9\n' --transpose
for mark in '' '# '; do
    refuses 'stdin:3: this header has other t*' "id,1,2\nA,5,6\n${mark}id,10,20\nB,8,9\n" --transpose
done
binned() { gives '# A|0 1 10|1 5 10|5 20 10' "$1" --transpose -m meanvalue --totals --bins "$2" -a 0,1,5,20 --means -P 12; }
binned 'id,0,1,5,20,30\nA,10,40,150,,\n' start
binned 'id,0,1,5,20\nA,,10,40,150\n' end
binned 'id,20,5,1,0\nA,,150,40,10\n' start

# 5. Remedies work. cures OPTIONS INPUT ARGUMENT...: the message ends in the options, which then do.
cures() {
    options=$1 text=$2
    shift 2
    refuses "stdin:* $options" "$text" -m linear "$@"
    holds "$options cures $text" sh -c "printf '$text' | splfit -m linear $* $options >/dev/null"
}
wells='well,cycle,rn\n1,1,0.1\n1,2,0.3\n1,3,0.9\n2,1,0.2\n2,2,0.4\n2,3,0.8\n'
cures '--group well' "$wells" -c cycle,rn
cures '--group 1' "$wells"
cures '--group cpu' 'time cpu user\n10:00:00 0 5\n10:00:00 1 7\n10:00:10 0 6\n10:00:10 1 9\n' -c time,user
cures '--group a,b' 'a,b,t,y\nx,1,0,1\nx,1,1,2\nx,2,0,3\nx,2,1,4\nz,1,0,5\nz,1,1,6\nz,2,0,7\nz,2,1,8\n' -c t,y
refuses '*--group site with --sort' 'site,t,y\nA,2,1\nB,1,2\nA,1,3\nB,3,1\nB,2,7\nA,3,2\n' -c t,y
refuses '*--group g' 'g,t,y\nA,0,1\nA,0,2\nA,1,2\nB,0,5\nB,1,6\n' -c t,y
refuses '*use --sort*' 't,y,z\n1,5,0.3\n3,6,0.7\n2,7,0.3\n4,8,0.9\n'
awk 'BEGIN { print "run,t,y"; for (i = 0; i < 120000; i++) print int(i / 60000) "," i % 60000 "," i % 7 }' >runs
prints 1 'cat runs | splfit -c t,y 2>&1 | grep -c "give --group run$"'
cures '-c 3,4' 'kind,start,time,v\nx,2024-01-01,2024-01-05,3\nx,2024-01-01,2024-01-06,4\n'
cures '-c 3,4' 'index,site,depth,v\n1,A,0.5,3\n2,A,1.5,4\n'
cures '-c 3,4' 'name,index,time,y\nx,0,0.5,5\nx,1,1.5,6\nx,2,2.5,7\n'
cures '--group 2' 'time,sensor,v\n10:00,1,1.5\n10:00,2,2.5\n10:10,1,3.5\n10:10,2,4.5\n10:20,1,3\n10:20,2,4\n'
refuses '*--group id' 'id,t,y\nA,0,1\nA,1,2\nB,0,3\nB,1,3\nC,0,3\n' -c t,y
refuses "*--date-format '%d.%m.%Y %H.%M'" '01.02.2024 10.30;1\n01.02.2024 10.45;2\n01.02.2024 11.00;3\n'
refuses "*--date-format '%b %d %H:%M:%S' -c 1,5" 'Jan 5 10:00:01 h 5\nJan 5 11:00:01 h 5\nJan 6 12:00:02 h 6\n'
cures --transpose ';2000;2001;2002;Total\nA;7;23;30;60\n'
refuses '*"foo" in column 1*; check --columns*' 'name,y\nfoo,1\nbar,2\n'
refuses '*choose from "a,b"*' 'a\tb\n1\t2\n' -c q
prints 1 "awk 'BEGIN { for (i = 0; i < 17000; i++) printf \"#%01000d\\n\", 0 }' | splfit 2>&1 | grep -c 'first 16 MiB.*--skip'"
prints 1 "yes 'worker 12 $(printf %01000d 0 | tr 0 x)' | head -n 17000 | splfit 2>&1 | grep -c 'first 16 MiB.*--skip'"

# 6. What was read correctly gets no idle warning.
shows '1 3|2 4' '# annulled by 3 reviewers\n# null hypothesis rejected by 4\n1 3\n2 4\n'
shows '0.1 200|0.2 300' '; motor\n1200-K300 54 236 13-10-8 0.7 1.2 ACME\n0.1 200\n0.2 300\n'
segment() { printf 'Channels\\t2\\t\\nY_Unit\\tVolts\\tAmps\\nX0\\t%s\\t%s\\n***End_of_Header***\\nX_Value\\tU\\tI\\n' "$1" "$1"; }
shows '0 1|1 2|2 1|3 2' "$(segment 0)0\t1\t2\n1\t2\t3\n\n$(segment 2)2\t1\t2\n3\t2\t3\n" -c X_Value,U
shows 'mV,kPa|1,12|3,60' '# Made with a pump, at rest.\nmV,kPa\n1,12\n3,60\n' -f csv

# Encodings: the bytes are "Москва" in cp1251, "温度" in Shift JIS and "Größe" in Latin-1.
moscow='g,t,y\n\314\356\361\352\342\340,0,1\n\314\356\361\352\342\340,1,2\n'
shows '# Москва|0 1|1 2' "$moscow" --group g --encoding cp1251
says '2: warning: the name * is not UTF-8*--encoding*' '# Ìîñêâà|0 1|1 2' "$moscow" --group g
shows 't,温度|0,1|1,2' 't,\211\267\223\170\n0,1\n1,2\n' -c t,温度 --encoding shift_jis -f csv
refuses '*no column is named*--encoding*' 't,\211\267\223\170\n0,1\n1,2\n' -c t,温度
shows 't,Größe|0,1|1,2' 't,Gr\366\337e\n0,1\n1,2\n' -f csv
shows '0 1|1 2' '\357\273\2770,1\n1,2\n' --encoding cp1251
misuse '--encoding*iconv*' --encoding klingon

# Side files.
printf '0 0\n10 10\n' >line
gives '2 2|nan nan|7 7' 'y\n2\n\n7\n' --where-file - line -q
gives 'nan nan|2 2|nan nan' '\n2\n\n' --where-file - line -q
gives 'nan nan|2 2|nan nan' 'id,y\nA,\nB,2\nC\n' --where-file - --from-column y line -q
refuses 'stdin:2: "<LOD" in column 2*--missing*' 'id,y\nA,<LOD\nB,2\n' --where-file - --from-column y line
refuses 'stdin:2: "OVER" in column 1*--missing*' 'abs\nOVER\nOVER\n0.5\n' --where-file - line
gives 'nan nan|2 2' 'abs\nOVER\n2\n' --where-file - line --missing OVER -q
gives '2 2' 'Day of test\nabs\nmg/L\n2\n' --where-file - line
gives '2 2' 'Plate1\nabs\n2\n' --where-file - line
gives '5 5' 'id,when\nA,5\n' -A - --from-column 2 line
misuse '--from-column needs*' --from-column 2

# Many replicates of the first t are no sign of a wrong column, unless the next column advances.
awk 'BEGIN { for (i = 0; i < 80; i++) print int(i / 40), 40 + i * i % 7, i % 3 }' >replicates
awk 'BEGIN { for (i = 0; i < 80; i++) print int(i / 40), i % 40, i % 3 }' >stations
prints '' 'splfit -m smooth-cubic -n 2 replicates 2>&1 >/dev/null'
prints 'try -c 2,3' "splfit -m smooth-cubic -n 2 stations 2>&1 | grep -o 'try -c.*'"
