#include "engine/base/json.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/base/errors.h"

namespace lpeg {

namespace {

using Value = nlohmann::ordered_json;

void expect(bool holds, std::string_view kind, const Value& value) {
  if (!holds)
    throw InputError(fmt::format("expected {}, found a JSON {}", kind, value.type_name()));
}

}  // namespace

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : value_(std::make_unique<Value>(value)) {}
Json::Json(double value) : value_(std::make_unique<Value>(value)) {
  constexpr double kExactUpTo = 9e15;
  if (std::abs(value) < kExactUpTo && value == std::floor(value))
    *value_ = static_cast<std::int64_t>(value);
}
Json::Json(std::int64_t value) : value_(std::make_unique<Value>(value)) {}
Json::Json(std::string_view text) : value_(std::make_unique<Value>(text)) {}
Json::Json(const Json& other) : value_(std::make_unique<Value>(*other.value_)) {}
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
  value_ = std::move(other.value_);
  return *this;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> fields) {
  Json result;
  *result.value_ = Value::object();
  for (const auto& [key, value] : fields) result.set(key, value);
  return result;
}

Json Json::array(std::initializer_list<Json> items) {
  Json result;
  *result.value_ = Value::array();
  for (const Json& item : items) result.push(item);
  return result;
}

void Json::set(std::string_view key, Json value) {
  (*value_)[std::string(key)] = std::move(*value.value_);
}

void Json::push(Json item) { value_->push_back(std::move(*item.value_)); }

std::string Json::dump() const {
  return value_->dump(-1, ' ', /*ensure_ascii=*/true, Value::error_handler_t::replace);
}

std::string Json::pretty() const {
  return value_->dump(1, ' ', /*ensure_ascii=*/true, Value::error_handler_t::replace) + '\n';
}

Json Json::parse(std::string_view text) {
  // Copying a value recurses, so its depth needs a bound.
  const auto check_depth = [](int depth, Value::parse_event_t, const Value&) {
    constexpr int kMaxDepth = 100;
    if (depth > kMaxDepth) throw InputError("the JSON is nested too deeply");
    return true;
  };
  Json result;
  try {
    *result.value_ = Value::parse(text, check_depth);
  } catch (const Value::exception& error) {
    // The library's name for the error comes first, in brackets.
    const std::string_view words = error.what();
    throw InputError("not valid JSON: " + displayable(words.substr(words.find("] ") + 2)));
  }
  return result;
}

bool Json::has(std::string_view key) const { return value_->contains(key); }
bool Json::is_null() const { return value_->is_null(); }

Json Json::operator[](std::string_view key) const {
  if (!has(key)) throw InputError(fmt::format("the field \"{}\" is missing", key));
  Json field;
  *field.value_ = value_->at(std::string(key));
  return field;
}

std::vector<Json> Json::items() const {
  expect(value_->is_array(), "a list", *value_);
  std::vector<Json> result(value_->size());
  for (std::size_t i = 0; i < result.size(); ++i) *result[i].value_ = (*value_)[i];
  return result;
}

bool Json::as_bool() const {
  expect(value_->is_boolean(), "true or false", *value_);
  return value_->get<bool>();
}

double Json::as_number() const {
  expect(value_->is_number(), "a number", *value_);
  return value_->get<double>();
}

std::size_t Json::as_count() const {
  expect(value_->is_number_integer() && value_->get<double>() >= 0, "a whole number", *value_);
  return value_->get<std::size_t>();
}

std::string Json::as_string() const {
  expect(value_->is_string(), "a string", *value_);
  return value_->get<std::string>();
}

void Json::require_format(std::string_view format, std::size_t newest) const {
  if (!has("format") || (*this)["format"].as_string() != format) {
    throw InputError(fmt::format("this is not a file of the format \"{}\"", format));
  }
  if (const std::size_t version = (*this)["version"].as_count(); version > newest) {
    throw InputError(fmt::format("version {} of this format needs a newer lpeg-verify", version));
  }
}

}  // namespace lpeg
