# `cpack`, in the build tree, makes a Debian package of each component in ./packages.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME starlet)
set(CPACK_PACKAGE_CONTACT "The Starlet contributors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR}/lib)

# The parts speak a private protocol, so they must all be of one release.
set(same_runtime "starlet (= ${PROJECT_VERSION})")

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME starlet)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION libs)
# These are opened with dlopen, and so not detected.
set(CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS "libsqlite3-0 (>= 3.32), libunwind8")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SUGGESTS starlet-tools)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION
  "The library, its executive and the starlet command: all that a ported\nprogram needs to run.")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME starlet-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS "${same_runtime}, gcc | c-compiler, binutils, libc6-dev")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_RECOMMENDS "gcc-multilib, pkg-config, starlet-tools")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SUGGESTS "cmake, g++-multilib")
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION
  "The headers, starlet-cc, starlet check, DCL's build verbs, the examples,\nand files for pkg-config and CMake.")

set(CPACK_DEBIAN_TOOLS_PACKAGE_NAME starlet-tools)
set(CPACK_DEBIAN_TOOLS_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_TOOLS_PACKAGE_DEPENDS "${same_runtime}")
set(CPACK_DEBIAN_TOOLS_DESCRIPTION
  "The dcl command interpreter and the conformance suite.")

set(CPACK_DEBIAN_RUNTIME_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_BINARY_DIR}/shlibs
  ${CMAKE_CURRENT_LIST_DIR}/prerm)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/shlibs
  "libstarlet ${PROJECT_VERSION_MAJOR} starlet (>= ${PROJECT_VERSION})\n")

# Debian wants the licence in each package. Only cpack installs a component by its name.
foreach(component runtime development tools)
  string(TOUPPER ${component} upper)
  install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright
    DESTINATION share/doc/${CPACK_DEBIAN_${upper}_PACKAGE_NAME} COMPONENT ${component}
    EXCLUDE_FROM_ALL)
endforeach()

include(CPack)
