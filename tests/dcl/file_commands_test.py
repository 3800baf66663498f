"""What a transcript cannot show of the file commands: exact blanks, large inputs, a full disk."""

import os
import subprocess
import unittest

from sandbox import DCL, sandbox


class FileCommands(unittest.TestCase):
    def setUp(self) -> None:
        self.box = self.enterContext(sandbox())
        self.here = self.box.directory

    def dcl(self, *commands: str) -> str:
        return self.box.run(DCL, "-c", "\n".join(commands))[1]

    def test_lines_end_in_the_blanks_that_vms_gives_them(self) -> None:
        for name in "ab":
            (self.here / f"{name}.x").write_text(name + "\n")
        self.assertIn(f"\n{'A.X;1':20}{'B.X;1':20}\n", self.dcl("DIRECTORY *.X"))
        self.assertRegex(self.dcl("TYPE A.X,B.X"), r"\Aa\n \nDKA0:.*B\.X;1\n \nb\n\Z")
        self.assertRegex(self.dcl("DIRECTORY/FULL A.X"), r"(?s)File ID:  [^\n]{22}\n.*Online \n")

    def test_a_copy_has_every_byte(self) -> None:
        data = os.urandom(1_000_003)
        (self.here / "in.bin").write_bytes(data)
        self.assertEqual(self.dcl("COPY IN.BIN out.bin"), "")
        self.assertEqual((self.here / "out.bin").read_bytes(), data)

    def test_a_full_disk_loses_nothing(self) -> None:
        if subprocess.run(["unshare", "-Urm", "true"], check=False).returncode != 0:
            self.skipTest("a user may not make a namespace")
        (self.here / "small").mkdir()
        (self.here / "big.txt").write_text("0123456789\n" * 50_000)
        (self.here / "little.txt").write_text("little\n")
        (self.here / "full.com").write_text(
            "$ SET NOON\n$ SET MESSAGE/NOTEXT\n"
            "$ COPY BIG.TXT [.small]OLD.TXT\n"
            "$ COPY BIG.TXT ./small/old.txt\n"
            "$ COPY LITTLE.TXT,BIG.TXT [.small]OLD.TXT\n"
        )
        script = (
            "mount -t tmpfs -o size=64k none small && echo old > small/old.txt && "
            + " ".join(self.box.command(DCL, "full.com"))
            + "; ls -A small; cat small/old.txt"
        )
        done = subprocess.run(
            ["unshare", "-Urm", "sh", "-c", script],
            cwd=self.here,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        self.assertRegex(done.stdout, r"\A(%COPY-E-\w+\n-RMS-F-FUL\n){3}old.txt\nold\n\Z")

    def test_large_files_are_compared_and_piped(self) -> None:
        count = 40_000
        (self.here / "a.txt").write_text("".join(f"{n}\n" for n in range(count)))
        (self.here / "b.txt").write_text("".join(f"{-n}\n" for n in range(count)))
        self.assertEqual(
            self.dcl('PIPE DIFFERENCES A.TXT B.TXT | SEARCH SYS$PIPE "records found"'),
            f"Number of difference records found: {count - 1}\n",
        )

    def test_names_that_differ_only_in_case_are_kept_apart(self) -> None:
        for name in ["Twin.x", "twin.x"]:
            (self.here / name).write_text(name + "\n")
        self.assertRegex(self.dcl("PURGE", "DIRECTORY *.X"), r"\n(?i:twin.x);1 +[Tt]win.x;1")
        output = self.dcl("TYPE/NOHEADER *.X")
        self.assertEqual(sorted(output.split()), ["Twin.x", "twin.x"])

    def test_the_disk_and_the_other_devices_are_listed(self) -> None:
        self.assertRegex(self.dcl("SHOW DEVICE D"), r"Blocks\nDKA0: +Mounted +0  \S+ +\d+\n\Z")
        self.assertRegex(self.dcl("SHOW DEVICE/FULL SYS$DISK"), r"Total blocks +[1-9]")
        self.assertIn("NOSUCHDEV", self.dcl("SHOW DEVICE XYZ"))
        scan = 'WRITE SYS$OUTPUT F$DEVICE("*", "DISK"), "|"'
        self.assertEqual(self.dcl(scan, scan), "_DKA0:|\n|\n")


if __name__ == "__main__":
    unittest.main()
