#!/usr/bin/env bash
# stock_test.sh DCL builds a copy of the stock application with MMS, and uses it.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$(dirname "$0")"/stock/* "$work"
cd "$work"

"$1" -c MMS
"$1" -c MMS | grep up-to-date
# shellcheck disable=SC2016 # The dollar signs are DCL's.
"$1" -c '
SET NOON
STOCK == "$SYS$DISK:[]STOCK"
STOCK ADD WASHER/COUNT=40/SHELF=A1
STOCK ADD BOLT/SHELF=B2
STOCK TAKE WASHER/COUNT=15
STOCK TAKE NUT
WRITE SYS$OUTPUT $SEVERITY
STOCK LIST/BY_SHELF' >said 2>/dev/null
printf 'TAKE BOLT/ALL\nLIST\n' | ./STOCK.EXE >>said

diff - said <<'END'
%STOCK-I-NOWHAS, WASHER: 40 in stock
%STOCK-I-NOWHAS, BOLT: 1 in stock
%STOCK-E-NOPART, there is no part NUT
2
WASHER               A1          25
BOLT                 B2           1
WASHER               A1          25
END
