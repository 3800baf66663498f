#include "base/ascii.h"
#include "mms/reader.h"

namespace starlet::mms {

// There are rules for compilers that Starlet lacks, so that DCL can say which one is wanted.
SourceFile BuiltInRules() {
  constexpr std::string_view kLanguages[][3] = {
      {".C", "CC", "CFLAGS"},       {".CXX", "CXX", "CXXFLAGS"},   {".CPP", "CXX", "CXXFLAGS"},
      {".CC", "CXX", "CXXFLAGS"},   {".MAR", "MACRO", "MFLAGS"},   {".FOR", "FORT", "FFLAGS"},
      {".PAS", "PASCAL", "PFLAGS"}, {".BAS", "BASIC", "BASFLAGS"}, {".COB", "COBOL", "COBFLAGS"},
      {".BLI", "BLISS", "BFLAGS"},  {".B32", "BLISS", "BFLAGS"},   {".MSG", "MESSAGE", "MSGFLAGS"}};
  constexpr std::string_view kLibraries[][3] = {{".OBJ", ".OLB", ""},
                                                {".HLP", ".HLB", "/HELP"},
                                                {".TXT", ".TLB", "/TEXT"},
                                                {".MAR", ".MLB", "/MACRO"}};

  std::string text = R"(
.SUFFIXES : .EXE .OLB .OBJ .TLB .HLB .MLB .C .CXX .CPP .CC .MAR .FOR .PAS .BAS .COB .BLI .B32 -
            .CLD .MSG .TXT .H .HLP .RNH .MEM .RNO
EXE = .EXE
OLB = .OLB
OBJ = .OBJ
LINK = LINK
LINKFLAGS = /TRACE/NOMAP/EXEC=$(MMS$TARGET_NAME)$(EXE)
LIBR = LIBRARY
LIBRFLAGS = /REPLACE
SETCMD = SET COMMAND
SETCMDFLAGS = /OBJECT=$(MMS$TARGET_NAME)$(OBJ)
RUNOFF = RUNOFF
RFLAGS = /OUTPUT=$(MMS$TARGET)
.OBJ.EXE :
  $(LINK) $(LINKFLAGS) $(MMS$SOURCE)
.CLD.OBJ :
  $(SETCMD) $(SETCMDFLAGS) $(MMS$SOURCE)
.RNH.HLP :
  $(RUNOFF) $(RFLAGS) $(MMS$SOURCE)
.RNO.MEM :
  $(RUNOFF) $(RFLAGS) $(MMS$SOURCE)
)";
  const auto add = [&](auto... pieces) { ((text += pieces), ...); };
  for (const auto& [type, compiler, flags] : kLanguages) {
    add(compiler, " = ", compiler == "FORT" ? "FORTRAN" : compiler, "\n");
    add(flags, " = /NOLIST/OBJECT=$(MMS$TARGET_NAME)$(OBJ)\n");
    add(type, ".OBJ :\n  $(", compiler, ") $(", flags, ") $(MMS$SOURCE)\n");
  }
  for (const auto& [module, library, kind] : kLibraries) {
    add(module, library, " :\n  @ IF F$SEARCH(\"$(MMS$TARGET)\") .EQS. \"\" THEN $(LIBR)/CREATE",
        kind, " $(MMS$TARGET)\n  $(LIBR) $(LIBRFLAGS)", kind, " $(MMS$TARGET) $(MMS$SOURCE)",
        library == ".TLB" ? "/MODULE=$(MMS$MODULE)\n" : "\n");
  }
  return {"the built-in rules", text};
}

void DefineReservedMacros(Macros& macros, const std::string& verb,
                          const std::string& architecture) {
  const auto define = [&](const std::string& name, const std::string& value) {
    macros.Define(name, value, Origin::kDefault);
  };
  const std::string upper = Upcase(architecture);
  define("MMS", verb);
  define("MMS$ARCH_NAME", architecture);
  define("MMSARCH_NAME", architecture);
  define("MMS" + upper, "1");
  if (verb != "MMK") return;
  macros.waits_for_macros = true;
  define("MMK", verb);
  define("__MMK__", "1");
  define("__" + upper + "__", "1");
}

}  // namespace starlet::mms
