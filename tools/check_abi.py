"""Compares the ABI with its baseline, and fails on anything but an addition.

The baseline has a file for each subject, and a line for each fact: `NAME = VALUE`. One that does
not hold in both styles and for both sizes of pointer ends with the variants in which it does.
"""

import argparse
import os
import re
import sys
from collections import defaultdict
from pathlib import Path

from abi_facts import VARIANTS, gather

ROOT = Path(__file__).resolve().parent.parent
LINE = re.compile(r"(?P<name>.+?) = (?P<value>.+?)(?:  # (?P<variants>.+))?")

Facts = dict[tuple[str, str, str], str]


def lines_of(facts: Facts) -> dict[str, list[str]]:
    variants = defaultdict(list)
    for (subject, name, variant), value in sorted(facts.items()):
        variants[subject, f"{name} = {value}"].append(variant)
    lines = defaultdict(list)
    for (subject, line), where in variants.items():
        everywhere = len(where) == len(VARIANTS)
        lines[subject].append(line if everywhere else f"{line}  # {' '.join(where)}")
    return lines


def read_baseline(folder: Path) -> Facts:
    facts = {}
    for path in folder.glob("*.txt"):
        for number, line in enumerate(path.read_text().splitlines(), start=1):
            if not (fact := LINE.fullmatch(line)):
                sys.exit(f"{path}:{number}: expected 'NAME = VALUE'")
            for variant in fact["variants"].split() if fact["variants"] else VARIANTS:
                facts[path.stem, fact["name"], variant] = fact["value"]
    return facts or sys.exit(f"{folder} has no baseline")


def keeps(promised: str, found: str) -> bool:
    """A range, such as that of a routine's argument counts, may widen."""
    old, new = (re.fullmatch(r"(\d+) to (\d+)", value) for value in (promised, found))
    if old and new:
        return int(new[1]) <= int(old[1]) and int(new[2]) >= int(old[2])
    return promised == found


def breaks(baseline: Facts, today: Facts) -> list[str]:
    broken = {
        key: f"{promised}, but is now {today.get(key, 'missing')}"
        for key, promised in baseline.items()
        if key not in today or not keeps(promised, today[key])
    }
    return [f"{subject}: {line}" for subject, lines in lines_of(broken).items() for line in lines]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/check-abi", description=__doc__)
    parser.add_argument("--source", type=Path, default=ROOT, help="a checkout, for its headers")
    parser.add_argument("--library", type=Path, default=ROOT / "build/lib/libstarlet.so")
    parser.add_argument("--refresh", action="store_true", help="add what is new to the baseline")
    options = parser.parse_args()
    if not options.library.is_file():
        sys.exit(f"{options.library} is missing; build it, or use --library")
    os.environ["LC_ALL"] = "C"

    folder = ROOT / "packaging/abi"
    today = gather(options.source, options.library)
    baseline = read_baseline(folder)
    if faults := breaks(baseline, today):
        sys.exit("\n".join([*faults, f"That breaks the ABI in {folder}."]))
    if options.refresh:
        for subject, lines in lines_of(today).items():
            (folder / f"{subject}.txt").write_text("\n".join([*lines, ""]))
    added = {(subject, name) for subject, name, _ in today.keys() - baseline.keys()}
    print(f"The ABI is kept, and has {len(added)} additions.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
