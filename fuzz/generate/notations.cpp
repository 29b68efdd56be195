#include "fuzz/generate/notations.h"

#include <absl/strings/str_replace.h>

#include <map>

#include "engine/dialects/cpp_peglib/file.h"
#include "engine/dialects/peggy/releases.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg::fuzz {
namespace {

void extend(Options& options, const Options& more) {
  options.insert(options.end(), more.begin(), more.end());
}

// The lists read best with many short pieces on a line.
// clang-format off

Notation pest_notation(const Engine& engine) {
  Notation notation{
      .after_name = {" = {", " = _{", " = @{", " = ${", " = !{"},
      .after_body = {"}", " /* } */ }"},
      .sequence = {" ~ "},
      .choice = {" | "},
      .terminals = {R"("a")", R"("b")", R"("ab")", R"(" ")", R"(^"a")", "'a'..'b'", "ANY", "NEWLINE",
                    "ASCII_ALPHA", R"("\u{1F600}")", R"("#")", R"(^"\u{E9}A")", R"('\0'..'\x7F')",
                    R"("\xE9")", "ASCII", R"("\r\n")", "\"\r\n\"", "\"a\nb\"", R"(^ "a")", "'b'..'a'",
                    R"("\"")", R"('\''..'\\')", "ASCII_HEX_DIGIT", R"((!"b" ~ ANY))", "k",
                    R"((!("a" | " ") ~ ANY))"},
      .assertions = {"EOI", "SOI", R"(!"a")", R"(&" ")", R"("")", "!SOI", "!EOI", "(SOI | EOI)",
                     R"((SOI ~ "a")?)", R"(((!k ~ ANY)* ~ !k))", R"(((!"b" ~ ANY)* ~ !"b"))",
                     R"(((!("b" | k) ~ ANY){0,} ~ !("b" | k)))", R"((!("a" | "b" | "#") ~ ANY)*)"},
      .impure = {R"(PUSH("a"))", "PUSH(ANY)", "PEEK_ALL", "PEEK[..]", "DROP"},
      .groups = {{{"("}, {")"}}},
      .loops = {"+", "{2}", "{1,}", "{2,}", "{1,2}", "{2,3}", "{1}", "{3,2}"},
      .options = {"*", "?", "{,2}", "{0,}", "{0,1}"},
      .shapes = {{"($X ~ $Y)* ~ $X", "$X ~ ($Y ~ $X)*", "($X ~ $Y){0,} ~ $X", "($X ~ $Y)* ~ $X{1}",
                  "($X ~ $Y)+ ~ $X", "$Z ~ ($X ~ $Y)* ~ $X", "($X ~ $Y)* ~ $X ~ \"\""},
                 {"($X ~ $Y | $X ~ $Z)* ~ $X", "($X ~ ($Y | $Z))* ~ $X", "($X ~ $Y | $X)* ~ $X",
                  "($X ~ $Y | $X ~ $Z | $X ~ $X)* ~ $X", "($X ~ $Y | $X ~ $Y ~ $Z)* ~ $X"},
                 {"($X+)* ~ $X", "($X{2})* ~ $X", "($X ~ $X)* ~ $X", "($X{1,2})* ~ ($X | $X ~ $Y)",
                  "(($X ~ $Y){2})* ~ $X ~ $Y", "(($X ~ $Y)* ~ $X)* ~ $X"},
                 {"$X ~ $Y | $X", "$X ~ $Y?", "$X | $X ~ $Y", "$X ~ $Y | $X | $Z", "$X{2} | $X",
                  "$X+ | $X", "($X | $Y) ~ $Z | $X | $Y", "$Z ~ $X ~ $Y | $Z ~ $X"},
                 {"$X+", "$X ~ $X*", "$X{1,}", "$X ~ ($X ~ $X*)?"},
                 {"$X ~ $Y | $X ~ $Z", "$X ~ ($Y | $Z)"},
                 {"PUSH($X) ~ $Y? ~ POP", "PUSH($X) ~ $Y? ~ PEEK ~ DROP", "PUSH($X) ~ (!PEEK ~ $Y)* ~ POP",
                  "PUSH($X) ~ $Y | PUSH($Y) ~ PEEK_ALL", "PUSH($X) ~ PUSH($Y) ~ (PEEK[..] | PEEK_ALL)",
                  "PUSH($X) ~ ((DROP ~ $Y)? ~ $Z | PEEK[-1..])", "PUSH($X) ~ $Y ~ POP | PUSH($X) ~ POP",
                  "(PUSH($X) ~ $Y)+ ~ PEEK[1..-1]", "PUSH($X) ~ !(POP ~ $Y) ~ PEEK[..1]", "$X ~ DROP",
 "(PUSH($X)? ~ $Y | $X) ~ PEEK[..]", "PUSH($X) ~ (($Y | DROP) ~ $Z)? ~ PEEK[..]", "((PUSH($X) ~ $Y ~ POP)* ~ $Z | $X) ~ PEEK[..]"}},
      .extras = {{R"(WHITESPACE = _{ " " })", "", R"(WHITESPACE = { " " | NEWLINE })",
                  R"(WHITESPACE = @{ " " ~ " " })", R"(WHITESPACE = !{ " " ~ "#"? })",
                  "WHITESPACE = _{ \" \" ~ w? }\nw = !{ \"#\" ~ \"#\" }",
                  R"(WHITESPACE = ${ " "+ ~ !"b" })"},
                 {"", R"(COMMENT = _{ "#" ~ "b"* })", R"(COMMENT = ${ "#" ~ ANY })",
                  R"(COMMENT = { "#" ~ (COMMENT | "a")* ~ "b" })"},
                 {R"(k = { "b" })", R"(k = { "b" | "#" })", R"(k = { "b" | "#" | "bb" })",
                  R"(k = { "b" | ("#" | "bb") })", "k = { 'b'..'b' }"},
                 {"", "", "", R"(NEWLINE = { "b" })"}}};
  if (engine.version >= pest::kUnicode15)
    extend(notation.terminals, {"LOWERCASE", "SPACE_SEPARATOR", "XID_CONTINUE", "LETTER"});
  if (engine.version >= pest::kTags) {
    notation.groups.push_back({{"(#t = ", "(#u = ", "("}, {")"}});
    notation.shapes.push_back({"(#t = $X ~ $Y)* ~ #t = $X", "(#t = $X ~ $Y)* ~ $X",
                               "#t = ($X ~ $Y)* ~ $X", "(#t = $X ~ $Y)* ~ #u = $X"});
  }
  if (engine.extras) notation.impure.emplace_back(R"(PUSH_LITERAL("a"))");
  return notation;
}

void add_acts(Notation& notation) {
  const std::string helpers =
      "{ let n = 0; const no = () => peg$FAILED; function note(x) { options.log.push(x); }\n"
      "function check(t) { if (t.includes('b')) throw new Error(t); return t; }\n";
  for (const char* more : {"", "let unused;", "n = 1;", "input = input.replace('a', 'b');",
                           "input = input.trim();", "peg$currPos = Math.min(input.length, 1);",
                           "options.startRule = 'r0';", "if (input[0] === 'a') error('a');"})
    notation.initializers.push_back(helpers + more + " }\n");
  notation.initializers.push_back(absl::StrReplaceAll(helpers, {{"'b'", "'a'"}}) + "}\n");

  const std::vector<Options> shapes{
      {"$($X #) $Y", "$($X) $Y", "($X #) $Y", "$(($X #) $Y)", "$($X ($Y #))", "$($X $Y #)"},
      {"($X #) $Y { return n; }", "$X $Y { return n; }", "$X ($Y #) { return n; }",
       "w:($X #) $Y { return n; }", "($X #) ($Y) { return n; }"},
      {"$(($X #) $Y / ($X #) $Z)", "$(($X #) ($Y / $Z))", "$($X $Y / ($X #) $Z)"},
      {"&($X #) $X", "&$X $X", "!(($X #) !$Y) $X", "!($X !$Y) $X"},
      {"$(($X #) '') / $$Y", "$($X #) / $$Y", "$$X / $$Y", "$(($X #) '')"},
      {"($X #) $($Y+)", "($X #) $($Y $Y*)", "($X+ #) $($Y+)", "($X $X* #) $($Y+)"},
      {"o:('' { return []; }) u:$X $(v:$Y { o.push(u, v); })? { return o; }",
       "o:('' { return []; }) v:$X $(u:$Y { o.push(u, v); })? { return o; }",
       "o:('' { return []; }) u:$X (v:$Y { o.push(u, v); })? { return o; }",
       "o:('' { return []; }) u:$X $(v:$Y #)? { return o; }"}};
  for (const char* action :
       {"{ note(text()); }", "{ n++; }", "{ options.log.push(n); }", "{ return check(text()); }",
        "{ if (text() === 'a') error('a'); }", "{ if (n++ > 0) expected('one'); }",
        "{ return text() === 'a' ? 1 : peg$FAILED; }", "{ return text() === 'a' ? no() : 1; }"}) {
    for (Options shape : shapes) {
      for (std::string& variant : shape) absl::StrReplaceAll({{"#", action}}, &variant);
      notation.acts.push_back(std::move(shape));
    }
  }
}

Notation peggy_notation(const Engine& engine) {
  Notation notation{
      .after_name = {" = ", R"( "name" = )"},
      .after_body = {"", ";", " // }"},
      .sequence = {" "},
      .choice = {" / ", " / ", " { return '{}'; } / "},
      .terminals = {"'a'", "'b'", "'ab'", "[ab]", "'a'i", "[a]i", "[^a]", "[^a]i", ".", "'\U0001F600'",
                    "[\U0001F601]", "'\U0001F602'", "'\\xE9'i", "[\\uD83D]", "[\\uDC00-\\uDFFF]", "'k'i",
                    "[k]i", "'\\0'i", "[0-7]i", "[\\x0012]i", "[\\x001]", "'\\0'", "[1-3]", "'\\u017F'i",
                    "[\\u017F]i", "[a-]", "[\\]-a]", "'\\uDE00'", "'\\uD83D'", "[\\0-\\uFFFF]",
                    "'\\xDF'i", "[\\xB5]i", "'a\U0001F600'i", "[]", "[^]", "' '", "[A-z]i", "'\\\r\na'",
                    "[\\v\\b\\q]", "[^\U0001F600]", "'\\uD7FF'", "'\\uE000'", "'\U00010000'", "unit"},
      .assertions = {"''", "!.", "!'a'", "&[ab]", "''i", "$''", "(x:'a'?)"},
      .impure = {"&{ return location().start.offset % 2 === 0; }", "!{ return input.length > 2; }"},
      .groups = {{{"(", "($"}, {")"}}},
      .loops = {"+"},
      .options = {"*", "?"},
      .shapes = {{"$X / $Y / $Z", "($X / $Y) / $Z", "$X / ($Y / $Z)", "x:$X / y:$Y / z:$Z",
                  "$$X / $Y / $Z", "$Z / $Y / $X"},
                 {"$X $Y / $X", "$X $Y?"},
                 {"p:$X q:$Y { return f(p, q) }", "p:$X q:$Y { return f(p,q) /* r */ }", "p:$X q:$Y { return f(p) }",
                  "p:$X $Y { return f(p) }", "p:$X ($Y { return f(p) })", "p:$X q:($Y { return f(p) }) { return f(q) }",
                  "p:&$X q:($Y $Z)? { return f(p, q) }"},
                 {"$X+", "$X $X*"},
                 {"'\U0001F600' / '\U0001F602'", "[\U0001F600\U0001F602]", "x:'\U0001F600' / '\U0001F602'"},
                 {"[0-9]unit", "[0-9] unit"}},
      .extras = {{"unit = 'b'", "unit = [b#]", "\\u0075nit = 'b'i", "unit = 'b' / '\U0001F600'"},
                 {"nit = 'a'"}}};
  add_acts(notation);
  if (engine.version >= peggy::kPlucks) notation.shapes.push_back({"@$X $Y", "$X $Y", "@$X $Z @$Y", "s:$X @($Y { return f(s) })"});
  // Each separator has a suffix, or `|1.., x| r1|2|` would read as x repeated r1 times.
  if (engine.version >= peggy::kRanges) {
    extend(notation.loops, {"|2|", "|1..2|", "|2..|", "|1.., ' '+|", "|2..3, 'b'?|", "|3..2|"});
    extend(notation.options, {"|..2|", "|.., 'b'+|", "|0..1, ' '+|"});
    notation.assertions.emplace_back("(('a'?)|1..2, 'b'+|)");
    notation.impure.emplace_back("('a'|{ return 2; }|)");
  }
  if (engine.version >= peggy::kCodePoints) {
    extend(notation.terminals,
           {"[^]u", "[^b]u", "'\\u{1F600}'", "[\\p{ASCII_Hex_Digit}]", "[\\P{ASCII}]", "[j-l]iu",
            "[\\0-\\u{10FFFF}]", "[^s]iu", "[^\\0-\\u{1F600}]", "[^\\p{ASCII}]i", "[\\uDE00]u"});
  }
  return notation;
}

Notation peg_leg_notation(const Engine& engine) {
  const bool is_leg = engine.dialect == "leg";
  const std::string slash = is_leg ? " | " : " / ";
  return {
      .after_name = {is_leg ? " = " : " <- "},
      .after_body = {"", is_leg ? " { puts(\"{}\"); } ;" : " { puts(\"{\"); }", " # }"},
      .sequence = {" ", " {} "},
      .choice = {slash},
      .terminals = {"'a'", "'b'", "'ab'", "[ab]", "[^a]", ".", R"("\n")", R"([\101-\141])",
                    R"('\303')", R"([\]a])", R"([-a])", R"([a\-c])", R"('\e')", R"([\t-\r])",
                    R"([^\200-\377])", R"('\1412')", R"("'")", R"([a^])", R"([\\])", R"('\[')",
                    R"([\e\a])", R"('\40')", R"([\7-\40])", R"('\-')", R"("\'")", "' '", "'\u00E9'",
                    "[\u00E9]", "[\u00E0-\u00FC]", "[b-a]", R"('a\000b')", R"('\0')", "[a\r\n]"},
      .assertions = {"''", "!.", "!'a'", "&[ab]"},
      .impure = {"&{ 1 }", "&{ 0 }"},
      .groups = {{{"("}, {")"}}, {{"( < "}, {" > {})"}}},
      .loops = {"+"},
      .options = {"*", "?"},
      .shapes = {{"$X+", "$X $X*"}, {"$X $Y" + slash + "$X", "$X $Y?"}},
      .extras = {}};
}

Notation cpp_peglib_notation(const Engine& engine) {
  Notation notation{
      .after_name = {" <- ", " \u2190 "},
      .after_body = {"", "", " { no_ast_opt }", " { error_message 'a }' }"},
      .sequence = {" "},
      .choice = {" / "},
      .terminals = {"'a'", "'b'", "'ab'", "[ab]", "'a'i", "[^a]", ".", "('a' | 'ab')", "' '", "[^a]i",
                    "('ab'i | 'a'i)", R"('\x61b')", R"('\x61 ')", R"('\1418')", R"('\141')", "'\u00E9'",
                    R"('\u00e9a')", R"([\xE9])", R"([\x61b])", "[A-z]i", "[#-Z]i", "[^#-Z]i", "[a-]",
                    R"([\uD800-\uFFFF])", R"([\u0020-\u10FFFF])", "'a\r\nb'", "[a\r\n]", R"([\]\^])",
                    "\u2205", "~\u2205", "P", "K", R"("\"")", "'\U0001F600'", "($y<'a'>)"},
      .assertions = {"''", "!.", "!'a'", "&[ab]", "('b' / )", "()", "< 'b'* >", "N"},
      .impure = {"($x<[ab]> $x)", "(\u2191)"},
      .groups = {{{"(", "M(", "$("}, {")"}}, {{"< "}, {" >"}}},
      .loops = {"+", "{2}", "{1,2}", "{2,}", "{2,1}"},
      .options = {"*", "?", "{,2}"},
      .shapes = {{"!K < [ab] [a-z]* >", "!~K < [ab] [a-z]* >", "!K < [ab] [a-z]? >",
                  "!K < [ab]i [#-Z]i+ >", "!('ab'i / 'b'i) < [ab] [a-z]* >", "!K < [ab] ([a-z])* > ''"},
                 {"[ab] (N $X / $Y)", "[ab] N $X / [ab] $Y", "[ab] ('' $X / $Y)", "[ab] M(N $X / $Y)",
                  "[ab] (< 'b'? > $X / $Y)"},
                 {"[#-Z]i+", "[#-Z]i [#-Z]i*", "[#-Z]i / $X", "M([#-Z]i+)", "[A-z]i+"},
                 {"$X ($Y / )", "$X $Y?", "$X ($Y / '')"},
                 {"$X+", "$X $X*"}},
      .extras = {{"M(x) <- x", "M(x) <- x (' ' x)?", "M(x) <- < x > / 'b' M(x)", "M(x) <- x M('b')?"},
                 {"%whitespace <- ' '*", "", "%whitespace <- [ #]?", "%whitespace <- (' ' / '#' K)*",
                  "%whitespace <- !'#' [ ]*"},
                 {"", "%word <- [ab]+", "%word <- 'a'"},
                 {"K <- 'ab'i / 'b'i", "K <- 'ab'i / 'b'i 'a'i", "K <- 'ab' / 'b'i", "K <- 'A'i / 'a#'i"},
                 {"N <- < [b]* >", "N <- [b]*", "N <- ''"},
                 {"\u2205 <- 'b'", "\u2205 <- [b]"},
                 {"P <- A (O A)* { precedence L + - R '#' }", "P <- A (O A)* { precedence L + ++ }",
                  "P <- A (O A)*", "P <- A (O A)* 'b' { precedence L - b+ }",
                  "P <- E(A, O)\nE(a, o) <- a (o a)* { precedence L + L # }"},
                 {"A <- [a]", "A <- 'a' / '(' P ')'", "A <- < [a]+ >"},
                 {"O <- < [-+#] >", "O <- '++' / '+' / '-'", "O <- < '+' '+'? / 'b'* [-+] > ' '*",
                  "O <- '+' | '++' | '#'", "O <- [-+]+"}}};
  if (engine.version >= peglib::kOptimizer) extend(notation.terminals, {R"([a\-c])", R"('\^\-')"});
  if (engine.version >= peglib::kNamedClasses) {
    notation.after_body.emplace_back(" { no_whitespace; ast_name: X }");
    extend(notation.terminals, {R"([\w])", R"([\S]i)", "[[:upper:]]i", "[^[:^alpha:]]", R"([a-\d])"});
    extend(notation.extras[0], {"M(x) <- x 'b'? { no_whitespace }"});
  }
  return notation;
}

// clang-format on

}  // namespace

Notation notation_of(const Engine& engine) {
  static const std::map<std::string_view, Notation (*)(const Engine&)> notations{
      {"pest", pest_notation},   {"peggy", peggy_notation},
      {"pegjs", peggy_notation}, {"peg-leg", peg_leg_notation},
      {"leg", peg_leg_notation}, {"cpp-peglib", cpp_peglib_notation}};
  return notations.at(engine.dialect)(engine);
}

}  // namespace lpeg::fuzz
