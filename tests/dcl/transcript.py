"""transcript.py FILE: runs a transcript's commands as a procedure, and expects the rest as output.

    $ COMMAND      a line of the procedure, which runs under SET NOON
    > TEXT         a line of the procedure that has no dollar sign
    $! CPUS n      also chooses the size of the simulated machine, which is otherwise 2
    $! ARCHITECTURE name   likewise chooses what the machine presents itself as

In the output, <pid>, <time>, <n>, <name> and <any> stand for what varies. Blanks beside one of
these may vary too.
"""

import re
import sys
from itertools import zip_longest
from pathlib import Path

from sandbox import DCL, sandbox

VARYING = {
    "pid": r"[0-9A-F]{8}",
    "time": r"\d\d?-[A-Z]{3}-\d{4} \d\d:\d\d:\d\d\.\d\d",
    "n": r"\d+",
    "name": r"[\w$.-]+",
    "any": r".*",
}


def matches(expected: str, actual: str) -> bool:
    parts = re.split(rf"( *<(?:{'|'.join(VARYING)})> *)", expected)
    pattern = "".join(
        f" *{VARYING[part.strip(' <>')]} *" if index % 2 else re.escape(part)
        for index, part in enumerate(parts)
    )
    return re.fullmatch(pattern, actual.rstrip(" ")) is not None


def main(path: str) -> int:
    text = Path(path).read_text(encoding="utf-8")
    lines = text.splitlines()
    procedure = [line.removeprefix("> ") for line in lines if line.startswith(("$", "> "))]
    expected = [line for line in lines if not line.startswith(("$", "> "))]
    size = re.search(r"^\$! CPUS (\d+)", text, re.MULTILINE)
    architectures = re.findall(r"^\$! ARCHITECTURE (\w+)", text, re.MULTILINE)
    with sandbox(int(size[1]) if size else 2) as box:
        box.options = [f"--architecture={name}" for name in architectures]
        (box.directory / "test.com").write_text("\n".join(["$ SET NOON", *procedure, ""]), "utf-8")
        _, output = box.run(DCL, "test.com")

    for want, got in zip_longest(expected, output.splitlines()):
        if want is None or got is None or not matches(want, got):
            print(f"{output}\nThe first difference:\n  expected {want!r}\n  but got  {got!r}")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
