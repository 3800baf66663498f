"""DCL at a terminal."""

import os
import pty
import re
import select
import signal
import termios
import time
import unittest

from sandbox import DCL, PATIENCE, sandbox

CONTROL_A, CONTROL_C, CONTROL_D, CONTROL_T, CONTROL_Y = "\x01", "\x03", "\x04", "\x14", "\x19"
UP = "\x1b[A"
PROMPT = r"\n\$ "


class Terminal(unittest.TestCase):
    def setUp(self) -> None:
        self.box = self.enterContext(sandbox())
        self.unread = ""
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            os.chdir(self.box.directory)
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # As in a script's background job.
            command = self.box.command(DCL, "--nologin")
            os.execve(command[0], command, {**os.environ, "TERM": "vt100", "EDITRC": os.devnull})
        self.addCleanup(self.hang_up)
        self.expect(r"\$ ")

    def hang_up(self) -> None:
        os.close(self.terminal)
        if self.pid != 0:
            os.kill(self.pid, signal.SIGTERM)
            os.waitpid(self.pid, 0)

    def exit_code(self) -> int:
        pid, self.pid = self.pid, 0
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])

    def send(self, keys: str) -> None:
        os.write(self.terminal, keys.encode())

    def expect(self, pattern: str) -> str:
        """Reads up to the end of `pattern`, and returns all of that."""
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(pattern, self.unread)):
            ready = select.select([self.terminal], [], [], max(0, deadline - time.monotonic()))[0]
            self.assertTrue(ready, f"no {pattern!r} in {self.unread!r}")
            self.unread += os.read(self.terminal, 4096).decode().replace("\r", "")
        read, self.unread = self.unread[: found.end()], self.unread[found.end() :]
        return read

    def enter(self, line: str, answer: str = PROMPT) -> str:
        self.send(line + "\r")
        return self.expect(answer)

    def interrupt(self, key: str = CONTROL_Y) -> None:
        self.send(key)
        self.expect(r" Interrupt \n" + PROMPT)

    def test_editing_history_and_completion(self) -> None:
        self.enter(f"rite sys$output 6*7{CONTROL_A}w", "\n42" + PROMPT)
        self.enter(f"{UP}0", "\n420" + PROMPT)
        self.enter("sho\t proc\t/tok\t", "Token Size: Traditional" + PROMPT)
        self.send("set process/su\t")
        self.expect("SUSPEND")
        self.send("=\t")
        self.expect("KERNEL  SUPERVISOR")

    def test_defined_keys_type_their_text(self) -> None:
        pf1, pf2, do = "\x1bOP", "\x1bOQ", "\x1b[29~"
        self.enter('DEFINE/KEY PF2 "WRITE SYS$OUTPUT "/ERASE', "has been defined" + PROMPT)
        self.enter('DEFINE/KEY/NOLOG PF1 ""/SET_STATE=GOLD')
        self.enter('DEFINE/KEY/NOLOG DO "*7"/TERMINATE')
        self.enter('DEFINE/KEY/NOLOG DO "*8"/TERMINATE/IF_STATE=GOLD')
        for keys, product in [(do, 42), (pf1 + do, 48), (do, 42)]:
            self.send(f"junk{pf2}6{keys}")
            self.expect(f"\n{product}" + PROMPT)

    def test_control_y_ends_a_pipeline_and_the_reading_of_a_fifo(self) -> None:
        self.enter('PIPE WAIT 01:00 | (WRITE SYS$OUTPUT 6*7 ; TYPE SYS$PIPE) ; X = 1', "\n42\n")
        self.interrupt()
        self.enter('WRITE SYS$OUTPUT F$GETJPI("", "PRCCNT"), F$TYPE(X), "."', r"\n0\." + PROMPT)
        os.mkfifo(self.box.directory / "quiet.lis")
        self.enter("PIPE WRITE SYS$OUTPUT 6*7 ; TYPE QUIET", "\n42\n")
        self.send(CONTROL_Y)
        self.expect(r"\$ ")

    def test_confirm_asks_about_each_file(self) -> None:
        for name in "abcd":
            (self.box.directory / f"{name}.x").touch()
        self.enter("DELETE/CONFIRM *.X;*", r"A\.X;1 \? \[N\]: ")
        self.enter("y", r"B\.X;1 \? \[N\]: ")
        self.enter("", r"C\.X;1 \? \[N\]: ")
        self.enter("all")
        self.assertEqual([path.name for path in self.box.directory.glob("*.x")], ["b.x"])

    def test_continuation_lines_and_missing_parameters_are_asked_for(self) -> None:
        self.enter("WRITE SYS$OUTPUT -", r"\n_\$ ")
        self.enter("6*7", "\n42" + PROMPT)
        self.enter("SHOW", "_What: ")
        self.enter("DEFAULT", r"DKA0:\[.*\]" + PROMPT)
        self.enter("INQUIRE NAME", "\nNAME: ")
        self.enter("two  words")
        self.enter("SHOW SYMBOL NAME", 'NAME = "TWO WORDS"' + PROMPT)
        self.enter("WRITE SYS$OUTPUT F$MODE()", "\nINTERACTIVE" + PROMPT)

    def test_help(self) -> None:
        self.assertIn("SHOW WORKING_SET", self.enter("HELP", r"F\$VERIFY" + PROMPT))
        self.enter("HELP START/CPU", r"/POWER\[=ON\] +Asks for power too\." + PROMPT)

    def test_control_t_describes_the_process_and_disturbs_nothing(self) -> None:
        self.enter("SET PROCESS/NAME=WATCHED")
        figures = r" +CPU=\d\d:\d\d:\d\d\.\d\d PF=\d+ IO=\d+ MEM=\d+\n"
        self.send(CONTROL_T)
        self.expect(r"::WATCHED \d\d:\d\d:\d\d   \(DCL\)" + figures)
        self.enter("RUN MYPROG", "MYPROG> ")
        self.send(CONTROL_T)
        self.expect(r"::WATCHED \d\d:\d\d:\d\d MYPROG" + figures)
        self.enter("alive", "got alive")

    def test_the_example_of_spawn(self) -> None:
        self.enter("SET PROCESS/NAME=SKONETSKI")
        self.enter('MAIL == "$./mail"')
        self.enter("RUN MYPROG", "MYPROG> ")
        self.interrupt()
        self.enter(
            "SPAWN MAIL",
            r"\n%DCL-S-SPAWNED, process (\w+_1) spawned\n"
            r"%DCL-S-ATTACHED, terminal now attached to process \1\nMAIL> ",
        )
        self.enter("READ", "got READ\nMAIL> ")
        self.enter("EXIT", "%DCL-S-RETURNED, control returned to process SKONETSKI" + PROMPT)
        self.enter("CONTINUE", "CONTINUE\n")
        self.enter("still here", "got still here\nMYPROG> ")
        self.enter("EXIT", "exit handler ran" + PROMPT)

    def test_exit_runs_an_interrupted_images_handlers_and_stop_does_not(self) -> None:
        for command, handled in [("EXIT", True), ("STOP", False)]:
            self.enter("RUN MYPROG", "MYPROG> ")
            self.interrupt()
            self.assertEqual("exit handler ran" in self.enter(command), handled)

    def test_control_c_ends_an_image(self) -> None:
        self.enter("RUN MYPROG", "MYPROG> ")
        self.interrupt(CONTROL_C)
        self.enter("CONTINUE")
        self.enter("WRITE SYS$OUTPUT 6*7", "\n42" + PROMPT)

    def test_a_procedure_is_continued_or_handles_control_y_itself(self) -> None:
        loop = '$ WRITE SYS$OUTPUT "looping"\n$ again: IF .NOT. DONE THEN GOTO again\n'
        (self.box.directory / "loop.com").write_text(loop + '$ WRITE SYS$OUTPUT "finished"\n')
        (self.box.directory / "guard.com").write_text(
            '$ ON CONTROL_Y THEN GOTO caught\n$ @LOOP\n$ caught: WRITE SYS$OUTPUT "caught"\n'
        )
        self.enter("DONE == 0")
        self.enter("@GUARD", "looping")
        self.send(CONTROL_Y)
        self.expect("caught" + PROMPT)
        self.enter("@LOOP", "looping")
        self.interrupt()
        self.enter("DONE == 1")
        self.enter("CONTINUE", "finished" + PROMPT)

    def test_attach_passes_the_terminal_to_and_fro(self) -> None:
        returned = "%DCL-S-RETURNED, control returned to process "
        self.enter("SET PROCESS/NAME=TOP")
        self.enter('SPAWN/PROCESS=SUB/PROMPT="sub> "', "\nsub> ")
        self.enter("ATTACH TOP", returned + "TOP" + PROMPT)
        self.enter("ATTACH TOP", "%DCL-E-REFUSED.*" + PROMPT)
        self.enter("ATTACH SUB", returned + "SUB\nsub> ")
        self.enter("LOGOUT", "Process SUB logged out at .*\n" + returned + "TOP" + PROMPT)
        self.enter('SPAWN/NOWAIT/PROCESS=IDLE/PROMPT="idle> "', "IDLE spawned" + PROMPT)
        self.enter("ATTACH IDLE", "\nidle> ")
        self.enter("STOP IDLE", returned + "TOP" + PROMPT)
        self.enter("WRITE SYS$OUTPUT 6*7", "\n42" + PROMPT)

    def test_an_image_attaches_and_is_attached_to(self) -> None:
        self.enter("SET PROCESS/NAME=TOP")
        self.enter('PROBE == "$./probe"')
        self.enter('SPAWN/PROCESS=SUB/PROMPT="sub> "', "\nsub> ")
        self.enter("PROBE ATTACH", "control returned to process TOP" + PROMPT)
        self.enter("ATTACH SUB", "back in the image\nsub> ")

    def test_an_image_in_a_procedure_reads_the_terminal_and_its_data_lines(self) -> None:
        (self.box.directory / "ask.com").write_text('$ PROBE = "$./probe"\n$ PROBE ASK\ndata\n')
        self.enter("@ASK", r"Command\? ")
        self.enter("one", r"got one\nKeys\? ")
        self.enter("two", "two\ngot two\ngot data" + PROMPT)

    def test_an_image_takes_control_y_from_dcl(self) -> None:
        self.enter('PROBE == "$./probe"')
        self.enter("PROBE CONTROLY", "waiting\n")
        self.send(CONTROL_Y)
        self.assertNotIn("Interrupt", self.expect("got Ctrl/Y" + PROMPT))
        self.enter('WRITE SYS$OUTPUT F$ENVIRONMENT("NOCONTROL")', "\nY" + PROMPT)

    def test_set_terminal_changes_linuxs_modes_until_dcl_ends(self) -> None:
        self.enter("SET TERMINAL/WIDTH=132/PAGE=50/NOTTSYNC/DEVICE=VT300/NOBROADCAST")
        self.assertEqual(termios.tcgetwinsize(self.terminal), (50, 132))
        self.enter("SHOW TERM", r"(?s)VT300_SERIES.*Width: 132 +Page:  50.*No Broadcast.*No TTsync.*" + PROMPT)
        self.enter('WRITE SYS$OUTPUT F$GETDVI("TT:","TT_DECCRT3")', "\nTRUE" + PROMPT)
        (self.box.directory / "secret.com").write_text(
            '$ SET TERMINAL/NOECHO\n$ READ/PROMPT="Word: " SYS$COMMAND WORD\n'
            "$ SET TERMINAL/ECHO\n$ WRITE SYS$OUTPUT F$LENGTH(WORD)\n"
        )
        self.enter("@SECRET", "Word: ")
        self.assertNotIn("sesame", self.enter("sesame", "\n6" + PROMPT))
        self.send(CONTROL_D)
        self.exit_code()
        self.assertTrue(termios.tcgetattr(self.terminal)[0] & termios.IXON)

    def test_a_subprocess_notifies(self) -> None:
        self.enter("SPAWN/NOWAIT/NOTIFY/INPUT=NL:/PROCESS=QUICK", "Subprocess QUICK has completed")

    def test_the_terminal_is_left_as_it_was_found(self) -> None:
        self.enter("EXIT %X1000002C")
        self.send(CONTROL_D)
        self.assertEqual(self.exit_code(), 4)
        modes = termios.tcgetattr(self.terminal)
        self.assertTrue(modes[3] & termios.ICANON and modes[3] & termios.ECHO)
        self.assertEqual(modes[6][termios.VSUSP], b"\x1a")


if __name__ == "__main__":
    unittest.main(failfast=True)
