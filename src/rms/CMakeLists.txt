add_subdirectory(versions)
add_subdirectory(names)
add_subdirectory(client)
starlet_layer(rms_records UNITY IN records USES starlet_rms_versions starlet_rms_store)

# Only their headers are needed here: SQLite is loaded when a file needs it, and xxHash is inline.
pkg_check_modules(store REQUIRED sqlite3>=3.32 libxxhash>=0.8)
starlet_layer(rms_store UNITY IN store USES starlet_os)
target_include_directories(starlet_rms_store SYSTEM PUBLIC ${store_INCLUDE_DIRS})
starlet_layer(rms_indexed UNITY IN indexed USES starlet_rms_records)
