# What needs nothing of VMS: keys, the engine and the language of specification files.
starlet_layer(sort UNITY IN engine FOLDERS keys specification USES starlet_os starlet_text)
