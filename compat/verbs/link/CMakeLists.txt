starlet_layer(link_options SOURCES options.cc USES starlet_cld starlet_text)
starlet_layer(link UNITY EXCEPT main.cc options.cc USES starlet_link_options starlet_verb_frame)
starlet_utility(link COMPONENT development TABLES link.cld SOURCES main.cc USES starlet_link)
add_dependencies(link_utility starlet_cc)
