starlet_layer(cc_verb UNITY EXCEPT main.cc USES starlet_verb_frame)
starlet_utility(cc COMPONENT development TABLES cc.cld SOURCES main.cc USES starlet_cc_verb)
add_dependencies(cc_utility starlet_cc)
starlet_system_names(cc DECC$COMPILER.EXE CXX$COMPILER.EXE)
