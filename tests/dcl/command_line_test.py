"""The dcl program as a shell runs it, and the library with and without it."""

import re
import resource
import unittest
from pathlib import Path

from sandbox import DCL, sandbox


class CommandLine(unittest.TestCase):
    def setUp(self) -> None:
        self.box = self.enterContext(sandbox())

    def test_the_exit_code_follows_the_status(self) -> None:
        for status, code in [(1, 0), (3, 0), (0x10000870, 1), (0x10000002, 2), (0x1000002C, 4)]:
            self.assertEqual(self.box.run(DCL, "-c", f"EXIT {status}"), (code, ""))

    def test_a_procedure_gets_its_parameters_as_they_are(self) -> None:
        (self.box.directory / "echo.com").write_text('$ WRITE SYS$OUTPUT P1, "|", P2, "|", P3\n')
        self.assertEqual(self.box.run(DCL, "ECHO", "Two words", "/tmp"), (0, "Two words|/tmp|\n"))

    def test_a_procedure_ends_at_its_first_error(self) -> None:
        (self.box.directory / "bad.com").write_text("$ OPEN F MISSING\n$ WRITE SYS$OUTPUT 1\n")
        code, output = self.box.run(DCL, "bad.com")
        self.assertEqual(code, 2)
        self.assertRegex(output, r"\A%DCL-E-OPENIN, .*]MISSING.DAT; as input\n-RMS-E-FNF, .*\n\Z")

    def test_a_missing_procedure_or_a_bad_option_is_an_error(self) -> None:
        code, output = self.box.run(DCL, "missing")
        self.assertEqual((code, output.splitlines()[-1]), (2, "-RMS-E-FNF, file not found"))
        code, output = self.box.run(DCL, "-x")
        self.assertEqual((code, output[:6]), (2, "usage:"))

    def test_an_image_and_a_subprocess_read_on_from_piped_commands(self) -> None:
        commands = b"RUN MAIL\nhello\nEXIT\n"
        commands += b"SPAWN/NOLOG\nA = 1\nEXIT\nWRITE SYS$OUTPUT F$TYPE(A), 2\n"
        self.assertEqual(self.box.run(DCL, stdin=commands), (0, "MAIL> got hello\nMAIL> 2\n"))

    def test_every_encoding_is_read_from_a_file_and_a_pipe(self) -> None:
        text = '$ write sys$output - ! why\r\n  "café"\r\n'
        for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"]:
            saved = text.encode(encoding)
            (self.box.directory / "cafe.com").write_bytes(saved)
            written = (0, "caf\udce9\n" if encoding == "latin-1" else "café\n")
            self.assertEqual(self.box.run(DCL, "cafe"), written, encoding)
            self.assertEqual(self.box.run(DCL, stdin=saved), written, encoding)

    def test_login_procedures_run_only_at_a_login(self) -> None:
        (self.box.directory / "site.com").write_text('$ WHO == "site"\n$ EXIT %X10000004\n')
        (self.box.directory / "login.com").write_text('$ WHO == WHO + ", user"\n')
        start = "DEFINE SYS$LOGIN 'F$ENVIRONMENT(\"DEFAULT\")'\nDEFINE SYS$SYLOGIN SITE\n"
        start += f'DCL = "${DCL}"\nDCL '
        typed = b"WRITE SYS$OUTPUT \"<''WHO'>\"\n"
        for option, output in [("--login", "<site, user>\n"), ("", "<>\n")]:
            self.assertEqual(self.box.run(DCL, "-c", start + option, stdin=typed), (0, output))

    def test_the_library_works_with_and_without_dcl(self) -> None:
        self.assertEqual(self.box.run("./library_test"), (0, ""))
        self.assertEqual(self.box.run(DCL, "-c", "RUN LIBRARY_TEST"), (0, ""))

    def test_any_program_can_be_traced(self) -> None:
        line = r".{23} [0-9A-F]{8} SYS\$SETEF\(0xFF\) = 000000EC %SYSTEM-F-ILLEFC\n"
        program = ["./probe", "flag", "255"]
        self.assertRegex(self.box.run("env", "STARLET_TRACE=1", *program)[1], line)
        self.assertNotIn("SETEF", self.box.run("env", "STARLET_TRACE=0", *program)[1])
        log = self.box.directory / "trace"
        self.assertNotIn("SETEF", self.box.run("env", f"STARLET_TRACE={log}", *program)[1])
        self.assertRegex(log.read_text(), line)

    def test_a_dump_leaves_a_core_file_and_the_process(self) -> None:
        pattern = Path("/proc/sys/kernel/core_pattern").read_text()
        if not re.match(r"core[^/]*$", pattern) or resource.getrlimit(resource.RLIMIT_CORE)[1] == 0:
            self.skipTest("Linux is not set to write core files to the working directory")
        code, output = self.box.run(DCL, "-c", "SET PROCESS/DUMP=NOW\nWRITE SYS$OUTPUT 1")
        self.assertEqual((code, output), (0, "1\n"))
        [core] = self.box.directory.glob("core*")
        self.assertEqual(core.read_bytes()[:4], b"\x7fELF")

    def test_no_command_shows_a_control_character_of_a_name(self) -> None:
        setup = [
            'N = "A\x1b\x07\u009bZ"',
            "N[8,8] = 10",
            """SET PROCESS/NAME="''N'\"""",
            """DEFINE "''N'" "''N'\"""",
        ]
        for command in [
            "SHOW SYSTEM",
            "SHOW PROCESS",
            "SHOW PROCESS/SUBPROCESSES",
            "SHOW LOGICAL/PROCESS",
            "SHOW SYMBOL N",
            """OPEN F "''N'\"""",
            """RUN "''N'\"""",
            """SET PROCESS/PRIORITY="''N'\"""",
        ]:
            with self.subTest(command):
                output = self.box.run(DCL, "-c", "\n".join([*setup, command]))[1]
                self.assertIn("A....Z", output)
                self.assertNotRegex(output, r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")

    def test_starlet_status_shows_no_control_character(self) -> None:
        (self.box.directory / "s.com").write_text(
            f'$ SET PROCESS/NAME="A\x1b\u009bZ"\n$ S = "${Path(DCL).with_name("starlet")}"\n'
            '$ S "status"\n'
        )
        self.assertIn("A...Z", self.box.run(DCL, "s.com")[1])

    def test_the_users_own_text_keeps_its_control_characters(self) -> None:
        (self.box.directory / "bold.txt").write_text("\x1b[1m\n")
        commands = 'WRITE SYS$OUTPUT "\x1b[m"\nTYPE BOLD.TXT'
        self.assertEqual(self.box.run(DCL, "-c", commands), (0, "\x1b[m\n\x1b[1m\n"))

    def test_the_manual_names_every_command_qualifier_and_function(self) -> None:
        pages = (Path(__file__).parents[2] / "docs/reference").glob("*.md")
        manual = "".join(page.read_text() for page in pages)
        topics = re.split(r"  +|\n *", self.box.run(DCL, "-c", "HELP")[1])
        names = [topic for topic in topics if re.fullmatch(r"[A-Z@][A-Z$_/ ]*", topic)]
        self.assertIn("SET PROCESS", names)
        details = self.box.run(DCL, "-c", "\n".join(f"HELP {name}" for name in names))[1]
        qualifiers = re.findall(r"^    (/[\[\]A-Z_]*[A-Z])", details, re.MULTILINE)
        self.assertIn("/[NO]AFFINITY", qualifiers)
        self.assertEqual([name for name in names + qualifiers if name not in manual], [])


if __name__ == "__main__":
    unittest.main()
