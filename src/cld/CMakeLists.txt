starlet_layer(cld UNITY FOLDERS reading USES starlet_text)
starlet_layer(utility IN utility USES starlet_cld starlet_os)

# Commands are short, so this is built small, which takes half as long.
target_compile_options(starlet_cld PRIVATE $<$<NOT:$<CONFIG:Debug>>:-Os>)

# DCL's verbs and those of every utility.
starlet_command_tables(system_tables FUNCTION SystemTables)
