# What needs nothing of VMS: keys, the engine and the language of specification files.
starlet_layer(sort UNITY IN engine FOLDERS keys specification USES starlet_os starlet_text)

# It calls the public services, so a program that uses it links with `starlet` too.
starlet_layer(sort_job UNITY IN job USES starlet_sort starlet_rms_client)
