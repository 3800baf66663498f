# A 32-bit library uses the 64-bit program, so its build needs no libdw.
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  pkg_check_modules(libdw REQUIRED IMPORTED_TARGET libdw)
  starlet_program(starlet_symbolize NAME symbolize DESTINATION ${STARLET_LIBEXEC} COMPONENT runtime
    SOURCES symbolize.cc
    USES starlet_text PkgConfig::libdw)
endif()
