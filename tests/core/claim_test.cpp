// The rules for verdicts, and what must hold of every claim. The claims themselves run through the command
// line.
#include <algorithm>

#include "replication/replication.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

TEST(Criterion, JudgesTheWholeInterval) {
  EXPECT_EQ(Criterion::at_most(1).judge({0.5, 0.4, 1}), Verdict::reproduced);
  EXPECT_EQ(Criterion::at_most(1).judge({0.9, 0.7, 1.1}), Verdict::inconclusive);
  EXPECT_EQ(Criterion::at_most(1).judge({1.2, 1.1, 1.3}), Verdict::differs);
  EXPECT_EQ((Criterion{1, 2}.judge({0.5, 0.1, 0.9})), Verdict::differs);
}

Estimator summary_entry(size_t index) {
  return
      [=](const Result& result) { return Estimate::exact(std::get<double>(result.summary[index].second)); };
}

TEST(Claim, ItsIntervalSpansTheAlternativesAndAProvisoCanOverturnIt) {
  const Claim claim{.estimate = summary_entry(0),
                    .criterion = Criterion::at_least(1),
                    .provisos = {{"", summary_entry(1), Criterion::at_most(0)}}};
  const Result met{{{"own", 2.0}, {"proviso", 0.0}}};
  const Result missed{{{"own", 0.5}, {"proviso", 0.0}}};
  const Result for_the_wrong_reason{{{"own", 2.0}, {"proviso", 1.0}}};
  const auto measured = [&](std::vector<const Result*> results) { return measure_claim(claim, results); };
  EXPECT_EQ(measured({&met}).verdict, Verdict::reproduced);
  EXPECT_EQ(measured({&for_the_wrong_reason}).verdict, Verdict::differs);
  EXPECT_EQ(measured({&met, &for_the_wrong_reason}).verdict, Verdict::inconclusive);
  EXPECT_EQ(measured({&met, &missed}).verdict, Verdict::inconclusive);
  EXPECT_EQ(measured({&met, &missed}).text(), "2 (0.5 to 2)");
}

TEST(Replication, TotalsGoByStandingAndLeaveOutWhatIsNotCounted) {
  const Study paper{
      .claims = {{},
                 {.documented = Verdict::differs},
                 {.calibration = "A maze."},
                 {.documented = Verdict::inconclusive, .departures = {{"rule"}}, .calibration = "A maze."},
                 {.documented = Verdict::differs, .is_our_question = true},
                 {.is_by_construction = true}}};
  EXPECT_EQ(totals_by_standing(documented_findings(paper)),
            "As published: 1 reproduced, 1 differs. Calibrated: 1 reproduced. On a changed model: 1 "
            "inconclusive. Not counted: 2.");
}

TEST(Replication, AControlThatIsNotOverturnedFailsTheCheck) {
  Study paper = catalogue().paper("gustafson-daw-2011");
  const CheckOptions options{.runs_controls = true, .only = {"gd-wall-silences-field"}};
  const auto passes = [&] {
    const Replication check(catalogue(), std::array<const Study*, 1>{&paper}, options);
    run_jobs(check.jobs(), 1);
    return check.findings().at(0).is_as_documented();
  };
  EXPECT_TRUE(passes());
  for (Claim& claim : paper.claims) claim.without_mechanism = {{"frame", "refitted"}};
  EXPECT_FALSE(passes());
}

TEST(EveryClaim, TakesAnotherSeedUnlessItIsAboutTheAuthorsOwn) {
  for (const Study* paper : catalogue().papers()) {
    for (const Claim& claim : paper->claims) {
      const Document document = evidence_for(claim, *paper, catalogue(), {.seed = 77});
      if (document.experiment().find("seed") == nullptr) continue;
      EXPECT_EQ(document.seed() == 77, !claim.evidence.holds_seed) << claim.id;
    }
  }
}

TEST(EveryClaim, HasAControlOfTheSameSizeOrSaysWhyItIsNotReproduced) {
  for (const Study* paper : catalogue().papers()) {
    for (const Claim& claim : paper->claims) {
      EXPECT_TRUE(claim.documented == Verdict::reproduced || !claim.remark.empty()) << claim.id;
      if (!claim.needs_control()) continue;
      const Document intact = evidence_for(claim, *paper, catalogue());
      const Document ablated = intact.with(claim.without_mechanism);
      EXPECT_FALSE(ablated.same_run_as(intact)) << claim.id;
      for (const char* size :
           {"seed", "runs", "trials", "views", "steps", "passes", "search_runs", "visits", "novel_trials"})
        EXPECT_TRUE(intact.experiment().find(size) == nullptr || intact.text(size) == ablated.text(size))
            << claim.id << " " << size;
    }
  }
}

TEST(EveryClaim, HasAnIdOfItsOwn) {
  std::map<std::string, int> uses;
  for (const Study* paper : catalogue().papers()) {
    for (const Claim& claim : paper->claims) EXPECT_EQ(++uses[claim.id], 1) << claim.id;
  }
}

TEST(EveryClaim, IsScoredOnTheCurrentModel) {
  for (const Study* paper : catalogue().papers()) {
    for (const Claim& claim : paper->claims)
      EXPECT_TRUE(evidence_for(claim, *paper, catalogue()).model_updates().empty()) << claim.id;
  }
}

}  // namespace
}  // namespace wayfield
