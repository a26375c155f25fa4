// What must hold for every registered experiment, preset and claim.
#include <algorithm>

#include "base/assets.hpp"
#include "base/text.hpp"
#include "experiment/exports.hpp"
#include "experiment/json.hpp"
#include "experiment/link.hpp"
#include "experiment/measure.hpp"
#include "experiment/messages.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

// The same experiment, cut down to a moment's work.
Document shrunk(Document document) {
  if (catalogue().paper_of(document.experiment()).id == "sheynikhovich-2009") {
    for (const auto& [name, value] : Settings{{"runs", "1"},
                                              {"views", "60"},
                                              {"steps", "40"},
                                              {"passes", "2"},
                                              {"time_limit", "5"},
                                              {"novel_trials", "1"},
                                              {"bin", "0.3"}}) {
      if (document.experiment().find(name) != nullptr) document.set(name, value);
    }
    if (document.experiment().name == "water-maze") document.set("trials", "4");
  }
  for (const auto& [name, most] : {std::pair{"runs", 3},
                                   {"search_runs", 2},
                                   {"mazes", 2},
                                   {"trials", 150},
                                   {"dry_run", 1500},
                                   {"step_limit", 5000},
                                   {"shuffles", 3},
                                   {"duration", 120}}) {
    const bool is_larger =
        document.experiment().find(name) != nullptr && parse_number(document.text(name)) > most;
    if (is_larger) document.set(name, std::to_string(most));
  }
  if (document.experiment().find("vary") != nullptr) document.set("vary", "gamma");
  return document;
}

// Through the workers' messages, newest batch first.
Job run_out_of_order(const Document& document) {
  Job job(document);
  while (!job.is_done()) {
    std::vector<Batch> batches;
    while (const std::optional<Batch> batch = job.next_batch()) batches.push_back(*batch);
    std::reverse(batches.begin(), batches.end());
    for (const Batch& batch : batches) {
      job.deliver(batch, read_batch_reply(answer_request(batch_request(document, batch), catalogue())));
      if (batches.size() < 20) job.result();  // a report must cope with any stage
    }
  }
  return job;
}

bool has_non_number(const std::string& text) {
  for (const std::string_view word : {"nan", "inf"}) {
    for (size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
      if (std::isalpha(text[at - 1]) == 0 && std::isalpha(text[at + word.size()]) == 0) return true;
    }
  }
  return false;
}

class EveryEntry : public testing::TestWithParam<std::string> {};

TEST_P(EveryEntry, HasValidDefaultsAndRoundTrips) {
  const Document document = catalogue().open(GetParam());
  for (const Parameter& parameter : document.experiment().parameters) {
    EXPECT_EQ(parameter.canonical(parameter.default_text), parameter.default_text);
    EXPECT_FALSE(parameter.label.empty() || parameter.meaning.empty()) << parameter.name;
  }
  EXPECT_TRUE(read_link(write_fragment(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(asset("text/" + catalogue().paper_of(document.experiment()).id + ".txt").starts_with("# "));
}

// pinned.txt holds each entry's settings and digest as released. The test runs natively, as WebAssembly and
// on ARM, so it checks both that results are the same everywhere and that stored links keep their numbers.
TEST_P(EveryEntry, GivesItsPinnedDigestInAnyOrderAndExportsCleanly) {
  const Document document = shrunk(catalogue().open(GetParam()));
  EXPECT_FALSE(Job(document).is_done());
  Job(document).result();
  const Job job = run_out_of_order(document);
  const std::string line = concat({GetParam(), " ", job.digest(), " ", write_fragment(document), "\n"});
  EXPECT_NE(test_file("pinned.txt").find(line), std::string::npos) << "not pinned: " << line;
  const Result result = job.result();
  EXPECT_FALSE(result.figures.empty());
  const std::string& main = document.experiment().main_measure;
  EXPECT_TRUE(main.empty() || main_measure(measures_of(result), main).first.ends_with(main)) << main;
  for (const Export& file : exports_of(job, result))
    EXPECT_FALSE(has_non_number(file.bytes())) << file.file_name;
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryEntry, testing::ValuesIn(catalogue().names()),
                         [](const auto& entry) { return test_name(entry.param); });

// A link leaves defaults out, so changing one would change what stored links mean. New lines may be added.
TEST(Catalogue, ReleasedDefaultsStand) {
  const std::vector<std::string> released = split(trim(test_file("defaults.txt")), '\n');
  for (const Paper& paper : catalogue().papers()) {
    for (const Experiment& experiment : paper.experiments) {
      for (const Parameter& parameter : experiment.parameters) {
        const std::string line = concat({experiment.name, " ", parameter.name, " ", parameter.default_text});
        EXPECT_EQ(std::count(released.begin(), released.end(), line), 1) << "not released: " << line;
      }
    }
  }
  for (const std::string& line : released) {
    const std::vector<std::string> parts = split(line, ' ');
    EXPECT_EQ(catalogue().open(parts.at(0)).text(parts.at(1)), parts.at(2));
  }
}

TEST(Job, TheDigestFollowsTheResultsAlone) {
  const Settings base{{"basis", "geodesic-grid"}, {"runs", "40"}, {"trials", "20"}, {"search_runs", "3"}};
  const Document document = document_for("maze-learning", base);
  const Job searched = run_document(document);
  EXPECT_EQ(run_out_of_order(document).digest(), searched.digest());
  EXPECT_NE(run_document(document.with({{"seed", "2"}})).digest(), searched.digest());
  // The search leaves the reported runs untouched: naming its winner gives the same result.
  const std::string winner = exact_text(searched.outcomes().front().setting.value_or(-1));
  EXPECT_EQ(run_document(document.with({{"alpha", winner}})).digest(), searched.digest());
#ifndef __EMSCRIPTEN__
  EXPECT_EQ(run_document(document, 3).digest(), searched.digest());
#endif
}

TEST(Job, TheSearchPicksItsBestCandidateOnOtherRuns) {
  const Job job = run_document(
      document_for("maze-learning", {{"maze", "barrier"}, {"basis", "tabular"}, {"runs", "16"}}));
  const Outcome& outcome = job.outcomes().front();
  const auto best = std::min_element(outcome.search.begin(), outcome.search.end(),
                                     [](const Moments& a, const Moments& b) { return a.mean() < b.mean(); });
  EXPECT_EQ(outcome.setting, job.simulation().conditions().front().settings[best - outcome.search.begin()]);
  EXPECT_NE(best->mean(), Moments(outcome.measures.front()).mean());
}

TEST(Criterion, JudgesTheWholeInterval) {
  EXPECT_EQ(Criterion::at_most(1).judge({0.5, 0.4, 1}), Verdict::reproduced);
  EXPECT_EQ(Criterion::at_most(1).judge({0.9, 0.7, 1.1}), Verdict::inconclusive);
  EXPECT_EQ(Criterion::at_most(1).judge({1.2, 1.1, 1.3}), Verdict::differs);
  EXPECT_EQ((Criterion{1, 2}.judge({0.5, 0.1, 0.9})), Verdict::differs);
}

TEST(Replication, AnotherSeedReachesEveryClaimThatAllowsIt) {
  for (const Paper& paper : catalogue().papers()) {
    for (const Claim& claim : paper.claims) {
      const Document document = evidence_for(claim, paper, catalogue(), {.seed = 77});
      if (document.experiment().find("seed") == nullptr) continue;
      EXPECT_EQ(document.seed() == 77, !claim.evidence.holds_seed) << claim.id;
    }
  }
}

// The pinned digests show that WebAssembly computes the same, so these slow controls run natively alone.
#ifndef __EMSCRIPTEN__
struct ClaimCase {
  const Paper* paper;
  const Claim* claim;

  Verdict verdict(const Settings& changes) const {
    const Document document = evidence_for(*claim, *paper, catalogue()).with(changes);
    return claim->criterion.judge(claim->estimate(run_document(document).result()));
  }
};

std::vector<ClaimCase> all_claims() {
  std::vector<ClaimCase> cases;
  for (const Paper& paper : catalogue().papers()) {
    for (const Claim& claim : paper.claims) cases.push_back({&paper, &claim});
  }
  return cases;
}

class EveryClaim : public testing::TestWithParam<ClaimCase> {};

// That each gets its documented verdict, on several seeds, is checked through the command line.
TEST_P(EveryClaim, FailsWithoutItsMechanism) {
  const Claim& claim = *GetParam().claim;
  ASSERT_FALSE(claim.without_mechanism.empty());
  EXPECT_NE(GetParam().verdict(claim.without_mechanism), Verdict::reproduced);
  EXPECT_TRUE(claim.documented == Verdict::reproduced || !claim.remark.empty());
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryClaim, testing::ValuesIn(all_claims()),
                         [](const auto& entry) { return test_name(entry.param.claim->id); });
#endif

}  // namespace
}  // namespace wayfield
