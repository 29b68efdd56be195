#include "engine/dialects/ford/printer.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

std::string reprinted(const std::string& text, Alphabet alphabet = Alphabet::unicode) {
  return print_grammar(load("peg:" + text, {.alphabet = alphabet}).grammar());
}

TEST(PegReader, ReadsWhatThePrinterWrites) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"A<-'a'\"b\"/!B*&.#c\nB<-(A/)+", "A <- 'ab' / !B* &.\nB <- (A / '')+\n"},
      {R"(A <- '\101\x42\u0043\u{1F600}\n\'\\')", "A <- 'ABC\\u{1F600}\\n\\'\\\\'\n"},
      {R"(A <- [^a-c] [+-] [\]^] [] [^] [_^])", "A <- [^a-c] [+\\x2D] [\\]^] [] . [\\x5E_]\n"},
      {"A <- 'a'{2} 'b'{2,} 'c'{,3} (!'d'){1,2}", "A <- 'a'{2} 'b'{2,} 'c'{0,3} (!'d'){1,2}\n"},
      {"'a' start start <- 'b'", "start_ <- 'a' start\nstart <- 'b'\n"},
  };
  for (const auto& [text, printed] : cases) {
    EXPECT_EQ(reprinted(text), printed);
    EXPECT_EQ(reprinted(printed), printed);
  }
}

TEST(PegReader, OverBytesALiteralIsItsUtf8) {
  EXPECT_EQ(reprinted("A <- 'é\\xE9'", Alphabet::bytes), "A <- '\\xC3\\xA9\\xE9'\n");
  EXPECT_THAT(refusal("peg:[é]", {.alphabet = Alphabet::bytes}), HasSubstr("several bytes"));
  EXPECT_THAT(refusal("peg:'\\u0100'", {.alphabet = Alphabet::bytes}), HasSubstr("above \\xFF"));
}

TEST(PegReader, GivesThePlaceOfASyntaxError) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1: error: expected an expression"},
      {"A <- 'a", "1:6: error: this literal is never closed"},
      {"A <- [a-", "1:6: error: this class is never closed"},
      {"A <- ('a'\nB <- 'b'", "2:1: error: expected \")\" for the \"(\" at 1:6"},
      {"A <- [z-a]", "1:7: error: the ends of this range are out of order"},
      {"A <- '\\q'", "1:7: error: unknown escape"},
      {"A <- '\\uD800'", "1:7: error: a surrogate"},
      {"A <- 'a'{3,2}", "1:9: error: the bounds"},
      {"A <- 'a'{99999999999}", "1:9: error: the repetition count"},
      {"A <- 'a' )", "1:10: error: expected an expression or the next rule"},
      {repeated("(", 100'000), "nested deeper"},
      {repeated("!", 100'000), "nested deeper"},
      {"'a'" + repeated("?", 100'000), "nested deeper"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal("peg:" + text), HasSubstr(message));
}

}  // namespace
}  // namespace lpeg::testing
