#include "app/model/arena_stroke.hpp"
#include "editing/arena_edits.hpp"
#include "experiment/measure.hpp"
#include "import/open.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

constexpr const char* kGoesNorth = "function direction() return 0, -1 end ";
constexpr const char* kStaysPut = "function direction() return 0, 0 end ";

std::string pool_task(const std::string& keys, const std::string& phases = R"({"name": "a", "trials": 1})") {
  return concat(
      {R"({"task": "T", )",
       keys.find("\"arena\"") == std::string::npos ? R"("arena": "pool:0,0,1;start:0,0.9;goal:0,0", )" : "",
       keys, keys.empty() ? "" : ", ", R"("phases": [)", phases, "]}"});
}

Document swim(const std::string& task, const std::string& script) {
  return document_for("arena-learning",
                      {{"task", task}, {"script", script}, {"learner", "script"}, {"runs", "2"}});
}

double swum(const std::string& task, const std::string& script, std::string_view measure) {
  return find_measure(run_document(swim(task, script)).result(), measure).value_or(kNoValue);
}

TEST(ArenaTask, AStraightSwimTakesItsDistanceOverItsSpeed) {
  // The platform's rim is 0.85 m away, which is 29 steps of 3 cm.
  const std::string script = concat({kGoesNorth, R"(local moved = 0
    function learn(here, reward, next) moved = moved + next.dy end
    measure("moved", function() return moved end))"});
  const Result result = run_document(swim(pool_task(""), script)).result();
  EXPECT_NEAR(*find_measure(result, "phases.latency"), 2.9, 1e-9);
  EXPECT_NEAR(*find_measure(result, "phases.path_length"), 0.87, 1e-9);
  EXPECT_NEAR(*find_measure(result, "measures.moved"), -0.87, 1e-9);
  EXPECT_EQ(find_measure(result, "phases.ended_at_G"), 1);
  // One step of 1.5 m passes right over it.
  EXPECT_NEAR(swum(pool_task(R"("speed": 15)"), kGoesNorth, "phases.path_length"), 0.9, 1e-9);
}

TEST(ArenaTask, MomentumMixesTheOldHeadingWithTheNewDirection) {
  const std::string script = R"(local second
    function direction(here) if here.time == 0 then return 0, -5 end return 0 end
    function learn(here, reward, next) if here.time > 0 then second = second or next.dx / next.dy end end
    measure("slope", function() return second end))";
  EXPECT_NEAR(swum(pool_task(R"("momentum": 0.75)"), script, "measures.slope"), -1.0 / 3, 1e-9);
}

TEST(ArenaTask, AWallReflectsAndIsNeverCrossed) {
  const std::string room =
      R"("arena": "floor:0,0,1,0,1,1,0,1;wall:0,0.5,1,0.5;start:0.2,0.8;goal:0.5,0.25", "goal": {"radius": 0.2})";
  const std::string script = R"(local turned
    function direction(here) return here.time == 0 and -math.pi / 4 or here.heading end
    function learn(here, reward, next) if next.dy > 0 then turned = turned or next.heading end end
    measure("turned", function() return turned end))";
  EXPECT_NEAR(swum(pool_task(room), script, "measures.turned"), std::numbers::pi / 4, 1e-9);
  const Result result =
      result_of("arena-learning",
                {{"task", pool_task(room + R"(, "speed": 3, "time_limit": 500)")}, {"learner", "random"}});
  EXPECT_EQ(find_measure(result, "phases.timed_out"), 1);
}

TEST(ArenaTask, AStepGoesOnToTheWallAndSpendsTheRestComingBack) {
  const std::string box =
      R"("arena": "floor:0,0,1,0,1,1,0,1;start:0.6,0.5;goal:0.95,0.5", "speed": 3, "goal": {"radius": 0.04})";
  const std::string script = R"(local x function direction() return 0 end
    function learn(here, reward, next) x = next.x end measure("x", function() return x end))";
  EXPECT_NEAR(swum(pool_task(box), script, "phases.latency"), 0.2, 1e-9);
  const std::string probe = pool_task(box + R"(, "probe": true, "time_limit": 0.2)");
  EXPECT_NEAR(swum(probe, script, "measures.x"), 0.8, 0.005);
  EXPECT_NEAR(swum(probe, script, "phases.path_length"), 0.6, 1e-9);
}

TEST(ArenaTask, GuidanceFollowsTheLimitAndIsNotScored) {
  const std::string script = concat({kStaysPut, R"(local led, paid, own = 0, 0, 0
    function learn() own = own + 1 end
    function guided(here, reward, next, ended)
      led = led + math.sqrt(next.dx ^ 2 + next.dy ^ 2)
      paid = paid + (ended and reward or 0)
    end
    measure("led", function() return led end) measure("paid", function() return paid end) measure("own", function() return own end))"});
  const auto guided = [&](const std::string& how) {
    return run_document(
               swim(
                   pool_task(concat(
                       {R"("arena": "pool:0,0,1;start:0,0.8;goal:0,0;wall:-0.3,0.4,0.3,0.4", "time_limit": 2, "guidance": ")",
                        how, "\""})),
                   script))
        .result();
  };
  const Result led = guided("lead");
  EXPECT_NEAR(*find_measure(led, "measures.led"), 0.5 + 0.5 - 0.05, 0.04);  // round the wall's end
  for (const Result& result : {led, guided("place")}) {
    EXPECT_EQ(find_measure(result, "measures.paid"), 1);
    EXPECT_EQ(find_measure(result, "measures.own"), 20);
    EXPECT_EQ(find_measure(result, "phases.latency"), 2);
    EXPECT_EQ(find_measure(result, "phases.path_length"), 0);
    EXPECT_EQ(find_measure(result, "phases.mean_return"), 0);
  }
  EXPECT_EQ(find_measure(guided("none"), "measures.paid"), 0);
  EXPECT_NE(run_document(swim(pool_task(R"("guidance": "lead")"), kGoesNorth))
                .result()
                .notes.at(0)
                .text.find("function guided"),
            std::string::npos);
}

TEST(ArenaTask, AProbeHasNoGoalAndItsQuadrantsTurnWithTheGoal) {
  // The goal is in the north, so east is clockwise from it.
  const std::string task = pool_task(
      R"("arena": "pool:0,0,1", "places": {"P": [0, -0.5], "E": [0.95, 0], "W": [-0.5, 0]}, "goals": "P", "quadrants": true,
      "zones": {"rim": {"near": "wall", "within": 0.1}, "site": {"near": "goal", "within": 0.1}, "west": "circle:-0.5,0,0.2"},
      "probe": true, "time_limit": 5, "guidance": "place")",
      R"({"name": "P", "start": "P", "trials": 1}, {"name": "E", "start": "E", "trials": 1}, {"name": "W", "start": "W", "trials": 1})");
  const Result result = run_document(swim(task, kStaysPut)).result();
  for (const auto& [phase, zones] :
       {std::pair{"P", " target site "}, {"E", " clockwise rim "}, {"W", " anticlockwise west "}}) {
    for (const char* zone : {"target", "clockwise", "opposite", "anticlockwise", "rim", "site", "west"}) {
      const bool is_in = std::string_view(zones).find(concat({" ", zone, " "})) != std::string_view::npos;
      EXPECT_EQ(find_measure(result, concat({"phases[phase=", phase, "].time_in_", zone})), is_in ? 5 : 0)
          << phase << zone;
      EXPECT_EQ(find_measure(result, concat({"phases[phase=", phase, "].share_in_", zone})), is_in ? 1 : 0)
          << phase << zone;
    }
  }
}

TEST(ArenaTask, TrialsArePickedWithinARangeOfDays) {
  // Trial n takes n steps.
  const std::string script = R"(local trial = 0
    function begin_trial() trial = trial + 1 end
    function direction(here) return 0, here.time > (trial - 1.5) / 10 and -1 or 0 end)";
  const std::string task = pool_task(R"("speed": 9)", R"({"name": "day", "repeat": 4, "trials": 3})");
  EXPECT_NEAR(swum(task, script, "phases[phase=day 2-3,each=2].mean_steps"), (5 + 8) / 2.0, 1e-9);
  EXPECT_NEAR(swum(task, script, "phases[phase=day 2-3,trials=2].latency"), 0.5, 1e-9);
  EXPECT_TRUE(refuses([&] { swum(task, script, "phases[phase=day 3-5].latency"); }, "day 5"));
  EXPECT_TRUE(refuses([&] { swum(task, script, "phases[each=4].latency"); }, "beyond the 3"));
}

TEST(ArenaTask, ACycledOrderIsShuffledOnce) {
  Random random(1, 0, Purpose::layout);
  Deck deck(8, Order::cycled);
  std::array<std::vector<int>, 2> rounds;
  for (int i = 0; i < 16; ++i) rounds[i / 8].push_back(deck.draw(random));
  EXPECT_EQ(rounds[0], rounds[1]);
  EXPECT_FALSE(std::is_sorted(rounds[0].begin(), rounds[0].end()));
}

TEST(ArenaTask, ATaskOfSquaresRunsInAnArena) {
  const std::string task = R"({"task": "T", "maze": ["G", "A", ".", "S"], "step_reward": -1,
      "tiles": {"A": {"reward": 10}, "G": {"reward": 100, "ends": true}}, "phases": [{"name": "a", "trials": 1}]})";
  // Ten quarter squares take it to the goal's edge. Two of those steps enter a tile.
  EXPECT_EQ(swum(task, kGoesNorth, "phases.latency"), 2.5);
  EXPECT_EQ(swum(task, kGoesNorth, "phases.mean_return"), 110 - 8 * 0.25);
  EXPECT_TRUE(refuses([] { swim("windy", kGoesNorth).simulate(); }, "\"push\""));
  EXPECT_TRUE(refuses(
      [] {
        document_for("task-learning", {{"task", "water-maze"}}).simulate();
      },
      "is in an arena"));
}

TEST(ArenaTask, TheActorCriticLearnsWhereThePlatformIs) {
  const Document document = document_for("tasks/water-maze", {{"runs", "6"}});
  const Job job = run_document(document);
  EXPECT_GT(find_estimate(job.result(), "phases[learner=actor-critic,phase=probe].share_in_target")->low,
            0.4);
  EXPECT_NEAR(*find_measure(job.result(), "phases[learner=random,phase=probe].share_in_target"), 0.25, 0.12);
  EXPECT_EQ(run_out_of_order(document).digest(), job.digest());
}

TEST(ArenaTask, MistakesAreNamed) {
  for (const auto& [keys, cause] :
       Settings{{R"("places": {"A": [2, 0]})", "'A', at 2, 0, is on a wall or off"},
                {R"("start": "N")", "There is no place 'N'"},
                {R"("guidance": "guide")", "Unknown guidance"},
                {R"("quadrants": true)", "at the arena's centre"},
                {R"("momentum": 1)", "from 0 to 0.99"},
                {R"("slip": 0.1)", "slip"},
                {R"("zones": {"a": {"near": "wall"}})", "\"within\""},
                {R"("arena": "pool:0,0,1;start:0,0", "guidance": "lead")", "needs a goal"}})
    EXPECT_TRUE(refuses([&, &keys = keys] { swim(pool_task(keys), kGoesNorth); }, cause)) << keys;
  EXPECT_TRUE(refuses([] { run_document(swim(pool_task(""), "function direction()\nreturn 'north'\nend")); },
                      "line 2: direction must return an angle in radians"));
  EXPECT_TRUE(refuses([] { run_document(swim(pool_task(""), "function direction() while true do end end")); },
                      "limit of instructions"));
  EXPECT_TRUE(refuses([] { run_document(swim(pool_task(""), "function direction() return maze.size end")); },
                      "Here, use arena"));
}

TEST(ArenaTask, TheEditorMovesPlacesAndWallsAndKeepsTheRest) {
  Document document = swim(
      pool_task(
          R"("parameters": {"far": {"default": 0.5, "low": 0, "high": 0.8}}, "places": {"A": ["far", 0], "B": [[-0.5, 0], [-0.5, 0.5]]})"),
      kGoesNorth);
  const auto stroke = [&](app::ArenaTool tool, Point from, Point to) {
    app::ArenaStroke drawn(drawn_plan(document), tool, from, 0.05);
    drawn.drag_to(to);
    document = with_drawn_plan(document, drawn.plan());
    return document.text("task");
  };
  EXPECT_NE(stroke(app::ArenaTool::move, {-0.5, 0.5}, {-0.3, 0.6})
                .find(R"("places":{"A":["far",0],"B":[[-0.5,0],[-0.3,0.6]]})"),
            std::string::npos);
  EXPECT_NE(stroke(app::ArenaTool::erase, {-0.5, 0}, {-0.5, 0}).find(R"("B":[[-0.3,0.6]]})"),
            std::string::npos);
  EXPECT_NE(stroke(app::ArenaTool::wall, {0.1, 0.3}, {0.4, 0.3}).find("goal:0,0;wall:0.1,0.3,0.4,0.3\""),
            std::string::npos);
  EXPECT_TRUE(refuses([&] { stroke(app::ArenaTool::move, {0, 0}, {1.5, 0}); }, "off the arena's floor"));
  document = document_for("cell-model", {{"arena", "floor:0,0,1,0,1,1,0,1;wall:0.5,0,0.5,0.5"}});
  app::ArenaStroke stretch(drawn_plan(document), app::ArenaTool::stretch, {0.98, 0.4}, 0.05);
  stretch.drag_to({1.58, 0.7});
  EXPECT_EQ(with_drawn_plan(document, stretch.plan()).text("arena"),
            "floor:0,0,1.6,0,1.6,1,0,1;wall:0.8,0,0.8,0.5");
}

TEST(ArenaTask, ATaskAndAScriptFindTheirExperiment) {
  Document document = open_file("pool.json", pool_task(""), Document(catalogue().home()), catalogue());
  document = open_file("rat.lua", kGoesNorth, document, catalogue());
  EXPECT_EQ(document.text("learner"), "script");
  EXPECT_EQ(document.task()->title, "T");
  EXPECT_EQ(open_file("cells.lua", "measure('one', function() return 1 end)", document, catalogue())
                .experiment()
                .name,
            "cell-model");
  EXPECT_TRUE(refuses(
      [] {
        document_for("maze-learning", {{"script", kGoesNorth}}).simulate();
      },
      "This script is an animal in an arena"));
}

}  // namespace
}  // namespace wayfield
