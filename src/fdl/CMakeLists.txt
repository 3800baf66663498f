starlet_layer(fdl UNITY IN language USES starlet_text)
