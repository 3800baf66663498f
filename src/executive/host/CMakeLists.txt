pkg_check_modules(hwloc REQUIRED IMPORTED_TARGET hwloc)

starlet_layer(host UNITY
  USES starlet_kernel starlet_os starlet_protocol absl::flat_hash_map PkgConfig::hwloc)
