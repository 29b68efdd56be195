// The fixture of the tests that say what a file in some dialect means.
#pragma once

#include "testing/test.h"

namespace lpeg::testing {

class Dialects : public ::testing::Test {
 protected:
  /// The operand for `text`, saved under `extension`.
  std::string file(const std::string& extension, const std::string& text) {
    return box.write(fmt::format("g{}.{}", ++count, extension), text);
  }

  /// `dialect` is an extension, or with a version or feature what --dialect takes.
  Operand read(const std::string& dialect, const std::string& text, bool as_written = false) {
    if (dialect.find_first_of("@+") == std::string::npos)
      return load(file(dialect, text), {.as_written = as_written});
    return load(file("txt", text),
                {.dialect = DialectChoice::parse(dialect), .as_written = as_written});
  }

  void expect_means(const std::string& dialect, const std::string& text, const std::string& ford,
                    bool as_written = false) {
    Budget budget;
    const Verdict verdict =
        check_equivalence(read(dialect, text, as_written), load("peg:" + ford), {}, budget);
    const auto* different = std::get_if<Different>(&verdict);
    EXPECT_EQ(name_of(verdict), "equivalent")
        << dialect << ": " << text
        << (different != nullptr ? " on " + quote(different->witness) : "");
  }

  /// Also expects that `lint` warns of it, and not of `mended`, which follows its advice.
  void expect_departs(const std::string& dialect, const std::string& text,
                      const std::string& as_written, const std::string& as_run,
                      const std::string& mended) {
    expect_means(dialect, text, as_run);
    expect_means(dialect, text, as_written, /*as_written=*/true);
    EXPECT_THAT(lint(dialect, text), HasSubstr("[engine-departure]")) << text;
    EXPECT_THAT(lint(dialect, mended), HasSubstr("errors: 0, warnings: 0")) << mended;
  }

  void expect_unsupported(const std::string& dialect, const std::string& text,
                          const std::string& construct) {
    const Operand operand = read(dialect, text);
    EXPECT_EQ(name_of(operand.rule_class()), "unsupported") << text;
    EXPECT_THAT(operand.owner->reason(operand.rule).text, HasSubstr(construct));
  }

  std::string lint(const std::string& dialect, const std::string& text) {
    return box.tool({"lint", "--dialect", dialect, file("txt", text)}).out;
  }

  Sandbox box;
  int count = 0;
};

}  // namespace lpeg::testing
