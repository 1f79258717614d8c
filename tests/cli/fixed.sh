# shellcheck shell=sh
# --fixed. The reference is awk's printf, applied to the numbers with all their digits.

awk 'BEGIN { for (i = 0; i < 400; i++) print i / 8, (i % 7 - 3) * 10 ^ (i % 23 - 8) + i / 16 }' >sizes
for n in 0 1 2 3 9 15 16 40; do
    same "splfit -m linear -n 1597 --fixed $n sizes -q" \
        "splfit -q -m linear -n 1597 sizes | awk '{ printf \"%.${n}f %.${n}f\\n\", \$1, \$2 }'"
done
same "printf '0 -1e300\n1 -1e300\n' | splfit -q -a 0 --fixed 40" \
    "awk 'BEGIN { printf \"%.40f %.40f\\n\", 0, -1e300 }'"

gives '0.0 464309.9|1.0 2.0' '0 464309.944\n1 2\n' --fixed 1 -a data
gives '3.00 nan' '0 0\n1 2\n' --fixed 2 -a 3 -e nan
gives '2024-01-01T12:00:00 1.00' '2024-01-01 0\n2024-01-02 2\n' --fixed 2 -a 2024-01-01T12:00
gives '1700000000.3 0.0|1700000001.0 2.0' '1700000000.26 0\n1700000001 2\n' --fixed 1 -a data
gives '{"datasets":[|{"method":"linear","columns":["t","y"],"rows":[|[0.50,1.00]|]}|]}' \
    '0 0\n1 2\n' -m linear --fixed 2 -a 0.5 -f json
gives '1.0 0.0' '0 359.98\n2 359.98\n' --wrap 360 --fixed 1 -a 1
prints '0.5 1.25' "printf '0 0\n1 2.504\n' | splfit -m linear -t --fixed 2 | splfit -l - -a 0.5"

warns '*different t are printed alike*raise --fixed*' '0 0|0 1|1 2' '0 0\n1 2\n' --fixed 0 -n 3
warns '*different t are printed alike*' '1700000000 0|1700000000 1' '1700000000 0\n1700000000.25 1\n' --fixed 0 -n 2
misuse '--precision does not go with --fixed*' --fixed 2 -P 3
misuse '--fixed: "41" is not a count of decimals*' --fixed 41
misuse 'the datafl layout fixes its digits; drop --fixed' --fixed 2 -f datafl
