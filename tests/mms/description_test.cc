// MMS's rules, on files that are only imagined.
#include <gtest/gtest.h>

#include "base/ascii.h"
#include "mms/builder.h"
#include "mms/reader.h"

namespace starlet::mms {
namespace {

// The action "MAKE name" makes a file, and "FAIL n" gives that status. Any other is only noted.
class Mms : public testing::Test, public Surroundings, public Workshop {
 protected:
  std::optional<SourceFile> Read(const std::string& spec) override {
    return texts.contains(spec) ? std::optional(SourceFile{spec, texts[spec]}) : std::nullopt;
  }
  std::optional<std::string> Symbol(const std::string& name) override {
    return name == "SYMBOL" || name == "CC" ? std::optional("from DCL") : std::nullopt;
  }
  std::optional<Ticks> TimeOf(const Object& object) override {
    return times.contains(object.key()) ? std::optional(Ticks(times[object.key()])) : std::nullopt;
  }
  void Touch(const Object& object) override { times[object.key()] = ++now; }
  void Echo(const std::string& command) override { echoed += command + '\n'; }
  Status Run(const Words& commands) override {
    ran += Join(commands, " | ") + '\n';
    const Words words = Split(commands[0]);
    if (words[0] == "MAKE") Touch({words[1]});
    return words[0] == "FAIL" ? Status{static_cast<std::uint32_t>(std::stoi(words[1]))} : kNormal;
  }

  // Each is newer than the one before.
  void Have(const std::string& list) {
    for (const Object& object : ReadObjects(list)) Touch(object);
  }

  // The actions that ran, and then any error.
  std::string Build(const std::string& text, const std::string& verb = "MMS") {
    ran = echoed = "";
    Macros macros(*this);
    Description description;
    macros.symbols_override = overrides;
    macros.Define("GIVEN", "on the command line", Origin::kCommandLine);
    DefineReservedMacros(macros, verb, "Alpha");
    ReadDescription(BuiltInRules(), Origin::kDefault, macros, description);
    try {
      ReadDescription({"D", text}, Origin::kFile, macros, description);
      Builder builder(description, macros, *this, options);
      builder.Update(description.first_targets.at(0));
      builder.Finish();
    } catch (const Error& error) {
      ran += error.ident + ' ' + error.place.file + std::to_string(error.place.line);
    }
    return ran;
  }

  std::string Expanded(const std::string& definitions, const std::string& text,
                       const std::string& verb = "MMS") {
    std::string result = Build(definitions + "\nT :\n ." + text, verb);
    return result.starts_with('.') ? result.substr(1, result.size() - 2) : result;
  }

  std::map<std::string, std::string> texts;
  std::map<std::string, int> times;
  int now = 0;
  bool overrides = false;
  BuildOptions options;
  std::string ran;
  std::string echoed;
};

constexpr const char* kProgram =
    "P.EXE : A.OBJ, B.OBJ\n MAKE $@ $+ $?\n.C.OBJ\n MAKE $@ $<\nA.OBJ B.OBJ : X.H\n";

TEST_F(Mms, UpdatesOnlyWhatIsOlderThanItsSources) {
  Have("A.C B.C X.H");
  EXPECT_EQ(Build(kProgram),
            "MAKE A.OBJ A.C\nMAKE B.OBJ B.C\nMAKE P.EXE A.OBJ,B.OBJ A.OBJ,B.OBJ\n");
  EXPECT_EQ(Build(kProgram), "");
  Have("B.C");
  EXPECT_EQ(Build(kProgram), "MAKE B.OBJ B.C\nMAKE P.EXE A.OBJ,B.OBJ B.OBJ\n");
  Have("Y.H");
  EXPECT_EQ(Split(Build(kProgram + std::string("X.H DEPENDS_ON Y.H")), "\n").size(), 3);
}

TEST_F(Mms, QualifiersChangeWhatCountsAsStale) {
  Have("A.C B.C X.H P.EXE");
  options = {.skips_intermediates = true};
  EXPECT_EQ(Build(kProgram), "");
  Have("B.C");
  EXPECT_EQ(Build(kProgram), "MAKE A.OBJ A.C\nMAKE B.OBJ B.C\nMAKE P.EXE A.OBJ,B.OBJ B.OBJ\n");
  options = {.changed = {{"A.C"}}};
  EXPECT_EQ(Build(kProgram), "MAKE A.OBJ A.C\nMAKE P.EXE A.OBJ,B.OBJ A.OBJ\n");
  options = {.forces = true};
  EXPECT_EQ(Build(kProgram), "MAKE P.EXE A.OBJ,B.OBJ A.OBJ,B.OBJ\n");
  options = {.mode = BuildOptions::Mode::kShow, .from_sources = true};
  EXPECT_EQ(Build(kProgram), "");
  EXPECT_EQ(Split(echoed, "\n").size(), 3);
  Have("X.H");
  options = {.mode = BuildOptions::Mode::kRevise};
  EXPECT_EQ(Build(kProgram), "");
  EXPECT_GT(times["P.EXE"], times["X.H"]);
}

TEST_F(Mms, BuiltInRulesChainAndSeeLaterMacros) {
  Have("[.SRC]M.C");
  EXPECT_EQ(Build("ALL : [.SRC]M.EXE\nCFLAGS = $(CFLAGS)/DEBUG"),
            "CC /NOLIST/OBJECT=[.SRC]M.OBJ/DEBUG [.SRC]M.C\nLINK /TRACE/NOMAP/EXEC=[.SRC]M.EXE "
            "[.SRC]M.OBJ\n");
  EXPECT_EQ(Build("ALL : OUT:M.OBJ\n{[.SRC]}.C{OUT:}.OBJ :"),
            "CC /NOLIST/OBJECT=OUT:M.OBJ [.SRC]M.C\n");
  EXPECT_EQ(Build(".SUFFIXES :\nALL : [.SRC]M.OBJ"), "NOSOURCES 0");
  EXPECT_EQ(Build(".DEFAULT\n FETCH $@\nALL : N.OBJ"), "FETCH N.OBJ\n");
}

TEST_F(Mms, ALibrarysModulesAreTargets) {
  Have("A.OBJ L(A) [.X]BEE.OBJ L.OLB");
  EXPECT_EQ(Build("P.EXE : L (A, B = [.X]BEE)\n GO $+\n.OBJ.OLB\n PUT $@ $* $< $%"),
            "PUT L.OLB B [.X]BEE.OBJ B=[.X]BEE.OBJ\nGO L.OLB\n");
}

TEST_F(Mms, AnActionThatMakesTwoTargetsRunsOnce) {
  Have("S");
  EXPECT_EQ(Build("ALL : A B\nA, B : S\n MAKE A\n MAKE B"), "MAKE A\nMAKE B\n");
}

TEST_F(Mms, EachDoubleColonAnswersToItsOwnSources) {
  Have("OLD T NEW");
  EXPECT_EQ(Build("T :: OLD\n ONE\nT :: NEW\n TWO"), "TWO\n");
  EXPECT_EQ(Build("T : OLD\n ONE\nT : NEW\n TWO"), "MULACTION D3");
}

TEST_F(Mms, FirstAndLastSurroundActionsIfThereAreAny) {
  const std::string text =
      ".FIRST\n BEGIN\n.LAST :\n END\nA.OBJ : A.C\n MAKE $@\n.C.OBJ\n > DOWN\n < UP\n NEVER";
  Have("A.C");
  EXPECT_EQ(Build(text), "BEGIN\nUP\nMAKE A.OBJ\nDOWN\nEND\n");
  EXPECT_EQ(Build(text), "");
}

TEST_F(Mms, AFailureEndsItUnlessIgnored) {
  EXPECT_EQ(Build("T :\n FAIL 0\n NEXT"), "FAIL 0\nABORT 0");
  EXPECT_EQ(Build("Q = @\nT :\n -@ FAIL 4\n $(Q) QUIET\n @PROCEDURE"),
            "FAIL 4\nQUIET\n@PROCEDURE\n");
  EXPECT_EQ(echoed, "@PROCEDURE\n");
  EXPECT_EQ(Build(".ACTION_STATUS UNIX .MASK %XF0 .SUCCESS 0,2 .ERROR OTHERS\nT :\n ?UNIX FAIL "
                  "32\n ?UNIX FAIL 17\n NEXT"),
            "FAIL 32\nFAIL 17\nABORT 0");
  options.tolerance = BuildOptions::Tolerance::kWarnings;
  EXPECT_EQ(Build("T :\n FAIL 0\n FAIL 2\n NEXT"), "FAIL 0\nFAIL 2\nABORT 0");
}

TEST_F(Mms, ABlockIfGoesToDclWhole) {
  EXPECT_EQ(Build("T :\n IF A\n THEN\n  IF B THEN C\n ENDIF\n D"),
            "IF A | THEN | IF B THEN C | ENDIF\nD\n");
  EXPECT_EQ(Build("T :\n IF A THEN\n B"), "NOENDIF D3");
}

TEST_F(Mms, MacrosHaveTheirPrecedenceAndTheirTime) {
  EXPECT_EQ(Expanded("GIVEN = x\nCC = y", "$(given) $(CC) $(SYMBOL)$(NONE)"),
            "on the command line y from DCL");
  EXPECT_EQ(Expanded("A = 1\nB = $(A)${A}$(C)\nA = 2\nC = 3", "$(B)"), "12");
  EXPECT_EQ(Expanded("B = $(B)$(C)\nC = 3", "$(B)", "MMK"), "3");
  EXPECT_EQ(Expanded("A ?= 1\nA ?= 2\nA += ,3\nB ~= $(A)$(C)\nC = 4", "$(B)", "MMK"), "1,3");
  EXPECT_EQ(
      Expanded("N = 2\nA2 = two # note\nS = a.c, b.cld -\n  c.C", "$(A$(N)) $(S:.c=.o) $(S::, =+)"),
      "two a.o, b.cld  c.o a.c+b.cld  c.C");
  EXPECT_EQ(Expanded("D = X:", "$$(D)P $ $$$"), "$X:P $ $$$");
  overrides = true;
  EXPECT_EQ(Expanded("CC = y", "$(CC)"), "from DCL");
}

TEST_F(Mms, FunctionsWorkOnWords) {
  const std::pair<const char*, const char*> cases[] = {
      {"$(addprefix [.x],$(ADDSUFFIX .c,a  b))", "[.x]a.c [.x]b.c"},
      {"$(FILTER *.C %.H,a.c bb.h b.h)|$(FILTER-OUT *.C,a.c b.h)", "a.c b.h|b.h"},
      {"$(PATSUBST A*.C,*.OBJ,abc.c x.c)|$(SUBST ee,E,feet, knee)", "bc.OBJ x.c|fEt, knE"},
      {"$(FOREACH F,a b,<$(F)>)|$(JOIN a b,1 2 3)|$(SORT b a b)", "<a> <b>|a1 b2 3|a b"},
      {"$(WORD 2,a b c)$(WORDS a b)$(WORDLIST 2,9,a b c)$(LASTWORD a b)$(FIRSTWORD z y)",
       "b2b cbz"},
      {"$(IF ,y,n)$(IF x,y)$(AND a,,$(ERROR no))$(OR ,b)$(FINDSTRING b,abc)", "nybb"},
      {"$(DIR D:[A.B]C.E;1)|$(DIRECTORY D:[A]C)|$(NOTDIR [A.B]C.E)|$(BASENAME [A]C.E)",
       "D:[A.B]|[A]|C.E|[A]C"},
      {"$(CALL SWAP,a,b)|$(ORIGIN SWAP)|$(NAME)", "b a|FILE|T"},
      {"$(NOSUCH a)", "NOSUCHFUNC D4"},
      {"$(WORD x,a)", "NOTNUMBER D4"},
      {"$(SUBST a)", "TOOFEWARGS D4"}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(Expanded("SWAP = $(2) $(1)\nNAME = $(FILENAME $(MMS$TARGET))", text), value) << text;
  }
}

TEST_F(Mms, ConditionalsChooseLines) {
  const std::pair<const char*, bool> cases[] = {{".IFDEF A", true},
                                                {".IFDEF EMPTY", false},
                                                {".ifndef $(A)_X ! note", true},
                                                {".IF A .AND .NOT EMPTY", true},
                                                {".IF ( $(A) .EQ two ) .OR $(EMPTY) .NE", false},
                                                {R"x(.IF "$(A)" EQL "ONE" AND "b" GTR "a")x", true},
                                                {".IF $(MMS$ARCH_NAME) .EQ ALPHA", true},
                                                {"ifeq ($(A), one)", true},
                                                {"ifneq 'one' \"$(A)\"", false}};
  for (const auto& [condition, holds] : cases) {
    const std::string text =
        "A = one\nEMPTY =\n" + std::string(condition) +
        "\nR = yes\n.ELSIF NONE\n.IF $(ERROR unread)\n.ENDIF\n.ELSE\nR = no\n.ENDIF";
    EXPECT_EQ(Expanded(text, "$(R)"), holds ? "yes" : "no") << condition;
  }
}

TEST_F(Mms, TakesFilesAsTheyAreSaved) {
  texts["MORE"] = "\f\r\nM = \"a # b\"\x1A";
  EXPECT_EQ(Build("\xEF\xBB\xBF.INCLUDE MORE\r\nT: \\\r\n\tU\r\n# note\r\n\r\n\tONE $(M), -\r\n 2 "
                  "! three -\r\n\tFOUR\r\nU :"),
            "ONE \"a # b\",  2 ! three -\nFOUR\n");
}

TEST_F(Mms, AMistakeSaysWhereItIs) {
  texts["SELF"] = "\n.INCLUDE SELF";
  EXPECT_EQ(Build(".INCLUDE SELF"), "RECURSION SELF2");
  EXPECT_EQ(Build("\n.INCLUDE NONE"), "NOINCLUDE D2");
  EXPECT_EQ(Build("A = 1\nwhat is this"), "SYNTAX D2");
  EXPECT_EQ(Build(" ACTION"), "NOTARGET D1");
  EXPECT_EQ(Build(".IFDEF A\n"), "NOENDIF D1");
  EXPECT_EQ(Build(".ELSE"), "NOIF D1");
  EXPECT_EQ(Build("A = ${A}\nT :\n $(A)"), "RECURSION D3");
  EXPECT_EQ(Build("A = $(B"), "UNCLOSED D1");
  EXPECT_EQ(Build("A : B\nB : A"), "CIRCULAR 0");
  std::string doubling = "A = x";
  for (int i = 0; i < 30; ++i) doubling += "\nA = $(A)$(A)";
  EXPECT_EQ(Build(doubling), "TOOLONG D22");
}

}  // namespace
}  // namespace starlet::mms
