// Holding commands to their definitions.
#include "cld/parser.h"

#include <gtest/gtest.h>

#include "cld/definition_reader.h"
#include "text/messages.h"

namespace starlet::cld {
namespace {

constexpr Source kTestVerbs[] = {{"test.cld", R"(
DEFINE VERB COPY
  PARAMETER P1, PROMPT="From", VALUE(REQUIRED, LIST, TYPE=$FILE)
  PARAMETER P2, PROMPT="To", VALUE(REQUIRED, TYPE=$FILE)
  PARAMETER P3, PROMPT="Why"
  QUALIFIER DEFINE, VALUE(LIST)
  QUALIFIER INCLUDE, VALUE(LIST, TYPE=$FILE)
  QUALIFIER KEY, VALUE(LIST, TYPE=KEY, DEFAULT="SIZE=1")
  QUALIFIER LIBRARY, PLACEMENT=LOCAL
  QUALIFIER LOG, BATCH
  QUALIFIER OPTIONS, PLACEMENT=POSITIONAL
  QUALIFIER WORK
  DISALLOW LIBRARY AND OPTIONS OR KEY.SIZE AND NOT KEY.POSITION AND WORK
DEFINE TYPE KEY
  KEYWORD POSITION, VALUE(REQUIRED, TYPE=$NUMBER)
  KEYWORD SIZE, VALUE(REQUIRED, TYPE=$NUMBER)
  KEYWORD WITHIN, VALUE(TYPE=KEY)
DEFINE VERB "COPY/SYMBOL"
DEFINE VERB TYPES
  QUALIFIER ACL, VALUE(LIST, TYPE=$ACL)
  QUALIFIER DELTA, VALUE(TYPE=$DELTATIME)
  QUALIFIER EXPRESSION, VALUE(TYPE=$EXPRESSION)
  QUALIFIER GROUP, VALUE(TYPE=$PARENTHESIZED_VALUE)
  QUALIFIER NUMBER, VALUE(TYPE=$NUMBER)
  QUALIFIER PRIVILEGE, VALUE(LIST, TYPE=$PRIVILEGE)
  QUALIFIER TIME, VALUE(TYPE=$DATETIME)
  QUALIFIER UIC, VALUE(TYPE=$UIC)
DEFINE VERB LIST
  PARAMETER P1, VALUE(TYPE=WHAT)
  QUALIFIER BRIEF, QUALIFIER FULL
DEFINE TYPE WHAT
  KEYWORD USERS, SYNTAX=LIST_USERS
  KEYWORD GONE, SYNTAX=GONE
DEFINE SYNTAX LIST_USERS
  PARAMETER P1, VALUE(REQUIRED), PARAMETER P2, VALUE(REQUIRED)
  QUALIFIER FULL, QUALIFIER NODE
DEFINE SYNTAX GONE, CLIFLAGS(OBSOLETE)
DEFINE VERB "SET PROTECTION"
  PARAMETER P1, ASSIGNED, VALUE(LIST)
  PARAMETER P2, VALUE(TYPE=$FILE)
DEFINE VERB PIPE, CLIFLAGS(FOREIGN), PARAMETER P1
)"}};

Command Parsed(std::string_view line, const Context& context = {}) {
  return ParseCommand(line, CommandTable(kTestVerbs), context);
}

std::string Joined(const Command::Values& values) {
  std::string text;
  for (const std::string& value : values) text += '<' + value + '>';
  return text;
}

struct Expectation {
  std::string line, path, values;
};

// A failure stands for the values. What is read must read the same from its tidy line.
void ExpectRead(std::initializer_list<Expectation> expectations, const Context& context = {}) {
  for (const auto& [line, path, values] : expectations) {
    try {
      const Command command = Parsed(line, context);
      EXPECT_EQ(Joined(command.List(path)), values) << line;
      EXPECT_EQ(Joined(Parsed(command.line(), {context.style}).List(path)), values)
          << command.line();
    } catch (const Failure& failure) {
      EXPECT_EQ(MessageFor(failure.status, kMessageIdent) + ' ' + failure.token, values) << line;
    }
  }
}

TEST(Parser, ReadsValuesOfEachType) {
  ExpectRead(
      {{"copy/def = (a, b=\"\"\"V4\"\"\", f(x,y)=x) a b", "DEFINE", "<A><B=\"V4\"><F(X,Y)=X>"},
       {"TYPES/ACL=((id=a,access=read),(id=b))", "ACL", "<(ID=A,ACCESS=READ)><(ID=B)>"},
       {"TYPES/ACL=(id=a,access=read)", "ACL", "<(ID=A,ACCESS=READ)>"},
       {"TYPES/DELTA=2-3:4", "DELTA", "<2 03:04:00.00>"},
       {"TYPES/GROUP=(a,\"b)\",(c))", "GROUP", "<(A,\"b)\",(C))>"},
       {"TYPES/GROUP=a", "GROUP", "%NOPAREN GROUP"},
       {"TYPES/NUMBER=-%O17", "NUMBER", "<-15>"},
       {"TYPES/NUMBER=4294967296", "NUMBER", "%IVVALU 4294967296"},
       {"TYPES/PRIV=(noall,\"oper\")", "PRIVILEGE", "<NOALL><OPER>"},
       {"TYPES/TIME=1-jan-2030+1-", "TIME", "<2-JAN-2030 00:00:00.00>"},
       {"TYPES/TIME=soon", "TIME", "%IVATIME SOON"},
       {"TYPES/UIC=[1,4]", "UIC", "<[1,4]>"},
       {"TYPES/UIC=[1,2,3]", "UIC", "%INVUIC [1,2,3]"}});
  Context context;
  context.evaluate = [](Scanner& scanner) { return std::string(scanner.Take(3)) + " is two"; };
  ExpectRead({{"TYPES/EXP=1+1/NUM=3", "EXPRESSION", "<1+1 is two>"}}, context);
}

TEST(Parser, TellsLinuxPathsFromQualifiers) {
  ExpectRead({{"COPY /tmp/a,/usr/c++/b /tmp", "P1", "</tmp/a></usr/c++/b>"},
              {"COPY ./a,b /tmp", "P1", "<./a,b>"},
              {"COPY /work/x.c b", "P1", "</work/x.c>"},
              {"COPY /work/log a b", "P1", "<a>"},
              {"COPY /tmp/s/x ../s/y /LOG", "P2", "<../s/y>"},
              {"COPY/INCLUDE=(/a/s,./b) a b", "INCLUDE", "</a/s><./b>"},
              {"COPY /frob a b", "P1", "%IVQUAL FROB"}});
  EXPECT_EQ(Parsed("COPY/SYM").name(), "COPY/SYMBOL");
}

TEST(Parser, KeepsAQuotedKeywordApartFromTheWordBefore) {
  EXPECT_EQ(Parsed("LIST\"USERS\" A").line(), "LIST USERS A");
}

TEST(Parser, NamesAMistakeAsDclDoes) {
  ExpectRead({{"COPY A B C L.TXT;*", "", "%MAXPARM L"},
              {"COPY A.TXT B.TXT,C.TXT", "", "%NOLIST B.TXT,C"},
              {"COPY A B C + D", "", "%NOCCAT C+D"},
              {"COPY/DEFINE=" + std::string(260, 'x'), "", "%TKNOVF "},
              {"COPY A, ,B", "", "%PARMDEL ,"},
              {"COPY/DEFINE=F(X A B", "", "%NOPAREN F(X A B"},
              {"COPY/KEY=WI=WI=WI=WI=WI=WI=WI=WI=WI A B", "", "%COMPLX WITHIN"},
              {"LIST GONE", "", "%CMDGONE GONE"}});
}

TEST(Parser, FallsBackOnFourLetters) {
  EXPECT_TRUE(Parsed("COPY___/OPTIONAL/NOWORKING A B").Has("OPTIONS"));
  ExpectRead({{"COPE A B", "", "%IVVERB COPE"}, {"COPY/LOGS A B", "", "%IVQUAL LOGS"}});
}

TEST(Parser, KeepsAFilesEscapesOnlyWhenParsingIsExtended) {
  ExpectRead({{"COPY a^,b c d^ e", "P1", "<a^,b>"}, {"COPY a b d^ e", "P3", "<D E>"}},
             {.style = {.extended_parsing = true}});
  ExpectRead({{"COPY a^,b c", "P1", "<a^><b>"}});
}

TEST(Parser, TakesAssignedAndUnreadParameters) {
  ExpectRead({{"SET PROT=(S:RW,W) x", "P1", "<S:RW><W>"},
              {"SET PROT x", "P2", "<x>"},
              {"SET PROT /a/b", "P2", "</a/b>"},
              {"PIPE /bin/a \"b | (c", "P1", "</bin/a \"b | (c>"}});
}

TEST(Command, HasAViewForEachFile) {
  std::string seen;
  for (const Command& file : Parsed("COPY/OPT a/LIB/NOOPT+b,c/NOOPT d").Items(0)) {
    seen += file.Parameter(0) + (file.Has("LIBRARY") ? "L" : "") +
            (file.Has("OPTIONS") ? "O" : "") + (file.JoinsNext() ? "+" : " ");
  }
  EXPECT_EQ(seen, "aL+bO c ");
}

TEST(Command, HasAViewForEachMention) {
  const Command command = Parsed("COPY/KEY=POS:9/NOKEY/KEY=(POS:1,SIZE:5)/KEY A B/KEY=POS=7");
  std::string seen;
  for (const Command& key : command.Each("KEY")) {
    seen += std::to_string(key.Number("KEY.POSITION")) + ':' + key.Text("SIZE") + ' ';
  }
  EXPECT_EQ(seen, "1:5 0:1 7: ");
  EXPECT_EQ(command.Text("KEY"), "POSITION=7");
  EXPECT_EQ(Parsed("COPY/KEY A B").PresenceOf("KEY.SIZE"), Presence::kDefaulted);
}

TEST(Command, HasBatchQualifiersOnlyInBatch) {
  EXPECT_FALSE(Parsed("COPY A B").Has("LOG"));
  EXPECT_TRUE(Parsed("COPY A B", {.in_batch = true}).Has("LOG"));
}

TEST(Disallow, JudgesEachFileApartAndNoDefault) {
  ExpectRead({{"COPY A/LIB,B/OPT C", "P2", "<C>"},
              {"COPY A/LIB/OPT C", "", "%CONFLICT OPTIONS"},
              {"COPY/OPT A/LIB C", "", "%CONFLICT OPTIONS"},
              {"COPY/KEY/WORK A C", "P2", "<C>"},
              {"COPY/KEY=(SIZE:1,POS:1)/WORK A C", "P2", "<C>"},
              {"COPY/KEY=SIZE:1/WORK A C", "", "%CONFLICT WORK"}});
}

TEST(Syntax, AKeywordChangesIt) {
  const Command command = Parsed("LIST/BRIEF/FULL U joe/NODE");
  EXPECT_EQ(command.syntax() + Joined(command.List("P1")) + command.Parameter(1),
            "LIST_USERS<USERS>JOE");
  EXPECT_TRUE(command.Has("FULL") && command.Has("NODE") && !command.Defines("BRIEF"));
  EXPECT_EQ(command.parse().ignored_before, "USERS");
  ExpectRead({{"LIST USERS", "", "%INSFPRM "}, {"LIST/NODE USERS A", "", "%IVQUAL NODE"}});
}

TEST(Prompts, GoOnToOptionalParameters) {
  std::string prompts;
  Context context;
  context.ask = [&](const std::string& prompt, bool required) {
    prompts += prompt;
    return std::string(required ? "/tmp" : "");
  };
  ExpectRead({{"COPY A B", "P2", "<B>"}, {"COPY", "P1", "</tmp>"}}, context);
  EXPECT_EQ(prompts, "_From: _To: _Why: ");
}

TEST(Table, AProgramsVerbReplacesAllOfItsNameAndGetsFilesInUpperCase) {
  CommandTable table(kTestVerbs);
  table.Add(ReadDefinitions({"", "DEFINE VERB COPY, PARAMETER P1, VALUE(TYPE=$FILE)"}));
  EXPECT_FALSE(table.Find("COPY/SYMBOL"));
  EXPECT_EQ(ParseCommand("copy a.b", table).Parameter(0), "A.B");
  EXPECT_EQ(ParseCommand("copy ./a.b", table).Parameter(0), "./a.b");
  EXPECT_TRUE(table.Remove("SET") && !table.HasAny("SET") && !table.Remove("SET"));
}

}  // namespace
}  // namespace starlet::cld
