// ABNF as an operand.
#include "testing/test.h"

namespace lpeg::testing {
namespace {

class Abnf : public ::testing::Test {
 protected:
  Json compared(const std::string& abnf, const std::string& other) {
    return Json::parse(
        box.tool({"equiv", "--json", "--timeout", "10", box.write("s.abnf", abnf), other}).out);
  }
  std::string verdict(const std::string& abnf, const std::string& other) {
    return compared(abnf, other)["verdict"].as_string();
  }
  std::string error(const std::string& abnf) {
    return box.tool({"match", box.write("s.abnf", abnf)}).err;
  }

  Sandbox box;
};

TEST_F(Abnf, MeansWhatTheRfcsSay) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"(a = "x-" %s"Y" %i"z")", "re:[xX]-Y[zZ]"},
      {"a = %x41-43 %d97.98 %b110001", "re:[A-C]ab1"},
      {"a = 2BIT *1SP 2*3digit 1*HEXDIG [CRLF]", "re:[01]{2} ?[0-9]{2,3}[0-9A-Fa-f]+(\r\n)?"},
      {"   Top = b\r\n        / C ; one\r\n\r\n   B = %x30\r\n   c = %x31\r\n   TOP =/ %x32\r\n",
       "re:[0-2]"},
      {"a = *DIGIT %x30 / %x31 / %x31.32", "re:[0-9]*0|1|12"},
      {"a = *(*%x30 [%x31]) 0<prose>", "re:[01]*"},
      {"a = WSP\nWSP =/ %x30", "re:[ \t0]"},
      {"a = %x30 [a] / LWSP", "re:0*((\r\n)?[ \t])*"},
      {"a = %x1F600 / %xD7FF-E000", "re:[\\x{1F600}\\x{D7FF}\\x{E000}]"},
  };
  for (const auto& [abnf, regex] : cases) EXPECT_EQ(verdict(abnf, regex), "equivalent") << abnf;
}

TEST_F(Abnf, RefusesWhatItCannotRead) {
  EXPECT_THAT(error("a = \"x\"\nb c\nb = \"y\""),
              HasSubstr("2:1: error: expected \"=\" after this name"));
  EXPECT_THAT(error("a = \"é\""),
              HasSubstr("1:6: error: a string holds only printable ASCII; write %xE9"));
  EXPECT_THAT(error("a = %x39-30"), HasSubstr("out of order"));
  EXPECT_THAT(error("a = %b12"), HasSubstr("a digit of that base"));
  EXPECT_THAT(error("a = 1#b"), HasSubstr("HTTP"));
  EXPECT_THAT(error("a =/ \"x\""), HasSubstr("extends a rule that is not defined"));
  EXPECT_THAT(error("a = \"x\"\nA = \"y\""), HasSubstr("duplicate rule"));
  EXPECT_THAT(error("a = <see above>"), HasSubstr("unsupported: a prose value"));
  EXPECT_EQ(verdict("a = <see above>", "peg:'a'"), "unknown");
  EXPECT_EQ(box.tool({"equiv", "--mode", "consume", "s.abnf", "peg:'a'"}).code, 2);
}

TEST_F(Abnf, RecursiveRulesGetWitnessesAndProofs) {
  const std::string list =
      "list = ws \"[\" [item *(\",\" item)] \"]\" ws\nitem = list / ws 1*DIGIT ws\nws = *SP\n";
  const std::string peg =
      "peg:top <- ws list ws  list <- '[' (item (',' item)*)? ']'  item <- ws (list / [0-9]+) ws  "
      "ws <- ' '*";
  EXPECT_EQ(verdict(list, peg), "equivalent");
  EXPECT_EQ(
      compared(
          list,
          "peg:list <- ' '* '[' (item (',' item)*)? ']' ' '*  item <- ' '* [0-9]+ ' '* / list ','?")
          ["witness"]
              .as_string(),
      "[[],]");
  // No PEG is known for these, so the recognizer alone must do.
  EXPECT_EQ(compared("p = %x61 p %x61 / %x61", "peg:P <- 'a' P 'a' / 'a'")["witness"].as_string(),
            "aaaaa");
  EXPECT_EQ(compared("e = e \"+\" e / DIGIT", "re:[0-9](\\+[0-9])?")["witness"].as_string().size(),
            5U);
  EXPECT_EQ(verdict("e = e \"+\" e / DIGIT", "re:[0-9](\\+[0-9])*"), "unknown");
  EXPECT_THAT(box.tool({"translate", "s.abnf"}).err,
              HasSubstr("no PEG is known to be equal to 'e'"));
  EXPECT_EQ(box.tool({"match", "s.abnf"}, "1+2+3").code, 0);
  EXPECT_THAT(box.tool({"match", "s.abnf"}, "1++").out, HasSubstr("at 1:3: expected [0-9]"));
}

TEST_F(Abnf, DiffPairsRulesByName) {
  box.write("s.abnf", "Time-Stamp = hour \":\" 2DIGIT\nhour = [\"1\"] DIGIT\nunused = SP\n");
  box.write("g.pest",
            R"(time_stamp = { HOUR ~ ":" ~ ASCII_DIGIT{2} } HOUR = { "1"? ~ ASCII_DIGIT })");
  const auto run = box.tool({"diff", "--json", "--dialect", "pest@2.7", "s.abnf", "g.pest"});
  EXPECT_EQ(run.code, 1);
  std::vector<std::string> found;
  for (const Json& rule : Json::parse(run.out)["rules"].items())
    found.push_back(rule["name"].as_string() + ' ' +
                    rule[rule.has("witness") ? "witness" : "verdict"].as_string());
  EXPECT_THAT(found, ElementsAre("time_stamp 1:00", "HOUR 1", "unused removed"));
  box.write("old.abnf", "a-b = \"x\"\nab = \"y\"\ne = e e / ab\n");
  box.write("new.abnf", "ab = \"y\"\na-b = \"x\"\ne = e e / ab\n");
  EXPECT_THAT(box.tool({"diff", "old.abnf:e", "new.abnf:e"}).out, HasSubstr("\n3 equivalent\n"));
  box.write("new.abnf", "ab = \"z\"\ne = e e / ab\n");
  EXPECT_EQ(box.tool({"equiv", "old.abnf:e", "new.abnf:e"}).code, 1);
}

TEST_F(Abnf, RealSpecificationsAreTranslatedAndCompared) {
  SHARED_OR_SKIP(folder, "");
  for (const char* name :
       {"rfc8259-json.abnf", "toml.abnf", "rfc9535-jsonpath.abnf", "email.abnf:address"}) {
    const std::string specification = shell_word(folder + "/abnf/" + name);
    EXPECT_THAT(box.shell(fmt::format("lpeg-verify translate {0} > t.peg && rm -rf in && "
                                      "lpeg-verify generate {0} --max-length 40 -o in && "
                                      "lpeg-verify generate {0} --max-length 40 --rejected -o in "
                                      "&& lpeg-verify coverage t.peg in",
                                      specification))
                    .out,
                HasSubstr("accepted: 100, rejected: 100"))
        << name;
  }
  std::string json = read_file(folder + "/abnf/rfc8259-json.abnf");
  EXPECT_EQ(compared(json, folder + "/grammars/pest/pest-json.pest")["witness"].as_text().size(),
            3U);
  json.replace(json.find("5D-FFFF"), 7, "5D-10FFFF");
  EXPECT_EQ(verdict(json, folder + "/grammars/pest/pest-json.pest"), "equivalent");
  EXPECT_EQ(verdict(json, source_path("corpus/languages/json.peg")), "equivalent");
}

}  // namespace
}  // namespace lpeg::testing
