// Decides which notation a `.peg` file is in, and refuses by name those that we do not read.
//
// Plain Ford's notation means the same in both families that we read. They differ in `< >`, which
// groups in cpp-peglib and does not in peg/leg, where it serves only actions. So a file with an
// action is peg/leg's, and any other is read as cpp-peglib's.
#include <fmt/core.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/dialects/common/peg_flavors.h"
#include "engine/dialects/ford/reader.h"

namespace lpeg {
namespace {

/// Looks at how the file opens.
class ForeignDetector final : FordReader {
 public:
  using FordReader::FordReader;

  void refuse_foreign() {
    end_token();
    const std::uint32_t begin = in_.offset();
    if (const char* dialect = detect()) {
      in_.source().fail(
          {begin, begin + 1},
          fmt::format("this is {}, a dialect that lpeg-verify does not read", dialect));
    }
  }

 private:
  bool skip_comment() override {
    return FordReader::skip_comment() || (in_.at(U"//") && skip_c_comment());
  }

  const char* detect() {
    if (at_heading()) return nullptr;
    if (eat(U"{")) return name() == "package" ? "a grammar for pigeon" : nullptr;
    if (in_.eat('%')) {
      const std::string word = name();
      const bool is_packcc = word == "prefix" || word == "value" || word == "auxil" ||
                             word.ends_with("source") || word.ends_with("header") ||
                             word.ends_with("common") || word == "import";
      return is_packcc ? "a grammar for PackCC" : nullptr;
    }
    const std::string word = name();
    if (word == "package" || (word == "type" && !name().empty() && name() == "Peg")) {
      return "a grammar for pointlander/peg, where \"x\" ignores case";
    }
    if (in_.at_one_of(word.empty() ? U"@" : U":[")) return "a grammar for pegen or TatSu";
    if (!word.empty() && in_.peek() == '=') {
      in_.source().fail({in_.offset(), in_.offset() + 1},
                        "expected \"<-\"; for rules with \"=\" give --dialect leg, peggy or pest. "
                        "Other such dialects, like Parsimonious's, are not read");
    }
    return nullptr;
  }
};

/// Nothing if the file is peg/leg's.
std::optional<PeglibReading> read_unless_peg_leg(const SourcePtr& source, Alphabet alphabet) {
  try {
    return read_cpp_peglib(source, alphabet);
  } catch (const FoundAction&) {
    return std::nullopt;
  } catch (const InputError& first) {
    // In peg/leg `<` and `>` need not pair up, and the error may stand before the first action.
    try {
      const Draft other = read_peg_leg(source, alphabet, /*leg=*/false);
      const auto is_action = [&](const Node& node) {
        return source->text(node.span).starts_with('{') || node.kind == NodeKind::unsupported;
      };
      if (std::ranges::any_of(other.nodes, is_action)) return std::nullopt;
    } catch (const InputError&) {
      throw first;
    }
    throw;
  }
}

Draft detect_and_read(const SourcePtr& source, Alphabet alphabet) {
  std::optional<PeglibReading> reading = read_unless_peg_leg(source, alphabet);
  if (!reading) return read_peg_leg(source, alphabet, /*leg=*/false);
  if (!reading->certain && reading->doubtful_escape) {
    source->fail(*reading->doubtful_escape,
                 "this is one symbol in cpp-peglib and several elsewhere; write \\u{…} or give "
                 "--dialect cpp-peglib");
  }
  // Where a rule is named i, 'x'i is a literal and a call.
  if (!reading->certain && reading->draft.defines("i"))
    return FordReader(source, alphabet).read_inline();
  reading->draft.traits.allows_left_recursion = reading->certain;
  return std::move(reading->draft);
}

Draft read_draft(const SourcePtr& source, Alphabet alphabet, PegFlavor flavor) {
  switch (flavor) {
    case PegFlavor::inline_text: return FordReader(source, alphabet).read_inline();
    case PegFlavor::piumarta:
    case PegFlavor::leg: return read_peg_leg(source, alphabet, flavor == PegFlavor::leg);
    case PegFlavor::detect:
      ForeignDetector(source, alphabet).refuse_foreign();
      return detect_and_read(source, alphabet);
    case PegFlavor::cpp_peglib: break;
  }
  try {
    Draft draft = read_cpp_peglib(source, alphabet).draft;
    draft.traits.allows_left_recursion = true;
    return draft;
  } catch (const FoundAction& action) {
    source->fail(action.span, "this is neither a count nor an instruction of cpp-peglib");
  }
}

}  // namespace

Grammar read_peg(const SourcePtr& source, Alphabet alphabet, PegFlavor flavor) {
  return lower(read_draft(source, alphabet, flavor));
}

}  // namespace lpeg
