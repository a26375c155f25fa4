// What must hold for every registered experiment, preset and claim.
#include <algorithm>

#include "base/text.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

class EveryEntry : public testing::TestWithParam<std::string> {};

TEST_P(EveryEntry, HasValidDefaultsAndRoundTrips) {
  const Document document = catalogue().open(GetParam());
  for (const Parameter& parameter : document.experiment().parameters) {
    EXPECT_EQ(parameter.canonical(parameter.default_text), parameter.default_text);
    EXPECT_FALSE(parameter.label.empty() || parameter.meaning.empty()) << parameter.name;
    const bool can_be_large = parameter.kind == Kind::whole && parameter.high >= 1000;
    EXPECT_FALSE(can_be_large && parameter.cost == Cost::undeclared)
        << parameter.name << " must declare its .cost";
  }
  EXPECT_TRUE(read_link(write_fragment(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(catalogue().study_of(document.experiment()).file("about.txt").starts_with("# "));
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryEntry, testing::ValuesIn(catalogue().names()),
                         [](const auto& entry) { return test_name(entry.param); });

// A link leaves defaults out, so changing one would change what stored links mean. New lines may be added.
// A line is an experiment, a parameter, its default in format 1, and then that in format 2 if it is another.
TEST(Catalogue, ReleasedDefaultsStand) {
  for (const Study& study : catalogue().studies()) {
    const std::vector<std::string> released = study_lines(study, "defaults.txt");
    size_t declared = 0;
    for (const Experiment& experiment : study.experiments) {
      for (const Parameter& parameter : experiment.parameters) {
        std::string line =
            concat({experiment.name, " ", parameter.name, " ", Document(experiment, 1).text(parameter.name)});
        if (!parameter.format_1_default.empty()) line += " " + Document(experiment, 2).text(parameter.name);
        EXPECT_EQ(std::count(released.begin(), released.end(), line), 1) << "not released: " << line;
        ++declared;
      }
    }
    EXPECT_EQ(declared, released.size()) << study.id;
  }
}

// Experiments share groups of options, so the parameter that is needed may be another experiment's.
TEST(Catalogue, WhatAParameterNeedsExists) {
  for (const Study& study : catalogue().studies()) {
    std::vector<std::pair<std::string, std::string>> choices{{"", ""}};
    for (const Experiment& experiment : study.experiments) {
      for (const Parameter& parameter : experiment.parameters) {
        for (const Word& word : parameter.words) choices.emplace_back(parameter.name, word.name);
      }
    }
    for (const Experiment& experiment : study.experiments) {
      for (const Parameter& parameter : experiment.parameters)
        EXPECT_GT(std::count(choices.begin(), choices.end(), parameter.needs), 0) << parameter.name;
    }
  }
}

TEST(Format1, IsSpelledOutAndOffersTheCurrentModel) {
  const Document old = read_link("v=1&experiment=water-maze&noise=0.2&end", catalogue());
  for (const char* setting :
       {"v=2&", "&search=guided", "&taxon_start=north", "&entry=search", "&spacing=0.3&"})
    EXPECT_NE(write_fragment(old).find(setting), std::string::npos) << setting;
  const Note note = Job(old).result().notes.at(0);
  EXPECT_NE(note.text.find("earlier version of the model"), std::string::npos);
  const Document updated = old.with(note.offer);
  EXPECT_TRUE(updated.same_run_as(document_for("water-maze", {{"noise", "0.2"}})));
  EXPECT_TRUE(Job(updated).result().notes.empty());
  for (const char* unchanged : {"maze-learning", "wall-height"})
    EXPECT_TRUE(catalogue().open(unchanged, 1).model_updates().empty()) << unchanged;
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

}  // namespace
}  // namespace wayfield
