# shellcheck shell=sh
# shellcheck disable=SC2016 # dollars are meant for the inner shell
# A file that -o replaces: its owner, its way to the disk, and signals.

printf '0 0\n1 1\n' >a.dat
mkdir o
echo old >o/kept
untouched() { prints 'old|kept' 'cat o/kept; ls -A o'; }

# The new file reaches the disk before it takes the old one's name.
if [ -x "$STARVED" ]; then
    for fault in sync close; do
        prints 'splfit: cannot write o/kept: Input/output error; make room, or write elsewhere|1' \
            "BAD_DISK=$fault"' "$STARVED" -o o/kept a.dat 2>&1; echo $?'
        untouched
    done
    prints '0 0|1 1' 'BAD_DISK=no-sync "$STARVED" -n 2 -o plain a.dat && cat plain'
    prints '1|0' 'BAD_DISK=sync "$STARVED" --output-dir few a.dat 2>/dev/null; echo $?; ls -A few | grep -c .'
    prints '0 0|1 1' 'BAD_DISK=sync "$STARVED" -n 2 a.dat'
else
    skip 'a linker with --wrap'
fi

# A large batch is synced once, at its end.
mkdir batch
awk 'BEGIN { for (i = 0; i <= 100; i++) { file = "batch/" i; print "0 0\n1 1" >file; close(file) } }'
prints '0|101' 'splfit --output-dir all batch/*; echo $?; ls -A all | grep -c .'
if [ -x "$STARVED" ] && grep -q syncfs "$SPLFIT"; then # without it, an error cannot be known
    prints 'splfit: cannot write the files in all: Input/output error; make room, or write elsewhere|1' \
        'BAD_DISK=sync "$STARVED" --output-dir all batch/* 2>&1; echo $?'
fi

# interrupt SIGNAL COMMAND...: sends it while the temporary file exists, and prints the status.
mkfifo slow
interrupt() {
    signal=$1
    shift
    "$@" -n 2 -o o/kept slow 2>/dev/null &
    exec 3>slow # opens once splfit reads, which is after it has made its temporary file
    cat a.dat >&3
    kill -s "$signal" $!
    exec 3>&-
    wait $! 2>/dev/null
    echo $?
}
# The shell starts a background job with INT and QUIT ignored; sanitizers keep SEGV, BUS and FPE.
fatal='TERM HUP USR1 USR2 ALRM VTALRM PROF PIPE XCPU ABRT SYS TRAP ILL'
[ -n "${SANITIZED:-}" ] || fatal="$fatal SEGV BUS FPE"
[ "$(uname)" != Linux ] || fatal="$fatal IO PWR RTMIN RTMAX"
restore='env'
! env --default-signal true 2>/dev/null || restore='env --default-signal' fatal="$fatal INT QUIT"
# shellcheck disable=SC3045 # every sh has it
ulimit -c 0
for signal in $fatal; do
    # shellcheck disable=SC2086 # a command and its option
    holds "splfit dies of $signal" equal "$signal" "$(kill -l "$(interrupt "$signal" $restore splfit)")"
    untouched
done
holds 'an ignored signal stays ignored' equal 0 "$(interrupt HUP nohup splfit)"
holds 'a harmless signal does no harm' equal 0 "$(interrupt WINCH splfit)"
prints '0 0|1 1|kept' 'cat o/kept; ls -A o'

prints '640' 'umask 027; splfit -o new a.dat; stat -c %a new'
prints 'old|0 0|1 1' 'echo old >one; ln one two; splfit -n 2 -o one a.dat; cat two one'
prints '0 0|1 1' 'ln -s ../far o/near; ln -s "$PWD/o/end" far; splfit -n 2 -o o/near a.dat; cat o/end'
ln -s loop loop
refuses 'cannot create loop: Too many levels*' '' -o loop a.dat
refuses 'cannot create o: Is a directory*' '' -o o a.dat
prints 'before|0 0|1 1' 'echo before >log; splfit -n 2 -o /dev/fd/3 a.dat 3>>log; cat log'
prints 'before|0 0|1 1' 'echo before >log; splfit -n 2 -o /dev/stderr a.dat 2>>log; cat log'
if [ -d /proc/self/fd ]; then
    prints 'before|0 0|1 1' 'echo before >log; splfit -n 2 -o /proc/self/fd/3 a.dat 3>>log; cat log'
fi
prints 'a|0 0|1 1|b' '{ echo a; splfit -n 2 -o /dev/stdout a.dat; echo b; } >log; cat log'
prints '1' 'splfit -o closed 2>&1 <&- | grep -c "stdin: cannot read"'

# The rename itself fails if a folder has taken the name meanwhile.
mkdir late
prints 'splfit: cannot write late/x: Is a directory|1|x' \
    '{ mkdir late/x; cat a.dat; } >slow & { splfit -o late/x slow 2>&1; echo $?; } | sed "s/;.*//"; ls -A late'

# Owners and groups take root to set up, and setpriv to be somebody else.
owned() { echo old >"$1" && chown "$2" "$1" 2>/dev/null && chmod "$3" "$1"; }
if owned theirs 1234:5678 640 && command -v setpriv >/dev/null 2>&1; then
    prints '1234:5678 640|201' 'splfit -o theirs a.dat; stat -c "%u:%g %a" theirs; grep -c . theirs'
    cp "$SPLFIT" program
    chmod 755 program
    chmod 777 .
    user='setpriv --reuid 4321 --regid 4321 --groups 5678 ./program'
    owned shared 1234:5678 660
    prints '4321:5678 660' "$user -o shared <a.dat; stat -c '%u:%g %a' shared"
    owned foreign 4321:9999 664
    prints '4321:4321 644' "$user -o foreign <a.dat; stat -c '%u:%g %a' foreign"
    owned locked 4321:4321 444
    prints '1|old' "$user -o locked <a.dat 2>/dev/null; echo \$?; cat locked"
else
    skip
fi

# dd makes the pipe non-blocking for all who share it, and the reader lets it fill.
if dd oflag=nonblock </dev/null >/dev/null 2>&1; then
    same '{ dd oflag=nonblock </dev/null 2>/dev/null; splfit -n 100000 a.dat; } | { sleep 0.3; cat; }' \
        'splfit -n 100000 a.dat'
else
    skip
fi
