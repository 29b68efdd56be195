#include "proofs/solver/certificate.h"

#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "proofs/regular/certify.h"
#include "testing/test.h"

namespace lpeg::testing {
namespace {

void expect_both_solvers(const std::string& script, bool valid) {
  const Sandbox box;
  box.write("proof.smt2", script);
  for (const std::string solver : {"z3", "cvc5"}) {
    const auto run = box.shell(solver + " proof.smt2 2>&1 | sort -u");
    EXPECT_THAT(run.out, ::testing::Conditional(valid, "unsat\n", StartsWith("sat\n"))) << solver;
  }
}

class CertificateTest : public ::testing::Test {
 protected:
  void expect_valid(bool valid) {
    EXPECT_EQ(z3_accepts(bfa, certificate, budget), valid);
    expect_both_solvers(to_smtlib(bfa, certificate, budget), valid);
  }

  Certificate search() {
    const auto outcome =
        compare(dfa, dfa.state_of(bfa.initial[0]), dfa.state_of(bfa.initial[1]), budget);
    return certify(dfa, std::get<Bisimulation>(outcome), {{bfa.initial[0], bfa.initial[1]}},
                   budget);
  }

  Budget budget;
  Bfa bfa = build_bfa({load("re:/[*](?s:.)*?[*]/"), load("peg:'/*' (!'*/' .)* '*/'")},
                      Mode::consume, budget);
  BddBackend backend{bfa, budget};
  LazyDfa dfa{bfa, backend, budget};
  Certificate certificate = search();
};

TEST_F(CertificateTest, HoldsAsFound) { expect_valid(true); }

TEST_F(CertificateTest, FailsWithAnyPairDamaged) {
  ASSERT_GE(certificate.relation.size(), 3U);
  for (Certificate::Pair& pair : certificate.relation) {
    const Formula intact = std::exchange(pair.right, bfa.formulas.negation(pair.right));
    expect_valid(false);
    pair.right = intact;
  }
}

TEST_F(CertificateTest, FailsWithoutThePairThatTheGoalNeeds) {
  Certificate::Pair& needed = certificate.relation[certificate.goals[0].premises[0].pair];
  needed.right = needed.left;
  expect_valid(false);
}

TEST_F(CertificateTest, FailsWithADamagedTransition) {
  bfa.states[StateId{0}].next = kFalse;
  expect_valid(false);
}

TEST_F(CertificateTest, FailsIfOnlyAcceptanceDiffers) {
  certificate = {.relation = {{kTrue, kFalse, {{0}}}}, .goals = {{kTrue, kFalse, {{0}}}}};
  expect_valid(false);
}

TEST(Certificate, SolversAcceptProofsOfEveryShape) {
  const auto proof = [](const std::string& left, const std::string& right) {
    return std::get<Equivalent>(verdict_on(left, right, {.mode = Mode::full, .keep_smtlib = true}));
  };
  expect_both_solvers(proof("peg:.*", "peg:.*").smtlib, true);
  expect_both_solvers(
      proof(source_path("corpus/ipv6/repaired.peg"), source_path("corpus/ipv6/rfc3986.regex"))
          .smtlib,
      true);

  const Equivalent in_parts = proof("peg:'a'{250}", "peg:'aa'{125}");
  EXPECT_THAT(in_parts.smtlib, HasSubstr("(reset)"));
  expect_both_solvers(in_parts.smtlib, true);

  const Equivalent up_to_congruence = proof("re:[ab]*a[ab]{100}", "re:(?:b*a)+[ab]{100}");
  EXPECT_LT(up_to_congruence.relation_size, 50U);
  expect_both_solvers(up_to_congruence.smtlib, true);
}

}  // namespace
}  // namespace lpeg::testing
