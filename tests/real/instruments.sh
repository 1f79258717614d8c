# shellcheck shell=sh
# Third-party files as instruments and agencies save them, read in place from the folder REAL.
cd "$REAL" || exit

# facts EXPECTED OPTIONS: the counts of rows and datasets, and the exit status.
facts() { prints "$1" "{ splfit -v $2 2>&1 >/dev/null; echo \$?; } | grep -E '^(rows:|datasets:|[0-9]+\$)'"; }
facts 'rows: 1500|datasets: 1|0' "--date-format '%Y %m %d %H %M' -c 1,WDIR --missing MM --wrap 360 -m linear buoy.txt"
facts 'rows: 31|datasets: 1|0' '-c 3,4 usgs.rdb'
facts 'rows: 4|datasets: 1|0' "--date-format '%Y%m%d %H%M' -c 2,9 uscrn.txt"
facts 'rows: 14|datasets: 1|0' '--date-format %Y%m%d:%H%M -c time,T2m pvgis.csv'
facts 'rows: 37|datasets: 1|0' '-c us vmstat.txt'
facts 'rows: 50|datasets: 1|0' '-c T,Im gamry.dta'
facts 'rows: 101|datasets: 1|0' '--text=skip touchstone.s1p'
facts 'rows: 108|datasets: 4|1' '-c Step,Temp --text=split lammps.log'
facts 'rows: 2232|datasets: 72|0' '-c time,value --group strain,replicate,conc bactgrowth.txt'

# advises TEXT OPTIONS: one message has the text in it.
advises() { prints 1 "splfit $2 2>&1 >/dev/null | grep -cF -e \"$1\""; }
advises --missing=-9999 "--date-format '%Y%m%d %H%M' -c 2,9 uscrn.txt"
advises "--date-format '%Y %m %d %H %M' -c 1,6" '-c 1,WDIR --missing MM buoy.txt'
advises "--date-format '%Y%m%d:%H%M'" '-c time,T2m pvgis.csv'
advises 'try -c 3,4' usgs.rdb
advises --text=skip touchstone.s1p
