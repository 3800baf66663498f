pkg_check_modules(libelf REQUIRED IMPORTED_TARGET libelf)
starlet_layer(objects USES starlet_modules PkgConfig::libelf)
