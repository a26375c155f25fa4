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

struct Pin {
  std::string name;
  std::string digest;
  std::string link;
};

std::vector<Pin> pins() {
  std::vector<Pin> all;
  for (const std::string& line : split(trim(test_file("pinned.txt")), '\n')) {
    const std::vector<std::string> parts = split(line, ' ');
    all.push_back({parts.at(0), parts.at(1), parts.at(2)});
  }
  return all;
}

TEST_P(EveryEntry, IsPinned) {
  const Document document = shrunk(catalogue().open(GetParam()));
  const std::vector<Pin> all = pins();
  const bool is_pinned = std::any_of(all.begin(), all.end(), [&](const Pin& pin) {
    return pin.name == GetParam() && read_link(pin.link, catalogue()).same_run_as(document);
  });
  EXPECT_TRUE(is_pinned) << "not pinned: " << GetParam() << " " << run_document(document).digest() << " "
                         << write_fragment(document);
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryEntry, testing::ValuesIn(catalogue().names()),
                         [](const auto& entry) { return test_name(entry.param); });

class EveryPin : public testing::TestWithParam<Pin> {};

// A pin is a link as released, with its digest. The test runs natively, as WebAssembly and on ARM, so it
// checks both that results are the same everywhere and that stored links keep their numbers.
TEST_P(EveryPin, GivesItsDigestInAnyOrderAndExportsCleanly) {
  const Document document = read_link(GetParam().link, catalogue());
  EXPECT_FALSE(Job(document).is_done());
  Job(document).result();
  const Job job = run_out_of_order(document);
  EXPECT_EQ(job.digest(), GetParam().digest);
  const Result result = job.result();
  EXPECT_FALSE(result.figures.empty());
  const std::string& main = document.experiment().main_measure;
  EXPECT_TRUE(main.empty() || main_measure(measures_of(result), main).first.ends_with(main)) << main;
  for (const Export& file : exports_of(job, result))
    EXPECT_FALSE(has_non_number(file.bytes())) << file.file_name;
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryPin, testing::ValuesIn(pins()), [](const auto& pin) {
  return test_name(pin.param.name + "_" + pin.param.link.substr(0, 3));
});

// A link leaves defaults out, so changing one would change what stored links mean. New lines may be added.
// A line is an experiment, a parameter, its default in format 1, and then that in format 2 if it is another.
TEST(Catalogue, ReleasedDefaultsStand) {
  const std::vector<std::string> released = split(trim(test_file("defaults.txt")), '\n');
  size_t declared = 0;
  for (const Paper& paper : catalogue().papers()) {
    for (const Experiment& experiment : paper.experiments) {
      for (const Parameter& parameter : experiment.parameters) {
        std::string line =
            concat({experiment.name, " ", parameter.name, " ", Document(experiment, 1).text(parameter.name)});
        if (!parameter.format_1_default.empty()) line += " " + Document(experiment, 2).text(parameter.name);
        EXPECT_EQ(std::count(released.begin(), released.end(), line), 1) << "not released: " << line;
        ++declared;
      }
    }
  }
  EXPECT_EQ(declared, released.size());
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
