// `generate`, `coverage` and `fuzz` as users run them.
#include <filesystem>
#include <set>

#include "testing/test.h"

namespace lpeg::testing {
namespace {

using ::testing::IsSupersetOf;

class Inputs : public ::testing::Test {
 protected:
  std::vector<std::string> generated(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"generate", "--json"});
    std::vector<std::string> inputs;
    for (const std::string& line : lines_of(box.tool(arguments).out))
      inputs.push_back(Json::parse(line)["input"].as_string());
    return inputs;
  }

  /// "kind:input" for each disagreement with a list of numbers.
  std::vector<std::string> faults(const std::string& script,
                                  std::vector<std::string> flags = {"--runs", "150"}) {
    box.write("parser.sh", script);
    flags.insert(flags.begin(), {"fuzz", "--json", "--timeout", "60",
                                 "peg:L <- '[' (V (',' V)*)? ']'  V <- L / [0-9]+ / 'nil'"});
    flags.insert(flags.end(), {"--", "sh", "parser.sh"});
    std::vector<std::string> found;
    for (const Json& fault : Json::parse(box.tool(flags).out)["disagreements"].items())
      found.push_back(fault["kind"].as_string() + ':' + fault["input"].as_string());
    return found;
  }

  /// A parser for that list, after `before`.
  static std::string parser(const std::string& before) {
    return "x=$(tr '\\0\\nV' xxx)\n" + before +
           "\n[ \"$(printf %s \"$x\" | sed -E 's/[0-9]+|nil/V/g; s/^V$//; :a; "
           "s/\\[(V(,V)*)?\\]/V/; ta')\" = V ]\n";
  }

  Sandbox box;
  const std::string json = source_path("corpus/languages/json.peg");
};

TEST_F(Inputs, AreSeededDistinctAndJudgedByTheInterpreter) {
  const std::string path = source_path("corpus/languages/small-c.peg");
  const Operand rule = load(path);
  for (const bool rejected : {false, true}) {
    std::vector<std::string> arguments{path, "--count", "500", "--max-length", "80", "--seed", "7"};
    if (rejected) arguments.emplace_back("--rejected");
    const std::vector<std::string> inputs = generated(arguments);
    EXPECT_EQ(std::set(inputs.begin(), inputs.end()).size(), 500U);
    std::set<std::size_t> lengths;
    for (const std::string& input : inputs) {
      const Text text = decode(input).text;
      EXPECT_NE(reference(rule, text) == text.size(), rejected) << input;
      lengths.insert(text.size());
    }
    EXPECT_GT(lengths.size(), 30U);
    EXPECT_LE(*lengths.rbegin(), 80U);
    EXPECT_EQ(generated(arguments), inputs);
    arguments[6] = "8";
    EXPECT_NE(generated(arguments), inputs);
  }
}

TEST_F(Inputs, TakeBranchesCountsAndEdgesEarly) {
  EXPECT_THAT(generated({"peg:'x' [b-y] / '0'{2,9} / 'z'", "--count", "14"}),
              IsSupersetOf({"xb", "xy", "z", "00", "000", "000000000"}));
  EXPECT_EQ(box.tool({"generate", json, "-o", "all", "--count", "60"}).code, 0);
  EXPECT_THAT(box.tool({"coverage", json, "all"}).out, StartsWith("coverage: 27 of 27 "));
  box.write("few", "[1]");
  box.write("bad", "[1");
  EXPECT_THAT(
      box.tool({"coverage", json, "few", "bad"}).out,
      ::testing::AllOf(HasSubstr("not taken: 'true'"), HasSubstr("accepted: 1, rejected: 1")));
}

TEST_F(Inputs, RespectOrderTheStackAndPredicates) {
  EXPECT_THAT(generated({"peg:'a' / 'ab' / !'c' [c-d]"}),
              ::testing::UnorderedElementsAre("a", "d"));
  EXPECT_EQ(box.tool({"generate", "peg:'a'* 'a'"}).code, 3);
  box.write("g.pest", R"(s = { PUSH("#"+) ~ "x" ~ POP })");
  EXPECT_THAT(generated({"g.pest", "--max-length", "5"}),
              ::testing::UnorderedElementsAre("#x#", "##x##"));
  box.write("g.peggy", "s = 'a' / 'b' &{ return options.b; } / 'c' !{ return options.c; }");
  EXPECT_THAT(generated({"g.peggy"}), ElementsAre("a"));
  EXPECT_THAT(generated({"g.peggy", "--assume-pure"}),
              ::testing::UnorderedElementsAre("a", "b", "c"));
  EXPECT_EQ(box.tool({"generate", "--dictionary", R"(peg:'"' 'if' [a-z] '\n')"}).out,
            "\"\\x0A\"\n\"\\x22\"\n\"if\"\n");
}

TEST_F(Inputs, FuzzReportsEachCauseOnceAndShrunk) {
  EXPECT_THAT(faults(parser("")), IsEmpty());
  EXPECT_THAT(faults(parser("case $x in *nil*) exit 1;; esac")),
              ElementsAre("wrongly-rejected:[nil]"));
  EXPECT_THAT(faults(parser("x=$(printf %s \"$x\" | sed 's/0,]/0]/g')"), {"--runs", "400"}),
              ElementsAre("wrongly-accepted:[0,]"));
  EXPECT_THAT(faults(parser("case $x in '[[]]') kill -SEGV $$;; esac")), ElementsAre("crash:[[]]"));
  EXPECT_THAT(
      faults(parser("case $x in '[nil]') sleep 99;; esac"), {"--runs", "60", "--hang", "1"}),
      ElementsAre("hang:[nil]"));
}

TEST_F(Inputs, FuzzSendsEveryValidInputOfASmallLanguage) {
  const auto run = box.shell("lpeg-verify fuzz --runs 8 \"peg:'GET'/'POST'/'PUT'/'HEAD'\" -- true");
  EXPECT_THAT(run.out, HasSubstr("of valid inputs: 4,"));
}

TEST_F(Inputs, NearMissesBeginJustOutsideClassesAndCounts) {
  EXPECT_THAT(generated({"--rejected", "--count", "20", "peg:'x' [c-e] 'y'{2,3}"}),
              IsSupersetOf({"xbyy", "xfyy", "xcy", "xcyyyy"}));
}

TEST_F(Inputs, FuzzSavesFindingsAndReplaysThemFirst) {
  const std::string faulty = parser("case $x in '[7,7,7]') exit 1;; esac");
  std::filesystem::create_directory(box.path("saved"));
  box.write("saved/mine", "[7,7,7]");
  EXPECT_THAT(faults(faulty, {"--runs", "1", "-o", "saved", "--junit", "junit.xml"}),
              ElementsAre("wrongly-rejected:[7,7,7]"));
  EXPECT_THAT(read_file(box.path("junit.xml")), HasSubstr("failures=\"1\""));
  EXPECT_EQ(box.shell("rm saved/mine && cat saved/wrongly-rejected-*").out, "[7,7,7]");
  EXPECT_THAT(faults(parser(""), {"--runs", "1", "-o", "saved"}), IsEmpty());
}

TEST_F(Inputs, FuzzKeepsOneProcessAndTriesSlowInputs) {
  const std::string server =
      "while read -r x; do echo noise; case $x in '\"[]\"') echo reject;; "
      "*nil*) exit 7;; *) echo accept;; esac; done";
  const std::vector<std::string> found =
      faults(server, {"--persistent", "--runs", "200", "--jobs", "1"});
  EXPECT_THAT(found, IsSupersetOf({"wrongly-rejected:[]", "crash:[nil]"}));
  faults("echo started >> starts; while read -r x; do echo reject; done",
         {"--persistent", "--runs", "200", "--jobs", "1"});
  EXPECT_EQ(read_file(box.path("starts")), "started\n");
  const auto run = box.shell(
      R"(lpeg-verify fuzz --runs 20 --max-length 9 "peg:S <- T '+' S / T  T <- '[' S ']' / '1'" -- sh -c 'cat "$0" >> seen' @@; cat seen)");
  EXPECT_THAT(run.out, HasSubstr(repeated("[", 25)));
}

TEST_F(Inputs, FuzzIsNotHarmedByTheCommand) {
  const auto code = [&](const std::string& command) {
    return box
        .shell(
            "lpeg-verify fuzz --runs 6 --hang 0.3 --timeout 60 're:[$(`]*|\\$\\(touch shell\\)' "
            "-- " +
            command)
        .code;
  };
  EXPECT_EQ(code("sh -c 'head -c 9000000 /dev/zero; head -c 9000000 /dev/zero >&2'"), 1);
  EXPECT_EQ(code("sh -c 'sleep 99 & echo $! >> children'"), 1);
  EXPECT_EQ(
      box.shell("for p in $(cat children); do grep -s '^State:.*sleeping' /proc/$p/status; done")
          .out,
      "");
  EXPECT_EQ(code("rm @@"), 1);
  EXPECT_FALSE(std::filesystem::exists(box.path("shell")));
  EXPECT_EQ(code("./missing"), 2);
  EXPECT_THAT(box.tool({"fuzz", json}).err, HasSubstr("name the parser after --"));
}

TEST(FuzzCleanUp, LeavesNoParserRunning) {
  const Sandbox box;
  box.write("parser", "echo $$ >>pids; exec sleep 600\n");
  const auto survivors = [&](const std::string& script) {
    return box
        .shell("rm -f pids; " + script +
               "; test -s pids || echo none ran; for p in $(cat pids); do kill -9 $p 2>/dev/null "
               "&& echo $p; done")
        .out;
  };
  const std::string fuzz = "lpeg-verify fuzz 're:a+' --jobs 2 >/dev/null ";
  for (const char* signal : {"TERM", "HUP"})
    EXPECT_EQ(survivors(fmt::format("{} --timeout 99 --hang 99 -- setsid -w sh parser & until test "
                                    "-s pids; do sleep 0.1; done; kill -{} $!; wait $!",
                                    fuzz, signal)),
              "");
  for (const char* wrapper :
       {"timeout 600 sh parser; :", "setsid sh parser & sleep 0.3", "env -i setsid -fw sh parser"})
    EXPECT_EQ(survivors(fuzz + "--runs 3 --timeout 2 --hang 0.5 -- sh -c " + shell_word(wrapper)),
              "")
        << wrapper;
}

TEST(FuzzCleanUp, KeepsAHangOnALongSavedInputWithinTheMemory) {
  const Sandbox box;
  box.shell("mkdir saved");
  box.write("saved/long", '[' + repeated("1,", 15'000) + "1]");
  const auto run = box.shell(
      "lpeg-verify fuzz --json --max-memory 200 --runs 1 --timeout 4 --hang 0.3 -o saved " +
      shell_word(source_path("corpus/languages/json.peg")) +
      " -- sh -c 'test $(wc -c) -lt 20000 || sleep 600'");
  EXPECT_EQ(Json::parse(run.out)["disagreements"].items().at(0)["kind"].as_string(), "hang");
}

TEST(MatchFailure, ExpectsEachOfPestsLineBreaks) {
  const Sandbox box;
  box.write("g.pest", R"(a = { "x" ~ NEWLINE })");
  EXPECT_EQ(
      Json::parse(box.tool({"match", "--json", "g.pest"}, "xy").out)["furthest"]["expected"].dump(),
      Json::array({R"("\n")", R"("\r\n")", R"("\r")"}).dump());
}

}  // namespace
}  // namespace lpeg::testing
