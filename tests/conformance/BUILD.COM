$! Builds CONFORMANCE.EXE on OpenVMS V8.4 with the VSI or HP C compiler.
$! We have not run this procedure: we have no OpenVMS system.
$!
$!   $ @BUILD
$!   $ @RUN_CASES
$!
$ ON WARNING THEN EXIT
$ OPEN/WRITE objects CONFORMANCE.OPT
$ CALL compile "[.HARNESS]*.C"
$ CALL compile "[.CASES]*.C"
$ SET COMMAND/OBJECT [.TABLES]COMMANDS.CLD
$ WRITE objects "[]COMMANDS.OBJ"
$ CLOSE objects
$ LINK/THREADS_ENABLE/EXECUTABLE=CONFORMANCE.EXE CONFORMANCE.OPT/OPTIONS
$ EXIT
$!
$ compile: SUBROUTINE
$ next:
$   source = F$SEARCH(P1)
$   IF source .EQS. "" THEN EXIT 1
$   object = F$PARSE(".OBJ;", source) - ";"
$   CC/STANDARD=RELAXED/REENTRANCY=MULTITHREAD/INCLUDE_DIRECTORY=("./","./harness") -
      /OBJECT='object' 'source'
$   WRITE objects object
$   GOTO next
$ ENDSUBROUTINE
