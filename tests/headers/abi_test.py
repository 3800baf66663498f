"""The ABI check, on a small copy of the project: additions pass, and each kind of change fails."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from abi_facts import gather
from check_abi import ROOT, breaks

RELEASE = {
    "include/starlet/things.h": """
        #define THING$K_ONE 1
        #define THING$K_GONE 2
        #define THING$M_HIGH 0x4ULL
        #define THING$K_LENGTH sizeof(struct thing)
        #define THING$TEST(a) (a)
        struct thing { short length, code; long value; void* address; };
        struct bits { unsigned first : 1, second : 2, third : 1, fill : 28; };
        struct pair { int a; union { int b; char c[4]; }; };
        struct options { unsigned size; int one; };
        typedef unsigned short channel;
        #ifdef __NEW_STARLET
        typedef struct { int status; } BLOCK;
        #endif
        int sys$wake(unsigned* pidadr);
        int sys$setef(unsigned efn);
        int sys$fao(void* control, ...);
        int starlet$trace(const char* path);
        """,
    "tools/routines.txt": "sys$wake([u32* pidadr; u16 extra]) | Note.\n"
    "sys$setef(u32 efn) | Note.\n"
    "sys$fao(dsc control, ...17) | Note.\n",
    "library.c": "int sys$wake, sys$setef, sys$fao, starlet$trace;",
    "exports.map": (ROOT / "src/exports.map").read_text(),
}


def facts_with(edits: dict[str, str]):
    """Each edit replaces a piece of text, in whichever file has it."""
    files = dict(RELEASE)
    for old, new in edits.items():
        (name,) = (name for name, text in RELEASE.items() if old in text)
        files[name] = files[name].replace(old, new)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder)
        for name, text in files.items():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_text(text)
        link = "gcc -shared -nostdlib library.c -Wl,--version-script=exports.map -o library.so"
        subprocess.check_call(link.split(), cwd=source)
        return gather(source, source / "library.so")


class AbiTest(unittest.TestCase):
    baseline = facts_with({})

    def expect_breaks(self, changes: list[tuple[str, str, str]]) -> None:
        """Each change is some old text, the new, and a part of the report that it must bring."""
        report = "\n".join(breaks(self.baseline, facts_with({old: new for old, new, _ in changes})))
        for _, _, expected in changes:
            self.assertIn(expected, report + "\n")

    def test_additions_pass_and_new_exports_have_the_new_version(self) -> None:
        today = facts_with({
            "#define THING$K_ONE 1": "#define THING$K_ONE (0x1)\n#define THING$K_NEW 3",
            "fill : 28;": "fourth : 1, fill : 27;",
            "int one;": "int one, two;",
            "typedef unsigned short channel;": "typedef unsigned short word, channel;",
            "int sys$setef(unsigned efn);": "int sys$setef(unsigned flag, ...), cli$new(void);",
            "sys$setef(u32 efn)": "sys$setef([u32 flag; u32 more])",
            "int sys$wake, ": "int sys$wake, sys$wake_all, cli$new, CLI$NEW, ordinary, ",
        })
        self.assertEqual(breaks(self.baseline, today), [])
        versions = {name: value for (kind, name, _), value in today.items() if kind == "symbols"}
        self.assertEqual(versions["sys$wake"], "STARLET_1")
        for name in "sys$wake_all", "cli$new", "CLI$NEW":
            self.assertEqual(versions[name], "STARLET_2")
        self.assertNotIn("ordinary", versions)

    def test_a_changed_macro_fails(self) -> None:
        self.expect_breaks([
            ("ONE 1", "ONE 5", "THING$K_ONE = 1, but is now 5\n"),
            ("#define THING$K_GONE 2", "", "THING$K_GONE = 2, but is now missing\n"),
            ("0x4ULL", "0x4", "THING$M_HIGH = 4 as a quadword, but is now 4\n"),
            ("TEST(a)", "TEST(a, b)", "THING$TEST = a macro(_), but is now a macro(_,_)\n"),
        ])

    def test_a_changed_layout_fails(self) -> None:
        self.expect_breaks([
            ("length, code", "code, length", "thing.code = short int, at 2, but"),
            ("second : 2", "second : 3", "bits.third = unsigned int: 1, at bit 3, but"),
            ("c[4]; };", "c[4]; }; int d;", "struct pair size = 8, but is now 12\n"),
            ("int b;", "float b;", "pair.b = int, at 4, but is now float, at 4\n"),
            ("unsigned short channel", "short channel", "channel = short unsigned int, but"),
            ("int status;", "int state;", "status = int, at 0, but is now missing  # new32 new64"),
        ])

    def test_a_layout_that_changes_for_one_pointer_size_fails(self) -> None:
        self.expect_breaks([("long value", "long long value", "but is now 16  # new32 old32")])
        self.expect_breaks([("long value", "int value", "size = 24, but is now 16  # new64 old64")])

    def test_a_changed_routine_fails(self) -> None:
        self.expect_breaks([
            ("int sys$wake(unsigned*", "int sys$wake(short*", "sys$wake = int(unsigned int*), but"),
            ("int sys$setef(", "long sys$setef(", "sys$setef = int(unsigned int), but is now long"),
            ("char* path)", "char* path, int flags)", "but is now int(char*, int)\n"),
            ("[u32* pidadr;", "u32* pidadr;[", "wake counted = 0 to 255, but is now 1 to 255"),
            ("u16 extra", "u16* extra", "sys$wake argument 2 = unsigned short, but"),
            ("u32 efn)", "u32 efn) strict", "sys$setef counted = 1 to 255, but is now 1 to 1\n"),
            ("...17", "...20", "sys$fao bare = reads 18, but is now reads 21\n"),
        ])

    def test_a_lost_symbol_or_version_fails(self) -> None:
        self.expect_breaks([
            ("sys$fao, starlet", "starlet", "symbols: sys$fao = STARLET_1, but is now missing\n"),
            (" sys$wake; SYS", " SYS", "sys$wake = STARLET_1, but is now STARLET_2\n"),
        ])


if __name__ == "__main__":
    unittest.main()
