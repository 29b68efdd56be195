#include "engine/load/identify.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engine/base/errors.h"
#include "engine/load/foreign.h"
#include "engine/load/project.h"

namespace lpeg {
namespace {

/// The rank of an engine that the project itself depends on.
constexpr int kDirect = 4;

struct Candidate {
  const Dialect* dialect;
  Engine engine;
  /// Whether the file must show a sign of the dialect.
  bool needs_evidence = false;
  bool is_certain = false;
  bool knows_extras = false;
  /// A flag or a lock file has named it, or the other operand is for it.
  bool knows_release = false;
  /// Among candidates that have lock files, the highest comes first.
  int rank = 0;
  std::vector<std::string> notes{};
};

/// A later patch release is taken for the newest that is modelled, and the user is told.
void take_version(Candidate& candidate, const Locked& locked) {
  const Version& newest = candidate.dialect->releases.back();
  const bool is_later_patch =
      locked.version > newest && locked.version[0] == newest[0] && locked.version[1] == newest[1];
  candidate.engine.version = is_later_patch ? newest : locked.version;
  candidate.is_certain = candidate.knows_release = true;
  candidate.rank = locked.is_direct ? kDirect : 2;
  if (!is_modelled(*candidate.dialect, locked.version)) {
    candidate.notes.push_back(fmt::format(
        "{} has {} {}, which lpeg-verify does not model{}", displayable(locked.lock_file),
        candidate.dialect->title, to_string(locked.version),
        is_later_patch ? "; taking it for " + to_string(newest) : ""));
  }
}

void look_at_project(Candidate& candidate, const Inquiry& inquiry, const FileSystem& files) {
  const Dialect& dialect = *candidate.dialect;
  if (const std::optional<Locked> locked = find_locked(dialect, inquiry.place.home, files)) {
    take_version(candidate, *locked);
    if (&dialect == inquiry.choice.dialect) ++candidate.rank;
  }
  if (const std::optional<Feature> extras = find_extras(dialect, inquiry.place.home, files)) {
    if (*extras == Feature::optional && !candidate.engine.extras) {
      candidate.notes.push_back(fmt::format(
          "a feature of the crate turns on {}; if you build with it, give --dialect {}+extras",
          dialect.extras, dialect.name));
    }
    candidate.engine.extras = candidate.engine.extras || *extras == Feature::on;
    candidate.is_certain = candidate.knows_extras = true;
  }
  if (candidate.engine.version < dialect.extras_since) candidate.engine.extras = false;
}

Candidate candidate_for(const Dialect& dialect, const Inquiry& inquiry, const FileSystem& files) {
  const DialectChoice& choice = inquiry.choice;
  Candidate candidate{&dialect, {dialect.name, {}, choice.extras, inquiry.as_written}};
  candidate.needs_evidence = dialect.needs_evidence && &dialect != choice.dialect;
  if (dialect.releases.empty()) return candidate;
  candidate.engine.version = choice.version.value_or(dialect.releases.back());
  candidate.is_certain = candidate.knows_release = choice.version.has_value();
  candidate.knows_extras = choice.version || choice.extras || dialect.extras.empty();
  if (choice.version || inquiry.place.home.empty()) return candidate;

  try {
    look_at_project(candidate, inquiry, files);
  } catch (const InputError& error) {
    candidate.notes.push_back(fmt::format(
        "taking {} for the engine, unless --dialect NAME@VERSION names another, because of {}",
        std::string(dialect.title) + ' ' + to_string(candidate.engine.version), error.what()));
  }
  return candidate;
}

std::vector<Candidate> candidates_for(const Inquiry& inquiry, const FileSystem& files) {
  const Dialect& family =
      inquiry.choice.dialect != nullptr ? *inquiry.choice.dialect : dialect_named("peg");
  std::vector<std::string_view> names = family.candidates;
  if (names.empty() || inquiry.choice.version) names = {family.name};
  std::vector<Candidate> candidates;
  for (const std::string_view name : names) {
    const Candidate candidate = candidate_for(dialect_named(name), inquiry, files);
    candidates.push_back(candidate);
    if (candidate.dialect->extras.empty() || candidate.engine.extras || inquiry.choice.version)
      continue;
    candidates.push_back(candidate);  // The file may use what only the feature has.
    candidates.back().engine.extras = true;
  }
  const auto managed = std::ranges::find_if(candidates, [](const Candidate& candidate) {
    return candidate.dialect->manager != PackageManager::none;
  });
  std::ranges::stable_sort(managed, candidates.end(), std::greater(), &Candidate::rank);

  const std::optional<Engine>& likely = inquiry.likely;
  if (likely &&
      (inquiry.choice.dialect == nullptr || std::ranges::count(names, likely->dialect) > 0)) {
    candidates.insert(candidates.begin(), {.dialect = &dialect_named(likely->dialect),
                                           .engine = *likely,
                                           .is_certain = true,
                                           .knows_extras = true,
                                           .knows_release = true});
  }
  return candidates;
}

class Identification {
 public:
  Identification(const Inquiry& inquiry, FileCache& files) : inquiry_(inquiry), files_(files) {}

  Identified run() && {
    if (may_be_foreign()) refuse_foreign(std::make_shared<const Source>(inquiry_.place.file));
    for (const Candidate& candidate : candidates_) {
      if (is_ruled_out(candidate)) continue;
      std::optional<Identified> found = attempt(candidate);
      if (found && found->draft.is_complete()) return settled(candidate, std::move(*found));
      // Another candidate may find all its rules, as PEG.js does in `[0-9]unit`.
      if (found && !incomplete_) incomplete_ = std::move(found);
    }
    if (incomplete_) return std::move(*incomplete_);
    if (!inquiry_.recovers) throw PlacedError(*error_);
    return recover();
  }

 private:
  bool may_be_foreign() const {
    return inquiry_.choice.dialect == nullptr || inquiry_.choice.dialect == &dialect_named("peg");
  }

  /// Whether it may be for `other` too, which is `chosen` or a rival: Peggy and PEG.js are rivals.
  static bool may_be_for(const Candidate& other, const Candidate& chosen) {
    return other.dialect->read == chosen.dialect->read &&
           other.engine.extras == chosen.engine.extras;
  }

  /// The project depends on its rival alone, which must then be the one to take the file.
  bool is_ruled_out(const Candidate& candidate) const {
    return !candidate.knows_release &&
           std::ranges::any_of(candidates_, [&](const Candidate& other) {
             return other.rank >= kDirect && may_be_for(other, candidate);
           });
  }

  /// We can read the file as `chosen` does, which need not mean that its engine takes it.
  Identified settled(const Candidate& chosen, Identified found) {
    for (const Candidate& other : candidates_) {
      if (chosen.knows_release || found.draft.refusals.empty()) break;
      if (&other == &chosen || !may_be_for(other, chosen)) continue;
      if (std::optional<Identified> taken = attempt(other);
          taken && taken->draft.refusals.empty()) {
        taken->is_certain = true;
        return std::move(*taken);
      }
    }
    // Only lint writes anything for the engine to read.
    if (inquiry_.recovers && !chosen.knows_release)
      found.draft.oldest_engine = oldest_engine(chosen, found.draft);
    return found;
  }

  /// The oldest that finds no more to refuse in the file than `chosen` does.
  std::optional<Engine> oldest_engine(const Candidate& chosen, const Draft& draft) const {
    std::map<Version, Engine> older;
    for (const Candidate& other : candidates_) {
      for (const Version& release : other.dialect->releases) {
        const Dialect& dialect = *other.dialect;
        if (may_be_for(other, chosen) && dialect.manager != PackageManager::none &&
            release < chosen.engine.version && release >= dialect.extension_since &&
            (!other.engine.extras || release >= dialect.extras_since))
          older[release] = {dialect.name, release, other.engine.extras, /*as_written=*/true};
      }
    }
    for (const auto& [release, engine] : older) {
      try {
        if (read_draft(draft.source, engine, Alphabet::unicode).refusals.size() <=
            draft.refusals.size())
          return engine;
      } catch (const PlacedError&) {
        continue;  // The file uses something newer.
      }
    }
    return std::nullopt;
  }

  std::optional<Identified> attempt(const Candidate& candidate) {
    std::optional<Identified> found = read(candidate);
    if (!found) return std::nullopt;
    const Draft& draft = found->draft;
    if (candidate.needs_evidence && !draft.is_distinctive) {
      if (doubt_.empty()) doubt_ = doubt_about(draft);
      return std::nullopt;
    }
    if (may_be_foreign()) refuse_patterns_in_code(draft);
    const bool is_plain = candidate.dialect->releases.empty();
    const bool was_forced = std::ranges::count(refusing_, candidate.dialect->manager) > 0;
    found->is_certain =
        !is_plain && (candidate.is_certain || candidate.needs_evidence ||
                      candidate.dialect->manager == PackageManager::none || was_forced);
    if (!draft.is_complete()) refusing_.push_back(candidate.dialect->manager);
    std::ranges::copy(candidate.notes, std::back_inserter(found->notes));
    if (!candidate.knows_extras && !draft.doubt.empty()) found->notes.push_back(draft.doubt);
    if (is_plain && !doubt_.empty()) found->notes.push_back(doubt_);
    return found;
  }

  std::optional<Identified> read(const Candidate& candidate) {
    try {
      Assembly assembly = assemble(inquiry_.place, *candidate.dialect, files_);
      return Identified{files_.draft_of(assembly.source, candidate.engine, inquiry_.alphabet),
                        false, std::move(assembly.notes)};
    } catch (const PlacedError& error) {
      refusing_.push_back(candidate.dialect->manager);
      // Of two that come as far, one that the file showed no sign of knows less.
      const std::pair progress(error.offset, !candidate.needs_evidence);
      if (!error_ || error.offset > error_->offset) furthest_.clear();
      if (!error_ || progress > progress_) {
        error_ = error;
        progress_ = progress;
      }
      if (error.offset == error_->offset) furthest_.push_back(candidate);
      return std::nullopt;
    }
  }

  SourcePtr source_for(const Dialect& dialect) {
    try {
      return assemble(inquiry_.place, dialect, files_).source;
    } catch (const PlacedError&) {
      return std::make_shared<const Source>(inquiry_.place.file);  // The error is in an import.
    }
  }

  /// The signs of a dialect may stand after the first error, so all that came so far read on.
  Identified recover() {
    std::optional<Identified> best;
    std::pair<bool, std::size_t> least;
    for (const Candidate& candidate : furthest_) {
      Draft draft = read_draft(source_for(*candidate.dialect), candidate.engine, inquiry_.alphabet,
                               Rewrites::of_meaning, /*recovers=*/true);
      const std::pair doubts(candidate.needs_evidence && !draft.is_distinctive,
                             draft.errors.size());
      if (best && least <= doubts) continue;
      best = {std::move(draft), false, candidate.notes};
      least = doubts;
    }
    if (best->draft.errors.empty()) throw PlacedError(*error_);
    best->draft.errors.front() = *error_;
    return std::move(*best);
  }

  /// For a file that an engine would take too, and run otherwise.
  static std::string doubt_about(const Draft& draft) {
    const auto first = std::ranges::find_if(
        draft.departures, [](const Departure& departure) { return !departure.what.empty(); });
    if (first == draft.departures.end() || draft.traits.engine.as_written) return "";
    const Position at = draft.source->position(first->span.begin);
    return fmt::format(
        "read as Ford's notation. At {}:{}, {} {}; if that is your engine, give --dialect {}",
        at.line, at.column, draft.traits.engine_name, first->what, draft.traits.engine.dialect);
  }

  const Inquiry& inquiry_;
  FileCache& files_;
  std::vector<Candidate> candidates_ = candidates_for(inquiry_, files_.files());
  std::optional<Identified> incomplete_;
  std::optional<PlacedError> error_;
  std::pair<std::uint32_t, bool> progress_{};
  std::vector<Candidate> furthest_;       // Those that failed where `error_` is.
  std::vector<PackageManager> refusing_;  // Of the candidates that did not take the file.
  std::string doubt_;
};

}  // namespace

Identified identify(const Inquiry& inquiry, FileCache& files) {
  return Identification(inquiry, files).run();
}

}  // namespace lpeg
