// The dialects, and the names of their engines. A new dialect is a folder here and a row there.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/dialects/common/draft.h"
#include "engine/dialects/common/printer.h"

namespace lpeg {

const std::vector<Dialect>& dialects();
/// Throws InputError if there is none.
const Dialect& dialect_named(std::string_view name);
/// Ford's notation for text that is in no file.
const Dialect& dialect_of(const Grammar& grammar);
/// For `FILE` or `FILE:RULE`. Null if the extension says nothing.
const Dialect* dialect_by_extension(const std::string& operand);

/// `NAME[@VERSION][+FEATURE]`, as --dialect takes it.
struct DialectChoice {
  const Dialect* dialect = nullptr;
  std::optional<Version> version{};
  bool extras = false;

  /// `pest@2.7` is the last release of 2.7. Throws InputError, with what may be given instead.
  static DialectChoice parse(std::string_view text);
  bool operator==(const DialectChoice&) const = default;
};

/// `2.7.15`, and nothing for any other form.
std::optional<Version> parse_version(std::string_view text);
std::string to_string(const Version& version);
bool is_modelled(const Dialect& dialect, const Version& version);
/// "pest 2.9.7", also where it is read as written.
std::string name_of_release(Engine engine);

/// The file as `engine` reads it. Under a release that is not modelled, every rule is unsupported.
Draft read_draft(const SourcePtr& source, const Engine& engine, Alphabet alphabet,
                 Rewrites rewrites = Rewrites::of_meaning, bool recovers = false);
std::unique_ptr<Printer> printer_for(const Engine& engine, Alphabet alphabet);
/// Reads `source` as `grammar` was read, which must have been in a file.
Draft read_like(const Grammar& grammar, const SourcePtr& source,
                Rewrites rewrites = Rewrites::of_meaning);

}  // namespace lpeg
