# shellcheck shell=sh
# -m piecewise. The data lie on broken lines or polynomials, so the values are closed forms.

# reports KEY VALUE INPUT OPTIONS
reports() { prints "$2" "printf '$3' | splfit -m piecewise -v $4 2>&1 | sed -n 's/^$1: //p'"; }
lines='-m piecewise --degree 1'
vee='0 5\n1 3\n2 1\n3 1\n4 3\n5 5\n'
ramp='0 0\n1 1\n2 2\n3 2\n4 2\n'
zigzag='0 0\n1 1\n2 0\n3 1\n4 0\n'

# shellcheck disable=SC2086 # $lines holds several words
{
    # Least squares. The slope of the first line is 5.5 / 5.
    gives '0 1.1 1.1' '0 1\n1 3\n2 2\n3 5\n' $lines --pieces 1 -a 0 -d 0,1 -P 14
    gives '0 1.1 1.1' '3 5\n1 3\n0 1\n2 2\n' $lines --pieces 1 -a 0 -d 0,1 -P 14
    gives '0 1|1 3' '0 0 1\n0 3 0.5\n1 3 1\n0.5 7 0\n' $lines --pieces 1 -w 3 -a 0,1 -P 14
    gives '2.5 1' '0 6\n1 4\n2 2\n3 2\n4 4\n5 6\n' $lines --pieces 2 -a 2.5 -P 12
    gives '1.5 1.5|3.5 2' "$ramp" $lines --breaks 2,2 -a 1.5,3.5 -P 14
    gives '0 0 1' '0 0.5\n1 1\n2 2\n' $lines --pieces 1 --left d0=0 -a 0 -d 0,1 -P 14
    gives '0.5 2' '0 1\n1 3\n' -m piecewise -a 0.5 -P 9
    # No point settles the middle break, so it lies in line with the two beside it.
    gives '1.4 2.4' '0 0\n1 1\n2 5\n3 6\n4 7\n' $lines --breaks 1.2,1.4,1.8 -a 1.4 -P 4
    reports breaks 2 "$ramp" '--degree 1 --pieces 2'
    reports breaks none "$ramp" '--pieces 1'
    reports pieces 2 "$vee" '--degree 1'

    # The band of a line through four points: 2.75 +- 4.302653 sqrt(1.35 / 4).
    gives '1.5 2.75 0.25038 5.2496' '0 1\n1 3\n2 2\n3 5\n' $lines --pieces 1 --confidence 95 -a 1.5 -P 5

    # Tolerances. A line need touch no point, and may be exactly as far as is allowed.
    gives '0 0.5|4 0.5' "$zigzag" $lines --tolerance 0.51 -n 2 -P 9
    reports pieces 1 '0 0.1\n1 0.2\n2 0.1\n3 0.2\n' '--degree 1 --tolerance 0.05'
    reports pieces 2 "$vee" '--degree 1 --tolerance 0.01'
    reports pieces 3 "$vee" '--degree 1 --tolerance 0.01 --within 0.9,'
    reports pieces 2 '0 0\n1 1\n2 2\n3 3\n' '--degree 1 --tolerance 0.01 --left d1=0'
    gives '1 1.5' '0 0\n1 1\n1 2\n2 2\n' -m piecewise --tolerance 0.5 -a 1 -P 12

    # With --log y it is a share: 120 is 20% from both 100 and 150.
    swing='0 100\n1 150\n2 100\n3 150\n'
    reports pieces 1 "$swing" '--degree 1 --log y --tolerance 0.2001'
    reports pieces 3 "$swing" '--degree 1 --log y --tolerance 0.1'
    gives '1 120' "$swing" $lines --log y --tolerance 0.2001 -a 1 -P 9
    gives '4 16' '1 1\n2 4\n3 9\n5 25\n6 36\n' -m piecewise --log both --tolerance 0.1 -a 4 -P 9

    # Dates, logarithms and gaps.
    days='2024-03-01 0\n2024-03-02 1\n2024-03-03 2\n2024-03-04 2\n2024-03-05 2\n'
    gives '2024-03-02 1' "$days" $lines --breaks 2024-03-03 -a 2024-03-02 -P 12
    reports breaks 2024-03-03 "$days" '--degree 1 --pieces 2'
    gives '10 1' '1 0\n10 1\n100 2\n1000 2\n' $lines --log t --breaks 100 -a 10 -P 12
    runs="${ramp}10 5\n11 3\n"
    gives '1 1|7 nan|10.5 4' "$runs" $lines --breaks 2 --max-gap 2 -a 1,7,10.5 -P 12
    gives '1 1|7 nan|10.5 4' "$runs" $lines --pieces 2 --max-gap 2 -a 1,7,10.5 -P 12
    gives '9 1.5' "${ramp}9 1\n9 1\n9 2\n" $lines --tolerance 0.5 --max-gap 2 -a 9

    # The table has a row for each break and end, and loads.
    prints '0 0|2 2|4 2' "printf '$ramp' | splfit $lines --pieces 2 -t | awk '!/^#/ { printf \"%.9g %.9g\n\", \$1, \$2 }'"
    prints '1.5 5.0625' "seq 0 5 | awk '{ print \$1, \$1 ^ 4 }' | splfit -m piecewise --degree 4 -t | splfit -l - -a 1.5 -P 12"

    # What cannot be done, and what can.
    refuses '*5 different t allow at most 2 pieces of degree 3, not 3;*' "$ramp" -m piecewise --pieces 3
    refuses '*5 different t allow one piece of degree 4 at most;*' "$ramp" -m piecewise --pieces 1 --degree 5
    refuses '*at most 2 pieces*' "$ramp" -m piecewise --breaks 1,2
    refuses '*break 2 of --breaks=1,4 is not inside the data; give breaks after 0 and before 4' "$ramp" $lines --breaks 1,4
    outcome 1 '*a break lies outside the rows that have a value*' '' '0 nan\n1 2\n2 5\n3 4\n' -q $lines --breaks 0.5
    refuses '*after 2024-03-01 and before 2024-03-05' "$days" $lines --breaks 2023-01-01
    refuses '*at t = 1, the replicates lie far apart, so the tolerance can be no less than 0.5;*' \
        '0 0\n1 1\n1 2\n2 2\n' -m piecewise --tolerance 0.1
    refuses '*no less than 0.2;*' '0 1\n1 100\n1 150\n' -m piecewise --log y --tolerance 0.1
    refuses '*at t = 9, the replicates*0.5;*' "${ramp}9 1\n9 2\n" $lines --tolerance 0.1 --max-gap 2
    refuses '*go against the shape*no less than 0.5, and 0.525 leaves room to fit;*' "$zigzag" $lines --tolerance 0.1 --keep increasing
    refuses '*no curve of degree 3 was found*raise --tolerance*' "$zigzag" -m piecewise --tolerance 0.5 --keep increasing --left d1=1
    refuses '*tells nothing of the noise*' '0 1\n1 2\n' $lines --pieces 1 --confidence 90
    misuse '*share of y; give one below 1*' -m piecewise --log y --tolerance 5
    misuse '*cannot be both*' -m piecewise --keep convex,concave
    misuse '-m natural does not use --pieces; drop it, or choose from piecewise' --pieces 2
}

# Too few points for the degree give the polynomial through them, here 2 - 2t + t^2.
gives '1.5 1.25 2' '1 1\n2 2\n3 5\n' -m piecewise -a 1.5 -d 0,2 -P 9
gives '1.5 1.25|11 3' '1 1\n2 2\n3 5\n10 1\n12 5\n' -m piecewise --pieces 2 --max-gap 3 -a 1.5,11 -P 9
