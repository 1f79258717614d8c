#!/bin/sh
# Stands in for ssh in the tests, so that none of them uses the network. Whatever the host, it runs
# the command on this machine, in the home folder FAR_HOME or else in the user's own.
while :; do
    case $1 in
    -[lop]) shift 2 ;;
    -*) shift ;;
    *) break ;;
    esac
done
shift
[ "$1" != -- ] || shift
# A login sets both, and GNU parallel starts no job on a machine without SHELL.
export HOME="${FAR_HOME:-$HOME}" SHELL=/bin/sh
cd "$HOME" && exec "$SHELL" -c "$*"
