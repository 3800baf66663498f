#!/usr/bin/env bash
# SORT and CONVERT as Linux sees them. Usage, under `starlet run`: utilities.sh BUILD
set -euo pipefail
dcl=$1/bin/dcl
sort_program=$1/libexec/starlet/sort
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir work

fail() { echo "FAILED: $*" >&2; exit 1; }
short_of_memory="DEFINE SORT\$MEMORY 256K
DEFINE SYS\$SCRATCH [.work]"

awk 'BEGIN { for (i = 0; i < 40000; ++i) print i * 7919 % 1009, "record", i }' >in.txt
cp in.txt original

# With work files and the second thread.
"$dcl" -c "$short_of_memory
SORT IN.TXT OUT.TXT
SORT/KEY=(POS:1,SIZE:2,DESCENDING)/NODUPLICATES IN.TXT FIRSTS.TXT"
LC_ALL=C sort in.txt | cmp - OUT.TXT
LC_ALL=C sort -s -u -r -t '|' -k 1.1,1.2 in.txt | cmp - FIRSTS.TXT
"$sort_program" "SORT SYS\$INPUT SYS\$OUTPUT" <in.txt | cmp - OUT.TXT

# A limit on the size of files stands for a full disk.
with_little_room() { (trap '' XFSZ && ulimit -f 200 && "$dcl" -c "$1" 2>&1) && fail "$1"; }
said=$(with_little_room "SORT IN.TXT IN.TXT" || true)
[[ $said == *SORT-F-*RMS-*-FUL* ]] || fail "a full disk: $said"
said=$(with_little_room "$short_of_memory
SORT IN.TXT IN.TXT" || true)
[[ $said == *SORT-F-EXTEND*RMS-*-FUL* ]] || fail "a full work disk: $said"

# Each of these outputs would be written in place.
ln -s in.txt link.txt
for output in ./in.txt LINK.TXT ALIAS IN.TXT/OVERLAY; do
  said=$("$dcl" -c "DEFINE ALIAS \"$scratch/in.txt\"
SORT IN.TXT $output" 2>&1 || true)
  [[ $said == *RMS-E-FLK* ]] || fail "writing over the input as $output: $said"
done
cmp in.txt original
[[ $(find . -iname 'in.txt*') == ./in.txt ]] || fail "an output was left"

# Killed, it leaves no work file.
mkfifo feed
"$dcl" -c "DEFINE/SYSTEM SORT\$MEMORY 256K
DEFINE/SYSTEM SORTWORK0 \"$scratch/work/\""
"$sort_program" "SORT SYS\$INPUT KILLED.TXT" <feed &
exec 3>feed
cat in.txt >&3
has_work_file() { [[ -n $(find "/proc/$!/fd" -lname "$scratch/work/*") ]]; }
for _ in $(seq 400); do has_work_file || sleep 0.05; done
has_work_file || fail "no work file was made"
kill -KILL $!
wait $! 2>/dev/null || true
rmdir work
"$dcl" -c "DEASSIGN/SYSTEM SORT\$MEMORY"

# ANALYZE finds a record that has been damaged.
"$dcl" -c 'CONVERT/FDL="FILE; ORG INDEXED; KEY 0; LENGTH 9; DUPLICATES" IN.TXT KEYED.DAT
ANALYZE/RMS_FILE/OUTPUT KEYED.DAT'
grep -q 'Records: 40000' KEYED.ANL
printf 'damage' | dd of=KEYED.DAT bs=1 seek=$(($(stat -c %s KEYED.DAT) / 2)) conv=notrunc status=none
said=$("$dcl" -c 'ANALYZE/RMS_FILE KEYED.DAT' 2>&1) && fail "damage was not found"
[[ $said == *FDL-E-DAMAGED* ]] || fail "damage: $said"
