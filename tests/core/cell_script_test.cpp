#include "editing/edits.hpp"
#include "experiment/measure.hpp"
#include "figure_checks.hpp"
#include "replication/replication.hpp"
#include "serialising/json.hpp"
#include "support.hpp"
#include "teaching/companion.hpp"

namespace wayfield {
namespace {

Result alone(const std::string& script, const Settings& more = {}) {
  return run_document(document_for("cell-model", {{"script", script}}).with(more)).result();
}

// The code is a function's body, on the script's second line.
double computed(const std::string& code) {
  return *find_measure(alone(concat({"measure('it', function()\n", code, " end)"})), "measures.it");
}

const Figure& figure_called(const Result& result, std::string_view name) {
  const auto found = std::find_if(result.figures.begin(), result.figures.end(),
                                  [&](const Figure& each) { return each.name == name; });
  if (found == result.figures.end()) throw std::logic_error(concat({"no figure ", name}));
  return *found;
}

TEST(CellScript, AWorldKnowsItsWallsAndItsBins) {
  const std::string box = "local w = world('floor:0,0,2,0,2,1,0,1;wall:1,0,1,0.8', 'Box', 0.1) ";
  EXPECT_EQ(computed(box + "return w.size"), 200);
  EXPECT_NEAR(computed(box + "return w.ranges(0.25, 0.4, 4):dot(vector{1, 10, 100, 1000})"),
              0.75 + 6 + 25 + 400, 1e-9);
  // Round the wall's end, and not through it.
  EXPECT_NEAR(computed(box + "return w.distances(w.bin_at(0.95, 0.05))[w.bin_at(1.05, 0.05)]"), 1.7, 1e-9);
  EXPECT_EQ(computed(box + "return w.transitions()[w.bin_at(0.95, 0.35)][w.bin_at(1.05, 0.35)]"), 0);
  EXPECT_EQ(computed("return world('four-rooms').width"), 20);
  EXPECT_NEAR(computed("local f = arena.cells('place', {count = 1, width = 0.1}) return f(0.55, 0.35)[1] / "
                       "f(0.45, 0.35)[1]"),
              std::exp(-0.5), 1e-3);
}

TEST(CellScript, ScoresAreThoseOfTheAnalysis) {
  // A cell that fires on a quarter of the floor carries two bits.
  const std::string corner = "local m = arena.map(function(x, y) return x < 0.5 and y < 0.5 and 3 or 0 end) ";
  EXPECT_NEAR(computed(corner + "return m:score('information')"), 2, 1e-12);
  EXPECT_NEAR(computed(corner + "return m:score('sparsity')"), 0.25, 1e-12);
  EXPECT_NEAR(computed(corner + "return m:fields()[1].area"), 0.25, 1e-12);
  const std::string grid =
      R"(local f = arena.cells('grid', {count = 1, spacing = 0.3}) local walk = arena.forage(1500)
    local m = arena.rate_map(walk, vector(#walk.x, function(i) return f(walk.x[i], walk.y[i])[1] end), 0.02) )";
  EXPECT_GT(computed(grid + "return m:score('grid')"), 1);
  EXPECT_NEAR(computed(grid + "return m:score('grid_spacing')"), 0.3, 0.02);
  EXPECT_NEAR(computed(grid + "return m.seconds:sum()"), 1500, 1e-6);
}

TEST(CellScript, SmoothingDoesNotMakeNoiseCoherent) {
  EXPECT_NEAR(computed(R"(local walk = arena.forage(1200)
    return arena.rate_map(walk, vector(#walk.x, function() return random() end), 0.06):score('coherence'))"),
              0, 0.15);
}

TEST(CellScript, ABinAtAWallCountsByItsShareOfFloor) {
  EXPECT_NEAR(computed("return world({1, 0.1}).map(function() return 1 end):fields()[1].area"), 0.1, 1e-9);
  EXPECT_NEAR(computed("return world({1, 0.1}).map(function() return 1 end):fields()[1].x"), 0.5, 1e-9);
  const auto information = [](const char* wall) {
    return computed(concat({"return world({1, 0.7}).map(function(x, y) return math.exp(-((y - ", wall,
                            ") / 0.1) ^ 2) end):score('information')"}));
  };
  EXPECT_NEAR(information("0"), information("0.7"), 0.03);
}

TEST(CellScript, EigenvectorsAndInversesAreRight) {
  // A lazy walk on a line of n bins has the eigenvalues 1/2 + cos(πk/n)/2, and cosines for its eigenvectors.
  const std::string line =
      "local T = world({1, 0.1}, 'Line', 0.1).transitions() local values, vectors = T:eigen() ";
  EXPECT_NEAR(computed(line + "return values[2]"), 0.5 + std::cos(std::numbers::pi / 10) / 2, 1e-12);
  EXPECT_NEAR(computed(line + "return math.abs(vectors[2][2])"),
              std::sqrt(0.2) * std::cos(0.15 * std::numbers::pi), 1e-12);
  EXPECT_NEAR(computed(line + "return vectors[1][7]"), std::sqrt(0.1), 1e-12);
  EXPECT_LT(computed(R"(local m = matrix(5, 5, function() return normal() end) local p = m:times(m:inverse())
      return vector(5, function(i) p[i][i] = p[i][i] - 1 return p[i]:dot(p[i]) end):max())"),
            1e-20);
  EXPECT_NEAR(
      computed("local v = vector{1, 0, 3} return vector(4000, function() return v:sample() end):mean()"), 2.5,
      0.06);
  EXPECT_EQ(
      computed("return ((vector{-2, 1, 3}:clamp(0, 2) ^ 3):apply(function(x) return x + 1 end) ^ 2):sum()"),
      1 + 4 + 81);
}

TEST(CellScript, ASheetHasOneScaleAndItsWorldsNames) {
  const Result result = alone(R"(sheet("Two boxes", "Rate", function()
    return {world({1, 1}, "Small").map(function() return 1 end), world({2, 1}, "Long").map(function() return 4 end)} end))");
  const std::vector<Panel>& panels = figure_called(result, "script-two-boxes").panels;
  ASSERT_EQ(panels.size(), 2U);
  EXPECT_EQ(panels[0].title + panels[1].title, "SmallLong");
  EXPECT_EQ(panels[0].scale, panels[1].scale);
  EXPECT_EQ(panels[0].scale->high, 4);
  EXPECT_EQ(panels[0].x.high - panels[0].x.low, 2);
  EXPECT_EQ(figure_table(result.figures.front()).rows.size(), 32U * 32 + 32 * 16);
}

TEST(CellScript, CurvesAreAveragedOnlyOverRunsThatAgreeOnTheirPoints) {
  const std::string script = R"(
    curves("Same", "x", "y", function() return {x = {2, 4}, y = {random(), 7}} end)
    curves("Ragged", "x", "y", function() return vector(random(50), 1) end)
    bars("Heights", "y", function() return {{"One", 10 + random()}} end)
    scatter("Cloud", "x", "y", function() return {{x = {1}, y = {2}, label = "A"}, {x = {3}, y = {4}, label = "B"}} end))";
  const Result result = alone(script, {{"runs", "400"}});
  const auto& same = std::get<Curve>(figure_called(result, "script-same").panels[0].layers[0]);
  EXPECT_NEAR(same.points[0].y, 0.5, 0.05);
  EXPECT_NEAR(same.high[0] - same.low[0], 2 * 1.96 * std::sqrt(1.0 / 12 / 400), 0.01);
  EXPECT_EQ(same.points[1], (Point{4, 7}));
  EXPECT_NEAR(std::get<Bars>(figure_called(result, "script-heights").panels[0].layers[0]).bars[0].height,
              10.5, 0.05);
  EXPECT_NE(figure_called(result, "script-ragged").caption.find("cannot be averaged"), std::string::npos);
  EXPECT_EQ(cell_at(figure_table(figure_called(result, "script-cloud")), 1, "series"), "B");
}

TEST(CellScript, ANumberTakesAListAndEachValueIsACondition) {
  const Document document = document_for(
      "cell-model",
      {{"script",
        "local k = parameter('k', 1, {low = 0, high = 9}) measure('twice', function() return 2 * k end)"},
       {"k", "1, 3"}});
  EXPECT_EQ(find_measure(run_document(document).result(), "measures[k=3].twice"), 6);
  EXPECT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document));
  const Result learners = result_of("maze-learning", {{"script", test_file("../../examples/path-cells.lua")},
                                                      {"basis", "script"},
                                                      {"width", "1,4"},
                                                      {"alpha", "0.1"},
                                                      {"runs", "2"},
                                                      {"trials", "3"}});
  EXPECT_NE(find_measure(learners, "conditions[basis=script:1].mean_steps"),
            find_measure(learners, "conditions[basis=script:4].mean_steps"));
  EXPECT_TRUE(refuses(
      [] {
        alone(
            "parameter('a', {1, 2}, {low = 0, high = 9}) parameter('b', 1, {low = 0, high = 9}) measure('m', "
            "function() return 1 end)",
            {{"b", "1,2"}});
      },
      "Both a and b"));
}

TEST(CellScript, AFitFindsAScriptsOwnParameter) {
  std::string script = test_file("../../examples/q-learning.lua");
  script.replace(script.find("alpha *"), 5, "rate");
  const Settings fit{{"script", "local rate = parameter('rate', 0.1, {low = 0, high = 1})\n" + script},
                     {"learner", "q-learning,script"},
                     {"rate", "fit"},
                     {"gamma", "0.9"},
                     {"subjects", "1"},
                     {"simulated_learner", "q-learning"}};
  const Table subjects = result_of("learner-fit", fit).table("subjects");
  EXPECT_NEAR(subjects.number(1, "script_rate"), subjects.number(0, "alpha"), 1e-3);
  EXPECT_GT(std::abs(subjects.number(1, "script_rate") - 0.1), 0.05);
  EXPECT_NEAR(subjects.number(1, "log_likelihood"), subjects.number(0, "log_likelihood"), 1e-3);
}

TEST(CellScript, OneRunCarriesAClaimOnlyIfItDrawsNoRandomNumber) {
  const auto verdict = [](const std::string& value) {
    const std::string text =
        concat({"# T\n## S\n```experiment\n",
                R"({"format": 2, "experiment": "cell-model", "parameters": {"script": ")",
                "local k = parameter('k', 2, {low = 0, high = 9}) measure('m', function() return ", value,
                " end)\"}}\n```\n```claim\n",
                R"({"statement": "Large", "measure": "measures.m", "at_least": 1.5, "control": {"k": 0}})",
                "\n```"});
    const Companion companion = read_companion(text, catalogue());
    const Replication check(catalogue(), std::array{companion.paper.get()}, {});
    run_jobs(check.jobs(), 1);
    return check.findings().at(0).is_as_documented();
  };
  EXPECT_TRUE(verdict("k"));
  EXPECT_TRUE(refuses([&] { verdict("k + random()"); }, "has no 95% interval"));
}

TEST(CellScript, ALearnerOnSquaresDrawsFiguresAndHidesWhatItDoesNotUse) {
  const std::string script = test_file("../../examples/q-learning.lua") + R"(
    curves("Best", "Move", "Q", function() return Q[1] end)
    sheet("North", "Q", function() return maze.map(function(square) return Q[square][1] end) end))";
  const Settings settings{{"learner", "script"}, {"runs", "2"}, {"trials", "3"}};
  const Job plain = run_document(document_for("own-models/script", settings).with({{"script", script}}));
  EXPECT_EQ(plain.result().figures.front().name, "learning-curves");
  EXPECT_EQ(std::get<Curve>(plain.result().figures.front().panels[0].layers[0]).points.size(), 3U);
  const Job job =
      run_document(plain.document().with({{"script", script + "hide('steps', 'star', 'true_values')"}}));
  EXPECT_EQ(names_of(job.result().figures),
            (std::vector<std::string>{"script-best", "script-north", "learned-values"}));
  EXPECT_EQ(write_svg(job.result().figures.back()).find("Goal"), std::string::npos);
  EXPECT_NE(write_svg(figure_called(plain.result(), "learned-values")).find("Goal"), std::string::npos);
  EXPECT_EQ(job.simulation().lab()->maps.size(), 1U);
  const Result cliff = result_of(
      "task-learning",
      {{"task", "cliff"}, {"learner", "script"}, {"runs", "2"}, {"script", script + "hide('steps')"}});
  for (const char* name : {"mean_steps", "mean_steps_low", "mean_steps_high"})
    EXPECT_EQ(cliff.tables[0].columns[cliff.tables[0].column(name)].label, "") << name;
  EXPECT_EQ(job.digest(), plain.digest());
}

TEST(CellScript, AnEarlierScriptKeepsItsOwnGlobalsOfTheNewNames) {
  const std::string script =
      "bars = (bars or 0) + 1 world = world or {} arena = arena or 3 function direction(a, b) return b - a "
      "end "
      "function preferences() return {bars, #world, arena, direction(1, 2)} end function learn() end";
  EXPECT_EQ(with_script(Document(catalogue().home()), script, catalogue()).experiment().name,
            "maze-learning");
  EXPECT_NO_THROW(result_of("own-models/script", {{"script", script}, {"runs", "1"}, {"trials", "1"}}));
}

TEST(CellScript, MistakesAreNamedWithTheirLines) {
  for (const auto& [code, cause] :
       Settings{{"return arena.ranges(2, 2, 4)", "the place 2, 2 is on a wall or off the floor"},
                {"return arena:ranges(0.5, 0.5, 4)", "Write .ranges(...) with a dot"},
                {"return world('four-room')", "Did you mean 'four-rooms'?"},
                {"return arena.map(vector(3))", "for each of the 1024 bins"},
                {"return arena.map(function() end)", "must return a finite number, not nil"},
                {"return arena.map(arena.x):score('gridness')", "Unknown score"},
                {"return arena.map(arena.x - 1):score('information')", "values below 0"},
                {"return matrix(2, 2, function(i) return i end):eigen()", "needs a symmetric matrix"},
                {"return arena.cells('boundary', {width = 1})", "take no width"},
                {"return alpha", "belongs to a learner, and this script has none"},
                {"while true do arena.map(arena.x) end", "limit of instructions"}}) {
    EXPECT_TRUE(refuses([&, &code = code] { computed(code); }, cause)) << code;
    EXPECT_TRUE(refuses([&, &code = code] { computed(code); }, "Script, line 2: ")) << code;
  }
  EXPECT_TRUE(refuses([] { alone("curves('C', 'x', 'y', function()\nreturn {x = {1, 2}, y = {1}} end)"); },
                      "line 2: a series has 2 numbers for x and 1 for y"));
  EXPECT_TRUE(refuses([] { alone("sheet('S', 'Rate', function()\nreturn {arena.x} end)"); },
                      "line 2: this figure needs a map"));
}

TEST(CellScript, EveryScriptOfTheManualRuns) {
  const std::string manual = test_file("../../docs/scripts.md");
  std::vector<std::string> experiments;
  for (size_t at = manual.find("```lua\n"); at != std::string::npos; at = manual.find("```lua\n", at + 1)) {
    const std::string script = manual.substr(at + 7, manual.find("```", at + 7) - at - 7);
    Document document = with_script(Document(catalogue().home()), script, catalogue()).with({{"runs", "2"}});
    if (document.experiment().has(Role::maze)) document = document.with({{"alpha", "0.5"}, {"trials", "2"}});
    EXPECT_FALSE(run_document(document).result().figures.empty());
    experiments.push_back(document.experiment().name);
  }
  EXPECT_EQ(experiments, (std::vector<std::string>{"maze-learning", "arena-learning", "cell-model"}));
}

}  // namespace
}  // namespace wayfield
