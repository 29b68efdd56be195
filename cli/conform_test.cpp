#include "engine/base/json.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

std::string conform_on_mock(const std::string& fault) {
  return "lpeg-verify conform --random 5 --adapter " +
         shell_word("node " + shell_word(source_path("testing/mock_adapter.mjs")) + " " + fault);
}

Json only_engine(const std::string& report) { return Json::parse(report)["engines"].items().at(0); }

TEST(Conform, ShrinksAFaultToItsCauseAndKeepsMarkupAsText) {
  const Sandbox box;
  const auto run = box.shell(conform_on_mock("lookahead-consumes") + " --confirm -o out");
  EXPECT_EQ(run.code, 1) << run.err;
  EXPECT_THAT(run.out, Not(HasSubstr("\x1B")));
  const Json engine = only_engine(read_file(box.path("out/conformance.json")));
  ASSERT_EQ(engine["disagreements"].items().size(), 1U) << run.out;
  const Json found = engine["disagreements"].items().front();
  EXPECT_EQ(found["grammar"].as_string(), "S <- &'a'");
  EXPECT_EQ(
      Json::array({found["input"], found["expected"], found["actual"], found["confirmed"]}).dump(),
      R"(["a",0,1,true])");
  EXPECT_EQ(found["cases"].as_count(), engine["wrong"].as_count());

  for (const char* page : {"out/index.html", "out/conformance.xml"}) {
    EXPECT_THAT(read_file(box.path(page)), HasSubstr("&lt;/pre&gt;&lt;script&gt;"));
    for (const char* markup : {"<script", "]]>", "\x1B"})
      EXPECT_THAT(read_file(box.path(page)), Not(HasSubstr(markup)));
  }
  EXPECT_THAT(read_file(box.path("out/index.html")), HasSubstr("data:image/svg+xml"));
  const std::string markdown = read_file(box.path("out/conformance.md"));
  EXPECT_THAT(markdown, HasSubstr(R"(## mock \</pre\>\<script\>)"));
  EXPECT_THAT(markdown, HasSubstr("````\n</pre>"));

  EXPECT_EQ(box.shell("lpeg-verify conform --merge out/*.json --baseline out/*.json").code, 0);
  EXPECT_EQ(
      box.shell(
             R"(sed -i "s/&'a'/\&'<b>'/" out/*.json; lpeg-verify conform --merge out/*.json -o again)")
          .code,
      1);
  EXPECT_THAT(read_file(box.path("again/index.html")), HasSubstr("S &lt;- &amp;'&lt;b&gt;'"));
}

TEST(Conform, ShardsAddUpToTheWhole) {
  const Sandbox box;
  const std::string command = conform_on_mock("lookahead-consumes") + " --json";
  const std::string whole = box.shell(command).out;
  box.shell(command + " --shard 1/2 > 1; " + command + " --shard 2/2 > 2");
  EXPECT_EQ(box.shell("lpeg-verify conform --json --merge 2 1").out, whole);
  EXPECT_THAT(box.shell("lpeg-verify conform --merge 1").err, HasSubstr("shard 2/2 is missing"));
  EXPECT_THAT(box.shell("lpeg-verify conform --merge 1 1").err, HasSubstr("twice"));
  EXPECT_THAT(box.shell("echo {} > 3; lpeg-verify conform --merge 3").err, StartsWith("3: error"));
  EXPECT_EQ(box.shell("lpeg-verify conform --shard 3/2").code, 2);
}

TEST(Conform, ABrokenAdapterLosesOnlyItsOwnCase) {
  for (const auto& [fault, outcome] :
       {std::pair("hangs", "timeout"), std::pair("dies", "crash"), std::pair("babbles", "crash")}) {
    const auto run = Sandbox().shell(conform_on_mock(fault) + " --json --timeout 1");
    const Json engine = only_engine(run.out);
    EXPECT_EQ(run.code, 1);
    EXPECT_GE(engine[outcome].as_count(), 1U) << fault;
    EXPECT_LE(engine[outcome].as_count(), 3U) << fault;  // `S <- .`, also atomic or with R.
    EXPECT_EQ(engine["wrong"].as_count(), 0U);
    EXPECT_GT(engine["agree"].as_count(), 500U);
  }
}

TEST(Conform, AnAdapterIsGivenUpOnlyIfItAnswersNothingAnyMore) {
  const Sandbox box;
  const std::string part = " --shard 1/10 --json";
  EXPECT_EQ(
      only_engine(box.shell(conform_on_mock("dies-for-a-while") + part).out)["crash"].as_count(),
      15U);
  box.write("dead.json", box.shell(conform_on_mock("dies-always") + " --shard 1/50 --json").out);
  const auto run = box.shell(conform_on_mock("dies-always") + " --shard 1/50 --baseline dead.json");
  EXPECT_EQ(run.code, 3);
  EXPECT_THAT(run.out, HasSubstr("were not tried"));
}

TEST(Conform, ABaselineDoesNotHideAnotherFaultOfTheSameGrammar) {
  const Sandbox box;
  box.write("known.json",
            box.shell(conform_on_mock("any-passes-the-end") + " --shard 1/10 --json").out);
  const std::string against_known = " --shard 1/10 --baseline known.json";
  EXPECT_EQ(box.shell(conform_on_mock("any-passes-the-end") + against_known).code, 0);
  EXPECT_EQ(box.shell(conform_on_mock("any-fails") + against_known).code, 1);
}

TEST(Conform, AMissingEngineHasNotPassed) {
  const auto run = Sandbox().tool({"conform", "--adapter", "no-such-adapter"});
  EXPECT_EQ(run.code, 3);
  EXPECT_THAT(run.out, HasSubstr("not run"));
}

TEST(Conform, EnginesAddedLaterRunOnlyWhenAskedFor) {
  const auto engines = [](const std::string& flags) {
    const auto run = Sandbox().shell(
        "tool=$(command -v lpeg-verify); PATH=. $tool conform --random 0 --shard 1/500 --json " +
        flags);
    std::vector<std::string> names;
    for (const Json& engine : Json::parse(run.out)["engines"].items())
      names.push_back(engine["name"].as_string());
    return names;
  };
  EXPECT_THAT(engines(""), ElementsAre("lpeg-verify-dfa", "lpeg-verify-machine", "lpeg", "peg",
                                       "peggy", "pegtl", "pest", "pcre2"));
  EXPECT_EQ(engines("--engines all").size(), 16U);
}

TEST(Conform, AnAdapterGetsOnlyTheExtensionsThatItNames) {
  const Sandbox box;
  const std::string mock = "node " + shell_word(source_path("testing/mock_adapter.mjs"));
  const auto run = box.tool(
      {"conform", "--shard", "1/4", "--json", "--adapter", "tee -a requests | " + mock + " none"});
  EXPECT_EQ(run.code, 0);
  EXPECT_GT(only_engine(run.out)["unsupported"].as_count(), 50U);
  const std::string requests = read_file(box.path("requests"));
  EXPECT_THAT(requests, HasSubstr("ranges"));
  for (const char* extension : {"caseless", "inverted", "spaced"})
    EXPECT_THAT(requests, Not(HasSubstr(extension)));

  const Json engine = only_engine(box.shell(conform_on_mock("none between") + " --json").out);
  for (const char* outcome : {"wrong", "unsupported", "crash", "own_meaning"})
    EXPECT_EQ(engine[outcome].as_count(), 0U) << outcome;
}

TEST(Conform, AFaultOfAnExtensionShrinksToItsTerminal) {
  const auto run = Sandbox().shell(conform_on_mock("minds-case between") + " --shard 1/10 --json");
  const Json found = only_engine(run.out)["disagreements"].items().at(0);
  EXPECT_EQ(found["grammar"].as_string(), "S <- [Aa]");
  EXPECT_EQ(found["input"].as_string(), "A");
}

TEST(Conform, AnOwnMeaningExcusesOnlyWhatItExplains) {
  const Sandbox box;
  const auto declared = box.shell(conform_on_mock("none before") + " --shard 1/8 -o out");
  EXPECT_EQ(declared.code, 0);
  EXPECT_THAT(declared.out, HasSubstr(R"(Own meaning: On " a" the engine consumes 2)"));
  EXPECT_THAT(read_file(box.path("out/conformance.xml")), HasSubstr(R"(failures="0" errors="0")"));
  EXPECT_THAT(read_file(box.path("out/index.html")), HasSubstr("Only an own meaning"));

  for (const char* mock : {"skips-before between", "lookahead-consumes before"}) {
    const auto run = box.shell(conform_on_mock(mock) + " --shard 1/8 -o out");
    EXPECT_EQ(run.code, 1) << mock;
    EXPECT_THAT(read_file(box.path("out/conformance.md")),
                HasSubstr("\n\nFaults were found in 1 of"));
  }
}

TEST(Conform, ACrashIsConfirmedOnlyInTheSameWords) {
  for (const auto& [fault, confirmed] :
       {std::pair("throws", "true"), std::pair("throws-otherwise", "null")}) {
    const auto run = Sandbox().shell(conform_on_mock(fault) + " --confirm --json");
    EXPECT_EQ(only_engine(run.out)["disagreements"].items().at(0)["confirmed"].dump(), confirmed);
  }
}

TEST(Conform, ReportsOfVersion1MergeAndServeAsBaselines) {
  const Sandbox box;
  const std::string old = shell_word(source_path("corpus/released"));
  const auto merged =
      box.shell("lpeg-verify conform --json -o site --merge " + old + "/shard-?.json");
  EXPECT_EQ(merged.code, 1) << merged.err;
  EXPECT_EQ(Json::parse(merged.out)["suite_version"].as_count(), 1U);
  EXPECT_EQ(only_engine(merged.out)["wrong"].as_count(), 37U);

  const std::string against_old = " --shard 1/10 --baseline " + old + "/shard-1.json";
  EXPECT_EQ(box.shell(conform_on_mock("lookahead-consumes") + against_old).code, 0);
  EXPECT_EQ(box.shell(conform_on_mock("any-fails") + against_old).code, 1);
}

}  // namespace
}  // namespace lpeg::testing
