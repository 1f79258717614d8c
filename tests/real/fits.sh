# shellcheck shell=sh
# What the fits warn of on third-party files, which are read in place from the folder REAL.
cd "$REAL" || exit

# says WORDS OPTIONS: the one warning holds these words. quiet OPTIONS: there is none.
tells() { prints 1 "splfit $2 2>&1 >/dev/null | awk '/$1/ { n++ } END { print NR == 1 && n }'"; }
quiet() { prints 0 "splfit $1 2>&1 >/dev/null; echo \$?"; }

tells 'the surface rings.*--knots=midpoints' '-m biquartic --matrix volcano.csv'
quiet '-m biquartic --matrix --knots=midpoints volcano.csv'
tells '855 degrees of freedom for 1461.*-m denoise' '-m smooth-cubic -c date,temp_max seattle-weather.csv'
tells 'hardly smoothed' '-m smooth -c date,temp_max seattle-weather.csv'
quiet '-m denoise -c date,temp_max seattle-weather.csv'
quiet '-m smooth-cubic -c times,accel mcycle.csv'
quiet '-m meanvalue --nonnegative -c date,precipitation seattle-weather.csv'
for method in natural monotone pchip akima; do
    quiet "-m $method titanium.txt"
    quiet "-m $method -c date,temp_max seattle-weather.csv"
    quiet "-m $method -c 1,3 co2-mm-mlo.csv"
    quiet "-m $method --curve e387.dat"
done
