#include "inputs/parsers/campaign.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <future>
#include <mutex>

#include "engine/base/errors.h"
#include "inputs/shrink.h"
#include "proofs/time/time.h"

namespace lpeg::parsers {
namespace {

/// One thread for each process. All else is done under one lock, which is held only between runs.
class Campaign {
 public:
  Campaign(const Operand& rule, const CampaignOptions& options, Budget& budget,
           const Progress& progress)
      : options_(options),
        budget_(budget),
        progress_(progress),
        generator_(rule, options.inputs, budget),
        result_{.coverage = Coverage(rule)} {
    for (const Text& input : options.saved)
      queue_.push_back({.text = {input, input}, .is_saved = true});
    if (rule.grammar().traits().is_context_free) return;
    Budget share = share_for_time(budget);
    std::set<Text> seen;
    for (const Fork& fork :
         analyse_time(*as_timed(rule.owner), {rule.grammar()[rule.rule].name}, share).forks) {
      const Text input = fork.pump.input(fork.levels + 2);
      if (seen.insert(input).second) slow_.push_back({{input, input}, true});
    }
  }

  CampaignResult run() && {
    std::vector<std::future<void>> workers(budget_.limits().jobs);
    for (std::future<void>& worker : workers)
      worker = std::async(std::launch::async, [&] { work(); });
    for (std::future<void>& worker : workers) worker.get();
    result_.faults = causes_.finish();
    return std::move(result_);
  }

 private:
  using Lock = std::unique_lock<std::mutex>;
  using Kind = Response::Kind;
  struct Job {
    NearMiss text;
    bool is_slow = false;
    bool is_saved = false;
  };

  std::optional<Job> next_job() {
    // A slow input holds a worker up for long, so they take turns with the others.
    constexpr std::size_t kSlowOneIn = 10;
    if (started_ >= options_.most_runs || budget_.deadline()) return std::nullopt;
    std::deque<Job>& first = queue_.empty() && started_ % kSlowOneIn == 2 ? slow_ : queue_;
    if (first.empty() && started_ % 2 == 1) {
      if (std::optional<NearMiss> miss = generator_.next_rejected()) return Job{std::move(*miss)};
    }
    if (first.empty()) {
      if (const std::optional<Text> input = generator_.next_accepted())
        return Job{{*input, *input}};
      if (std::optional<NearMiss> miss = generator_.next_rejected()) return Job{std::move(*miss)};
    }
    std::deque<Job>& jobs = first.empty() ? slow_ : first;
    if (jobs.empty()) return std::nullopt;
    Job job = std::move(jobs.front());
    jobs.pop_front();
    return job;
  }

  void work() {
    Parser parser(options_.command, generator_.judge().grammar().alphabet());
    Lock lock(mutex_);
    limit_met([&] {
      while (const std::optional<Job> job = next_job()) test(*job, parser, lock);
    });
  }

  /// Nothing if the time was up before it could count as a hang.
  std::optional<Response> run_unlocked(Parser& parser, const Text& input, double seconds,
                                       Lock& lock) {
    const auto start = std::chrono::steady_clock::now();
    const Budget clock({.timeout_seconds = std::min(seconds, budget_.seconds_left()),
                        .cancelled = budget_.limits().cancelled});
    lock.unlock();
    const Response response = parser.run(input, clock);
    lock.lock();
    const bool is_cut_short =
        response.kind == Kind::hangs &&
        std::chrono::steady_clock::now() - start < std::chrono::duration<double>(seconds);
    return is_cut_short ? std::nullopt : std::optional(response);
  }

  double patience() const {
    constexpr double kTimesTheUsual = 10;
    return std::max(options_.hang_seconds,
                    answered_ == 0 ? 0 : kTimesTheUsual * answer_seconds_ / answered_);
  }

  void test(const Job& job, Parser& parser, Lock& lock) {
    const Text& input = job.text.input;
    Parse parse = generator_.judge().parse(input);
    if (!parse.has_result && !job.is_saved) return;
    // A saved input may be too long for a tree. Even with no verdict, it can crash or hang.
    const std::optional<bool> is_valid =
        parse.has_result ? parse.is_whole : generator_.judge().accepts(input);
    parse.is_whole = is_valid == true;
    ++started_;
    std::optional<Response> response = run_unlocked(parser, input, patience(), lock);
    // Its first run may only have been slow to start.
    if (response && response->kind == Kind::hangs && answered_ == 0) {
      const std::optional<Response> again = run_unlocked(parser, input, 2 * patience(), lock);
      if (again) response = again;
    }
    if (!response) return;
    ++result_.runs;
    if (parse.is_whole) ++result_.accepted;
    result_.coverage.add(parse);
    if (response->kind != Kind::hangs && !job.is_slow) {
      ++answered_;
      answer_seconds_ += response->seconds;
    }
    if (progress_) {
      progress_(fmt::format("{} runs, {} findings, {} of {} branches:", result_.runs,
                            causes_.size(), result_.coverage.covered(), result_.coverage.total()),
                "fuzzing");
    }
    if (!is_valid && response->kind != Kind::crashes && response->kind != Kind::hangs) return;
    const Features features = features_of(generator_.judge(), result_.coverage, input, parse);
    if (response->kind == (parse.is_whole ? Kind::accepts : Kind::rejects))
      return causes_.note_right(features);
    Fault fault{*response, input, parse.is_whole, features};
    if (causes_.count_if_known(fault)) return;
    // Shrinking a known slow input that hangs would only find the size at which time runs out.
    if (!job.is_slow || response->kind != Kind::hangs) shrink(job.text, fault, parser, lock);
    causes_.add(std::move(fault), features);
  }

  void shrink(const NearMiss& start, Fault& fault, Parser& parser, Lock& lock) {
    constexpr std::size_t kMostRuns = 1000;
    constexpr std::size_t kMostHangs = 8;
    const bool hangs = fault.response.kind == Kind::hangs;
    std::size_t runs = 0;
    std::size_t taken = 0;
    const auto fails_alike = [&](const Text& smaller) -> std::optional<bool> {
      if (++runs > kMostRuns || (hangs && taken == kMostHangs)) return std::nullopt;
      const std::optional<Response> response = run_unlocked(parser, smaller, patience(), lock);
      if (!response) return std::nullopt;
      if (!response->is_like(fault.response)) return false;
      ++taken;
      fault.input = smaller;
      return true;
    };
    // A limit ends the shrinking, and must not lose the fault.
    fault.is_shrunk = false;
    limit_met(
        [&] { fault.is_shrunk = !shrink_along_tree(generator_, start, fails_alike).was_ended(); });
    fault.features = features_of(generator_.judge(), result_.coverage, fault.input,
                                 generator_.judge().parse(fault.input));
  }

  const CampaignOptions& options_;
  Budget& budget_;
  const Progress& progress_;
  std::mutex mutex_;
  Generator generator_;
  std::deque<Job> queue_;
  std::deque<Job> slow_;
  Causes causes_;
  CampaignResult result_;
  std::size_t started_ = 0;
  double answered_ = 0;
  double answer_seconds_ = 0;
};

}  // namespace

CampaignResult run_campaign(const Operand& rule, const CampaignOptions& options, Budget& budget,
                            const Progress& progress) {
  return Campaign(rule, options, budget, progress).run();
}

}  // namespace lpeg::parsers
