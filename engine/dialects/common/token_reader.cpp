#include "engine/dialects/common/token_reader.h"

#include <fmt/format.h>

#include <exception>
#include <utility>

#include "engine/base/errors.h"
#include "engine/unicode/unicode.h"

namespace lpeg {

namespace {

/// Refuses the first block of code that the engine ends elsewhere.
Draft with_block_refused(Draft draft, Braces of_engine) {
  for (const auto& [block, before] : draft.code_blocks) {
    const TextView code = draft.source->text({block.begin + 1, block.end - 1});
    std::ptrdiff_t open = 0;
    for (std::size_t i = 0; i < code.size() && open >= 0; ++i)
      open += (code[i] == '{' && of_engine == Braces::all ? 1 : 0) - (code[i] == '}' ? 1 : 0);
    if (open == 0) continue;
    draft.refusals.push_back(
        of_engine == Braces::all
            ? Refusal{block, "it counts the braces in this code's strings and comments too",
                      "balance them, if need be with a brace in a comment"}
            : Refusal{block, "it ends this code at its first closing brace",
                      "move the code with braces into a function or a macro"});
    break;
  }
  return draft;
}

}  // namespace

Draft with_any_braces(const ToRead& given, Braces of_engine,
                      const std::function<Draft(Braces)>& read) {
  if (given.recovers) return read(Braces::all);
  try {
    return read(of_engine);
  } catch (const InputError&) {
    if (of_engine != Braces::all)
      return with_block_refused(with_any_braces(given, Braces::all, read), of_engine);
    const std::exception_ptr first = std::current_exception();
    try {
      return with_block_refused(read(Braces::outside_text), of_engine);
    } catch (const InputError&) {
      std::rethrow_exception(first);
    }
  }
}

bool TokenReader::skip_c_comment(TextView line_breaks, bool nests) {
  const std::uint32_t begin = in_.offset();
  if (in_.eat(U"//")) {
    in_.skip_line(line_breaks);
    return true;
  }
  if (!in_.eat(U"/*")) return false;
  for (std::size_t open = 1; open > 0;) {
    if (in_.eat(U"*/")) {
      --open;
    } else if (nests && in_.eat(U"/*")) {
      ++open;
    } else if (in_.take() == Scanner::kEnd) {
      in_.source().fail({begin, begin + 2}, "this comment is never closed");
    }
  }
  return true;
}

void TokenReader::enter(Span span) {
  in_.restrict_to(span);
  bounds_.token_begin = span.begin;
  end_token();
}

void TokenReader::read_rules(std::optional<Span> span) {
  if (!span) span = {0, static_cast<std::uint32_t>(in_.source().text().size())};
  if (recovers_) return read_past_errors(*span);
  const std::size_t before = draft_.rules.size();
  enter(*span);
  prologue();
  while (!in_.at_end() || draft_.rules.size() == before) rule();
}

bool TokenReader::at_heading() {
  return ahead([&] { return heading().has_value(); });
}

void TokenReader::skip_spaces() {
  const std::uint32_t begin = in_.offset();
  const TextView blanks = in_.take_while(is_blank);
  const auto* odd = std::ranges::find_if_not(blanks, [&](Symbol c) { return is_space(c); });
  if (odd == blanks.end()) return;
  const auto at = begin + static_cast<std::uint32_t>(odd - blanks.begin());
  refuse({at, at + 1}, fmt::format("U+{:04X} is no white space to it", std::uint32_t{*odd}),
         "write a plain space");
}

void TokenReader::end_token() {
  bounds_.last = in_.since(bounds_.token_begin);
  draft_.tokens += encode(in_.source().text(bounds_.last)) + ' ';
  skip_spaces();
  for (std::uint32_t begin = in_.offset(); skip_comment(); begin = in_.offset()) {
    draft_.comments.emplace(in_.since(begin), bounds_.last);
    skip_spaces();
  }
  bounds_.token_begin = in_.offset();
}

bool TokenReader::eat(TextView token) {
  if (!in_.eat(token)) return false;
  end_token();
  return true;
}

void TokenReader::expect(TextView token, std::string_view purpose) {
  if (!eat(token))
    in_.fail_expected(purpose.empty() ? quote(token) : fmt::format("{} {}", quote(token), purpose));
}

void TokenReader::expect_closing(TextView token, std::uint32_t opening) {
  if (eat(token)) return;
  const Position at = in_.source().position(opening);
  expect(token, fmt::format("for the {} at {}:{}", quote(in_.source().text({opening, opening + 1})),
                            at.line, at.column));
}

std::optional<std::uint32_t> TokenReader::number() {
  const std::optional<std::uint32_t> value = in_.number(10);
  if (value) end_token();
  return value;
}

bool TokenReader::ahead(const std::function<bool()>& test) {
  const std::uint32_t offset = in_.offset();
  const Bounds before = bounds_;
  const std::size_t length = draft_.tokens.size();
  const std::size_t refusals = draft_.refusals.size();
  const bool result = test();
  draft_.refusals.resize(refusals);
  in_.seek(offset);
  bounds_ = before;
  draft_.tokens.resize(length);
  return result;
}

std::string TokenReader::take_tokens() {
  return draft_.tokens.substr(std::exchange(tokens_taken_, draft_.tokens.size()));
}

/// A quote that does not close on its line is taken for no string at all.
void TokenReader::skip_quoted() {
  const Symbol mark = in_.take();
  const std::uint32_t inside = in_.offset();
  while (!in_.eat(mark)) {
    const Symbol c = in_.take();
    if (c == '\\') in_.take();
    if (c == Scanner::kEnd || (c == '\n' && mark != '`')) return in_.seek(inside);
  }
}

Text TokenReader::code_block(Language language) {
  const std::uint32_t begin = in_.offset();
  in_.take();
  for (std::size_t open = 1; open > 0;) {
    if (braces_ == Braces::outside_text && skip_c_comment()) continue;
    if (braces_ == Braces::outside_text && in_.at_one_of(U"'\"`")) {
      skip_quoted();
      continue;
    }
    const Symbol c = in_.take();
    if (c == Scanner::kEnd)
      in_.source().fail({begin, begin + 1}, "this block of code is never closed");
    if (c == '{' && braces_ != Braces::first_closing) ++open;
    if (c == '}') --open;
  }
  draft_.code_blocks.emplace(in_.since(begin), bounds_.last);
  Text code = U'{' + essence_of(in_.source().text({begin + 1, in_.offset() - 1}), language) + U'}';
  draft_.tokens += encode(code);
  bounds_.token_begin = in_.offset();
  end_token();
  return code;
}

std::optional<Count> TokenReader::sign_count() {
  const std::optional<Count> count = count_of_sign(in_.peek());
  if (count) eat(Text(1, in_.peek()));
  return count;
}

Count TokenReader::braced_count() {
  const std::uint32_t begin = in_.offset();
  expect(U"{");
  const std::optional<std::uint32_t> min = number();
  const std::optional<std::uint32_t> max = eat(U",") ? number() : min;
  if (!min && !max) in_.fail_expected("a number");
  expect(U"}");
  return bounds(min.value_or(0), max, since(begin));
}

WrittenItem TokenReader::written_item(const std::function<void()>& read) {
  const auto tokens_end = [&] { return static_cast<std::uint32_t>(draft_.tokens.size()); };
  const std::uint32_t begin = in_.offset();
  WrittenItem item{.operand = {begin}, .tokens = {tokens_end()}};
  WrittenItem* const outer = std::exchange(item_, &item);
  read();
  item_ = outer;
  item.span = since(begin);
  item.operand.end = item.span.end;
  item.tokens.end = tokens_end();
  item.next = in_.offset();
  return item;
}

NodeId TokenReader::separated_list(NodeKind kind, TextView separator,
                                   const std::function<NodeId()>& read) {
  const std::uint32_t begin = in_.offset();
  std::vector<NodeId> items;
  std::vector<WrittenItem> written;
  do {
    const Span sign = written.empty() ? Span() : bounds_.last;
    written.push_back(written_item([&] { items.push_back(read()); }));
    written.back().sign = sign;
  } while (eat(separator));
  draft_.lists.push_back({kind, since(begin), std::move(written)});
  return draft_.list(kind, std::move(items), since(begin));
}

NodeId TokenReader::wrap(NodeKind kind, NodeId child, std::uint32_t begin, Count count) {
  return draft_.add({.kind = kind, .span = since(begin), .children = {child}, .count = count});
}

NodeId TokenReader::unsupported(const std::string& construct, std::uint32_t begin,
                                std::vector<NodeId> parts) {
  return draft_.add({NodeKind::unsupported, since(begin), std::move(parts),
                     construct + " has no pure PEG meaning"});
}

}  // namespace lpeg
