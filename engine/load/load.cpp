#include "engine/load/load.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/dialects/common/survey.h"
#include "engine/dialects/ford/reader.h"
#include "engine/regex/parser.h"
#include "engine/regex/pi.h"

namespace lpeg {
namespace {

std::shared_ptr<const Source> shared(Source source) {
  return std::make_shared<const Source>(std::move(source));
}

DocumentPtr document_of(auto read) { return std::make_shared<const Document>(std::move(read)); }

Source regex_source(const std::string& name, std::string_view pattern, Alphabet alphabet) {
  return alphabet == Alphabet::bytes ? Source(name, decode(pattern, Alphabet::bytes).text)
                                     : Source::from_utf8(name, pattern);
}

Grammar read_regex(const std::string& name, std::string_view pattern, const LoadOptions& options,
                   Budget& budget) {
  const auto source = shared(regex_source(name, pattern, options.alphabet));
  return pi(parse_regex(*source, options.alphabet), options.mode, source, budget);
}

/// The last line break of a file is the editor's doing.
std::string pattern_in(const Source& file) {
  TextView pattern = file.text();
  if (pattern.empty()) file.fail({}, "the file is empty");
  if (pattern.ends_with('\n')) pattern.remove_suffix(1);
  return encode(pattern);
}

bool is_inline(const std::string& operand) {
  return operand.starts_with("re:") || operand.starts_with("peg:");
}

bool is_regex(const DialectChoice& choice) {
  return choice.dialect != nullptr && choice.dialect->read == nullptr;
}

bool is_abnf(const Dialect* dialect) {
  return dialect != nullptr && dialect->traits.is_context_free;
}

bool has_duplicates(const Draft& draft) { return index_rules(draft).size() < draft.rules.size(); }

/// A fault that the first rule reaches is reported by whatever runs that rule.
void note_refusal(const Document& document, const std::function<void(const std::string&)>& note) {
  const bool runs = is_well_formed(document.class_of(document.grammar().definitions().front()));
  for (const Refusal& refusal : document.syntax().refusals) {
    if (refusal.is_fault && !runs) continue;
    return note(fmt::format("{}: note: {} refuses this grammar: {}",
                            document.source().place(refusal.span),
                            name_of_release(document.syntax().traits.engine), refusal.cause));
  }
}

}  // namespace

// A path may hold colons: the last one starts a rule's name only if the whole is no file.
std::string path_in(const std::string& operand, const FileSystem& files) {
  if (is_inline(operand)) return "";
  const std::size_t colon = operand.rfind(':');
  const bool is_whole = colon == std::string::npos || files.exists(operand) ||
                        operand.find('/', colon) != std::string::npos;
  return is_whole ? operand : operand.substr(0, colon);
}

DocumentPtr read_document(const std::string& name, std::string_view bytes,
                          const LoadOptions& options, Budget& budget) {
  const Source file = Source::from_file_bytes(name, bytes);
  if (is_regex(options.dialect))
    return document_of(read_regex(name, pattern_in(file), options, budget));
  FileCache none;
  return document_of(
      identify(
          {{file}, options.dialect, options.alphabet, options.as_written, {}, options.recovers},
          none)
          .draft);
}

std::string engine_names(const Grammar& left, const Grammar& right) {
  const std::string& a = left.traits().engine_name;
  const std::string& b = right.traits().engine_name;
  if (a.empty() || b.empty() || a == b) return a.empty() ? b : a;
  return a + " and " + b;
}

Selection Loader::select(const std::string& operand, Budget& budget) {
  if (operand.starts_with("re:")) {
    return {document_of(read_regex("<re>", operand.substr(3), options_, budget))};
  }
  if (operand.starts_with("peg:")) {
    const auto source = shared(Source::from_utf8("<peg>", operand.substr(4)));
    return {document_of(read_inline(source, options_.alphabet, options_.recovers))};
  }
  const std::string path = path_in(operand, cache_.files());
  const auto owner = load_file(path, budget);
  if (path == operand) return {owner};
  const Grammar& grammar = owner->grammar();
  const std::string name = operand.substr(path.size() + 1);
  if (const std::optional<RuleId> rule = grammar.find(name)) return {owner, rule};
  for (const RuleId rule : grammar.definitions()) {
    if (grammar.traits().is_context_free && absl::EqualsIgnoreCase(grammar[rule].name, name))
      return {owner, rule};
  }
  if (!owner->errors().empty()) throw PlacedError(owner->errors().front());
  throw InputError(
      Problem{grammar.source().name(),
              fmt::format("there is no rule '{}'{}", displayable(name), grammar.suggest(name)),
              Position()});
}

bool Loader::is_specification(const std::string& operand) const {
  return !is_inline(operand) && is_abnf(choice_for(path_in(operand, cache_.files())).dialect);
}

FileOptions Loader::options_of(const std::string& path) const {
  const auto known = options_.of_files.find(path);
  return known == options_.of_files.end() ? FileOptions() : known->second;
}

// A specification and a grammar are compared with one --dialect, which then is for just one of
// them.
DialectChoice Loader::choice_for(const std::string& path) const {
  const Dialect* own = dialect_by_extension(path);
  const Dialect* given = options_.dialect.dialect;
  const bool is_for_other =
      own != nullptr && is_abnf(own) != is_abnf(given) && options_.operands.size() > 1;
  if (given != nullptr && !is_for_other) return options_.dialect;
  const DialectChoice known = options_of(path).dialect;
  return known.dialect != nullptr ? known : DialectChoice{own};
}

Inquiry Loader::inquiry_about(const std::string& path) {
  const bool has_home = cache_.files().is_file(path);
  std::vector<std::string> with = options_.with;
  std::erase_if(with, [&](const std::string& part) {
    return is_specification(part) != is_specification(path);
  });
  if (with.empty()) with = options_of(path).with;
  return {{cache_.source_of(path), has_home ? path : "", with, "", options_of(path).parser},
          choice_for(path),
          options_.alphabet,
          options_.as_written};
}

const std::optional<Loader::Alone>& Loader::read_alone(const std::string& path) {
  const auto [entry, added] = alone_.try_emplace(path);
  try {
    if (!added) return entry->second;
    const Identified found = identify(inquiry_about(path), cache_);
    entry->second = {found.draft.traits.engine, found.is_certain,
                     found.draft.source->parts().size() > 1};
  } catch (const InputError&) {
    entry->second.reset();  // It is reported when that file's own turn comes.
  }
  return entry->second;
}

Identified Loader::identify_beside_others(const std::string& path, Alphabet alphabet) {
  Inquiry inquiry = inquiry_about(path);
  inquiry.alphabet = alphabet;
  inquiry.recovers = options_.recovers;
  std::string note;
  for (const std::string& operand : options_.operands) {
    const std::string other = path_in(operand, cache_.files());
    if (is_inline(operand) || other == path || is_regex(choice_for(other)) ||
        is_specification(path) || is_specification(other))
      continue;
    const std::optional<Alone> own = read_alone(path);
    const std::optional<Alone> theirs = read_alone(other);
    if (!theirs) continue;
    // A dialect that the other is only guessed to be in is still the likeliest for a pipe.
    if (!own || (theirs->is_certain && !own->is_certain)) inquiry.likely = theirs->engine;
    if (options_.are_versions || inquiry.place.home.empty()) {
      inquiry.place.twin = inquiry_about(other).place.home;
    } else if (own && theirs->has_parts && !own->has_parts &&
               own->engine.dialect == theirs->engine.dialect) {
      note = fmt::format("read by itself, though {} has other files; --with gives them to both",
                         displayable(other));
    }
  }
  Identified found = identify(inquiry, cache_);
  if (!note.empty()) found.notes.push_back(note);
  if (inquiry.place.twin.empty() || !has_duplicates(found.draft)) return found;
  inquiry.place.twin.clear();  // This version has in one file what the other has in several.
  return identify(inquiry, cache_);
}

Identified Loader::identify_fully(const std::string& path) {
  Identified found = identify_beside_others(path, options_.alphabet);
  const auto matches_bytes = [](const Draft& draft) {
    return dialect_named(draft.traits.engine.dialect).matches_bytes;
  };
  if (!matches_bytes(found.draft) || options_.as_written) return found;
  bool needs_bytes = found.draft.needs_bytes;
  for (const std::string& operand : options_.operands) {
    if (is_inline(operand) || is_regex(choice_for(path_in(operand, cache_.files())))) return found;
    const Draft other =
        identify_beside_others(path_in(operand, cache_.files()), options_.alphabet).draft;
    if (!matches_bytes(other)) return found;
    needs_bytes = needs_bytes || other.needs_bytes;
  }
  if (!needs_bytes) return found;
  found = identify_beside_others(path, Alphabet::bytes);
  found.notes.push_back(
      fmt::format("read as with --bytes, since {} matches bytes", found.draft.traits.engine_name));
  return found;
}

DocumentPtr Loader::load_file(const std::string& path, Budget& budget) {
  DocumentPtr& file = files_[path];
  if (file) return file;
  if (is_regex(choice_for(path))) {
    return file = document_of(read_regex(cache_.files().name_of(path),
                                         pattern_in(cache_.source_of(path)), options_, budget));
  }
  Identified found = identify_fully(path);
  if (files_.size() >= options_.operands.size()) cache_.forget_drafts();
  for (const std::string& note : found.notes) {
    if (options_.note)
      options_.note(fmt::format("{}: note: {}", displayable(cache_.files().name_of(path)), note));
  }
  file = document_of(std::move(found.draft));
  // To lint and diff, a refusal is a part of the result.
  if (options_.note && !options_.recovers && !options_.are_versions)
    note_refusal(*file, options_.note);
  return file;
}

}  // namespace lpeg
