#!/usr/bin/env python3
"""Writes the files that follow from routines.txt, whose head explains its rows."""

import argparse
import itertools
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIST = "tools/routines.txt"
NOTICE = f"Generated from {LIST} by tools/generate_routines.py."
MOST_ARGUMENTS = 255  # The calling standard keeps the count in a byte.

INTEGERS = {
    "i8": "signed char",
    "u8": "unsigned char",
    "i16": "short",
    "u16": "unsigned short",
    "i32": "int",
    "u32": "unsigned int",
    "i64": "long long",
    "u64": "unsigned long long",
}
# Quadwords have no by-value type: a bare entry reads one word for each argument.
C_TYPES = {
    **{name: c_type for name, c_type in INTEGERS.items() if "64" not in name},
    **{f"{name}*": f"{c_type}*" for name, c_type in INTEGERS.items()},
    "word": "unsigned long",
    "dsc": "void*",
    "items": "void*",
    "any": "void*",
    "iosb": "struct _iosb*",
    "quad": "struct _generic_64*",
    "proc": "__starlet_routine",
}


@dataclass(frozen=True)
class Facility:
    header: str
    purpose: str
    status_type: str = "unsigned int"


# By the prefix of their routines. One that has no routine in the list gets no header.
FACILITIES = {
    "sys": Facility("starlet.h", "The system services.", "int"),
    "lib": Facility("lib$routines.h", "The LIB$ routines of the run-time library."),
    "str": Facility("str$routines.h", "The STR$ routines of the run-time library."),
    "ots": Facility("ots$routines.h", "The OTS$ routines of the run-time library."),
    "cli": Facility("cli$routines.h", "The routines that parse a command."),
    "lbr": Facility("lbr$routines.h", "The routines that read libraries."),
    "sor": Facility("sor$routines.h", "The routines that sort and merge."),
    "fdl": Facility("fdl$routines.h", "The routines of the File Definition Language."),
    "conv": Facility("conv$routines.h", "The routines that convert files."),
}


@dataclass(frozen=True)
class Argument:
    c_type: str
    name: str


@dataclass(frozen=True)
class Routine:
    section: str
    name: str
    arguments: Sequence[Argument]
    least: int
    bare: int
    open_ended: bool
    strict: bool
    result: str
    note: str

    @property
    def most(self) -> int:
        return MOST_ARGUMENTS if self.open_ended else len(self.arguments)


ROW = re.compile(
    r"(?P<name>(?P<facility>[a-z]+)\$[a-z0-9_]+)"
    r"\((?P<arguments>.*?)(?P<more>, \.\.\.(?P<more_bare>\d*))?\)"
    r"(?P<strict> strict)?(?: -> (?P<result>\S+))? \| (?P<note>.+)"
)


def c_type_of(name: str) -> str:
    if name not in C_TYPES:
        raise ValueError(f"unknown type '{name}'")
    return C_TYPES[name]


def parse_arguments(text: str) -> list[Argument]:
    arguments = []
    for argument in filter(str.strip, re.split("[,;]", re.sub(r"[][]", "", text))):
        match argument.split():
            case [kind, name] if name.isidentifier():
                arguments.append(Argument(c_type_of(kind), name))
            case _:
                raise ValueError(f"expected 'TYPE argument', not '{argument.strip()}'")
    return arguments


def parse_row(section: str, line: str) -> Routine:
    row = ROW.fullmatch(line)
    if not row:
        raise ValueError("expected 'NAME(TYPE argument, ...) | What it does.'")
    if row["facility"] not in FACILITIES:
        raise ValueError(f"'{row['facility']}' needs a row in FACILITIES")
    arguments = row["arguments"]

    def count_before(mark: str) -> int:
        return len(parse_arguments(arguments.partition(mark)[0]))

    status_type = FACILITIES[row["facility"]].status_type
    return Routine(
        section=section,
        name=row["name"],
        arguments=parse_arguments(arguments),
        least=count_before("["),
        bare=count_before(";") + int(row["more_bare"] or 0),
        open_ended=bool(row["more"]),
        strict=bool(row["strict"]),
        result=c_type_of(row["result"]) if row["result"] else status_type,
        note=row["note"],
    )


def read_list(root: Path = ROOT) -> list[Routine]:
    routines: dict[str, Routine] = {}
    section = ""
    for number, line in enumerate((root / LIST).read_text().splitlines(), start=1):
        if line.startswith("= "):
            section = line.removeprefix("= ")
        elif line and not line.startswith("#"):
            try:
                routine = parse_row(section, line)
                if routines.setdefault(routine.name, routine) is not routine:
                    raise ValueError(f"{routine.name} is listed twice")
            except ValueError as error:
                sys.exit(f"{LIST}:{number}: {error}")
    return list(routines.values())


def fill(pieces: Sequence[str], indent: str) -> Iterator[str]:
    """Joins the pieces with blanks into lines of at most 100 columns."""
    line = pieces[0]
    for piece in pieces[1:]:
        if len(line) + 1 + len(piece) > 100:
            yield line
            line = indent + piece
        else:
            line += " " + piece
    yield line


def declaration(routine: Routine) -> Iterator[str]:
    name = routine.name
    parameters = [f"{argument.c_type} {argument.name}" for argument in routine.arguments]
    if routine.open_ended or routine.bare < len(parameters):
        parameters[routine.bare :] = ["..."]
    pieces = [f"{parameter}," for parameter in parameters or ["void"]]
    pieces[0] = "(" + pieces[0]
    pieces[-1] = pieces[-1].removesuffix(",") + "))"
    yield from fill(["/*", *routine.note.split(), "*/"], "   ")
    yield from fill([f"__STARLET_DECLARE({routine.result}, {name},", *pieces], "    ")
    arguments = "__VA_ARGS__"
    if name == "lib$establish":
        yield '#include "starlet_frame.h"'
        arguments = "__STARLET_IN_OWN_FRAME(__VA_ARGS__)"
    yield f"#define {name}(...) __STARLET_CALL({name}, ({arguments}))"
    yield f"#define {name.upper()} {name}"


def c_header(facility: Facility, routines: Sequence[Routine]) -> Iterator[str]:
    guard = f"__{facility.header.removesuffix('.h').replace('$', '_').upper()}_LOADED"
    yield f"/* {facility.purpose}\n   {NOTICE} */"
    yield f"#ifndef {guard}\n#define {guard} 1\n#pragma GCC system_header\n"
    yield '#include "starlet_call.h"\n\n/* clang-format off */'
    for routine in routines:
        yield ""
        yield from declaration(routine)
    yield "\n#endif"


def routine_table(routines: Sequence[Routine]) -> Iterator[str]:
    yield f"// {NOTICE}\n#pragma once\n"
    yield '#include "services/routine.h"\n\n// clang-format off\n\nnamespace starlet {\n'
    yield "inline constexpr Routine kRoutines[] = {"
    for r in routines:
        note = r.note.replace("\\", "\\\\").replace('"', '\\"')
        strict = str(r.strict).lower()
        yield f'    {{"{r.name}", {r.least}, {r.most}, {r.bare}, {strict}, "{note}"}},'
    yield "};\n\n}  // namespace starlet\n"
    yield "// A symbol's name must be a literal, and the preprocessor cannot change case."
    for r in routines:
        yield f'#define STARLET_UPPER_CASE_{r.name} "{r.name.upper()}"'


def argument_summary(routine: Routine) -> str:
    names = [argument.name for argument in routine.arguments]
    if routine.bare < len(names):
        names[routine.bare :] = [f"{name}†" for name in names[routine.bare :]]
    if routine.open_ended:
        extra = routine.bare - len(names)
        names.append(f"…† (after {extra})" if extra > 0 else "…†")
    required, optional = names[: routine.least], names[routine.least :]
    return ", ".join(required + ([f"[{', '.join(optional)}]"] if optional else []))


def support_page(routines: Sequence[Routine]) -> Iterator[str]:
    yield f"""<!-- {NOTICE} -->
# Supported routines

The library exports these routines, in lower and upper case, and no other VMS routine.

Arguments in brackets may be left off the end of a call. Those marked † are read only by a
[counted call](headers.md#argument-counts), which is what the headers and `starlet-cc` make."""
    for section, members in itertools.groupby(routines, lambda routine: routine.section):
        yield f"\n## {section}\n\n| Routine | Arguments | Note |\n|---|---|---|"
        for routine in members:
            note = re.sub(r"[$*|]", r"\\\g<0>", routine.note)
            yield f"| `{routine.name}` | {argument_summary(routine)} | {note} |"


def all_headers(prefixes: Sequence[str]) -> Iterator[str]:
    yield f"/* Declares every routine.\n   {NOTICE} */"
    for header in sorted(FACILITIES[prefix].header for prefix in prefixes):
        yield f"#include <{header}>"


def prefix_test(prefixes: Sequence[str]) -> Iterator[str]:
    yield f"// {NOTICE}\n#pragma once\n\n#include <string_view>\n"
    yield "// clang-format off\n\nnamespace starlet::dialect {\n"
    yield "// Whether `name`, in lower case, is in a facility that has routines in the library."
    yield "constexpr bool HasRoutinePrefix(std::string_view name) {"
    tests = [f'name.starts_with("{prefix}$")' for prefix in prefixes]
    yield "  return " + " ||\n         ".join(tests) + ";"
    yield "}\n\n}  // namespace starlet::dialect"


def generated_files(routines: Sequence[Routine]) -> dict[str, str]:
    members = {p: [r for r in routines if r.name.startswith(f"{p}$")] for p in FACILITIES}
    prefixes = [prefix for prefix in FACILITIES if members[prefix]]
    files = {
        "compat/dialect/routine_prefixes.h": prefix_test(prefixes),
        "compat/include/starlet_routines.h": all_headers(prefixes),
        "src/services/routine_table.h": routine_table(routines),
        "docs/reference/support.md": support_page(routines),
    }
    for prefix in prefixes:
        facility = FACILITIES[prefix]
        files[f"include/starlet/{facility.header}"] = c_header(facility, members[prefix])
    return {name: "\n".join(lines) + "\n" for name, lines in files.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only fail if a file is stale")
    check = parser.parse_args().check
    stale = {
        ROOT / name: text
        for name, text in generated_files(read_list()).items()
        if not (ROOT / name).exists() or (ROOT / name).read_text(encoding="utf-8") != text
    }
    for path, text in stale.items():
        if check:
            print(f"{path} is stale: run tools/generate_routines.py", file=sys.stderr)
        else:
            path.write_text(text, encoding="utf-8")
    return 1 if check and stale else 0


if __name__ == "__main__":
    sys.exit(main())
