starlet_utility(convert TABLES convert.cld SOURCES analyze.cc main.cc USES starlet_fdl_files)
