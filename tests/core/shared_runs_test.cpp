// Conditions that begin with the same exploration or dry run.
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
  const Batch first = *job.next_batch(Taking::unreserved);
  const Batch second = *job.next_batch(Taking::unreserved);
  EXPECT_EQ(first.first_run, 0);
  EXPECT_EQ(second.first_run, 1);
  EXPECT_FALSE(job.next_batch(Taking::unreserved));
  for (const int condition : {1, 2}) {
    const Batch next = *job.batch_after(second);
    EXPECT_EQ(std::pair(next.condition, next.first_run), std::pair(condition, uint64_t{1}));
  }
  EXPECT_FALSE(job.batch_after(second));
  EXPECT_EQ(job.next_batch(Taking::any)->first_run, 0);
  EXPECT_EQ(job.batch_after(first)->condition, 2);
  EXPECT_FALSE(job.next_batch(Taking::any));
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
