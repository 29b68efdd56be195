// `check` passes no edit that it has not compared, whatever the history and the clone are like.
#include <yaml-cpp/yaml.h>

#include "generate/choices.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

constexpr const char* kGitPrelude = R"(
unset GITHUB_BASE_REF
export GIT_AUTHOR_NAME=t GIT_AUTHOR_EMAIL=t GIT_COMMITTER_NAME=t GIT_COMMITTER_EMAIL=t
save() { git add -A && git commit -q --allow-empty -m next; }
)";

/// `up` has a branch `topic`, on which an edit has changed the language of `main`.
constexpr const char* kEditedTopic = R"(
git init -q -b main up && cd up && echo "S <- 'a'+" >g.peg && save && git tag v1 &&
git checkout -qb topic && echo "S <- 'a'*" >g.peg && save && save && git checkout -q main && cd .. &&
)";

struct Scenario {
  std::string script;
  int code;
  std::string says;
};

void expect_each(const std::string& before, const std::vector<Scenario>& scenarios) {
  for (const auto& [script, code, says] : scenarios) {
    const Sandbox box;
    const auto run = box.shell(fmt::format("{}{}{}", kGitPrelude, before, script));
    EXPECT_EQ(run.code, code) << script << '\n' << run.out << run.err;
    EXPECT_THAT(run.out + run.err, HasSubstr(says)) << script;
  }
}

TEST(CheckHistory, FindsTheBaseOrSaysThatItCannot) {
  const std::string check = " && cd c && lpeg-verify check";
  const std::string shows = "only the new version matches";
  expect_each(
      kEditedTopic,
      {
          {"git clone -qb topic up c" + check, 1, "compared with origin/main"},
          {"git clone -qb topic -o upstream up c" + check, 1, "compared with upstream/main"},
          {"git -C up branch -m main trunk && git clone -qb topic up c" + check, 1, "origin/trunk"},
          {"git -C up branch -m main odd && git clone -qb topic up c" + check, 1, "origin/odd"},
          {"cd up && git branch -m trunk && git checkout -q topic && lpeg-verify check", 1, shows},
          {"git -C up checkout -q topic && git clone -q up c" + check, 1, shows},
          {"git -C up checkout -q topic && git clone -q --single-branch up c" + check, 2, "--base"},
          {"git clone -qb topic --depth 1 file://$PWD/up c" + check, 2, "--base"},
          {"git clone -qb topic --depth 1 --no-single-branch file://$PWD/up c" + check, 2,
           "no commit in common"},
          {"git clone -qb topic up c && lpeg-verify check c/g.peg", 1, shows},
          {"git clone -qb topic up c && ln -s c link && lpeg-verify check $PWD/link/g.peg", 1,
           shows},
          {"git clone -qb topic up c && cd c && tool=$(command -v lpeg-verify) && PATH=/none $tool "
           "check",
           2, "cannot run it"},
          {"git clone -qb topic up c && export GIT_TEST_ASSUME_DIFFERENT_OWNER=1 "
           "GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1" +
               check,
           2, "dubious ownership"},
          {"git clone -qb topic up c && echo broken >c/.git/HEAD" + check, 2, "--lint-only"},
          {"git clone -qb topic up c && echo broken >c/.git/HEAD" + check + " --lint-only", 0,
           "1 grammar, 0 compared"},
          {"mkdir c && cp up/g.peg c" + check, 0, "0 compared; in no repository: g.peg"},
          {"mkdir c && cp up/g.peg c" + check + " --base HEAD", 2, "no repository"},
          {"git init -q c" + check, 2, "no grammar was found"},
      });
}

TEST(CheckHistory, SeesEachWayInWhichTheLanguageCanChange) {
  const std::string check = " && lpeg-verify check";
  const std::string shows = "The change shows";
  expect_each(
      R"(git init -q -b main . &&
entry() { printf "[[grammar]]\npath = '%s'\n%s\n" "$@"; }
echo 's = { SOI ~ n ~ EOI }' >g.pest && echo 'n = { "1" }' >n.txt &&
)",
      {
          {"save && echo 'n = { \"2\" }' >n.txt" + check + " --with n.txt", 1, shows},
          {"entry g.pest \"parts = 'n.txt'\" >lpeg-verify.toml && echo n.txt >.gitignore && save "
           "&& sed -i 's/ n / n+ /' g.pest" +
               check,
           1, "working copy's"},
          {"git add g.pest && git commit -qm one && sed -i 's/ n / n+ /' g.pest" + check +
               " --with n.txt",
           1, "working copy's"},
          {"cat n.txt >>g.pest && echo 't = { SOI ~ n+ }' >>g.pest && save && sed -i /^t/d g.pest" +
               check,
           1, "The rule t is removed"},
          {"cat n.txt >>g.pest && echo 't = { \"t\" }' >>g.pest && save && sed -i /^t/d g.pest" +
               check,
           0, "1 compared"},
          {"rm g.pest && echo \"S <- A+ 'b'  A <- 'a'\" >a.peg && save && rm a.peg && echo \"T <- "
           "B* 'b'  B <- 'a'\" >b.peg" +
               check,
           1, shows},
          {"rm g.pest && echo \"S <- 'a'\" >a.peg && save && rm a.peg && echo \"T <- 'b'\" >b.peg" +
               check,
           0, "0 compared with HEAD; new: b.peg; deleted: a.peg\n"},
          {"rm g.pest && echo \"S <- 'a'\" >a && echo \"S <- 'b'\" >b && ln -s a g.peg && save && "
           "ln -sf b g.peg" +
               check,
           1, shows},
          {"printf 's = { \"a\\nb\" }\\n' >g.pest && save && printf 's = { \"a\\r\\nb\" }\\r\\n' "
           ">g.pest && echo \"lint.all = 'allow'\" >lpeg-verify.toml" +
               check,
           1, shows},
          {"echo 's = { \"a\"+ ~ \"b\"? } WHITESPACE = _{ \" \" } t = { \"a\"+ }' >g.pest && entry "
           "g.pest \"dialect = 'pest@2.7'\" >lpeg-verify.toml && save && sed -i "
           "'s/2.7/2.7+extras/' lpeg-verify.toml" +
               check,
           1, shows},
          {"{ entry g.pest \"parts = 'n.txt'\" && entry g.pest \"parts = 'm.txt'\"; } "
           ">lpeg-verify.toml && cp n.txt m.txt && save && sed -i s/1/2/ m.txt" +
               check,
           1, "2 grammars, 2 compared"},
          {"echo 's = {' >g.pest && save && echo 's = { EOI }' >g.pest" + check, 2,
           "not compared: g.pest"},
          {"echo 's = {' >g.pest && save && echo 's = { EOI }' >g.pest" + check +
               " --allow-changes",
           0, "not compared: g.pest"},
      });
}

TEST(CheckHistory, FollowsEachParserOfACrateAndEachPackagesSettings) {
  const std::string check = " && lpeg-verify check";
  const std::string shows = "The change shows";
  expect_each(
      R"(git init -q -b main . && echo '[package]' >Cargo.toml && mkdir p q &&
g() { echo "a = { SOI ~ $1 ~ EOI }"; }
derive() { printf '#[grammar = "%s"] ' "${@:2}"; echo "struct $1;"; }
g '"x" ~ "y"' >g.pest && echo 'WHITESPACE = _{ " " }' >w.pest &&
)",
      {
          {"{ derive P g.pest; derive Q g.pest w.pest; } >lib.rs && save && g '\"xy\"' >g.pest" +
               check + " g.pest",
           1, "g.pest (lib.rs::Q), compared"},
          {"{ derive P g.pest; derive Q g.pest; } >lib.rs && save && g '\"z\"' >g.pest" + check +
               " g.pest",
           1, "1 grammar, 1 compared"},
          {"g '\"z\"' >h.pest && derive P g.pest >lib.rs && save && derive P h.pest >lib.rs" +
               check,
           1, "h.pest, compared with HEAD:g.pest"},
          {R"(derive P g.pest >lib.rs && save && printf "[[grammar]]\npath='g.pest'\nparts='w.pest'" >lpeg-verify.toml)" +
               check,
           1, shows},
          {R"(echo 'b = { SOI ~ EOI }' >>g.pest && printf "[[grammar]]\npath='g.pest'\nstart='a'" >lpeg-verify.toml && save && sed -i "s/'a'/'b'/" *y.toml)" +
               check,
           1, "The start rule was a and is now b"},
          {"save && echo \"exclude = 'g.pest'\" >lpeg-verify.toml" + check, 0,
           "no longer checked: g.pest"},
          {"echo \"may-change = 'language'\" >p/lpeg-verify.toml && save && g '\"z\"' >g.pest && "
           "cd p" +
               check,
           1, shows},
          {R"(cp g.pest p/g && printf "[[grammar]]\npath='g'\ndialect='pest'" >p/lpeg-verify.toml && save && sed -i s/x/z/ p/g)" +
               check,
           1, shows},
          {"echo '(' >p/bad.pest && echo \"exclude = 'bad.pest'\" >p/lpeg-verify.toml && save" +
               check,
           0, "2 grammars"},
          {"echo Cargo.lock >.gitignore && touch Cargo.lock && save && echo '#' >>Cargo.toml" +
               check,
           0, "lacks Cargo.lock"},
          {"(cd q && git init -q -b main && cp ../g.pest . && save) && git update-index --add "
           "--cacheinfo 160000,$(git -C q rev-parse HEAD),q && save && (cd q && sed -i s/x/z/ "
           "g.pest && save)" +
               check + " q/g.pest",
           1, shows},
          {"save && git checkout -qb topic && save && git init -q c && cd c && git remote add "
           "origin .. && git fetch -q origin topic && git checkout -q topic" +
               check,
           2, "--base"},
      });
}

TEST(CheckHistory, TheActionFetchesItsBaseIntoAShallowCheckout) {
  const YAML::Node steps = YAML::LoadFile(source_path("action.yml"))["runs"]["steps"];
  const std::string action = fmt::format(
      "git clone -qb topic --depth 1 --no-tags file://$PWD/up c && cd c && action() {{ "
      "GITHUB_ACTION_PATH={} FILES=${{2:-*.peg}} BASE=$1 bash -eo pipefail -c {}; }} && ",
      shell_word(source_path("")), shell_word(steps[steps.size() - 1]["run"].as<std::string>()));
  expect_each(
      kEditedTopic + action,
      {
          {"action origin/main", 1, "1 compared with origin/main"},
          {"action main", 1, "1 compared with origin/main"},
          {"action v1", 1, "1 compared"},
          {"action $(git -C ../up rev-parse main)", 1, "1 compared"},
          {"action HEAD~2", 1, "1 compared"},
          {"action HEAD~1", 0, "1 compared"},
          {"action origin/gone", 2, "::error::"},
          {R"(git mv g.peg g && printf "[[grammar]]\npath='g'" >lpeg-verify.toml && git add . && action main $'*.peg\n*.leg\n*.pest\n*.pegjs\n*.peggy')",
           1, "1 compared"},
          {"action ''", 0, "0 compared"},
          {"action origin/main 'src/*.peg'", 2, "nothing was checked"},
      });
}

/// One grammar, whose language is `count` letters, and the script that has made it so.
class ModelledRepository {
 public:
  explicit ModelledRepository(Choices& choices) : choices_(choices) {
    trunk_ = choices.among(std::array{"main", "master", "trunk"});
    script = fmt::format("git init -q -b {} up && cd up", trunk_);
    for (std::size_t i = choices.below(2); i < 2; ++i) edit(true);
    base_count_ = count_;
    const auto at_fork = std::tuple(count_, file_, has_part_, is_link_);
    script += " && git branch topic";
    if (choices.one_in(2)) edit(true);  // The main branch moves on.
    script += " && git checkout -q topic";
    std::tie(count_, file_, has_part_, is_link_) = at_fork;
    for (std::size_t i = choices.below(3); i < 3; ++i) edit(true);
    clone();
    if (choices.one_in(2)) edit(false);
    script += choices.among(
        std::array{" && lpeg-verify check", " && mkdir in && cd in && lpeg-verify check"});
  }

  int expected_code() const {
    if (!has_base_) return 2;
    return count_ == base_count_ ? 0 : 1;
  }

  std::string script;

 private:
  void edit(bool commits) {
    if (choices_.one_in(4)) count_ = 1 + choices_.below(3);
    if (choices_.one_in(3))
      file_ = choices_.among(std::array{"src/a.peg", "src/b.peg", "src/x/a.peg"});
    if (choices_.one_in(3)) has_part_ = !has_part_;
    if (choices_.one_in(4)) is_link_ = !is_link_;
    const std::string name = choices_.among(std::array{"A", "B"});
    const std::string real = is_link_ ? fmt::format("src/real{}", choices_.below(2)) : file_;
    script += fmt::format(
        R"( && rm -rf src *.toml && mkdir -p src/x && echo "S{0} <- {0} ';' !." >{1} && echo "{0} <- {2}" >>{3})",
        name, real, repeated("'a' ", count_), has_part_ ? "src/part" : real);
    if (is_link_) script += fmt::format(" && ln -sr {} {}", real, file_);
    if (has_part_)
      script += fmt::format(
          R"( && printf "[[grammar]]\npath='{}'\nparts='src/part'" >lpeg-verify.toml)", file_);
    if (commits) script += " && save";
  }

  void clone() {
    const std::size_t kind = choices_.below(5);
    if (kind == 0) return;
    if (choices_.one_in(2)) script += " && git checkout -q " + trunk_;
    has_base_ = kind != 1;
    script += fmt::format(" && git clone -qb topic {} -o {} file://$PWD ../c && cd ../c",
                          has_base_ ? "" : "--depth 1",
                          choices_.among(std::array{"origin", "upstream", "fork"}));
    if (choices_.one_in(4)) script += " && git checkout -q --detach";
  }

  Choices& choices_;
  std::string trunk_;
  std::size_t count_ = 1;
  std::size_t base_count_ = 1;
  std::string file_ = "src/a.peg";
  bool has_part_ = false;
  bool is_link_ = false;
  bool has_base_ = true;
};

TEST(CheckHistory, AgreesWithAModelOnRandomHistories) {
  std::mt19937_64 random(1);
  std::map<int, std::size_t> codes;
  for (int round = 0; round < 80; ++round) {
    Choices choices = Choices::drawn_from(random);
    const ModelledRepository model(choices);
    expect_each("", {{model.script, model.expected_code(),
                      model.expected_code() == 2 ? "--base" : "1 grammar, 1 compared"}});
    ++codes[model.expected_code()];
  }
  for (const int code : {0, 1, 2}) EXPECT_GE(codes[code], 8U) << code;
}

}  // namespace
}  // namespace lpeg::testing
