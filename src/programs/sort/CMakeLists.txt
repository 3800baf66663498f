starlet_utility(sort TABLES sort.cld SOURCES main.cc USES starlet_sort_job)
