# shellcheck shell=sh
# Questions and axes on third-party files, which are read in place from the folder REAL. The
# expected values were read off plots of the data themselves.

prints '1590|2685' "splfit -q -m denoise --peaks 1000 '$REAL/raman.txt' | awk '{ print 5 * int(\$1 / 5 + 0.5) }'"

rating="-m denoise -c stage,q --log=both --keep increasing '$REAL/green_channel.csv'"
prints 200 "splfit $rating | awk 'NR > 1 && \$2 > q { n++ } { q = \$2 } END { print n }'"
prints 0 "splfit $rating --residuals | awk '\$4 > 0.1 * \$2 || -\$4 > 0.1 * \$2 { n++ } END { print n + 0 }'"

splfit -q -m denoise -c time,value --group strain,replicate,conc --log=y -d 1 --extrema "$REAL/bactgrowth.txt" >turns
prints 72 'grep -c "^# " turns'
prints 4 "awk '/^#/ { group = \$2 } group == \"T,2,0\" && \$2 + 0 > top { top = \$2; t = \$1 } END { print int(t + 0.5) }' turns"

prints 5000 "splfit -q --date-format '%Y %m %d %H %M' -c 1,WDIR --missing MM --wrap 360 -m linear -n 5000 '$REAL/buoy.txt' |
    awk '\$2 >= 0 && \$2 < 360' | grep -c ."
