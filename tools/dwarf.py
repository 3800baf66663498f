"""The types in an object file's debug information, from readelf's listing of it."""

import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ENTRY = re.compile(r" <(\d+)><(\w+)>: Abbrev Number: \d+ \(DW_TAG_(\w+)\)")
ATTRIBUTE = re.compile(r" +<\w+> +DW_AT_(\w+) *: (?:\(.*\): )?(.*)")
KEYWORDS = {"structure_type": "struct", "union_type": "union", "enumeration_type": "enum"}


@dataclass
class Entry:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Entry"] = field(default_factory=list)
    type: "Entry | None" = None

    @property
    def name(self) -> str:
        return self.attributes.get("name", "")

    @property
    def is_record(self) -> bool:
        return self.tag in ("structure_type", "union_type")

    def number(self, attribute: str) -> int:
        return int(self.attributes.get(attribute, "0"), 0)


def read(path: Path) -> list[Entry]:
    """Returns what the file's one unit declares at file scope."""
    listing = subprocess.check_output(["readelf", "--debug-dump=info", path], text=True)
    entries: dict[int, Entry] = {}
    parents = [Entry("file")]
    for line in listing.splitlines():
        if found := ENTRY.match(line):
            entry = entries[int(found[2], 16)] = Entry(found[3])
            parents[int(found[1]) + 1 :] = [entry]
            parents[-2].children.append(entry)
        elif found := ATTRIBUTE.match(line):
            parents[-1].attributes[found[1]] = found[2].strip()
    for entry in entries.values():
        if "type" in entry.attributes:
            entry.type = entries[int(entry.attributes["type"].strip("<>"), 16)]
    return parents[1].children


def spell(entry: Entry | None, opaque: tuple[str, ...] = ()) -> str:
    """Names a type, without its qualifiers and without typedefs but for the opaque ones."""
    if entry is None:
        return "void"
    inner = "" if entry.tag in KEYWORDS else spell(entry.type, opaque)
    match entry.tag:
        case "base_type":
            return entry.name
        case "typedef":
            return entry.name if entry.name in opaque or inner.endswith("{}") else inner
        case "pointer_type":
            return inner + "*"
        case "array_type":
            bounds = (each.attributes.get("upper_bound") for each in entry.children)
            return inner + "".join(f"[{int(last, 0) + 1}]" if last else "[]" for last in bounds)
        case "subroutine_type":
            named = (each.type for each in entry.children if each.tag == "formal_parameter")
            return f"{inner}({', '.join(spell(each, opaque) for each in named)})"
        case tag if tag in KEYWORDS:
            return f"{KEYWORDS[tag]} {entry.name or '{}'}"
    return inner


def members(record: Entry, start: int = 0, prefix: str = "") -> Iterator[tuple[str, int, Entry]]:
    """Yields each member with its name and its offset in bits, and those of any unnamed type."""
    for member in record.children:
        offset = start + 8 * member.number("data_member_location")
        offset += member.number("data_bit_offset")
        if member.type and member.type.is_record and not member.type.name:
            yield from members(member.type, offset, prefix + (member.name and member.name + "."))
        elif member.name:
            yield prefix + member.name, offset, member
