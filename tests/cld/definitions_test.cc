// Reading command definition files.
#include <gtest/gtest.h>

#include "cld/command_table.h"
#include "cld/definition_reader.h"
#include "cld/stored_table.h"
#include "cld/utility/handover.h"
#include "os/descriptor.h"

namespace starlet::cld {
namespace {

std::string MistakeIn(const std::string& text) {
  try {
    ReadDefinitions({"T.CLD", text});
    return "none";
  } catch (const DefinitionError& error) {
    return error.heading;
  }
}

TEST(Definitions, AreTakenAsPeopleWriteThem) {
  const auto module = ReadDefinitions({"T.CLD", R"(! A title.
	Module	Mine  Ident "V1"
define verb Go image sys$system:go, synonym proceed  ! Goes
      ! somewhere.
! Not a description.
    param p1,label=where prompt=Where, -
        value(list,noconcatenate,type=$file)
    qual fast,value(default=("a",b))nonneg batch cliflags(mcrignore) ! Hurries.
    outputs(fast) prefix cli$k_ cliflags(nostatus, abbreviate))"});
  EXPECT_EQ(module->name + module->ident, "MINEV1");
  const Syntax& verb = module->verbs.at("GO");
  EXPECT_EQ(verb.image + '|' + verb.synonyms.at(0) + '|' + verb.description,
            "SYS$SYSTEM:GO|PROCEED|Goes somewhere.");
  EXPECT_TRUE(verb.keeps_status && verb.wins_abbreviations);
  const Entity& where = verb.parameters->at(0);
  EXPECT_TRUE(where.label == "WHERE" && where.list && !where.concatenates);
  const Entity& fast = verb.qualifiers->at(0);
  EXPECT_TRUE(!fast.negatable && fast.by_default_in_batch);
  EXPECT_EQ(fast.defaults.at(0).text + fast.defaults.at(1).text + fast.description, "aBHurries.");
}

TEST(Definitions, AMistakeIsGivenWithItsLine) {
  EXPECT_EQ(MistakeIn("DEFINE VERB A\n\n  QUALIFER B\n"),
            "%CDU-E-SYNTAX, expected a statement or a clause but found \"QUALIFER\", in line 3 of "
            "T.CLD");
  const std::pair<std::string, std::string> mistakes[] = {
      {"QUALIFIER B, VALUE(TYPE=C)", "UNDEFSYM, the type C"},
      {"QUALIFIER B, SYNTAX=C", "UNDEFSYM, the syntax C"},
      {"QUALIFIER B, DISALLOW B AND C", "UNDEFSYM, C is not"},
      {"QUALIFIERS B", "UNDEFSYM, B is not"},
      {"QUALIFIER B, QUALIFIER B", "DUPDEF, B"},
      {"DEFINE VERB A", "DUPDEF, A"},
      {"DEFINE VERB B, SYNONYM A", "DUPDEF, A"},
      {"PARAMETER P2", "INVPARM"},
      {"PARAMETER P1, PARAMETER P2, VALUE(REQUIRED)", "INVPARM, P2"},
      {"IMAGE \"B\", ROUTINE C", "CONFROUTIMG"},
      {"IMAGE \"B\n", "SYNTAX, a quotation mark"},
      {"QUALIFIER B, VALUE(LIST", "SYNTAX, expected REQUIRED"},
      {"QUALIFIER B, PLACEMENT=NEAR", "SYNTAX, expected GLOBAL"},
      {"DEFINE TYPE B", "SYNTAX, expected KEYWORD"},
      {"DEFINE VERB \"B C D\"", "SYNTAX, \"B C D\""},
      {"DISALLOW " + std::string(100, '('), "TOOMANY"},
  };
  for (const auto& [text, start] : mistakes) {
    const std::string found = MistakeIn("DEFINE VERB A\n" + text);
    EXPECT_TRUE(found.starts_with("%CDU-E-" + start) && found.ends_with("line 2 of T.CLD"))
        << found;
  }
}

TEST(Definitions, OfStarletsOwnAreAllReadAndDescribed) {
  const CommandTable table(SystemTables());
  std::size_t verbs = 0;
  for (const Source& source : SystemTables()) {
    for (const auto module = ReadDefinitions(source); const auto& [name, verb] : module->verbs) {
      ++verbs;
      const std::optional<Definition> found = table.Find(name);
      ASSERT_TRUE(found) << name << " does not start a line with DEFINE VERB";
      EXPECT_EQ(found->module->text, module->text) << name << " is defined in two files";
      for (const std::string& synonym : verb.synonyms) EXPECT_TRUE(table.Find(synonym)) << synonym;
      EXPECT_NE(verb.description, "") << name;
      for (const Entity& one : *verb.qualifiers)
        EXPECT_NE(one.description, "") << name << '/' << one.name;
    }
  }
  EXPECT_GT(verbs, 30U);
}

// The conformance suite shows that the sample is still read. A new version needs a sample of its
// own.
TEST(StoredTable, IsAsItsSample) {
  const std::string text = os::ReadFile(SAMPLE_TABLE ".cld").value_or("");
  const auto module = ReadDefinitions({"", text});
  EXPECT_EQ(TableAsC(*module, module->name), os::ReadFile(SAMPLE_TABLE ".c").value_or(""));
}

TEST(Utility, ShowsThePartsOfAMessageThatAreChosen) {
  const std::string message = "%SORT-W-BADKEY, a key, too long";
  EXPECT_EQ(WithParts(message, kWholeMessage), message);
  EXPECT_EQ(WithParts(message, kMessageText), "a key, too long");
  EXPECT_EQ(WithParts(message, kMessageSeverity | kMessageIdent), "%W-BADKEY");
  EXPECT_EQ(WithParts("-1 records", kMessageIdent), "-1 records");
}

}  // namespace
}  // namespace starlet::cld
