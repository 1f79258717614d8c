# shellcheck shell=sh
# Residuals, runs between gaps, and t that print alike. The stiffest fit is the least-squares line.

gives '2 5 4.5 0.5|0 1 0.5 0.5|1 1.5 2.5 -1|3 nan nan nan' '2 5\n0 1\n1 1.5\n3 NA\n' -q -m smooth-cubic --df 2 --residuals -P 9
gives '0 1 1 0|1 2 3 -1|1 4 3 1|2 5 5 0' '0 1\n1 2\n1 4\n2 5\n' --duplicates=mean --residuals
gives 't,y,fit,residual|2024-01-01,1,1,0|2024-01-02,2,2,0' '2024-01-01 1\n2024-01-02 2\n' --residuals -f csv
gives 't,a,a_fit,a_residual,b,b_fit,b_residual|0,1,1,0,3,3,0|1,2,2,0,4,4,0' 't,a,b\n0,1,3\n1,2,4\n' -c 1,2- --residuals -f csv
gives '0 350 350 0|1 10 10 0' '0 350\n1 10\n' --wrap 360 --residuals
gives '0 0 0 0 0 0|3 3 0 4 4 0' '0 0\n3 4\n' --curve --residuals
misuse '-m meanvalue does not use --residuals*' -m meanvalue --residuals
awk 'BEGIN { for (i = 60; i > 0; i--) print i, i == 20 ? 500 : i + i * 7 % 5 / 10 }' >spiked
prints '20 500 0' "splfit -q -m denoise --robust --residuals spiked | awk '\$5 < 0.1 { print \$1, \$2, \$5 }'"
prints 't,y,y_low,y_high,y_prediction_low,y_prediction_high' 'splfit -q -m denoise --confidence 95 --prediction 90 -f csv spiked | head -n 1'
prints 201 "splfit -q -m denoise --robust --log=y --confidence 95 -d 0,1 spiked |
    awk '0 < \$3 && \$3 < \$2 && \$2 < \$4 && \$6 < \$5 && \$5 < \$7' | grep -c ."
misuse 'an integral has no band*' -m denoise --confidence 95 -d -1
misuse 'a new measurement has no derivative*' -m denoise --prediction 95 -d 1
misuse '--confidence: "0.95" is not a percentage*' -m denoise --confidence 0.95

near='0 1 1\n1 2 1\n2 4 1\n'
gives '10 25' "${near}10 0 3\n10 100 1\n" -q -m smooth-cubic -w 3 --max-gap 2 -a 10
gives '10 0|11 nan' "${near}10 0 1\n11 100 0\n" -q -m smooth-cubic -w 3 --max-gap 2 -a 10,11 -e nan
gives '10 nan' "${near}10 7 0\n" -q -m smooth-cubic -w 3 --max-gap 2 -a 10 -e nan
refuses 'stdin:4: *the weight -1 is negative*' "${near}10 7 -1\n" -q -m smooth-cubic -w 3 --max-gap 2
gives '10 5' "${near}10 7 1\n" -q -m denoise --within ,5 --max-gap 2 -a 10
gives '30.5 2.5' '0 1\n1 2\n2 4\n3 3\n30 2\n31 3\n' -q -m smooth-cubic --df 3 --max-gap 2 -a 30.5 -P 12

warns '*warning: different t are printed alike*--precision*' '500 1.5|500 1.5|500 1.5' '0 1\n1000 2\n' -r 500,500.002 -s 0.001 -P 4
gives '500 1.5|500.001 1.5|500.002 1.5' '0 1\n1000 2\n' -r 500,500.002 -s 0.001 -P 6
gives '1 1|1 1' '0 0\n2 2\n' -a 1,1 -P 3
prints 1 "printf '1e-5 1\n2e-5 2\n' | splfit -f datafl -a data 2>&1 | grep -c 'printed alike.*-f text'"
prints 1 "printf '1e-7 1\n2e-7 2\n' | splfit -f datafl -t 2>&1 | grep -c 'printed alike.*-f text'"

# Intervals in any order: the integral of the line y = t over a thousand pieces.
awk 'BEGIN { for (i = 0; i <= 1000; i++) print i, i }' >line
gives '0.5 999.5 499500|999.5 17 -499355.625|17 18 17.5' '' -m linear --integrals -a 0.5,999.5,17,18 line
printf '0,5\n1,5\n' >commas
same 'splfit -t line | splfit -l - -A commas --decimal=comma' 'splfit -a 0.5,1.5 line'

misuse 'the option --colums is unknown; did you mean --columns?' --colums 1,2
misuse 'the option --monotone is unknown; did you mean -m monotone?' --monotone
misuse 'the option --m is ambiguous; write out one of --method, *' --m
prints '1|0' 'splfit -m denoise --help | grep -c -e --keep; splfit -m pchip --help | grep -c -e --keep -e --df -e --bins'
