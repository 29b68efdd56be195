#include "engine/dialects/peggy/reach.h"

#include "testing/test.h"

namespace lpeg::testing {
namespace {

constexpr TextView kInitializer =
    UR"({
  let depth = 0, seen = []
  const MAX = 255;
  const NO = peg$FAILED;
  const twice = (x) => [x, x];
  const helpers = { fail() { error("no"); } };
  function trim(input) { input = input.trim(); return input; }
  function byte(n) { return n > MAX ? refuse() : n; }
  function refuse() { throw new Error(location()); }
  function enter() { depth++; }
  function skip() { peg$currPos += 1; }
})";

/// The most that the code may do, with the label `x` in sight.
std::string most_of(const std::string& code) {
  peggy::Initializers initializers;
  initializers.add(kInitializer);
  initializers.add_import("make", "./ast.js");
  const peggy::Conduct conduct = initializers.conduct_of(decode('{' + code + '}').text, {U"x"});
  if (conduct.reach != peggy::Reach::values) return "steers";
  if (conduct.rejects) return "rejects";
  if (conduct.throws) return "throws";
  if (conduct.writes) return "writes";
  return conduct.shares ? "reads" : "computes";
}

TEST(Conduct, FollowsNamesIntoTheInitializer) {
  const std::map<std::string, std::vector<std::string>> cases{
      {"computes",
       {"return twice(trim(x)) > MAX", "return { error: x.error, input: 'throw' }",
        "x.unshift(1); return x.map((depth) => depth++)", "let input = 1; input += 2",
        "var r = []; for (var i = 0; i < 2; i++) r.push(x[i]); return r", "x = 1",
        "return x === peg$FAILED", "return unknown(parseInt(text(), 10))", "// error()\n"}},
      {"reads", {"return depth >= 1", "return options.strict", "const r = []; r.push(seen[0])"}},
      {"writes",
       {"enter()", "--depth", "seen.push(x)", "const s = seen; s.pop()", "[depth] = x",
        "x.map((depth) => depth); depth <<= 1", "return make(x)", "console.log(x)", "unknown(x)",
        "options.count ||= 1", "return `${depth++}`", "return x.map(enter)", "delete seen[0]",
        "for (depth of x);", "return (x) / 2 / depth++"}},
      {"throws", {"expected('a')", "if (x) throw x", "return byte(x)", "helpers.fail()"}},
      {"rejects",
       {"return x ? x : peg$FAILED", "return NO", "return [x].map(() => peg$FAILED)[0]"}},
      {"steers", {"skip()", "input = ''", "peg$currPos *= 2", "return peg$parseA()"}}};
  for (const auto& [most, codes] : cases) {
    for (const std::string& code : codes) EXPECT_EQ(most_of(code), most) << code;
  }
}

TEST(Conduct, OnlyWhatRunsAtOnceIsOfTheStartup) {
  const auto startup_of = [](TextView code) {
    peggy::Initializers initializers;
    initializers.add(code);
    const peggy::Conduct conduct = initializers.startup();
    return std::string(conduct.reach != peggy::Reach::values ? "steers"
                       : conduct.throws                      ? "throws"
                                                             : "");
  };
  for (const TextView code :
       {kInitializer, TextView(U"{{ A.prototype.f = function () { throw 1; }; }}"),
        TextView(U"{ options.x = input.length; }")})
    EXPECT_EQ(startup_of(code), "") << encode(code);
  for (const TextView code :
       {U"{ input += '\\n' }", U"{ var input = ''; }", U"{ options.startRule = 'b'; }",
        U"{ function f() { peg$currPos++ } f() }", U"{ (() => { input = '' })() }",
        U"{ peg$startRuleFunction = peg$parseB }"})
    EXPECT_EQ(startup_of(code), "steers") << encode(code);
  for (const TextView code : {U"{ if (!input) error('') }", U"{ if (options.x) return 1 }"})
    EXPECT_EQ(startup_of(code), "throws") << encode(code);
}

}  // namespace
}  // namespace lpeg::testing
