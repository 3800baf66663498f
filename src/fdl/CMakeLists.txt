starlet_layer(fdl UNITY IN language USES starlet_text)

# It calls the public services, so a program that uses it links with `starlet` too.
starlet_layer(fdl_files UNITY IN files USES starlet_fdl starlet_sort_job)
