"""A scratch directory in which DCL runs, in a private system, with the tests' images at hand."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

BUILD = Path(os.environ["STARLET_BUILD"])
DCL = str(BUILD / "bin/dcl")
PATIENCE = 60  # Seconds

# The probe does what the name that it is run by says.
IMAGES = ["affinity", "calc", "entities", "mail", "myprog", "probe"]


@dataclass
class Sandbox:
    directory: Path
    cpus: int
    options: list[str] = field(default_factory=list)

    def command(self, *program: str) -> list[str]:
        options = ["--cpus", str(self.cpus), *self.options]
        return [str(BUILD / "bin/starlet"), "run", *options, "--", *program]

    def run(self, *program: str, stdin: bytes = b"") -> tuple[int, str]:
        """Returns the exit code, and standard output and standard error as one."""
        done = subprocess.run(
            self.command(*program),
            cwd=self.directory,
            input=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=PATIENCE,
            start_new_session=True,
            check=False,
        )
        return done.returncode, done.stdout.decode(errors="surrogateescape")


@contextmanager
def sandbox(cpus: int = 2) -> Iterator[Sandbox]:
    with tempfile.TemporaryDirectory(prefix="dcl") as name:
        directory = Path(name)
        for image in IMAGES:
            (directory / image).symlink_to(BUILD / "tests/dcl/dcl_probe")
        (directory / "library_test").symlink_to(BUILD / "tests/dcl/dcl_library_test")
        shutil.copy(Path(__file__).with_name("await.com"), directory)
        yield Sandbox(directory, cpus)
