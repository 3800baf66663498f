starlet_layer(librarian UNITY EXCEPT main.cc USES starlet_verb_frame)
starlet_utility(library COMPONENT development TABLES library.cld SOURCES main.cc USES starlet_librarian)
