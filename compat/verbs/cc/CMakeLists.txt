starlet_layer(cc_verb UNITY EXCEPT main.cc USES starlet_verb_frame)
starlet_utility(cc COMPONENT development TABLES cc.cld SOURCES main.cc USES starlet_cc_verb)
add_dependencies(cc_utility starlet_cc)

# Procedures look for the compilers by these names.
foreach(name DECC$COMPILER.EXE CXX$COMPILER.EXE)
  set(link ${PROJECT_BINARY_DIR}/${STARLET_LIBEXEC}/system/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${STARLET_LIBEXEC}/system)
  file(CREATE_LINK ../cc ${link} SYMBOLIC)
  string(REPLACE "$" "\\$" link ${link})
  install(CODE "file(INSTALL \"${link}\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${STARLET_LIBEXEC}/system\")"
    COMPONENT development)
endforeach()
