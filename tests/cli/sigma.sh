# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant as text
# Error bars: --sigma is -w with the weights 1/sigma^2, which awk works out here.

awk 'BEGIN { print "t,y,sigma,w,wlog,big"; for (t = 1; t <= 20; t++) {
    s = 2 ^ (t % 3 - 2); y = 2 ^ (2 + t * t % 3); print t "," y "," s "," 1 / s ^ 2 "," (y / s) ^ 2 "," s "e200" } }' >bars
for fit in '-m denoise' '-m smooth-cubic --lambda 2' '-m smooth --df 5' '-m piecewise --pieces 2' \
    '-m smooth-cubic --curve --df 5'; do
    same "splfit -q $fit -c t,y --sigma sigma -n 5 bars" "splfit -q $fit -c t,y -w w -n 5 bars"
done
same 'splfit -q -m smooth-cubic --df 5 --log y -c t,y --sigma sigma -n 5 -P 9 bars' \
    'splfit -q -m smooth-cubic --df 5 --log y -c t,y -w wlog -n 5 -P 9 bars'
same 'splfit -q -m smooth-cubic --df 5 -c t,y --sigma sigma -n 5 -P 9 bars' \
    'splfit -q -m smooth-cubic --df 5 -c t,y --sigma big -n 5 -P 9 bars'

# The mean of 0 +- 1 and 5 +- 2 is 1 +- 0.894, and so has the weight 1.25.
gives '0 1' 't,y,err\n0,0,1\n0,5,2\n1,3,1\n' -m smooth-cubic --sigma err -a 0 -P 12
same "printf '0 0 1\n0 5 2\n1 3 1\n2 0 0.5\n' | splfit -m smooth-cubic --lambda 1 --sigma 3 --duplicates mean -n 3 -P 9" \
    "printf '0 1 1.25\n1 3 1\n2 0 4\n' | splfit -m smooth-cubic --lambda 1 -w 3 -n 3 -P 9"

# A line through pairs that miss it by three of their error bars: chi-squared is 54, with 4 degrees
# of freedom left, so the factor is 3.674.
printf '0 3 1\n0 -3 1\n1 7 2\n1 -5 2\n2 3.5 0.5\n2 0.5 0.5\n' >pairs
for method in denoise smooth-cubic; do
    prints 3.67 "splfit -m $method --df 2 --sigma 3 -v pairs 2>&1 | awk '/^ *noise/ { printf \"%.2f\", \$NF }'"
done

for bad in '0:0' '-1:-1' ':missing'; do
    refuses "stdin:3: the standard deviation in column 3 is ${bad#*:}; --sigma needs*" \
        "t,y,s\n0,1,1\n1,2,${bad%:*}\n2,1,1\n" -m denoise --sigma s --duplicates mean
done
gives '0 1' 't,y,s\n0,1,1\n1,,\n2,1,1\n' -q -m smooth-cubic --sigma s -a 0
misuse '--weights does not go with --sigma*' -m denoise --sigma 2 -w 2

# Error bars given as weights get one warning for the file.
for name in sigma SD std err y_err yerr fluxErr 'Std. Dev.' stderr SEM Uncertainty sigma_y 'error (mV)'; do
    warns "splfit: stdin:2: warning: the weights are from \"$name\"*--sigma instead" '0 1' \
        "t,y,$name\n0,1,1\n1,2,1\n" -m smooth-cubic -w 3 -a 0
done
for name in w weight count 1/sigma^2 inv_sigma2 terrain used standard; do
    gives '0 1' "t,y,$name\n0,1,1\n1,2,1\n" -m smooth-cubic -w 3 -a 0
done

# Shares of y are no standard deviations, unless y is a percentage too.
refuses 'stdin:2: the standard deviations in column 3 are percentages*' 't,y,s\n0,100,10%%\n1,3,10%%\n' -m smooth-cubic --sigma s
gives '0 1' 't,y,s\n0,0%%,1%%\n0,5%%,2%%\n1,3%%,1%%\n' -m smooth-cubic --sigma s -a 0 -P 9
