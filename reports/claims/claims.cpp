#include "reports/claims/claims.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

namespace lpeg::claims {

std::vector<Section> check_paper() { return {theorems(), examples(), laws(), cautions()}; }

Json to_json(const std::vector<Section>& sections) {
  Json section_list = Json::array();
  for (const Section& section : sections) {
    Json claim_list = Json::array();
    for (const Claim& claim : section.claims) {
      claim_list.push(Json::object({{"statement", claim.statement},
                                    {"method", claim.method},
                                    {"holds", claim.holds},
                                    {"evidence", claim.evidence}}));
    }
    section_list.push(Json::object({{"title", section.title},
                                    {"introduction", section.introduction},
                                    {"claims", claim_list}}));
  }
  return Json::object(
      {{"format", "lpeg-verify-claims"}, {"version", 1}, {"sections", section_list}});
}

std::string to_markdown(const std::vector<Section>& sections) {
  const auto cell = [](const std::string& text) {
    return absl::StrReplaceAll(text, {{"|", "\\|"}});
  };
  std::string page =
      "# The paper's claims\n\n"
      "Nariyoshi Chida and Kimio Kuramitsu, \"Linear Parsing Expression Grammars\", checked by "
      "running it.\n"
      "`./dev claims` generates this page. Random cases are drawn from a fixed seed.\n";
  for (const Section& section : sections) {
    page += fmt::format(
        "\n## {}\n\n{}\n\n| Claim | How it was checked | Result | Evidence |\n|---|---|---|---|\n",
        section.title, section.introduction);
    for (const Claim& claim : section.claims) {
      page += fmt::format("| {} | {} | {} | {} |\n", cell(claim.statement), cell(claim.method),
                          claim.holds ? "holds" : "**fails**", cell(claim.evidence));
    }
  }
  return page;
}

}  // namespace lpeg::claims
