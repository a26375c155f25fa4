#include "scripts/script.hpp"

#include "editing/edits.hpp"
#include "experiment/measure.hpp"
#include "file_support.hpp"
#include "queue_host.hpp"
#include "running/sweep.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

std::string example(const std::string& name) { return test_file("../../examples/" + name); }

const std::string kIdleLearner = "function preferences() return {0, 0, 0, 0} end function learn() end\n";

Document small_maze(const std::string& script, const Settings& more = {}) {
  return document_for("own-models/script",
                      {{"script", script}, {"learner", "script"}, {"runs", "2"}, {"trials", "3"}})
      .with(more);
}

// What the code prints when it runs inside start().
std::string printed_by(const std::string& code) {
  const Result result =
      run_document(small_maze(concat({kIdleLearner, "function start() ", code, " end"}))).result();
  const std::string& note = result.notes.at(0).text;
  return note.substr(note.find("printed: ") + 9);
}

// The code is on the script's second line.
testing::AssertionResult stops(const std::string& code, std::string_view cause) {
  return refuses([&] { printed_by(code); }, concat({"Script, line 2: ", cause}));
}

TEST(Script, TheExampleQLearnerGivesTheBuiltInOnesBits) {
  const Document built_in = document_for("rivals/dyna-maze", {{"learner", "q-learning"}, {"runs", "4"}});
  const Document scripted = built_in.with({{"learner", "script"}, {"script", example("q-learning.lua")}});
  EXPECT_EQ(run_document(scripted, 1).digest(), run_document(built_in).digest());
  EXPECT_NE(run_document(scripted.with({{"alpha", "0.2"}})).digest(), run_document(built_in).digest());
}

TEST(Script, TheExampleTdLambdaAgreesWithTheBuiltInOne) {
  const Table table = run_document(small_maze(example("td-lambda.lua"), {{"learner", "td,script"},
                                                                         {"basis", "geodesic-place"},
                                                                         {"alpha", "0.1"},
                                                                         {"trials", "20"},
                                                                         {"runs", "10"}}))
                          .result()
                          .tables.front();
  EXPECT_NEAR(table.number(1, "mean_steps"), table.number(0, "mean_steps"),
              0.02 * table.number(0, "mean_steps"));
  EXPECT_LT(table.number(1, "last_10_trials"), 30);
}

TEST(Script, ALearnerIsFittedLikeABuiltInOne) {
  const Table subjects = result_of("learner-fit", {{"script", example("q-learning.lua")},
                                                   {"learner", "q-learning,script"},
                                                   {"subjects", "1"},
                                                   {"layouts", "1"},
                                                   {"simulated_learner", "script"}})
                             .table("subjects");
  EXPECT_EQ(subjects.text(1, "learner"), "script");
  EXPECT_EQ(subjects.number(1, "log_likelihood"), subjects.number(0, "log_likelihood"));
  EXPECT_TRUE(refuses(
      [] {
        document_for("behaviour/fit", {{"script", kIdleLearner}, {"learner", "script"}}).simulate();
      },
      "pretrain"));
}

// These tests also run as WebAssembly, which must print the same.
TEST(Script, NothingDependsOnTheMachine) {
  EXPECT_EQ(
      printed_by(
          R"(print(("%.17g %.17g %.17g"):format(1.1 ^ 7.3, math.sin(100), math.log(7, 3)), 2 ^ 10, (-2) ^ 3, math.log(8, 2), math.log(1000, 10), 0 ^ 0.3))"),
      "2.0052411193823749 -0.50636564110975879 1.7712437491614221 1024.0 -8.0 3.0 3.0 0.0");
  EXPECT_EQ(
      printed_by(
          R"(local s = "" for k in pairs{z = 1, a = 1, m = 1, [7] = 1, [-1] = 1, [true] = 1} do s = s .. tostring(k) .. " " end print(s, next({b = 1, c = 2, a = 3}, "a")))"),
      "-1 7 a m z true  b 1");
  EXPECT_EQ(printed_by(R"(print({}, print, ("%p"):format({}), #{1, 2, nil, 4}, #{nil, 2}))"),
            "table: object function: object (null) 4 0");
  EXPECT_EQ(
      printed_by(
          R"(local weak = setmetatable({{}}, {__mode = "v"}) setmetatable({}, {__gc = function() print("gone") end}) for i = 1, 2e5 do local t = {} end print(#weak))"),
      "1");
  EXPECT_TRUE(stops("for k in pairs{[{}] = 1} do end", "pairs and next need keys"));
}

TEST(Script, ItCannotReachOutside) {
  EXPECT_EQ(printed_by("print(io, os, require, package, debug, load, loadfile, dofile, coroutine, "
                       "string.dump, collectgarbage, xpcall)"),
            "nil nil nil nil nil nil nil nil nil nil nil nil");
  EXPECT_TRUE(refuses([] { small_maze("\x1bLuaT"); }, "compiled Lua"));
  EXPECT_TRUE(refuses([] { outline_of("\x1bLuaT"); }, "binary chunk"));
}

TEST(Script, NothingEscapesItsLimits) {
  // At the top level, where the limit on work is reached soonest.
  for (const char* code :
       {"while true do end", "while true do pcall(function() while true do end end) end",
        "local function f() local c <close> = setmetatable({}, {__close = f}) while true do end end f()",
        "string.rep('', 1 << 60)", "table.move({}, 1, 1 << 60, 1)",
        "table.insert(setmetatable({}, {__len = function() return 1 << 60 end}), 1, 0)",
        "local t = {} for i = 1, 1e5 do t[i * 65535 * 131071 * 32767] = 1 end",
        "local v = vector(1e5) for i = 1, 1e4 do v:sum() end"})
    EXPECT_TRUE(refuses(
        [&] {
          outline_of(concat({"\n", code}));
        },
        "line 2: the script has run past its limit of instructions"))
        << code;
  EXPECT_TRUE(stops("local t = {} for i = 1, 1e9 do pcall(function() t[i] = vector(1e6) end) end",
                    "the script has run past its limit of 64 MB"));
  EXPECT_TRUE(
      stops("local s = 'x' while true do pcall(function() s = s .. s end) end", "a string has grown past"));
  EXPECT_TRUE(stops("local function f() return 1 + f() end f()", "stack overflow"));
  EXPECT_EQ(printed_by("print(pcall(error, 'own', 0))"), "false own");
}

TEST(Script, AMistakeOrANanNamesItsLine) {
  for (const char* code : {"local z = 0 local x = z / z", "print(math.sqrt(-1))", "print((-1) ^ 0.3)",
                           "print(math.huge % 2)", "vector(2, math.huge):scale(0)", "print(vector(2) / 0)"})
    EXPECT_TRUE(stops(code, "the result is not a number")) << code;
  EXPECT_TRUE(stops("x = = 1", "unexpected symbol"));
  EXPECT_TRUE(stops("vector(3)[4] = 1", "this vector's index is a whole number from 1 to 3, not 4"));
  EXPECT_TRUE(stops("maze.next(0, 1)", "a square is a whole number from 1 to 49, not 0"));
  EXPECT_TRUE(stops("features(1)[1] = 2", "this vector is shared"));
  EXPECT_TRUE(stops("error({})", "the script raised an error that is no text"));
  for (const auto& [script, cause] : {std::pair{"\nlocal n = maze.size", "line 2: maze is not there yet"},
                                      {"function learn() end\nfunction preferences() return {1, 2} end",
                                       "line 2: preferences must return four"},
                                      {"\nfunction learn() end", "line 2: a learner needs both"},
                                      {"x = 1", "it defines no model"}})
    EXPECT_TRUE(refuses([&, text = std::string(script)] { run_document(small_maze(text)); }, cause))
        << script;
}

TEST(Script, ACommonMistakeSaysWhatWasFoundAndWhatToWrite) {
  for (const auto& [code, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"x = math.max(vector(4))",
            "math.max and math.min take numbers, not a vector of 4. Write v:max()"},
           {"x = math.min{1, 2}", "math.max and math.min take numbers, not a list of 2. Write vector(list):"},
           {"vector(4).max()", "a vector is needed here, not nil. Write :max(...) with a colon"},
           {"matrix(2, 2).times(vector(2))", "a matrix is needed here, not a vector of 2. Write :times(...)"},
           {"maze:x(1)", "a square is a whole number from 1 to 49, not table. Write .x(...) with a dot"},
           {"matrix(3, 4)[0]:max()", "this matrix has no row 0. Use a whole number from 1 to 3."},
           {"x = vector(4)[5] + 1", "this vector has no entry 5. Use a whole number from 1 to 4."},
           {"local t = {{}} x = t[0][1]", "a list has no entry where this line looks for one"},
           {"vector(4):median()", "a vector has no method 'median'"},
           {"vector{[0] = 1, 2}", "the list given to vector has an entry 0"},
           {"math.randomseed(42)", "a script has no randomseed. Each run has its own stream"},
           {"x = os.time()", "a script has no os."}})
    EXPECT_TRUE(stops(code, cause)) << code;
  EXPECT_TRUE(refuses([] { printed_by("local row = matrix(3, 4)[0]\nrow:max()"); },
                      "The nil may be from line 2, where this matrix has no row 0"));
  EXPECT_EQ(printed_by("print(matrix(3, 4)[0], vector(2)[3] or 7, math.max(1, 3))"), "nil 7 3");
  EXPECT_TRUE(refuses(
      [] {
        run_document(
            small_maze("function learn() end function preferences(s)\nif s < 0 then return 0 end\nreturn {1, "
                       "2, 3}\nend"));
      },
      "line 3: preferences must return four finite numbers, not a list of 3. Write return {north,"));
}

TEST(Script, AListLosesNoEntry) {
  const auto cells = [](const char* keys) {
    run_document(small_maze(concat({"function cells() local all = {} for _, i in ipairs", keys,
                                    " do all[i] = vector(maze.size, 1) end\nreturn all end"}),
                            {{"learner", "td"}, {"basis", "script"}}));
  };
  EXPECT_TRUE(
      refuses([&] { cells("{0, 1, 2}"); },
              "line 2: the list that cells() returns has an entry 0, which would be lost. Lists start at 1"));
  EXPECT_TRUE(refuses([&] { cells("{1, 2, 7}"); }, "has an entry 7"));
  EXPECT_TRUE(refuses(
      [] { run_document(small_maze(kIdleLearner + "path('P', function() return {[0] = 1, 2} end)")); },
      "the path has an entry 0"));
}

TEST(Script, ItCannotChangeTheSettingsThatTheResultReports) {
  for (const char* code :
       {"alpha = 0.3", "function start() alpha = 0.3 end", "function look() gamma = gamma / 2 end",
        "function learn() planning_steps = 77 end"})
    EXPECT_TRUE(
        refuses([&] { run_document(small_maze(kIdleLearner + code)); }, "line 2: it sets the global "))
        << code;
  EXPECT_TRUE(refuses([] { printed_by("_G.lambda = 0.123"); }, "it sets the global lambda"));
  EXPECT_EQ(printed_by("gamma = gamma or 0.1 local alpha = 2 alpha = 3 print(alpha)"), "3");
}

TEST(Script, PrintingLeavesTheDigestAlone) {
  EXPECT_EQ(run_document(small_maze(kIdleLearner + "function start() print('hi') end")).digest(),
            run_document(small_maze(kIdleLearner)).digest());
}

TEST(Script, AFunctionThatNothingCallsIsPointedOut) {
  const auto notes = [](const char* code) {
    std::string all;
    for (const Note& note : run_document(small_maze(kIdleLearner + code)).result().notes) all += note.text;
    return all;
  };
  EXPECT_TRUE(
      notes("function beginTrial() end")
          .starts_with(
              "The script's function 'beginTrial', on line 2, is never called. Did you mean 'begin_trial'?"));
  EXPECT_TRUE(notes("beta = 20").starts_with("The script sets beta on line 2, which has no effect."));
  EXPECT_TRUE(notes("local function look() end").ends_with("Write it without local."));
  EXPECT_EQ(notes("function helper() end local function look() end function start() helper() look() end"),
            "");
}

TEST(Script, ItsHelpersCompute) {
  EXPECT_EQ(
      printed_by(
          "local m = matrix(2, 2, function(i, j) return i * j + i - 1 end) print(m:solve(m:times(vector{3, "
          "-1})), m:transposed()[1], m:add_outer(vector{1, 0}, vector{1, 2}, 2)[1])"),
      "{3, -1} {1, 3} {3, 6}");
  EXPECT_EQ(printed_by("local v = vector{1, 5, 2} print(v:argmax(), v:min(), v:dot(v), (2 * v - 1):sum(), "
                       "vector(4):softmax(3), v:copy():add(v, -2))"),
            "2 1.0 30.0 13.0 {0.25, 0.25, 0.25, 0.25} {-1, -5, -2}");
  EXPECT_EQ(printed_by("local m = matrix(2, 2, function(i, j) return i + j end) m:add_outer(m[1], m[1]) "
                       "print(m[1], m[2])"),
            "{6, 9} {9, 13}");
  // The goal is at 5,2, with a wall under it whose door is one square to the east.
  EXPECT_EQ(
      printed_by("local g, s = maze.goals[1], maze.square(5, 3) print(maze.x(g), maze.y(g), maze.distance(g, "
                 "s), maze.straight_distance(g, s), maze.next(s, 1) == s, #code('euclidean-place'))"),
      "5 2 3 1.0 true 49");
}

TEST(Script, ItsParametersAreCheckedSweptAndCarried) {
  const std::string text = example("path-cells.lua");
  const Document document = small_maze(text, {{"learner", "td"}, {"basis", "script"}, {"width", "3"}});
  EXPECT_TRUE(refuses([&] { document.with({{"width", "11"}}); }, "script.width is out of range"));
  EXPECT_TRUE(read_link(write_fragment(document), catalogue()).same_run_as(document));
  EXPECT_TRUE(read_document(write_document(document), catalogue()).same_run_as(document));
  EXPECT_EQ(document.with({{"script", text + "\n"}}).text("script.width"), "3");
  EXPECT_TRUE(refuses(
      [&] {
        document.with({{"script", kIdleLearner}, {"width", "3"}});
      },
      "Unknown parameter"));
  const SweepPlan plan(document, {{{"width", "1,3"}}});
  EXPECT_NE(run_document(plan.document(0)).digest(), run_document(document).digest());
  EXPECT_EQ(run_document(plan.document(1)).digest(), run_document(document).digest());
}

TEST(Script, AParameterWithABuiltInNameIsPointedOut) {
  const Document document = small_maze(kIdleLearner + "parameter('alpha', 0.3, {low = 0, high = 1})");
  EXPECT_EQ(run_document(document).result().notes.back().text,
            "The script's own alpha is called script.alpha, and is 0.3. Plain alpha is Wayfield's, and does "
            "not set it.");
}

TEST(Script, AFailingPointDoesNotStopASweep) {
  const LiveSweep sweep(
      {small_maze(kIdleLearner + "function start() local x = alpha / alpha end"), {{{"alpha", "0,1"}}}});
  run_jobs(sweep.jobs(), 1);
  EXPECT_NE(sweep.jobs()[0]->failure().find("line 2: the result is not a number"), std::string::npos);
  EXPECT_EQ(sweep.jobs()[1]->outcomes().front().runs, 2);
}

// Drawing asks for preferences and maps, and must use up none of the run's random numbers.
TEST(Script, TheAgentOnScreenIsTheOneThatIsScored) {
  const Document document = small_maze(
      "function learn(s, m) show_replay(s, m) end function preferences() return vector(4, function() return "
      "random() end) end map('M', function() return random() end)",
      {{"trials", "1"}});
  const std::unique_ptr<LiveRun> live = live_run_of(document);
  int steps = 0;
  for (; !live->is_finished(); ++steps) {
    live->world({.overlays = {true}});
    live->detail(2);
    live->step();
  }
  // Each move is followed by its replay, and one more step ends the trial.
  EXPECT_EQ(steps, 2 * run_document(document).outcomes().front().measures[0][0] + 1);
}

TEST(Script, ThePageKeepsTheTextAndTheLastGoodResult) {
  app::QueueHost host;
  const Document good = small_maze(kIdleLearner);
  app::Session session(host, write_fragment(good));
  host.serve(session);
  for (const std::string& bad :
       {kIdleLearner + "x = = 1", kIdleLearner + "function start() error('late') end"}) {
    session.type_script(bad);
    session.run_typed_script();
    host.serve(session);
    const TypedScript kept = session.unfinished_script().value_or(TypedScript{});
    EXPECT_EQ(kept.text, bad);
    EXPECT_NE(kept.error, "");
    EXPECT_TRUE(session.document().same_run_as(good) && session.work.job().is_done());
  }
  EXPECT_EQ(session.study().id, "own-models");
}

TEST(Features, AFileGivesTheSameBitsAsAScriptOfTheSameCells) {
  std::string table = "first,second\n";
  for (int square = 1; square <= 49; ++square)
    table += concat({exact_text(square / 64.0), ",", std::to_string(square % 2), "\n"});
  const Document scripted = small_maze(
      "function cells() return {vector(49, function(s) return s / 64 end), vector(49, function(s) return s % "
      "2 end)} end",
      {{"learner", "td"}, {"basis", "script"}});
  const Document filed =
      with_file(scripted.with({{"script", "none"}, {"basis", "features"}}), "features", "f.csv", table);
  EXPECT_EQ(run_document(filed).digest(), run_document(scripted).digest());
}

TEST(Features, EveryLayoutOfTheTableIsReadOrRefused) {
  GridMaze maze(2, 2);
  maze.set({1, 0}, GridMaze::Mark::blocked);
  for (const char* text :
       {"1,0\n9,9\n2,0\n3,0\n", "1 0\n2 0\n3 0\n", ",0,1\n0,1,0\n1,2,0\n2,3,0\n",
        "0,1,2\n1,0,0\n2,0,0\n3,0,0\n", "y;x;a\n1;1;3,0\n0;0;1,0\n1;0;2,0\n", "1,2,3\n0,0,0\n"}) {
    const FloatMatrix rates = features_on(read_features(text), maze).rates;
    EXPECT_EQ((std::array{rates[0][0], rates[1][0], rates[2][0]}), (std::array{1.0F, 2.0F, 3.0F})) << text;
  }
  for (const auto& [text, cause] : {std::pair{"1\n2\n", "2 rows, but they need one for each square"},
                                    {"1,2\n3\n", "Line 2: value 2 is missing"},
                                    {"1\nNaN\n3\n", "Line 2: value 1 is missing"},
                                    {"x,y,a\n0,0,1\n0,1,1\n", "1,1 has no row"},
                                    {"state,a\n0,1\n2,1\n1,1\n", "not numbered in order"}})
    EXPECT_TRUE(refuses([&, given = text] { features_on(read_features(given), maze); }, cause)) << text;
}

}  // namespace
}  // namespace wayfield
