#include "proofs/solver/solver.h"

#include <fmt/core.h>
#include <z3++.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "proofs/solver/watchdog.h"

namespace lpeg {
namespace {

// A context takes tens of milliseconds to make, far longer than most questions, so each thread
// keeps one for formulas and one for text.
thread_local std::unique_ptr<z3::context> script_context;

z3::context& formula_context() {
  thread_local z3::context context;
  return context;
}

/// Z3 counts all its memory in the process, so the limit starts from what it has now.
unsigned memory_limit(const Budget& budget) {
  const std::size_t allowed = std::min<std::size_t>(budget.limits().max_memory_mib, 1U << 30U);
  return static_cast<unsigned>((Z3_get_estimated_alloc_size() >> 20U) + 1 + allowed);
}

/// Z3 gave no answer and said `message`.
[[noreturn]] void no_answer(Budget& budget, const std::string& message) {
  budget.check();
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

struct Solver::Z3 {
  const Formulas& formulas;
  Budget& budget;
  z3::context& context = formula_context();
  z3::solver solver{context, z3::solver::simple()};
  std::vector<std::optional<z3::expr>> exprs{};
  z3::expr_vector switches{context};  // Each turns on one hypothesis.
  absl::flat_hash_map<unsigned, std::uint32_t> hypothesis_of_switch{};
  Watchdog watchdog{budget, [this] { context.interrupt(); }};

  z3::expr expr_of(Formula root) {
    exprs.resize(formulas.size());
    const auto known = [&](Formula f) { return exprs[index_of(f)].value(); };
    formulas.bottom_up(
        root, [&](Formula f) { return exprs[index_of(f)].has_value(); },
        [&](Formula f) {
          constexpr std::size_t kBytesPerExpr = 128;
          budget.charge(kBytesPerExpr);
          const Formulas::Node node = formulas[f];
          std::optional<z3::expr>& expr = exprs[index_of(f)];
          if (is_constant(f)) {
            expr = context.bool_val(f == kTrue);
          } else if (node.is_variable()) {
            expr = context.constant(context.int_symbol(static_cast<int>(node.variable())),
                                    context.bool_sort());
          } else {
            expr = z3::ite(known(node.test), known(node.then), known(node.otherwise));
          }
        });
    return known(root);
  }

  /// Runs `question` in a scope of its own.
  template <class Question>
  auto ask(Question question) {
    budget.check();
    try {
      solver.push();
      auto answer = question();
      solver.pop();
      return answer;
    } catch (const z3::exception& error) {
      no_answer(budget, error.msg());
    }
  }

  bool is_sat(z3::check_result result) {
    if (result == z3::unknown) no_answer(budget, solver.reason_unknown());
    return result == z3::sat;
  }
};

Solver::Solver(const Formulas& formulas, Budget& budget) : z3_(new Z3{formulas, budget}) {
  z3::params params(z3_->context);
  params.set("max_memory", memory_limit(budget));
  params.set("ctrl_c", false);
  z3_->solver.set(params);
  // A check also clears an interruption that came too late for the context's last solver.
  z3_->solver.check();
}

Solver::~Solver() = default;

std::optional<std::vector<StateId>> Solver::satisfy(Formula f) {
  return z3_->ask([&]() -> std::optional<std::vector<StateId>> {
    z3_->solver.add(z3_->expr_of(f));
    if (!z3_->is_sat(z3_->solver.check())) return std::nullopt;
    return true_states(z3_->solver.get_model());
  });
}

std::optional<std::vector<StateId>> Solver::satisfy_within(Formula f, Budget& share) {
  try {
    z3::solver solver(z3_->context, "QF_FD");
    solver.add(z3_->expr_of(f));
    z3::params params(z3_->context);
    params.set("rlimit", static_cast<unsigned>(std::clamp<std::size_t>(
                             share.steps_left() / kStepsPerUnit, 1, 1U << 31U)));
    params.set("ctrl_c", false);
    solver.set(params);
    const std::uint32_t before = units_spent(solver);
    const z3::check_result result = solver.check();
    share.tick(kStepsPerUnit * (units_spent(solver) - before));
    if (result == z3::unknown) {
      share.check();
      share.out_of_steps();
    }
    return result == z3::sat ? std::optional(true_states(solver.get_model())) : std::nullopt;
  } catch (const z3::exception& error) {
    no_answer(z3_->budget, error.msg());
  }
}

void Solver::suppose(Formula f) {
  try {
    const z3::expr on = z3_->context.bool_const(fmt::format("h{}", z3_->switches.size()).c_str());
    z3_->solver.add(z3::implies(on, z3_->expr_of(f)));
    z3_->hypothesis_of_switch.emplace(on.id(), z3_->switches.size());
    z3_->switches.push_back(on);
  } catch (const z3::exception& error) {
    no_answer(z3_->budget, error.msg());
  }
}

std::optional<std::vector<std::uint32_t>> Solver::derive(Formula f) {
  return z3_->ask([&]() -> std::optional<std::vector<std::uint32_t>> {
    z3_->solver.add(!z3_->expr_of(f));
    if (z3_->is_sat(z3_->solver.check(z3_->switches))) return std::nullopt;
    std::vector<std::uint32_t> used;
    for (const z3::expr& on : z3_->solver.unsat_core())
      used.push_back(z3_->hypothesis_of_switch.at(on.id()));
    return used;
  });
}

bool z3_proves(const Obligations& obligations, Budget& budget) {
  const auto& [definitions, claims] = obligations;
  // The context goes back only after a clean run, with its scopes closed and no interruption due.
  std::unique_ptr<z3::context> context = std::move(script_context);
  const auto run = [&](const std::string& commands) {
    budget.check();
    const std::string output = Z3_eval_smtlib2_string(*context, commands.c_str());
    if (!output.empty() && output != "unsat\n" && output != "sat\n") no_answer(budget, output);
    return output == "unsat\n";
  };
  if (!context) {
    context = std::make_unique<z3::context>();
    run("(set-logic QF_UF)");
  }
  bool proved = false;
  {
    const Watchdog watchdog(budget, [&] { context->interrupt(); });
    run("(push 1)" + definitions);
    proved = std::ranges::all_of(claims, [&](const std::string& claim) {
      return run("(push 1)(assert (not " + claim + "))(check-sat)(pop 1)");
    });
    run("(pop 1)");
  }
  if (budget.seconds_left() > 0) script_context = std::move(context);
  return proved;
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
