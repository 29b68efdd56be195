// Which grammar of an earlier commit each grammar of the working copy was.
#pragma once

#include <set>

#include "workspace/revision.h"
#include "workspace/workspace.h"

namespace lpeg {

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
  /// Those that `check` took in that commit, and that the settings now leave out.
  const std::set<std::string>& dropped() const { return dropped_; }
  /// The files that `then` was read with although the commit lacks them, and that may matter.
  std::vector<std::string> borrowed_by(const Opened& then) const;

 private:
  Target target_of(const std::string& path, const Target& present) const;
  std::optional<std::string> renamed(const Opened& now, Budget& budget) const;

  std::string base_;
  Revision revision_;
  Workspace workspace_;  // It reads the commit.
  std::vector<std::string> with_;
  std::set<std::string> ever_gone_;
  std::set<std::string> gone_;
  std::set<std::string> dropped_;
};

}  // namespace lpeg
