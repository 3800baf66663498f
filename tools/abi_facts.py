"""What a program that was built with Starlet depends on, as named facts.

The headers are read as gcc reads them, in both styles and for both sizes of pointer. Nothing that
is compiled here is linked or run, so no 32-bit library is needed.
"""

import re
import struct
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import dwarf
from generate_routines import MOST_ARGUMENTS, read_list

Fact = tuple[str, str]  # A name and its value.

VARIANTS = {
    "old32": ["-m32"],
    "old64": ["-m64"],
    "new32": ["-m32", "-D__NEW_STARLET"],
    "new64": ["-m64", "-D__NEW_STARLET"],
}
PRIVATE = "__starlet"
OPAQUE = ("__starlet_routine",)  # How it is declared depends on the language.
INTEGER = re.compile(
    r"(sizeof *\([\w $]+\)|\b(\d\w*|unsigned|signed|char|short|int|long)\b|'.'|[-+*/%~!<>|&^() ])+"
)


class Headers:
    """All of the public headers, in one variant."""

    def __init__(self, source: Path, variant: str, scratch: Path) -> None:
        folder = source / "include/starlet"
        self.command = ["gcc", "-std=gnu17", "-w", "-ffreestanding", f"-I{folder}"]
        self.command += VARIANTS[variant]
        self.includes = [f"#include <{path.name}>" for path in sorted(folder.glob("*.h"))]
        self.object = scratch / "facts.o"

    def gcc(self, options: list[str], lines: Iterable[str]) -> str:
        command = [*self.command, *options, "-xc", "-"]
        return subprocess.check_output(command, input="\n".join([*lines, ""]), text=True)

    def evaluate(self, expressions: list[str]) -> list[int]:
        values = [f"(long long)({each})," for each in expressions]
        self.gcc(["-c", f"-o{self.object}"], [*self.includes, "long long v[] = {", *values, "};"])
        subprocess.check_call(["objcopy", "-Obinary", "--only-section=.data", self.object])
        return list(struct.unpack(f"<{len(values)}q", self.object.read_bytes()))

    def declarations(self, extra: Iterable[str] = ()) -> list[dwarf.Entry]:
        options = ["-c", "-gdwarf-5", "-fno-eliminate-unused-debug-types", f"-o{self.object}"]
        self.gcc(options, [*self.includes, *extra])
        return dwarf.read(self.object)


def macros(headers: Headers, routines: set[str]) -> Iterator[Fact]:
    def definitions(lines: list[str]) -> dict[str, str]:
        listing = headers.gcc(["-E", "-dM"], lines)
        return dict(re.findall(r"^#define (?!__)([\w$]+)(\(.*?\))?", listing, re.MULTILINE))

    predefined = definitions([])
    plain = []
    for name, parameters in definitions(headers.includes).items():
        if name in predefined or name.lower() in routines:
            continue
        if parameters:
            yield name, "a macro" + re.sub(r"[\w$]+", "_", parameters)
        else:
            plain.append(name)

    listing = headers.gcc(["-E", "-P"], [*headers.includes, *(f"@ {name}" for name in plain)])
    expansions = (" ".join(each.split()) for each in listing.split("@")[1:])
    texts = dict(zip(plain, expansions, strict=True))
    numbers = [name for name, text in texts.items() if INTEGER.fullmatch(text)]
    answers = headers.evaluate([*numbers, *(f"sizeof({name}) == 8" for name in numbers)])
    for name, value, wide in zip(numbers, answers, answers[len(numbers) :]):
        texts[name] = f"{value}{' as a quadword' if wide else ''}"
    yield from ((name, text) for name, text in texts.items() if text)


def layout(name: str, record: dwarf.Entry) -> Iterator[Fact]:
    for member_name, offset, member in dwarf.members(record):
        # A filler may be given a use.
        if not re.search("fill|reserved", member_name):
            bits = member.number("bit_size")
            place = f": {bits}, at bit {offset}" if bits else f", at {offset // 8}"
            yield f"{name}.{member_name}", dwarf.spell(member.type, OPAQUE) + place


def types(headers: Headers) -> Iterator[Fact]:
    measures = {}
    for entry in headers.declarations():
        if entry.tag == "enumeration_type":
            yield from ((each.name, str(each.number("const_value"))) for each in entry.children)
        if not entry.name or entry.name.startswith(PRIVATE):
            continue
        if entry.tag == "typedef":
            yield f"typedef {entry.name}", dwarf.spell(entry.type, OPAQUE)
        record = entry
        if entry.tag == "typedef" and entry.type and not entry.type.name:
            record = entry.type
        if record.is_record and record.children:
            name = dwarf.spell(entry)
            yield from layout(name, record)
            measures[f"{name} alignment"] = f"_Alignof({name})"
            # One that begins with its own size is meant to grow.
            if record.children[0].name != "size":
                measures[f"{name} size"] = f"sizeof({name})"
    yield from zip(measures, map(str, headers.evaluate(list(measures.values()))))


def prototypes(headers: Headers, names: list[str]) -> Iterator[Fact]:
    for entry in headers.declarations(f"__typeof__({name})* at_{name};" for name in names):
        if entry.tag == "variable" and entry.name.startswith("at_") and entry.type:
            yield entry.name.removeprefix("at_"), dwarf.spell(entry.type.type, OPAQUE)


def calls(source: Path) -> Iterator[Fact]:
    """What a prototype leaves unsaid."""
    for routine in read_list(source):
        most = routine.most if routine.strict else MOST_ARGUMENTS
        yield f"{routine.name} counted", f"{routine.least} to {most}"
        if routine.bare > len(routine.arguments):
            yield f"{routine.name} bare", f"reads {routine.bare}"
        for number, argument in enumerate(routine.arguments, start=1):
            if number > routine.bare:
                yield f"{routine.name} argument {number}", argument.c_type


def symbols(library: Path) -> Iterator[Fact]:
    command = ["nm", "--dynamic", "--defined-only", "--format=just-symbols", str(library)]
    yield from re.findall(r"(\S+?)@+(\S+)", subprocess.check_output(command, text=True))
    dynamic = subprocess.check_output(["readelf", "--dynamic", library], text=True)
    yield from re.findall(r"\((SONAME)\).*\[(.*)\]", dynamic)


def gather(source: Path, library: Path) -> dict[tuple[str, str, str], str]:
    """Returns the value of each fact, by its subject, its name and a variant."""
    exported = list(symbols(library))
    routines = {routine.name for routine in read_list(source)}
    declared = [*routines, *(name for name, _ in exported if name.startswith("starlet$"))]
    facts = {}
    with tempfile.TemporaryDirectory() as scratch:
        for variant in VARIANTS:
            headers = Headers(source, variant, Path(scratch))
            # Only the new style has prototypes, and they are true of the old one too.
            new = Headers(source, variant.replace("old", "new"), Path(scratch))
            for subject, found in {
                "symbols": exported,
                "routines": [*prototypes(new, declared), *calls(source)],
                "types": types(headers),
                "macros": macros(headers, routines),
            }.items():
                facts.update({(subject, name, variant): value for name, value in found})
    return facts
