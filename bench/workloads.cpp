#include "bench/workloads.h"

#include <fmt/format.h>

#include "engine/base/files.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

std::string ipv6_regex() {
  const std::string h = "[0-9A-Fa-f]{1,4}+";
  const std::string octet = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  const std::string last = fmt::format("(?:{0}:{0}|{1}(?:\\.{1}){{3}})", h, octet);
  std::string regex = fmt::format("(?:{0}:){{6}}{1}|::(?:{0}:){{5}}{1}", h, last);
  for (int before = 0; before <= 6; ++before) {
    const std::string after = before <= 4   ? fmt::format("(?:{}:){{{}}}{}", h, 4 - before, last)
                              : before == 5 ? h
                                            : "";
    regex += fmt::format("|(?:{0}(?::{0}){{0,{1}}}+)?+::{2}", h, before, after);
  }
  return regex;
}

}  // namespace

std::vector<Workload> workloads() {
  const auto corpus = [](const std::string& path) {
    return read_file(testing::source_path("corpus/" + path));
  };
  const std::string json = corpus("languages/json.peg");
  return {
      {"numbers", &Data::number, "Item <- Number\n" + json,
       R"(-?+(?:0|[1-9][0-9]*+)(?:\.[0-9]++)?+(?:[eE][+-]?+[0-9]++)?+)"},
      {"JSON strings", &Data::json_string, "Item <- String\n" + json,
       R"("[^"\\\x00-\x1F]*+(?:\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})[^"\\\x00-\x1F]*+)*+")"},
      {"identifiers", &Data::identifier,
       "Item <- !Keyword [A-Za-z_] [A-Za-z0-9_]*\n" + corpus("languages/small-c.peg"),
       R"((?!(?:break|c(?:har|ontinue)|double|else|for|i(?:f|nt)|return|void|while)\b)[A-Za-z_]\w*+)",
       true},
      {"comments", &Data::comment,
       R"(Item <- '//' [^\n]* / '/*' [^*]* '*'+ ([^/*] [^*]* '*'+)* '/')",
       R"(//[^\n]*+|/\*[^*]*+\*++(?:[^/*][^*]*+\*++)*+/)"},
      {"IPv6", &Data::ipv6, "Item <- IPv6\n" + corpus("ipv6/repaired.peg"), ipv6_regex()},
      {"URIs", &Data::uri,
       R"(Item <- [a-z] [a-z0-9+.\-]* '://' [A-Za-z0-9.\-]+ (':' [0-9]+)? ('/' Text)? ('?' Text)? ('#' Text)?
          Text <- Plain* ('%' [0-9A-Fa-f]{2} Plain*)*   Plain <- [A-Za-z0-9._~!$&()*+,;=:@/\-])",
       fmt::format(
           R"([a-z][a-z0-9+.-]*+://[A-Za-z0-9.-]++(?::[0-9]++)?+(?:/{0})?+(?:\?{0})?+(?:#{0})?+)",
           fmt::format("{0}*+(?:%[0-9A-Fa-f]{{2}}{0}*+)*+", "[A-Za-z0-9._~!$&()*,+;=:@/-]"))},
      {"CSV", &Data::csv_record,
       R"(Item <- Field (',' Field)*   Field <- '"' [^"]* ('""' [^"]*)* '"' / [^",\n]*)",
       fmt::format("{0}(?:,{0})*+", R"((?:"[^"]*+(?:""[^"]*+)*+"|[^",\n]*+))")},
      {"log lines", &Data::log_line,
       R"(Item <- [0-9]+ ('.' [0-9]+){3} ' ' [^ ]+ ' ' [^ ]+ ' [' [0-9]{2} '/' [A-Z] [a-z]{2} '/' [0-9]{4} (':' [0-9]{2}){3} ' ' [+\-] [0-9]{4}
                  '] "' [A-Z]+ ' ' [^ ]+ ' HTTP/' [0-9] '.' [0-9] '" ' [0-9]{3} ' ' [0-9]+ ' "' [^"]* '"')",
       R"([0-9]++(?:\.[0-9]++){3} [^ ]++ [^ ]++ \[[0-9]{2}/[A-Z][a-z]{2}/[0-9]{4}(?::[0-9]{2}){3} [+-][0-9]{4}\] )"
       R"("[A-Z]++ [^ ]++ HTTP/[0-9]\.[0-9]" [0-9]{3} [0-9]++ "[^"]*+")"},
      {"non-ASCII text", &Data::foreign_text,
       R"(Item <- Word (' ' Word)*   Word <- [a-z\u00C0-\u00FF\u0380-\u04FF\u4000-\u9FFF]+)",
       fmt::format("{0}(?: {0})*+", R"([a-z\x{C0}-\x{FF}\x{380}-\x{4FF}\x{4000}-\x{9FFF}]++)"),
       false,
       R"(Item <- Word (' ' Word)*   Word <- ([a-z] / [\xC3\xCE-\xD3] [\x80-\xBF] / [\xE4-\xE9] [\x80-\xBF]{2})+)"},
  };
}

}  // namespace lpeg::bench
