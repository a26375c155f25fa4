// Conditions that begin with the same exploration or dry run.
#include "queue_host.hpp"
#include "running/cost.hpp"
#include "running/job.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

Document linked(const std::string& settings) {
  return read_link("#v=2&experiment=" + settings + "&end", catalogue());
}

TEST(SharedRuns, AWorkerKeepsItsRatUntilAnotherHasNothingElseToDo) {
  Job job(linked("seeing-rat&runs=2"));
  const Batch first = *job.next_batch(Reservations::kept);
  const Batch second = *job.next_batch(Reservations::kept);
  EXPECT_EQ(first.first_run, 0);
  EXPECT_EQ(second.first_run, 1);
  EXPECT_FALSE(job.next_batch(Reservations::kept));
  for (const int condition : {1, 2}) {
    const Batch next = *job.batch_after(second);
    EXPECT_EQ(std::pair(next.condition, next.first_run), std::pair(condition, uint64_t{1}));
  }
  EXPECT_FALSE(job.batch_after(second));
  EXPECT_EQ(job.next_batch(Reservations::ignored)->first_run, 0);
  EXPECT_EQ(job.batch_after(first)->condition, 2);
  EXPECT_FALSE(job.next_batch(Reservations::ignored));
}

TEST(SharedRuns, ASeatHasTheSameRunsOfEveryJobWhileAnyAreLeft) {
  for (const char* experiment : {"replay-navigation", "new-goals&exploration=500"}) {
    Job job(linked(experiment + std::string("&runs=7")));
    const auto runs_at = [&](int seat, Reservations reservations) {
      std::vector<uint64_t> runs;
      while (const std::optional<Batch> batch = job.next_batch(reservations, {seat, 3}))
        runs.push_back(batch->first_run);
      return runs;
    };
    EXPECT_EQ(runs_at(2, Reservations::kept), (std::vector<uint64_t>{2, 5}));
    EXPECT_EQ(runs_at(1, Reservations::ignored), (std::vector<uint64_t>{1, 4, 0, 3, 6}));
  }
}

TEST(SharedRuns, ThePageGivesAWorkerThatRepliesItsOwnNextRobot) {
  app::QueueHost host;
  app::Dispatcher dispatcher(host);
  Job job(linked("replay-navigation&runs=9&dry_run=0&place_cells=10&step_limit=5"));
  dispatcher.add(std::array{&job});
  for (const uint64_t expected : {5, 8}) {
    const auto [ticket, request] = host.queue.back();
    dispatcher.receive(ticket, answer_request(request, catalogue()).reply);
    EXPECT_EQ(host.queue.back().second, batch_request(job.document(), {.first_run = expected, .count = 1}));
  }
}

TEST(SharedRuns, ThePageBeginsACheckWithItsCheapestWork) {
  app::QueueHost host;
  app::Workload work(host);
  auto check = std::make_unique<Replication>(catalogue(), std::array{&catalogue().paper("alabi-2022")},
                                             CheckOptions{.only = {"avm-one-shot", "avm-unvisited-goal"}});
  const auto is_cheaper = [](const Job* a, const Job* b) {
    return estimated_core_seconds(a->document()) < estimated_core_seconds(b->document());
  };
  const Job* cheapest = *std::min_element(check->jobs().begin(), check->jobs().end(), is_cheaper);
  ASSERT_NE(cheapest, check->jobs().front());
  work.checks().start(std::move(check));
  EXPECT_EQ(host.queue.front().second, batch_request(cheapest->document(), {.count = 1}));
}

TEST(SharedRuns, ADryRunIsSharedOnlyAmongEqualRobots) {
  const auto second_condition = [](const std::string& settings) {
    Job job(linked("new-goals&runs=1&place_cells=100&exploration=" + settings));
    while (const std::optional<Batch> batch = job.next_batch())
      job.deliver(*batch, job.simulation().run(*batch));
    return job.outcomes().back().hash.value();
  };
  const uint64_t alone = second_condition("200&dry_run=300");
  EXPECT_EQ(second_condition("400,200&dry_run=300"), alone);
  for (const char* other : {"200&dry_run=301", "200&dry_run=300&seed=2", "200&dry_run=300&arena=two-wall"})
    EXPECT_NE(second_condition(other), alone) << other;
}

}  // namespace
}  // namespace wayfield
