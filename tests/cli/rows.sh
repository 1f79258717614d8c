# shellcheck shell=sh
# The limits of a row: overflow, missing values, and the widest text.

# A value that overflows is never printed, wherever it lies among the samples.
cubic='0 0\n1 1\n2 0\n3 5\n'
refuses '*beyond the range of a double*' "$cubic" -e polynomial -f json -a 1e200,1
refuses '*beyond the range of a double*' "$cubic" -e polynomial -f json -a 1,1e200
prints '1|0' "printf '$cubic' | splfit -e polynomial -a 0,1e200,1 >rows 2>/dev/null; echo \$?; grep -c inf rows"
# Here only the middle overflows: the integral rises to 1e309, and falls back to 0.
prints '1|0' "printf '0 2e300\n2e9 -2e300\n' | splfit -m linear -d -1 -n 5000 >rows 2>/dev/null; echo \$?; grep -c inf rows"

line='0 0\n1 1\n'
prints '[2,null]' "printf '$line' | splfit -e nan -a 2 -f json | grep '^\[2'"
prints '2.0000 NaN' "printf '$line' | splfit -e nan -a 2 -f datafl | awk 'NR > 1 { print \$1, \$2 }'"
prints 'NaN 0.500000000E+01' "printf '$line' | splfit -q --where 5 -f datafl | awk 'NR > 1 { print \$1, \$2 }'"
dates='2024-01-01 0\n2024-01-02 1\n'
gives 'nan 5' "$dates" -q --where 5
prints '[null,5]' "printf '$dates' | splfit -q --where 5 -f json | grep '^\['"
prints 'NaN' "printf '1700000000000000001 0\n1700000000000000003 1\n' | splfit -q --where 5 -f datafl | awk 'NR > 1 { print \$1 }'"
gives '' "$line" -q --extrema
prints '0.0000 0.000000000E+00' "printf -- '-1 -1\n1 1\n' | splfit -a -0 -f datafl | awk 'NR > 1 { print \$1, \$2 }'"

prints '1 0.000000 0.000000 1.000000 0.000000 0.000000|2 1.000000 1.000000 0.000000 0.000000 0.000000' \
    "printf '$line' | splfit -m linear -t -f datafl | awk '{ \$1 = \$1 } 1'"
prints '1700000000000000001.0000' \
    "printf '1700000000000000001 0\n1700000000000000003 1\n' | splfit -n 2 -f datafl | awk 'NR == 2 { print \$1 }'"

# FORTRAN's F format spells out every digit. awk's printf is the reference.
same "printf '0 1e300\n1 1e300\n' | splfit -m linear -t -f datafl | awk 'NR == 1 { print \$3 }'" \
    "awk 'BEGIN { printf \"%.6f\n\", 1e300 }'"
prints '20000 2' "printf '1e300 1\n2e300 1\n' | splfit -m linear -n 20000 -f datafl | awk 'NR > 1 { n++; f = NF } END { print n, f }'"

# Blank lines part a surface's scans for gnuplot, and have no place in CSV.
gives 'x,y,z|0,0,1|0,1,1|1,0,1|1,1,1' '0 0 1\n0 1 1\n1 0 1\n1 1 1\n' -m biquartic -n 2 -f csv

# A label far longer than the numbers, on more rows than one block holds.
label=$(printf '%03000d' 0 | tr 0 x)
printf 'g,t,y\n%s,0,0\n%s,1,1\n' "$label" "$label" >long.csv
prints '5000' "splfit --group g -c t,y -n 5000 -f csv long.csv | grep -c '^$label,'"

# One row that is larger than a batch and a block.
awk 'BEGIN { for (t = 0; t < 2; t++) { for (k = 0; k <= 4000; k++) printf "%d ", t; print "" } }' >wide.dat
prints '4001|4001' "splfit -m linear -c 1,2- -n 2 -f datafl wide.dat | awk 'NR > 1 { print NF }'"
