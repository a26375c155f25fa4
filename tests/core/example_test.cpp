// The folder that docs/adding-a-paper.md starts from must work as that guide says.
#include "../../examples/study/paper.hpp"
#include "replication/replication.hpp"
#include "support.hpp"
#include "teaching/companion.hpp"

namespace wayfield {
namespace {

TEST(ExampleStudy, HasAClaimWithAControlACompanionAndALiveRun) {
  const Catalogue own({example::paper()});
  const Replication check(own, own.papers(), {.runs_controls = true});
  run_jobs(check.jobs(), 1);
  EXPECT_TRUE(check.findings().at(0).ablated && check.findings().at(0).is_as_documented());

  const Step step = read_companion(test_file("../../examples/study/companion.md"), own).steps.at(1);
  const Exercise exercise = step.exercise.value_or(Exercise{});
  const auto solves = [&](const Settings& answer) {
    return judge(exercise, run_document(step.document.with(answer)).result()).is_solved;
  };
  EXPECT_FALSE(solves({}));
  EXPECT_TRUE(solves(exercise.solution));
  EXPECT_TRUE(std::all_of(exercise.also_right.begin(), exercise.also_right.end(), solves));
  EXPECT_TRUE(std::none_of(exercise.wrong.begin(), exercise.wrong.end(), solves));

  const std::unique_ptr<LiveRun> run = live_run_of(step.document);
  while (!run->is_finished()) run->step();
  EXPECT_EQ(run->status(), exact_text(run_document(step.document).outcomes()[0].measures[0][0]) + " steps");
}

}  // namespace
}  // namespace wayfield
