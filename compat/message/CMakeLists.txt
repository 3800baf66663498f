starlet_layer(message UNITY EXCEPT main.cc USES starlet_text)
starlet_utility(message COMPONENT development TABLES message.cld SOURCES main.cc
  USES starlet_message starlet_verb_frame)
