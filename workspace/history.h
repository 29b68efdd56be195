// Which grammar of an earlier commit each grammar of the working copy was.
#pragma once

#include <set>

#include "workspace/revision.h"
#include "workspace/workspace.h"

namespace lpeg {

/// Whether its extension is that of a PEG, and no package manager has put it there.
bool is_own_grammar(const std::string& path);

class History {
 public:
  /// `base` is what the user calls `commit`.
  History(const Workspace& workspace, const Repository& repository, std::string base,
          const std::string& commit);

  const std::string& base() const { return base_; }
  const Revision& revision() const { return revision_; }

  /// The file of the same name; or one that is gone and was much like it; or one of its parts, if
  /// it has been split. Nothing if the grammar is new.
  std::optional<std::string> earlier_path(const Opened& now, Budget& budget);
  /// That file as its own commit describes it, as far as that does, and `now` over the same
  /// alphabet. `present` is what `now` was read in. Throws InputError.
  std::array<Opened, 2> versions_of(const std::string& path, Opened now, Workspace present,
                                    Budget& budget);
  /// The grammars that are gone, and that no call so far has taken for a version of another.
  std::vector<std::string> deleted() const { return {gone_.begin(), gone_.end()}; }

 private:
  Target target_of(const std::string& path, const GrammarSettings& now) const;
  std::optional<std::string> renamed(const Opened& now, Budget& budget) const;

  std::string base_;
  Revision revision_;
  Workspace workspace_;  // It reads the commit.
  std::vector<std::string> with_;
  std::set<std::string> ever_gone_;
  std::set<std::string> gone_;
};

}  // namespace lpeg
