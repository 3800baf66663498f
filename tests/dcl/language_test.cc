#include <gtest/gtest.h>

#include "bare_environment.h"
#include "cld/completion.h"
#include "dcl/language/bounds.h"

namespace starlet::dcl {
namespace {

using namespace std::string_literals;

// What `text` writes when it is typed, and when it is a procedure called from the terminal.
std::string Typed(const std::string& text) {
  return BareEnvironment().Run(text, Script::Origin::kTerminal);
}

std::string Called(const std::string& text, const std::string& typed = "@P") {
  BareEnvironment environment;
  environment.files["P"] = text;
  return environment.Run(typed, Script::Origin::kTerminal);
}

std::string WithStatus(const std::string& text) { return Called(text, "@P\nSAY $STATUS"); }

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

void ExpectTyped(Cases cases, const std::string& prefix = "") {
  for (const auto& [text, output] : cases) EXPECT_EQ(Typed(prefix + text), output + "\n") << text;
}

void ExpectValues(Cases cases) { ExpectTyped(cases, "S = \"5\"\nSAY "); }

TEST(Expression, PlusAndMinusJoinOnlyTwoStrings) {
  ExpectValues({{R"("4" + "2")", "42"},
                {"S + 1", "6"},
                {"S * 2", "10"},
                {"S / 2", "2"},
                {"-S", "-5"},
                {R"(2 + "x")", "2"},
                {R"(1 + 2 + "x")", "3"},
                {R"("a" + "b" + 1)", "1"},
                {R"("banana" - "an")", "bana"},
                {R"("say ""hi""")", R"(say "hi")"}});
}

TEST(Expression, TheOperatorDecidesTheConversion) {
  ExpectValues({{R"("10" .GT. "9")", "1"},
                {R"("10" .gts. "9")", "0"},
                {R"(2 .EQS. "2")", "1"},
                {R"("%X10" + 0)", "16"},
                {R"(" 5" + 0)", "5"},
                {R"("true" + "" + 0)", "1"},
                {R"(F$INTEGER("12AB"))", "0"}});
}

TEST(Expression, ArithmeticBindsBeforeComparisonAndThatBeforeLogic) {
  ExpectValues({{"1+2*3", "7"},
                {"(1+2)*3.EQ.9", "1"},
                {"7-2-1", "4"},
                {"-1 .LT. 0", "1"},
                {"1 .OR. 2", "3"},
                {"1 .OR. 2 .AND. 4", "1"},
                {".NOT. 0", "-1"},
                {".NOT. 1 .EQ. 1 .AND. 6", "6"},
                {"%X7FFFFFFF + 1", "-2147483648"},
                {"%X80000000 / -1", "-2147483648"},
                {"%O17 + %D3", "18"}});
}

TEST(Expression, MistakesAreNamed) {
  ExpectValues({{"NOPE", "%UNDSYM \\NOPE\\"},
                {"1 +", "%EXPSYN"},
                {"1 2", "%EXPSYN \\2\\"},
                {"(1", "%NOPAREN"},
                {"12AB", "%IVCHAR \\12AB\\"},
                {"1 .XOR. 2", "%IVOPER \\.XOR.\\"},
                {"1/0", "%OVRFLW \\/0\\"},
                {std::string(100, '(') + "1", "%COMPLX"}});
}

TEST(Lexical, StringFunctions) {
  ExpectValues(
      {{R"(F$EXTRACT(1, 2, "abcd"))", "bc"},
       {R"(F$EXTRACT(-1, 2, "abcd") + F$EXTRACT(9, 2, "abcd"))", ""},
       {R"(F$EXT(1, -1, "abcd"))", "bcd"},
       {R"(F$LOCATE("", "abc"))", "0"},
       {R"(F$LOCATE("x", "abc"))", "3"},
       {"F$LENGTH(5)", "1"},
       {R"(F$ELEMENT(1, ",", "a,b,c") + F$ELEMENT(3, ",", "a,b,c"))", "b,"},
       {R"(F$EDIT("  a  b  ", "TRIM"))", "a  b"},
       {R"(F$EDIT("  a  b  ", "collapse, upcase"))", "AB"},
       {R"(F$EDIT(" a  ""b  c"" ", "COMPRESS,UPCASE"))", R"( A "b  c" )"},
       {R"(F$EDIT("abc ! comment", "UNCOMMENT"))", "abc "},
       {R"(F$CVUI(0, 8, "A"))", "65"},
       {R"(F$CVSI(0, 4, "+"))", "-5"},
       {R"(F$MATCH_WILD("abcbd", "a*b%"))", "TRUE"},
       {R"(F$CUNITS(1024) + " " + F$CUNITS(1536, "B", "KB") + " " + F$CUNITS(1, "MB", "BLOCKS"))",
        "512KB 1.50KB 2048BLOCKS"},
       {"F$TYPE(S) + F$TYPE(NOPE)", "INTEGER"}});
}

TEST(Lexical, MistakesAreNamed) {
  ExpectValues({{R"(F$ELEMENT(0, "ab", "c"))", "%STRTOOLNG \\ab\\"},
                {R"(F$EDIT("a", "SHOUT"))", "%IVKEYW \\SHOUT\\"},
                {"F$TYPE(3)", "%IVSYMB \\3\\"},
                {R"(F$TYPE("12"))", "%ARGREQ"},
                {"F$NOPE(1)", "%IVFNAM \\F$NOPE\\"},
                {"F$E(1)", "%ABFNAM \\F$E\\"},
                {"F$LENGTH()", "%ARGREQ \\F$LENGTH\\"},
                {"F$LENGTH(1, 2)", "%SYMDEL \\, 2)\\"}});
}

TEST(Symbol, Assignments) {
  ExpectTyped({{"a :=  one   \"Two  2\"  three ! no\nSAY A", "ONE Two  2 THREE"},
               {"A = 16\nSHOW SYMBOL A", "  A = 16   Hex = 00000010  Octal = 00000000020"},
               {"DIR*ECTORY :== x\nSHOW SYMBOL DIRE", "  DIR*ECTORY == \"X\""},
               {"A = \"abc\"\nA[1,4] := z\nSAY A + \"|\"", "aZ   |"},
               {"A[0,8] = 65\nA[5,1] = 1\nSAY A", "a"},
               {"A = 1\nA = NOPE\nSAY A", "%UNDSYM \\NOPE\\\n1"},
               {"A = 1\nA == 2\nDELETE/SYMBOL A\nSAY A", "2"},
               {"1BAD = 1", "%IVSYMB \\1BAD\\"}});
}

TEST(Symbol, FormsOfTheUsersManual) {
  ExpectTyped({{"BELL = 7\nBELL[5,1] = 1\nSAY BELL + 0", "39"},
               {"A = 1\nA[31,2] = 1", "%INVRANGE"},
               {"A = 2\nB = \"A\"\nC = &B + 1\nSAY C", "3"},
               {"T :== $/bin/True -x\nT", "/bin/True|-X"},
               {"T :== $disk:tar\nT/LIST", "DISK:TAR|/LIST"},
               {"T :== $./tar\nT/LIST", "./tar|/LIST"}});
}

TEST(Symbol, ScopeHidesOtherLevels) {
  const std::string text = R"($ L = 1
$ CALL S
$ SAY F$TYPE(G)
$ S: SUBROUTINE
$ M = 2
$ SET SYMBOL/SCOPE=(NOLOCAL,NOGLOBAL)
$ CALL T
$ ENDSUBROUTINE
$ T: SUBROUTINE
$ SAY F$TYPE(L) + "|" + F$TYPE(M) + "|" + F$TYPE(G) + "|" + $SEVERITY
$ H == 1
$ ENDSUBROUTINE)";
  EXPECT_EQ(Called(text, "G == 1\n@P"), "|INTEGER||1\n%GBLNDF \\H\\\nINTEGER\n");
  EXPECT_EQ(Called("$ SET SYMBOL/VERB/SCOPE=NOGLOBAL\n$ SAY SAY", "SAY == \"FROB\"\n@P"), "FROB\n");
}

TEST(Symbol, Substitution) {
  ExpectTyped({{"SAY 'B'", "5"},
               {"SAY \"''B' 'A' ''F$LENGTH(\"xy\")'''NOPE'.\"", "'A' 'A' 2."},
               {"X'A' = 7\nSAY X5", "7"},
               {"P = \"SET PROCESS/ALL\"\nP x", "<X>/ALL"},
               {"P = \"mixed Case\"\nSET PROCESS &P", "<mixed Case>"},
               {"LS = \"$/bin/ls -l\"\nLS \"a; b\" 'A'", "/bin/ls|-l \"a; b\" 5"},
               {"L = \"'\" + \"L'\"\nSAY 'L'", "%BUFOVF"}},
              "A = 5\nB = \"'A'\"\n");
}

TEST(Syntax, IsAsPeopleTypeIt) {
  ExpectTyped({{"set proc/aff/set=1 joe", "<JOE>/AFFINITY/SET<1>"},
               {"$ SET PROCESS \"Joe B\" /NOAFF /SET = ( 1, 2 )", "<Joe B>/NOAFFINITY/SET<1><2>"},
               {"SET PROCESS/AFF - ! why\n /NOAFF", "/NOAFFINITY"},
               {"SET PROCESS NODE::A/INPUT:[1,4]", "<NODE::A>/INPUT<[1,4]>"},
               {"SET PROCESS/SSLOG=(st=on,c:4,fast)", "/SSLOG<STATE=ON><COUNT=4><FAST>"},
               {"START 4 , 7/CPU/ALL", "<4><7>/ALL"},
               {"RUN /bin/true", "</bin/true>"},
               {"RUN /a.out", "</a.out>"},
               {"R/INPUT=/dev/null ./Prog", "<./Prog>/INPUT</dev/null>"},
               {"RUN /INP=a Prog", "<Prog>/INPUT<a>"},
               {"RUN", "_Image: \n<answer>"}});
}

TEST(Syntax, MistakesAreNamed) {
  ExpectTyped({{"FROB", "%IVVERB \\FROB\\"},
               {"S", "%ABVERB \\S\\"},
               {"=", "%NOCOMD \\=\\"},
               {"BACKUP A B", "%UNSUPPORTED"},
               {"SET HOST/LOG=A B", "%UNSUPPORTED"},
               {"START/QUEUE Q", "%UNSUPPORTED"},
               {"SET FROB", "%IVKEYW \\FROB\\"},
               {"SET PROCESS/FROB", "%IVQUAL \\FROB\\"},
               {"RUN /FROB PROG", "%IVQUAL \\FROB\\"},
               {"RUN PROG/FROB", "%IVQUAL \\FROB\\"},
               {"SET PROCESS/A", "%ABKEYW \\A\\"},
               {"SET PROCESS/NOALL", "%NOTNEG \\NOALL\\"},
               {"SET PROCESS/ALL=1", "%NOVALU \\ALL=\\"},
               {"SET PROCESS/SET", "%VALREQ \\SET\\"},
               {"SET PROCESS/SET=(1", "%NOPAREN \\SET\\"},
               {"SET PROCESS/INPUT=(A,B)", "%ONEVAL \\INPUT\\"},
               {"SET PROCESS/SSLOG=STATE", "%VALREQ \\STATE\\"},
               {"SET PROCESS A B", "%MAXPARM \\B\\"},
               {"SET PROCESS A,B", "%NOLIST \\A,B\\"},
               {"FAIL X", "%NUMBER \\X\\"},
               {"FAIL 4294967297", "%IVVALU \\4294967297\\"}});
}

TEST(Syntax, Completion) {
  BareEnvironment environment;
  const auto complete = [&](std::string_view line) {
    std::string all;
    for (const std::string& name : cld::Completions(line, environment.dcl.table()))
      all += name + " ";
    return all;
  };
  EXPECT_EQ(complete("go"), "GOSUB GOTO ");
  EXPECT_EQ(complete("set no"), "NOON NOVERIFY ");
  EXPECT_EQ(complete("set proc/a"), "AFFINITY ALL ");
  EXPECT_EQ(complete("set proc/all/n"), "NOAFFINITY ");
  EXPECT_EQ(complete("set proc/sslog=(c"), "COUNT= ");
  EXPECT_EQ(complete("start/c"), "CPU ");
}

TEST(Bounds, AreRefusedClearly) {
  const std::string half(kLongestCommand / 2, 'x');
  ExpectTyped({{"A = \"" + half + half + "\"", "%BUFOVF"},
               {"A := " + half + "-\n" + half + "-\n" + half + "\nSAY 1", "%BUFOVF\n1"},
               {"A = \"" + half + "\"\nA = A + A + A", "%BUFOVF"},
               {"SET PROCESS " + std::string(256, 'x'), "%TKNOVF"},
               {"L = \"IF 1 THEN L\"\nL", "%COMPLX"}});
  EXPECT_EQ(Called("$ N == N + 1\n$ @P", "N == 0\n@P\nSAY N"), "%STKOVF\n32\n");
  EXPECT_EQ(Called("$ L: GOSUB L"), "%GOSUBMAX\n");
  EXPECT_EQ(Called("", "@P 1 2 3 4 5 6 7 8 9"), "%MAXPARM \\9\\\n");
}

TEST(Input, EveryEncodingGivesTheSameText) {
  const auto wide = [](const std::string& latin1, bool little) {
    std::string text;
    for (const char c : latin1) text += little ? std::string{c, 0} : std::string{0, c};
    return text;
  };
  const std::string latin1 = "$ SAY -\r\n\"caf\xE9\"\r\n";
  for (const std::string& text :
       {"$ SAY -\r\r\n\"café\"\r\r\n\x1A"s, "\x0D\0$ SAY \"café\"\0"s,
        "\xEF\xBB\xBF$ SAY \"café\""s, "$!\r$ SAY \"café\"\r\x1A"s, "\xFF\xFE" + wide(latin1, true),
        "\xFE\xFF" + wide(latin1, false), wide(latin1, true)}) {
    EXPECT_EQ(Called(text), "café\n");
  }
}

TEST(Input, Latin1KeepsItsBytes) {
  EXPECT_EQ(Called("$\xA0SAY \"\xE9\xA0\" + F$STRING(F$LENGTH(\"\xE9\"))"),
            "\xE9\xA0"
            "1\n");
}

TEST(Input, ANoBreakSpaceIsABlankOutsideQuotationMarks) {
  EXPECT_EQ(Called("$\u00A0SAY\u00A0-\n\u00A0\"a\u00A0b\""), "a\u00A0b\n");
}

TEST(Input, LinesWithoutADollarAreData) {
  EXPECT_EQ(Called("$ READ\none 'X'\n\n$ READ\n$ DECK\n$ two\n$ EOD"), "one 'X'\n\n$ two\n");
  EXPECT_EQ(Called("#!/bin/dcl\n\n! note\n$ SAY 1\nlost\nlost\n$ SAY 2"), "1\n%SKPDAT\n2\n");
}

TEST(Input, ADeckMayChooseItsEnd) {
  EXPECT_EQ(Called("$ READ\n$ DECK/DOLLARS=\"%%\"\n$ EOD\n%% end\n$ SAY 1\n$ EOD"), "$ EOD\n1\n");
  EXPECT_EQ(Called("$ READ\none\n$ EOD\n$ READ\n$ deck /dollars\n$ two\n$EOD"), "one\n$ two\n");
}

TEST(Input, AnIndentedDollarDoesNotEndData) {
  EXPECT_EQ(Called("$ READ\n Type\n   $ ENDIF\n$ SAY 1"), " Type\n   $ ENDIF\n1\n");
  EXPECT_EQ(Called("$ READ\n  $ A := 1\n  SAY 0\n$ SAY 1"), "  $ A := 1\n  SAY 0\n1\n");
  EXPECT_EQ(Called("$ FROB\n Type\n   $ SAY 0\n$ SAY 1"), "%IVVERB \\FROB\\\n%SKPDAT\n1\n");
  EXPECT_EQ(Called("$ SAY 1\n  $ READ\n  $ SAY 2"), "1\n2\n");
  EXPECT_EQ(Called("  $ READ\n  one\n  $ SAY 2"), "  one\n2\n");
}

TEST(Input, ACommandNeedsNoDollarWhereNothingCouldReadIt) {
  EXPECT_EQ(Called("A = 1\n$! note\n  IF A .EQ. -\n 1\n$ THEN\n SAY 1\n$ ENDIF\nSAY 2"), "1\n2\n");
  EXPECT_EQ(Called("$ IF 0 THEN READ\nSAY 0\n$ GOTO X\nTHEN notes\n$ X:\nSAY 1"), "%SKPDAT\n1\n");
}

TEST(Input, AFunctionWithinQuotationMarksHasStringsOfItsOwn) {
  EXPECT_EQ(Called("$ SAY \"<''F$EDIT(\"a!)\", \"UPCASE\")'>\" ! note"), "<A!)>\n");
}

TEST(Input, OldFashionedForms) {
  EXPECT_EQ(Called(R"($ GOTO there
$ there : IF .NOT 0 .AND 1 .EQ 1 THEN $SAY 1
$ ON CONTROL_C THEN $CONTINUE
$ CALL___ S /OUT_OF_PLACE
$ S: SUBROUTINE__
$ SAY P1 + $RESTART
$ ENDSUBROUTINE)"),
            "1\n/OUT_OF_PLACEFALSE\n");
  EXPECT_EQ(Called("$ SAY P1", "@P /OUTPUT=X\n@P/OUTPUT=X"), "/OUTPUT=X\n%UNSUPPORTED\n");
}

TEST(Input, AFileMayHoldPartOfACommand) {
  const std::string text = "$! Qualifiers.\n/INPUT=-  ! which\nx\n";
  EXPECT_EQ(Called(text, "RUN a@P\nRUN@P b\nRUN c@Q\nSET PROCESS @P"),
            "<a>/INPUT<x>\n<b>/INPUT<x>\n<c@Q>\n<@P>\n");
  EXPECT_EQ(Called("DISK:[A]B", "RUN @P"), "<DISK:[A]B>\n");
  EXPECT_EQ(Called("@P", "RUN @P"), "%STKOVF \\P\\\n");
}

TEST(Input, VerificationShowsSubstitutedLines) {
  EXPECT_EQ(Called("$ A = 1\n$ SET VERIFY\n$ L: SAY 'A' ! one\n$! 'F$VERIFY(0)'\n$ SAY 2"),
            "$ L: SAY 1 ! one\n1\n2\n");
}

TEST(Flow, BlocksNest) {
  const std::string text = R"($ IF P1
$ THEN
$   IF P2
$   THEN SAY "both"
$   ELSE SAY "first"
$   ENDIF
$ ELSE
$   IF P2 THEN SAY "second"
$ ENDIF
$ SAY "end")";
  EXPECT_EQ(Called(text, "@P 1 1\n@P 1 0\n@P 0 1"), "both\nend\nfirst\nend\nsecond\nend\n");
}

TEST(Flow, BadlyFormedBlocksEndTheLevel) {
  EXPECT_EQ(WithStatus("$ IF 1 THEN\n$ SAY 1\n$ ELSE\n$ SAY 2"), "1\n%INVIFNEST\n%X1003894A\n");
  EXPECT_EQ(Called("$ IF 0\n$ THEN\n$ SAY 1"), "%INVIFNEST\n");
  EXPECT_EQ(Called("$ IF 0\n$ SAY 1"), "%NOTHEN\n");
  EXPECT_EQ(Called("$ IF X\n$ THEN SAY 1\n$ ELSE SAY 2\n$ ENDIF\n$ SAY 3"), "%UNDSYM \\X\\\n3\n");
}

TEST(Flow, GotoGoesEitherWayAndOutOfBlocks) {
  EXPECT_EQ(Called("$ I = 0\n$ top: I = I + 1\n$ IF I .LT. 3\n$ THEN\n$ GOTO TOP\n$ ENDIF\n"
                   "$ GOTO end\n$ SAY 0\n$ END: SAY I"),
            "3\n");
}

TEST(Flow, AMissingLabelEndsTheLevelEvenUnderNoon) {
  for (const std::string verb : {"GOTO", "GOSUB", "CALL"}) {
    EXPECT_EQ(WithStatus("$ SET NOON\n$ " + verb + " X\n$ SAY 1"), "%USGOTO \\X\\\n%X10038148\n");
  }
}

TEST(Flow, GosubSharesSymbolsAndCallHasItsOwn) {
  EXPECT_EQ(Called(R"($ A = 1
$ GOSUB G
$ CALL S abc "b c" 3
$ SAY A
$ EXIT
$ G: A = 2
$ RETURN
$ S:
$ SUBROUTINE
$ A = A + 1
$ GOTO G
$ G: SAY P1 + "|" + P2 + "|" + F$TYPE(P3) + "|" + P4 + F$STRING(A)
$ ENDSUBROUTINE)"),
            "ABC|b c|INTEGER|3\n2\n");
  EXPECT_EQ(Called("$ S: SUBROUTINE\n$ SAY 1\n$ ENDSUBROUTINE\n$ SAY 2"), "2\n");
  EXPECT_EQ(Called("$ SET NOON\n$ RETURN\n$ SAY 1"), "%BADRET\n1\n");
}

TEST(Status, IsAString) {
  ExpectTyped({{"SAY $STATUS + \"x\" + $SEVERITY", "%X00030001x1"}, {"SAY $STATUS + 1", "196610"}},
              "FAIL 3\nA = 1\n");
}

TEST(Status, OfALevel) {
  EXPECT_EQ(WithStatus("$ A = 1"), "%X00030001\n");
  EXPECT_EQ(WithStatus("$ A = 1\n$ EXIT"), "%X10030001\n");
  EXPECT_EQ(WithStatus("$ X = 44\n$ EXIT X"), "%ABORT\n%X0000002C\n");
  EXPECT_EQ(WithStatus("$ EXIT %X1000002C"), "%X1000002C\n");
  EXPECT_EQ(WithStatus("$ FAIL 2160\n$ SAY 1\n$ FAIL 44\n$ SAY 2"),
            "%ENDOFFILE\n1\n%ABORT\n%X1000002C\n");
}

TEST(On, AnActionIsUsedOnce) {
  EXPECT_EQ(Called("$ ON WARNING THEN GOTO H\n$ FAIL 2160\n$ SAY 0\n$ H: SAY $SEVERITY\n"
                   "$ FAIL 2160\n$ SAY 1\n$ FAIL 44\n$ SAY 2"),
            "%ENDOFFILE\n0\n%ENDOFFILE\n1\n%ABORT\n");
}

TEST(On, FiresAtItsSeverityAndAbove) {
  EXPECT_EQ(Called("$ ON SEVERE THEN SAY 1\n$ FAIL 3594\n$ FAIL 44\n$ SAY 2"),
            "%DEADLOCK\n%ABORT\n1\n2\n");
}

TEST(On, NoonSuspendsItAndIsNotInherited) {
  EXPECT_EQ(Called("$ ON ERROR THEN SAY 1\n$ SET NOON\n$ FAIL 44\n$ SET ON\n$ FAIL 44"),
            "%ABORT\n%ABORT\n1\n");
  EXPECT_EQ(Called("$ SET NOON\n$ ON ERROR THEN SAY 1\n$ FAIL 44"), "%ABORT\n1\n");
  EXPECT_EQ(Called("$ SET NOON\n$ CALL S\n$ SAY 2\n$ S: SUBROUTINE\n$ FAIL 44\n$ SAY 1\n"
                   "$ ENDSUBROUTINE"),
            "%ABORT\n2\n");
}

TEST(ControlY, AProcedureWaitsForContinue) {
  const std::string text = "$ A = 1\n$ INTERRUPT\n$ SAY A";
  EXPECT_EQ(Called(text, "@P\nSAY 0\nCONTINUE\nSAY 2"), "0\n1\n2\n");
  EXPECT_EQ(Called(text, "@P\nEXIT\nCONTINUE\nSAY 2"), "2\n");
}

TEST(ControlY, TheNearestActionTakesIt) {
  EXPECT_EQ(Called("$ ON CONTROL_Y THEN GOTO Y\n$ CALL S\n$ SAY 0\n$ Y: SAY 2\n"
                   "$ S: SUBROUTINE\n$ INTERRUPT\n$ SAY 1\n$ ENDSUBROUTINE"),
            "2\n");
}

}  // namespace
}  // namespace starlet::dcl
