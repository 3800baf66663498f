starlet_layer(message UNITY EXCEPT main.cc USES starlet_text)
