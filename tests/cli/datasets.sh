# shellcheck shell=sh
# From rows to datasets: gaps, order, duplicates, blocks and groups. Straight lines keep the
# expected values obvious.

# A NaN must not drop the rest of the file.
for mark in '' NA NaN null - . '#N/A' n/a; do
    warns 'splfit: stdin:2: warning: left out 1 missing value*' '1 2|2 4|3 6' "1,2\n2,$mark\n3,6\n" -m linear -s 1
done
gives '1 2|2 4|3 6' '1 2\n2 -99.90\n3 6\n' -m linear -s 1 --missing=-99.9 -q
gives '1 2|2 4|3 6|4 8' '1 2\n2 ?\n3 inf\n4 8\n' -m linear -s 1 --missing '?' --missing inf -q
warns '*left out 2 missing values, the first here*' '1 2 nan|2 4 1|3 6 3' '1,2,\n2,,1\n3,6,3\n' -m linear -c 1-3 -s 1
gives '1 nan|2 4|3 6' '1 NA\n2 4\n3 6\n' -m linear -a data -q

# A gap must not shift the output grid.
gives '0 0|2 2|4 nan|6 nan|8 1|10 3' '0 0\n1 1\n2 2\n7 0\n9 2\n10 3\n' -m linear --max-gap 2 -s 2
gives '0 0|1 1|2 nan|3 9|4 nan|5 0|6 1' '0 0\n1 1\n3 9\n5 0\n6 1\n' --max-gap 1 -s 1
gives '0.1 1|0.2 2|0.3 3|0.4 4' '0.1 1\n0.2 2\n0.3 3\n0.4 4\n' -m linear --max-gap 0.1 -s 0.1
gives '0 1 0.5|1 5 nan|5 6 0.5' '0 0\n1 1\n5 0\n6 1\n' -m linear --max-gap 2 -a data --integrals
refuses 'stdin:1: no two points are within --max-gap*' '0 0\n5 1\n' --max-gap 1

# Unsorted t must not give a plausible curve.
refuses 'stdin:3: t is out of order: 2 comes after 3; use --sort*' '1 1\n3 3\n2 2\n4 4\n'
refuses 'stdin:4: t is out of order: 9 comes after 2*' '4 1\n3 3\n2 2\n9 4\n'
printf '0.1 1\n0.7 3\n1.3 2\n2 5\n' >up
same 'splfit up' 'sort -r up | splfit'
same 'splfit up' 'sort -k 2 up | splfit --sort'
same 'splfit -m smooth-cubic --df 3 up' 'sort -k 2 up | splfit -m smooth-cubic --df 3'

twice='1 1\n2 3\n2 7\n2 8\n3 1\n'
refuses 'stdin:3: t = 2 is also on line 2, with 3 instead of 7; choose with --duplicates*' "$twice"
gives '2 6' "$twice" --duplicates=mean -a 2
gives '2 3' "$twice" --duplicates=first -a 2
gives '2 8' "$twice" --duplicates=last -a 2
gives '2 3' '3 1\n2 3\n2 7\n1 1\n' --duplicates=first -a 2
gives '1 1|2 3' '1 1\n1 1\n2 3\n' -a data
gives '2 6' "$twice" -m smooth-cubic --lambda 0 -a 2 -P 12

# No dataset borrows a point from another.
gives '0 0|1 1||2 5|3 5|||0 2|1 2' '0 0\n1 1\n\n2 5\n3 5\n\n\n0 2\n1 2\n' -n 2
gives '0 0|3 5' '0 0\n1 1\n\n2 5\n3 5\n' -n 2 --blocks=join
gives '0 0|2 5' '0 0\n\n1 1\n\n2 5\n' -n 2
gives '0 0|3 5' '0,0\n1,1\n\n2,5\n3,5\n' -n 2
gives '0 0|1 1||2 5|3 5' '0,0\n1,1\n\n2,5\n3,5\n' -n 2 --blocks=split
gives '0 0|1 1||0 5|3 5' 't,y\n0,0\n1,1\n,\nt,y\n0,5\n3,5\n' -n 2
gives 'dataset,t,y|1,0,0|1,1,1|2,2,5|2,3,5' '0 0\n1 1\n\n2 5\n3 5\n' -n 2 -f csv
outcome 1 'splfit: stdin:5: "x" in column 2*' '0 0|1 1||0 3|1 3' '0 0\n1 1\n\n0 2\n1 x\n2 2\n\n0 3\n1 3\n' -n 2
outcome 1 'splfit: stdin:4: at t = 7, there is only one point*' '0 0|1 1' '0 0\n1 1\n\n7 2\n' -n 2

long='site,t,y\nb,0,1\na,0,5\nb,1,2\na,2,6\n'
gives '# b|0 1|1 2|||# a|0 5|2 6' "$long" --group site -n 2
gives 'site,t,y|b,0,1|b,1,2|a,0,5|a,2,6' "$long" --group 1 -c t,y -n 2 -f csv
gives '# #1|0 1|1 2' '"#1",0,1\n"#1",1,2\n' --group 1 -n 2
outcome 1 'splfit: stdin:6: group b: "x"*' '# a|0 5|2 6' "${long}b,2,x\n" --group site -n 2
refuses 'stdin:6: column 1 names no group*' "${long},2,3\nb,3,3\n" --group site

# Paths: the sides of this triangle are 3, 4 and 5 long.
triangle='0 0\n3 0\n3 0\n3 4\n'
gives '0 0|3 0.5|3 4' "$triangle" --curve -m linear -n 3
gives '0 0|3 0|3 3|1.8 2.4|0 0' "$triangle" --curve -m linear --ends=periodic -n 5 -P 12
gives 'x,y,z|0,0,0|0.5,1,1|1,2,2' '0 0 0\n1 2 2\n' --curve -n 3 -f csv
printf '0 0\n2 0\n3 2\n1 3\n-1 1\n' >loop
for method in natural monotone shape pchip akima; do
    prints 1 "splfit --curve -m $method --ends=periodic -d 0,1 -n 2 loop |
        awk '{ printf \"%.9f %.9f %.9f %.9f\n\", \$1 + 9, \$2 + 9, \$3 + 9, \$4 + 9 }' | uniq | wc -l"
done
refuses 'stdin:1: the path has fewer than two different points*' '1 1\n1 1\n' --curve

# Grids, of z = x + 10 y.
plane='0 0 0|0 1 10||2 0 2|2 1 12|'
gives "$plane" '2 1 12\n0 0 0\n\n2 0 2\n0 1 10\n' -m biquartic -n 2
for text in ',0,1\n0,0,10\n2,2,12\n' 'x 0 1\n2 2 12\n0 0 10\n' '0 1\n0 0 10\n2 2 12\n' '2 0 1\n0 0 10\n2 2 12\n'; do
    gives "$plane" "$text" -m biquartic --matrix -n 2
done
gives '1 1.5 6' 'n,a,b\n0,0,10\n2,2,12\n' -m biquartic --matrix -a 1,1.5
refuses 'stdin:3: the grid has a hole: the node x = 2, y = 1 has no value*' '0 0 0\n0 1 1\n2 0 2\n' -m biquartic
refuses 'stdin:3: the grid has a hole: the node x = 2, y = 0*' ',0,1\n0,0,10\n2,NA,12\n' -m biquartic --matrix
refuses 'stdin:3: this row has 4 columns*' ',0,1\n0,0,10\n2,2,12,5\n' -m biquartic --matrix
refuses 'stdin:2: the node x = 0, y = 0 is also on line 1*' '0 0 0\n0 0 1\n' -m biquartic
refuses 'stdin:1: the grid has only one x*' '0 0 0\n0 1 1\n' -m biquartic
gives '1 20 3' 'x,10 m,30 m\n0,1,3\n2,3,5\n' -m biquartic --matrix -a 1,20
refuses 'stdin:2: the grid has a hole: this row has 3 columns*' 'x,1,2,3\n0,1,3\n2,3,5\n' -m biquartic --matrix
refuses "stdin:1: a grid's x and y cannot be dates*" 'x,2024-01,2024-02\n0,1,3\n2,3,5\n' -m biquartic --matrix
refuses "stdin:1: a grid's x and y cannot be dates*" '2024-01-01 0 1\n2024-01-01 1 2\n' -m biquartic
refuses 'stdin:1: this x has more digits than a surface can keep*' \
    '1700000000000000001 0 1\n1700000000000000401 0 3\n' -m biquartic

# Several columns name a group, and a comma in a name does not make two groups one.
gives '# a,1|0 1|1 2|||# a,2|0 3|1 4' 'g,n,t,y\na,1,0,1\na,2,0,3\na,1,1,2\na,2,1,4\n' --group g,n -n 2
gives '# "a,b",c|0 1|1 2|||# a,"b,c"|0 3|1 4' 'a,b;c;0;1\na;b,c;0;3\na,b;c;1;2\na;b,c;1;4\n' --group 1-2 -n 2
gives '"g,n",t,y|"a,",0,1|"a,",1,2' 'g,t,n,y\na,0,,1\na,1,,2\n' --group g,n -n 2 -f csv
for name in %CPU '#1'; do
    printf 'g,t,y\n"%s",0,1\n"%s",1,2\n' "$name" "$name" >marked
    prints "# $name|0 1|1 2" 'splfit --group g -n 2 -f csv marked | splfit --group g -n 2'
done

# A row without a value lends no weight or second derivative to its duplicate, column by column.
printf '0 0 0 1\n1 5 NA 2\n1 NA 7 1000\n2 0 0 1\n3 1 1 1\n' >lent
smoothed='splfit -q -m smooth-cubic --lambda 1 -w 4 --duplicates=mean -a 1'
same "$smoothed -c 1,2,3 lent" "echo \$(sed 3d lent | $smoothed -c 1,2) \$(sed 2d lent | $smoothed -c 1,3 | cut -c 3-)"
same 'splfit -q -m han --moments 4 -c 1,3 lent' 'sed 2d lent | splfit -q -m han --moments 4 -c 1,3'
