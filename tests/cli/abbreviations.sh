# shellcheck shell=sh
# Every abbreviation and letter that a release resolved keeps its meaning. These are the options
# that each release brought, with "=" after those that take an argument. The lists never change.

first='m,method= ends= left= right= degree= solver= max-iterations= trace d2-at= knots= boundary=
    bins= totals nonnegative alpha= lambda= df= w,weights= moments= through= c,columns= F,separator=
    decimal= skip= missing= max-gap= sort duplicates= blocks= group= time-unit= curve matrix
    date-order= l,load= n,samples= s,step= r,range= a,at= A,at-file= d,derivative= integrals means
    t,table e,extrapolate= f,format= P,precision= o,output= output-dir= plot= v,report q,quiet
    j,jobs= h,help V,version'
second='norm= cutoff= keep= within= robust noise= period= log= wrap= date-format= timezone= text=
    transpose align confidence= prediction= residuals merge where= where-file= extrema peaks='

# spell OLDER NEW: for each new option a line with its name, then each spelling, which is a whole
# name or a prefix of one name alone. An argument is left out where one is needed and added where
# none is, so that the refusal names the option that was understood.
spell() {
    echo "$1 NEW $2" | tr -s ' ' '\n' | awk -F , '
    /NEW/ { new = NR + 1; next }
    { name[NR] = $NF; takes[NR] = sub(/=/, "", name[NR]); if (NF > 1) letter[NR] = $1 }
    END {
        for (i = new; i <= NR; i++) {
            line = name[i] (takes[i] && letter[i] ? " -" letter[i] : "")
            for (size = 1; size <= length(name[i]); size++) {
                prefix = substr(name[i], 1, size)
                matches = 0
                for (j = 1; j <= NR; j++)
                    matches += index(name[j], prefix) == 1
                if (matches == 1 || prefix == name[i])
                    line = line " --" prefix (takes[i] ? "" : "=1")
            }
            print line
        }
    }'
}
{
    spell '' "$first"
    spell "$first" "$second"
} >spellings

all_mean() {
    for spelling in $2; do
        splfit "$spelling" 2>said
        read -r message <said
        case $message in
        "splfit: --$1 needs an argument"* | "splfit: --$1 takes no argument"*) ;;
        *) ! echo "  $spelling: $message" >&2 || return 1 ;;
        esac
    done
}
while read -r name forms; do
    holds "$forms mean --$name" all_mean "$name" "$forms"
done <spellings
prints '77|load -l --lo --loa --load' 'grep -c . spellings; grep ^load spellings'

printf '0 0\n1 NA\n2 4\n3 1\n' >gap.dat
for pair in t,table v,report q,quiet V,version; do
    same "splfit -${pair%,*} gap.dat 2>&1" "splfit --${pair#*,} gap.dat 2>&1"
done
same 'splfit --sk 1 --sa=3 --der 0,1 gap.dat 2>&1' 'splfit --skip 1 -n 3 -d 0,1 gap.dat 2>&1'
