# The file layer, without the library around it.
starlet_gtest(files_test LABELS files
  SOURCES names_test.cc scratch.cc version_model_test.cc versions_test.cc
  USES starlet_rms_names)
