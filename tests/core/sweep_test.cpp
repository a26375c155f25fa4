#include "file_support.hpp"
#include "running/cost.hpp"
#include "serialising/shards.hpp"

namespace wayfield {
namespace {

Document quick() {
  return document_for("maze-learning",
                      {{"basis", "tabular"}, {"runs", "70"}, {"trials", "5"}, {"search_runs", "2"}});
}

TEST(SweepPlan, SpellsOutGridsAndDraws) {
  const SweepPlan grid(quick(), {{{"alpha", "log:0.01:1:3"}, {"maze", "cup,rooms:2"}}});
  EXPECT_EQ(grid.size(), 6);
  EXPECT_EQ(grid.settings(3), (Settings{{"alpha", "0.1"}, {"maze", "rooms:2"}}));
  const SweepPlan drawn(quick(), {{{"alpha", "log:0.0001:1"}}, 400});
  int low = 0;
  for (size_t point = 0; point < drawn.size(); ++point)
    low += parse_number(drawn.document(point).text("alpha")) < 0.01 ? 1 : 0;
  EXPECT_NEAR(low, 200, 40);
  EXPECT_EQ(sweep_id(read_sweep_plan(write_sweep_plan(drawn), catalogue())), sweep_id(drawn));
  EXPECT_NE(sweep_id(grid), sweep_id(drawn));
}

TEST(SweepPlan, RefusesWhatCannotBeMeant) {
  for (const auto& [variations, cause] :
       {std::pair{Settings{{"alpha", "0:2:3"}}, "out of range"},
        {{{"alpha", "0.1:0.5"}}, "LOW:HIGH:COUNT"},
        {{{"lambda", "log:0:1:3"}}, "start above 0"},
        {{{"alpha", "0.1"}, {"alpha", "0.2"}}, "varied twice"},
        {{{"seed", "1:1000:1000"}, {"trials", "1:1000:1000"}}, "100,000 points"},
        {{}, "Nothing is varied"}})
    EXPECT_TRUE(refuses([given = variations] { SweepPlan(quick(), {given}); }, cause)) << cause;
}

TEST(LiveSweep, MapsEachPointToItsOwnRun) {
  const LiveSweep sweep(
      {quick().with({{"runs", "4"}}), {{{"alpha", "0.1,0.5"}, {"maze", "cup,barrier,open-field"}}}});
  run_jobs(sweep.jobs(), 1);
  const Heat heat = std::get<Heat>(sweep.report().figures[0].panels[0].layers[0]);
  EXPECT_EQ(heat.columns, 3);
  const Result alone =
      run_document(quick().with({{"runs", "4"}, {"alpha", "0.5"}, {"maze", "barrier"}})).result();
  EXPECT_EQ(heat.values[4], find_measure(alone, "mean_steps"));
}

TEST(LiveSweep, SaysWhenItsScoreIgnoresASetting) {
  const auto notes = [](const SweepRequest& request) {
    const LiveSweep sweep({quick().with({{"runs", "4"},
                                         {"maze", "open-field"},
                                         {"alpha", "0.05"},
                                         {"basis", "tabular,euclidean-place"}}),
                           request});
    run_jobs(sweep.jobs(), 1);
    std::string text;
    for (const Note& note : sweep.report().notes) text += note.text;
    return text;
  };
  const std::string flat = notes({{{"field_scale", "0.5,1"}, {"lambda", "0,0.9"}}});
  EXPECT_NE(flat.find("every value of field_scale"), std::string::npos) << flat;
  EXPECT_NE(flat.find("such as conditions[basis=euclidean-place].mean_steps"), std::string::npos) << flat;
  EXPECT_EQ(flat.find("lambda"), std::string::npos) << flat;
  EXPECT_NE(notes({{{"field_scale", "0.5:1"}}, 3}), "");
  EXPECT_EQ(notes({{{"field_scale", "0.5,1"}}, 0, "conditions[basis=euclidean-place].mean_steps"}), "");
}

TEST(Measures, EveryListedNameFindsItsNumber) {
  const Result result =
      result_of("replay-navigation",
                {{"runs", "2"}, {"dry_run", "300"}, {"step_limit", "500"}, {"context", "none,grid"}});
  EXPECT_GT(measures_of(result).size(), 20);
  for (const auto& [name, value] : measures_of(result)) EXPECT_EQ(find_measure(result, name), value) << name;
  EXPECT_EQ(measure_label("rounds[alpha=0.5].never_arrived"), "never arrived (alpha=0.5)");
  EXPECT_TRUE(refuses([&] { find_measure(result, "total_step"); }, "Did you mean 'total_steps'"));
  EXPECT_TRUE(refuses([&] { find_measure(result, "rounds.indirectness"); }, "Several conditions"));
}

std::pair<std::string, RunShard> shard_of(const Document& document, std::string_view name) {
  Job job(document);
  RunShard part{document, Shard::read(name)};
  const std::vector<Condition> conditions = job.simulation().conditions();
  run_jobs(std::array{&job}, 1,
           {.is_wanted = [&](const Job&, const Batch& batch) { return part.shard.owns(batch, conditions); },
            .on_batch =
                [&](const Job&, const Batch& batch, const std::vector<RunRecord>& records) {
                  part.batches.emplace_back(batch, records);
                }});
  EXPECT_FALSE(job.is_done());
  return {std::string(name), read_shard(write_shard(part), catalogue())};
}

TEST(Shards, ThatRanOnAnotherFileOfTheSameNameAreRefused) {
  const auto with_cell = [](const std::string& first_row) {
    std::string table = first_row;
    for (int square = 1; square < 49; ++square) table += "0.5\n";
    const Settings settings{
        {"maze", "rooms:3:7x7"}, {"basis", "features"}, {"alpha", "0.1"}, {"runs", "300"}};
    Document document = quick().with(settings).with({{"features", "f.csv"}});
    document.files["f.csv"] = attachment_from("f.csv", {decode("f.csv", table)});
    return document;
  };
  const Document document = with_cell("1\n");
  const auto merged_with = [&](const Document& other) {
    std::vector parts{shard_of(document, "1/2"), shard_of(other, "2/2")};
    for (auto& [place, part] : parts) part.document.files = document.files;
    return merge_shards(parts).digest();
  };
  EXPECT_EQ(merged_with(document), run_document(document).digest());
  EXPECT_TRUE(refuses([&] { merged_with(with_cell("0.9\n")); }, "it ran on a f.csv with other contents"));
}

TEST(Shards, MergeExactlyOrSayWhichIsWrong) {
  const Document document = quick().with({{"basis", "tabular,euclidean-tiles"}, {"runs", "300"}});
  const auto first = shard_of(document, "1/3");
  const auto second = shard_of(document, "2/3");
  const auto third = shard_of(document, "0/3");
  EXPECT_EQ(merge_shards({third, first, second}).digest(), run_document(document).digest());
  EXPECT_TRUE(refuses([&] { merge_shards({first, third}); }, "Shard 2/3 is missing"));
  EXPECT_TRUE(refuses([&] { merge_shards({first, second, third, second}); }, "Shard 2/3 is repeated"));
  EXPECT_TRUE(refuses(
      [&] {
        merge_shards({first, second, shard_of(document.with({{"seed", "2"}}), "3/3")});
      },
      "Shard 3/3 in 3/3 is foreign"));
  std::string bytes = write_shard(first.second);
  bytes[bytes.size() / 2] ^= 1;
  EXPECT_TRUE(refuses([&] { read_shard(bytes, catalogue()); }, "damaged"));
}

TEST(StoredPoint, IsRefusedIfAnyValueOrItsIndexHasChanged) {
  const std::string bytes =
      write_sweep_point({"abc", 1.5, PackedMeasures(Measures{{"steps", 2.5}})}, "id", 7);
  const auto with = [&](std::string_view from, std::string_view to) {
    return read_sweep_point(std::string(bytes).replace(bytes.find(from), from.size(), to), "id", 7);
  };
  EXPECT_EQ(with("2.5", "  2.50").value_or(StoredPoint{}).point.measures.unpacked(),
            (Measures{{"steps", 2.5}}));
  for (const auto& [from, to] :
       {std::pair{"abc\"", "abd\""}, {"1.5", "1.4"}, {"2.5", "2.4"}, {"steps", "stops"}})
    EXPECT_FALSE(with(from, to)) << to;
  EXPECT_FALSE(read_sweep_point(bytes, "id", 8));
}

TEST(TimeLeft, FollowsThePaceAndKeepsALogShort) {
  EXPECT_EQ(TimeLeft::text(1, 0.001), "");
  EXPECT_EQ(TimeLeft::text(12, 0.25), "about 40 seconds left");
  EXPECT_EQ(TimeLeft::text(3600, 0.25), "about 3 hours left");
  TimeLeft time_left;
  std::vector<std::string> log;
  for (int second = 1; second <= 3600; ++second) log.push_back(time_left.log_line(second, second / 3600.0));
  std::erase(log, "");
  ASSERT_EQ(log.size(), 8);
  EXPECT_EQ(log[2], "2% done, with about 59 minutes left.");
}

TEST(Cost, OnlyMinutesOfWorkAreLong) {
  EXPECT_FALSE(is_long_work(catalogue().open("gustafson-daw-2011/figure-3")));
  EXPECT_TRUE(is_long_work(document_for("maze-learning", {{"runs", "100000"}})));
  EXPECT_TRUE(is_long_work(document_for("seeing-rat", {{"steps", "100000"}})));
}

}  // namespace
}  // namespace wayfield
