#!/bin/sh
# An example: solves every observation file in a folder hour by hour with all five models, and compares them.
# It can be run again, from cron too, whenever files arrive: finished jobs are skipped.
set -eu

if [ $# -lt 2 ]; then
  echo "usage: $0 OBSERVATION_FOLDER RESULT_FOLDER [option of 'ppp batch']..." >&2
  exit 2
fi
observations=$1
results=$2
shift 2

# Products are looked for beside the observations and in their subfolder 'products'; --download fetches them.
set -- --session 1h --model uncombined,triple-if,mixed,wl-ewl,dual-if --out "$results" "$@"
if [ -f "$observations/references.csv" ]; then
  set -- --reference "$observations/references.csv" "$@"
fi
if [ -f "$observations/limits.csv" ]; then
  set -- --expect "$observations/limits.csv" "$@"
fi

exec "${PPP:-$(dirname "$0")/../ppp}" batch "$@" -- "$observations"
