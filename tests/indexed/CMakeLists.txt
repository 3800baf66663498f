# The store alone, on a disk that the test controls.
starlet_gtest(store_test LABELS indexed SOURCES store_test.cc USES starlet_rms_indexed)
target_link_options(store_test PRIVATE
  LINKER:--wrap=pwrite64,--wrap=fdatasync,--wrap=ftruncate64)
