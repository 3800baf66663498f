# These folders call one another, since an event brings an AST and an AST makes a request.
starlet_subfolders(folders)
file(GLOB by_processor RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} conditions/*.cc)
starlet_layer(runtime UNITY FOLDERS ${folders} EXCEPT ${by_processor}
  USES starlet_rms_names starlet_transport)
add_subdirectory(conditions)
