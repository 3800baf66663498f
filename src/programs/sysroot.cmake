# SYS$SYSROOT, in the build tree and the installation. kernel/names/standard_names.cc names these.
set(sysroot ${STARLET_LIBEXEC}/sysroot)
foreach(directory SYS$STARTUP SYSHLP SYSHLP/EXAMPLES SYSLIB SYSMGR SYSMSG SYSTEST SYSUPD)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${sysroot}/${directory})
  install(DIRECTORY DESTINATION ${sysroot}/${directory} COMPONENT runtime)
endforeach()
file(CREATE_LINK ../system ${PROJECT_BINARY_DIR}/${sysroot}/SYSEXE SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/${sysroot}/SYSEXE DESTINATION ${sysroot} COMPONENT runtime)
