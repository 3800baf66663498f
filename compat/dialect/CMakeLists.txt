starlet_layer(dialect
  SOURCES
    constants.cc
    directives.cc
    editor.cc
    global_values.cc
    initializers.cc
    keywords.cc
    layout.cc
    liberties.cc
    literals.cc
    parse_declarations.cc
    parse_statements.cc
    parser.cc
    pragmas.cc
    redeclarations.cc
    rewriter.cc
    routines.cc
    run_time.cc
    source_text.cc
    storage.cc
    tokens.cc
    variadic.cc
  USES starlet_model starlet_text)
# The files are small and share their templates, so together they compile three times as fast.
set_target_properties(starlet_dialect PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
