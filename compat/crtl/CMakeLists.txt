# Archives that starlet-cc links into every program.
starlet_layer(crtl UNITY FOLDERS files process EXCEPT start.cc USES starlet_model starlet_text)
set_source_files_properties(error_list.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Only for "starlet_crtl.h": <stdio.h> and the rest are to be the C library's own.
target_compile_options(starlet_crtl PUBLIC -iquote${CMAKE_CURRENT_SOURCE_DIR}/../include)
# Unless optimized, even string_view refers to libstdc++, which a C program does not link.
target_compile_options(starlet_crtl PUBLIC -O2 -fno-exceptions -U_GLIBCXX_ASSERTIONS)

add_library(starlet_start STATIC start.cc)
target_link_libraries(starlet_start PRIVATE starlet_crtl starlet_warnings)

set_target_properties(starlet_crtl starlet_start PROPERTIES
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
install(TARGETS starlet_crtl starlet_start DESTINATION lib COMPONENT development)
