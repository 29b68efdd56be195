#include "proofs/solver/solver.h"

#include <fmt/format.h>
#include <z3++.h>

#include <algorithm>
#include <mutex>

#include "engine/base/errors.h"
#include "proofs/solver/watchdog.h"

namespace lpeg {
namespace {

using Context = std::unique_ptr<z3::context>;

/// A context takes milliseconds to make, far longer than most questions, so idle ones are kept.
class ContextPool {
 public:
  /// Null if there is none.
  Context take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return nullptr;
    Context context = std::move(idle_.back());
    idle_.pop_back();
    return context;
  }

  /// Only after a clean run, with its scopes closed and no interruption due.
  void give_back(Context context) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(context));
  }

 private:
  std::mutex mutex_;
  std::vector<Context> idle_;
};

// They are never destroyed: that would only hold up the end of the process.
ContextPool& formula_contexts() {
  static auto* const pool = new ContextPool;
  return *pool;
}

ContextPool& script_contexts() {
  static auto* const pool = new ContextPool;
  return *pool;
}

/// Z3 gave no answer and said `message`.
[[noreturn]] void no_answer(const Budget& budget, const Watchdog& watchdog,
                            const std::string& message) {
  if (const std::optional<std::string> reason = watchdog.hard_limit()) budget.stop_at(*reason);
  if (message.find("memory") != std::string::npos || message.find("memout") != std::string::npos) {
    budget.out_of_memory();
  }
  throw Disagreement("Z3 gave no answer: " + message);
}

/// Z3 counts its work in units of its own, alike on every machine.
constexpr std::size_t kStepsPerUnit = 2;

/// By the solver's context so far. Only differences mean something, since it wraps around.
std::uint32_t units_spent(const z3::solver& solver) {
  const z3::stats stats = solver.statistics();
  for (unsigned i = 0; i < stats.size(); ++i) {
    if (stats.key(i) != "rlimit count") continue;
    return stats.is_uint(i)
               ? stats.uint_value(i)
               : static_cast<std::uint32_t>(static_cast<std::uint64_t>(stats.double_value(i)));
  }
  return 0;
}

std::vector<StateId> true_states(const z3::model& model) {
  std::vector<StateId> states;
  for (unsigned i = 0; i < model.num_consts(); ++i) {
    const z3::func_decl constant = model.get_const_decl(i);
    if (constant.name().kind() == Z3_INT_SYMBOL && model.get_const_interp(constant).is_true()) {
      states.push_back(static_cast<StateId>(constant.name().to_int()));
    }
  }
  std::ranges::sort(states);
  return states;
}

}  // namespace

/// Formulas as Z3's expressions, each made once.
class Expressions {
 public:
  Expressions(const Formulas& formulas, z3::context& context)
      : formulas_(formulas), context_(context) {}

  z3::expr of(Formula root, Budget& budget) {
    exprs_.resize(formulas_.size());
    const auto known = [&](Formula f) { return exprs_[index_of(f)].value(); };
    formulas_.bottom_up(
        root, [&](Formula f) { return exprs_[index_of(f)].has_value(); },
        [&](Formula f) {
          constexpr std::size_t kBytesPerExpr = 128;
          budget.charge(kBytesPerExpr);
          const Formulas::Node node = formulas_[f];
          std::optional<z3::expr>& expr = exprs_[index_of(f)];
          if (is_constant(f)) {
            expr = context_.bool_val(f == kTrue);
          } else if (node.is_variable()) {
            expr = context_.constant(context_.int_symbol(static_cast<int>(node.variable())),
                                     context_.bool_sort());
          } else {
            expr = z3::ite(known(node.test), known(node.then), known(node.otherwise));
          }
        },
        budget);
    return known(root);
  }

 private:
  const Formulas& formulas_;
  z3::context& context_;
  std::vector<std::optional<z3::expr>> exprs_;
};

/// A context of the pool, or a new one.
struct BorrowedContext {
  Context context = formula_contexts().take();

  BorrowedContext() {
    if (!context) context = std::make_unique<z3::context>();
  }
  ~BorrowedContext() { formula_contexts().give_back(std::move(context)); }
  BorrowedContext(const BorrowedContext&) = delete;
  BorrowedContext& operator=(const BorrowedContext&) = delete;
};

struct Solver::Z3 {
  const Formulas& formulas;
  Budget& budget;
  BorrowedContext borrowed{};
  z3::context& context = *borrowed.context;
  z3::solver solver{context, z3::solver::simple()};
  Expressions exprs{formulas, context};
  Watchdog watchdog{budget, [this] { context.interrupt(); }};

  /// Runs `question` in a scope of its own.
  template <class Question>
  auto ask(Question question) {
    constexpr std::size_t kStepsPerQuestion = 500;
    budget.tick(kStepsPerQuestion);
    try {
      solver.push();
      auto answer = question();
      solver.pop();
      return answer;
    } catch (const z3::exception& error) {
      no_answer(budget, watchdog, error.msg());
    }
  }

  bool is_sat(z3::check_result result) const {
    if (result == z3::unknown) no_answer(budget, watchdog, solver.reason_unknown());
    return result == z3::sat;
  }
};

Solver::Solver(const Formulas& formulas, Budget& budget) : z3_(new Z3{formulas, budget}) {
  z3::params params(z3_->context);
  params.set("ctrl_c", false);
  z3_->solver.set(params);
  // A check also clears an interruption that came too late for the context's last solver.
  z3_->solver.check();
}

Solver::~Solver() = default;

std::optional<std::vector<StateId>> Solver::satisfy(Formula f) {
  return z3_->ask([&]() -> std::optional<std::vector<StateId>> {
    z3_->solver.add(z3_->exprs.of(f, z3_->budget));
    if (!z3_->is_sat(z3_->solver.check())) return std::nullopt;
    return true_states(z3_->solver.get_model());
  });
}

std::optional<std::vector<std::size_t>> Solver::derive(Formula f,
                                                       const std::vector<Formula>& hypotheses) {
  return z3_->ask([&]() -> std::optional<std::vector<std::size_t>> {
    z3_->solver.add(!z3_->exprs.of(f, z3_->budget));
    z3::expr_vector switches(z3_->context);  // Each turns on one hypothesis.
    std::vector<unsigned> ids;
    for (const Formula hypothesis : hypotheses) {
      switches.push_back(z3_->context.bool_const(fmt::format("h{}", ids.size()).c_str()));
      ids.push_back(switches.back().id());
      z3_->solver.add(z3::implies(switches.back(), z3_->exprs.of(hypothesis, z3_->budget)));
    }
    if (z3_->is_sat(z3_->solver.check(switches))) return std::nullopt;
    std::vector<std::size_t> used;
    for (const z3::expr& on : z3_->solver.unsat_core())
      used.push_back(static_cast<std::size_t>(std::ranges::find(ids, on.id()) - ids.begin()));
    return used;
  });
}

/// Z3 orders terms by their ids, which depend on all that the context has seen. So this is new.
struct SatSolver::Z3 {
  explicit Z3(const Formulas& table) : formulas(table) {}

  const Formulas& formulas;
  z3::context context{};
  Expressions exprs{formulas, context};
};

SatSolver::SatSolver(const Formulas& formulas) : formulas_(formulas) {}

SatSolver::~SatSolver() = default;

std::optional<std::vector<StateId>> SatSolver::satisfy(Formula f, Budget& share) {
  share.check();
  // It is kept only if no interruption is due.
  std::unique_ptr<Z3> z3 = z3_ ? std::move(z3_) : std::make_unique<Z3>(formulas_);
  Watchdog watchdog(share, [&context = z3->context] { context.interrupt(); });
  z3::check_result result = z3::unknown;
  std::optional<std::vector<StateId>> states;
  std::uint32_t units = 0;
  try {
    z3::solver solver(z3->context, "QF_FD");
    z3::params params(z3->context);
    params.set("rlimit", static_cast<unsigned>(std::clamp<std::size_t>(
                             share.steps_left() / kStepsPerUnit, 1, 1U << 31U)));
    params.set("ctrl_c", false);
    solver.set(params);
    solver.add(z3->exprs.of(f, share));
    const std::uint32_t before = units_spent(solver);
    result = solver.check();
    units = units_spent(solver) - before;
    if (result == z3::sat) states = true_states(solver.get_model());
  } catch (const z3::exception& error) {
    no_answer(share, watchdog, error.msg());
  }
  if (const std::optional<std::string> reason = watchdog.stop()) share.stop_at(*reason);
  z3_ = std::move(z3);
  share.tick(kStepsPerUnit * units);
  if (result == z3::unknown) share.out_of_steps();
  return states;
}

bool z3_proves(const Obligations& obligations, Budget& budget) {
  budget.check();
  Context context = script_contexts().take();
  std::string script = context ? "" : "(set-logic QF_UF)";
  if (!context) context = std::make_unique<z3::context>();
  script += "(push 1)" + obligations.definitions + "(assert (not " + obligations.claim +
            "))(check-sat)(pop 1)";
  Watchdog watchdog(budget, [&z3 = *context] { z3.interrupt(); });
  const std::string answer = Z3_eval_smtlib2_string(*context, script.c_str());
  if (answer != "unsat\n" && answer != "sat\n") no_answer(budget, watchdog, answer);
  if (!watchdog.stop()) script_contexts().give_back(std::move(context));
  return answer == "unsat\n";
}

std::string z3_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return fmt::format("{}.{}.{}", major, minor, build);
}

}  // namespace lpeg
