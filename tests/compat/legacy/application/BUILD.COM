$! Builds the application, on any of VMS's processors.
$ arch = f$getsyi("ARCH_NAME")
$ flags = "/DEFINE=(WITH_QUEUES)/INCLUDE=[.INC]"
$ if arch .eqs. "VAX"
$ then
$   fortran vax_only
$   flags = "/DEFINE=ON_A_VAX"
$ endif
$ if p1 .eqs. "DOC" then goto document
$ open/write config CONFIG.H
$ write config "#define GENERATED 1"
$ call compile main
$ call compile generated
$ cc/float=g_float -
      main
$ macro tables
$ show time/no_such_qualifier
$ define decc$xpg4_strptime enable
$ write sys$output f$license("X")
$ tally/all
$ exit
$document:
$ format_document manual
$ exit
$compile: subroutine
$ cc 'flags' 'p1'
$ endsubroutine
