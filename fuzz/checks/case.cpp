#include "fuzz/checks/case.h"

#include "engine/base/errors.h"

namespace lpeg::fuzz {
namespace {

constexpr std::string_view kFormat = "lpeg-verify-case";
constexpr std::size_t kVersion = 1;

template <class List>
auto named(const List& values, const Json& name) {
  for (const auto value : values) {
    if (name_of(value) == name.as_string()) return value;
  }
  throw InputError("unknown name " + name.dump());
}

}  // namespace

Json Case::to_json() const {
  Json operand_list = Json::array();
  for (const std::string& operand : operands)
    operand_list.push(decode(operand, Alphabet::bytes).text);
  Json input_list = Json::array();
  for (const Text& input : inputs) input_list.push(input);
  return Json::object({{"format", kFormat},
                       {"version", kVersion},
                       {"check", check},
                       {"alphabet", name_of(alphabet)},
                       {"mode", name_of(mode)},
                       {"operands", operand_list},
                       {"inputs", input_list},
                       {"equivalent", equivalent},
                       {"threshold", threshold}});
}

Case Case::from_json(const Json& json) {
  json.require_format(kFormat, kVersion);
  Case result{.check = json["check"].as_string(),
              .alphabet = named(std::array{Alphabet::unicode, Alphabet::bytes}, json["alphabet"]),
              .mode = named(kAllModes, json["mode"]),
              .equivalent = json["equivalent"].as_bool(),
              .threshold = json.has("threshold") ? json["threshold"].as_count() : 0,
              .is_saved = true};
  for (const Json& operand : json["operands"].items())
    result.operands.push_back(encode(operand.as_text(), Alphabet::bytes));
  for (const Json& input : json["inputs"].items()) result.inputs.push_back(input.as_text());
  return result;
}

}  // namespace lpeg::fuzz
