# Writes OUTPUT, in which FUNCTION returns the text of FILES. CommandTables.cmake runs it.
string(REPLACE "|" ";" files "${FILES}")
set(rows "")
foreach(file IN LISTS files)
  file(READ ${file} text)
  cmake_path(GET file FILENAME name)
  string(APPEND rows "      {\"${name}\", R\"starlet_cld(${text})starlet_cld\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"cld/source.h\"

namespace starlet::cld {

Sources ${FUNCTION}() {
  using namespace std::string_view_literals;
  static constexpr Source kSources[] = {
${rows}  };
  return kSources;
}

}  // namespace starlet::cld
")
