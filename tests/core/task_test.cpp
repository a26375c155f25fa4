#include "editing/task_edits.hpp"
#include "experiment/measure.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/decode.hpp"
#include "import/open.hpp"
#include "learning/task_run.hpp"
#include "serialising/link.hpp"
#include "support.hpp"
#include "teaching/marking.hpp"

namespace wayfield {
namespace {

// A corridor with an ending at each end.
std::string corridor_task(const std::string& keys) {
  return concat(
      {R"({"task": "T", "maze": ["A.S.N.B"], "tiles": {"A": {"reward": 1, "ends": true}, "B": {"reward": 5, "ends": true}}, )",
       keys, "}"});
}

Result task_result(const std::string& task, Settings settings = {}) {
  settings.insert(settings.begin(),
                  {{"task", task}, {"learner", "q-learning"}, {"gamma", "0.9"}, {"runs", "20"}});
  return result_of("task-learning", settings);
}

double task_measure(const Result& result, const std::string& name) {
  return find_measure(result, name).value_or(kNoValue);
}

struct RandomWalk {
  explicit RandomWalk(const std::string& spec)
      : setup{read_task(spec), {}, {.kind = LearnerKind::q_learning, .policy = {.epsilon = 1}}} {
    for (const Phase& phase : setup.task->phases)
      setup.worlds.push_back(std::make_shared<LearnerWorld>(setup.task->first_floor(phase).maze, nullptr,
                                                            setup.task->whole_floor()));
  }

  // The start and the goal of each trial.
  std::vector<std::pair<int, int>> trials() const {
    std::vector<std::pair<int, int>> all;
    for (TaskRun run(setup, 0); !run.is_finished(); run.advance()) {
      if (run.trial().steps == 0) all.emplace_back(run.square(), run.floor().goal);
    }
    return all;
  }

  TaskSetup setup;
};

TEST(Task, MeetsAnIndependentImplementation) {
  struct Reference {
    const char* measure;
    double sarsa;
    double q_learning;
    double error;  // the greater standard error, with 1,000 runs
  };
  const std::vector<std::pair<std::string, std::vector<Reference>>> references{
      {"cliff",
       {{"training].best_value", -13, -13, 0},
        {"training].mean_return", -36.4, -56.0, 0.1},
        {"training].mean_steps", 26.3, 20.6, 0.07}}},
      {"windy",
       {{"early].best_value", -15, -15, 0},
        {"early].mean_steps", 65.1, 59.5, 0.06},
        {"late].mean_steps", 23.6, 18.9, 0.06}}},
      {"lake", {{"late].best_value", 0.54203, 0.54203, 0}, {"late].ended_at_G", 0.314, 0.321, 0.003}}},
      {"two-rewards",
       {{"training].best_value", 2.95245, 2.95245, 0},
        {"training].ended_at_B", 0.656, 0.671, 0.012},
        {"swapped].ended_at_A", 0.695, 0.895, 0.01},
        {"probe].ended_at_A", 0.852, 0.966, 0.01}}}};
  for (const auto& [task, values] : references) {
    const Result result = result_of("tasks/" + task, {{"runs", "100"}});
    for (const auto& [measure, sarsa, q_learning, error] : values) {
      const double margin =
          3.3 * error * std::sqrt(11.0) + 1e-5;  // of the difference between 100 runs and 1,000
      EXPECT_NEAR(task_measure(result, concat({"phases[learner=sarsa,phase=", measure})), sarsa, margin)
          << task << measure;
      EXPECT_NEAR(task_measure(result, concat({"phases[learner=q-learning,phase=", measure})), q_learning,
                  margin)
          << task << measure;
    }
  }
}

TEST(Task, AFaultIsNamed) {
  const std::string phases = R"("phases": [{"name": "a", "trials": 1}])";
  for (
      const auto& [keys, words] : std::vector<std::pair<std::string, std::string>>{
          {R"("slip": 2, )" + phases, "\"slip\""},
          {R"("slip": null, )" + phases, "null"},
          {R"("step_rewrad": 1, )" + phases, "step_reward"},
          {R"("start": "Q", )" + phases, "'Q'"},
          {R"("walls": ["9,9 east"], )" + phases, "9,9 east"},
          {R"("phases": [{"name": "a"}])", "\"trials\" or \"steps\""},
          {R"("phases": [{"name": "a", "trials": 1, "maze": ["S.", "."]}])", "Row 2"},
          {R"("phases": [{"name": "a", "trials": 1, "tiles": {"A": {"to": "Z"}}}])", "'Z'"},
          {R"("phases": [{"name": "a", "trials": 1, "repeat": 400}, {"name": "b", "trials": 1, "repeat": 400}])",
           "too many phases"}})
    EXPECT_TRUE(refuses([&, &keys = keys] { read_task(corridor_task(keys)); }, words)) << keys;
}

TEST(Task, StartsAndGoalsComeInTheirOrder) {
  using Trials = std::vector<std::pair<int, int>>;
  EXPECT_EQ(
      RandomWalk(corridor_task(
                     R"("start": "NS", "start_order": "alternate", "phases": [{"name": "a", "trials": 3}])"))
          .trials(),
      (Trials{{4, -1}, {2, -1}, {4, -1}}));
  EXPECT_EQ(RandomWalk(corridor_task(
                           R"("phases": [{"repeat": 3, "goals": "AB", "goal_order": "alternate", "trials": 1,
                                         "phases": [{"name": "sample"}, {"name": "test", "start": "N"}]}])"))
                .trials(),
            (Trials{{2, 0}, {4, 0}, {2, 6}, {4, 6}, {2, 0}, {4, 0}}));
  EXPECT_EQ(
      RandomWalk(
          corridor_task(
              R"("start": "NS", "start_order": "alternate", "phases": [{"name": "a", "trials": 1, "repeat": 2}])"))
          .trials(),
      (Trials{{4, -1}, {2, -1}}));
  const Trials shuffled =
      RandomWalk(corridor_task(
                     R"("start": "NS", "start_order": "shuffled", "phases": [{"name": "a", "trials": 40}])"))
          .trials();
  for (size_t i = 0; i < shuffled.size(); i += 2) EXPECT_NE(shuffled[i], shuffled[i + 1]);
}

TEST(Task, PhasesCountStepsPlacementsChancesAndRepeatedTrials) {
  const Result result = task_result(corridor_task(R"("phases": [
      {"name": "walk", "steps": 70, "step_reward": -1, "tiles": {}, "step_limit": 30},
      {"name": "placed", "trials": 100, "place": "B", "tiles": {"B": {"reward": 4, "chance": 0.25, "ends": true}}},
      {"name": "day", "trials": 5, "repeat": 2, "redo": "A", "epsilon": 1}])"));
  EXPECT_EQ(task_measure(result, "phases[phase=walk].total_reward"), -70);
  EXPECT_EQ(task_measure(result, "phases[phase=walk].trials"), 2);
  EXPECT_EQ(task_measure(result, "phases[phase=placed].mean_steps"), 1);
  EXPECT_NEAR(task_measure(result, "phases[phase=placed].mean_return"), 1, 0.15);
  EXPECT_EQ(task_measure(result, "phases[phase=day].trials"), 10);
  EXPECT_EQ(task_measure(result, "phases[phase=day 2].ended_at_B"), 1);
}

TEST(Task, ARestHelpsOnlyALearnerThatReplays) {
  const std::string task = corridor_task(R"("phases": [
      {"name": "explore", "steps": 600, "epsilon": 1, "tiles": {"A": {"ends": true}, "B": {"ends": true}}},
      {"name": "fed", "trials": 1, "start": "N", "redo": "A"},
      {"name": "probe", "trials": 1, "rest": 3000, "policy": true}])");
  const Result result = task_result(task, {{"learner", "q-learning,dyna-q"}, {"planning_steps", "0"}});
  EXPECT_LT(task_measure(result, "phases[learner=q-learning,phase=probe].takes_best_path"), 0.2);
  EXPECT_GT(task_measure(result, "phases[learner=dyna-q,phase=probe].takes_best_path"), 0.9);
  EXPECT_EQ(task_measure(result, "phases[learner=dyna-q,phase=probe].median_takes_best_path"), 1);
}

TEST(Task, RangesOfTrialsAreMeasuresAndArePaired) {
  const Result result = task_result("cliff", {{"gamma", "1"}});
  const std::string early = "phases[trials=1-250].mean_steps";
  EXPECT_NEAR(task_measure(result, early) + task_measure(result, "phases[trials=last-250].mean_steps"),
              2 * task_measure(result, "phases.mean_steps"), 1e-9);
  EXPECT_GT(find_estimate(result, early + " - phases[trials=last-10].mean_steps").value_or(Estimate{}).low,
            0);
  EXPECT_EQ(find_estimate(result, concat({early, " - ", early})).value_or(Estimate{1, 1, 1}).high, 0);
  EXPECT_TRUE(refuses([&] { find_measure(result, "phases[trials=400-501].mean_steps"); }, "beyond the 500"));
  EXPECT_TRUE(refuses([&] { find_measure(result, "phases[phase=trainng].mean_steps"); }, "training"));
}

TEST(Task, EveryLearnerLearnsOrSaysWhyNot) {
  const std::string task = R"({"task": "T", "maze": ["S...", ".C..", "...G"], "step_reward": -1,
      "tiles": {"C": {"reward": -9, "to": "S"}, "G": {"reward": 3, "ends": true}}, "phases": [{"name": "a", "trials": 150}]})";
  for (const LearnerType& type : learner_types()) {
    if (type.kind == LearnerKind::script) continue;
    EXPECT_GT(task_measure(task_result(task, {{"learner", std::string(type.name)}, {"alpha", "0.3"}}),
                           "phases[trials=last-20].mean_return"),
              -5)
        << type.name;
  }
  EXPECT_TRUE(refuses([] { task_result("windy", {{"learner", "td"}}); }, "push"));
  EXPECT_TRUE(refuses([] { task_result("lake", {{"learner", "planner"}}); }, "slip"));
}

TEST(Task, AScriptCanBeSarsaButCannotSeeTheGoalOrKeepTheScore) {
  const std::string sarsa = R"(local Q
      function start() Q = matrix(maze.size, 4) end
      function preferences(s) return Q[s] end
      function learn(s, a, r, t, ended, b) Q[s][a] = Q[s][a] + alpha * (r + (ended and 0 or gamma * Q[t][b]) - Q[s][a]) end
      measure("mean_return", function() return 99 end))";
  const Result result = task_result("two-rewards", {{"learner", "sarsa,script"}, {"script", sarsa}});
  EXPECT_EQ(task_measure(result, "phases[learner=script].mean_return - phases[learner=sarsa].mean_return"),
            0);
  EXPECT_TRUE(refuses(
      [&] {
        task_result("cliff", {{"learner", "script"},
                              {"script", sarsa + "\nfunction value(s) return #maze.goals end"}});
      },
      "goals"));

  const Document given = document_for(
      "task-learning", {{"task", "plus-maze"}, {"runs", "2"}, {"learner", "script"}, {"script", sarsa}});
  const std::vector companions{read_companion(
      concat(
          {"# L\n## A\n```experiment\n", write_fragment(given),
           "\n```\n```show\n{\"controls\": [\"script\"]}\n```\n```exercise\n",
           R"({"options": ["a", "b"], "answer": "a", "goals": [{"measure": "measures.mean_return", "at_least": 9}]})",
           "\n```\n"}),
      catalogue())};
  HandIn work{.companion = companions.front().id};
  work.answers.push_back({"a", "a"});
  Marking marking(catalogue(), "");
  marking.add({{"a.json", write_hand_in(work)}}, companions);
  run_jobs(marking.jobs(), 1);
  EXPECT_EQ(marking.report().table("marks").text(0, "solved"), "no");
  EXPECT_NE(marking.report().table("marks").text(0, "outcome").find("mark this yourself"), std::string::npos);
}

TEST(Task, EditsReachOnePhaseOrAllAndTravelInLinks) {
  Document document = document_for("tasks/two-rewards");
  const auto floor = [&](size_t phase) { return document.task()->floors[phase]; };
  const PaintedFloor before{floor(0).maze, floor(0).letters};
  PaintedFloor after = before;
  after.letters[1] = 'B';
  after.maze.set_wall({3, 1}, Direction::south);
  document = with_painting(with_tile(document, {}, 'A', R"({"reward": 7})"), 1, before, after);
  EXPECT_EQ((PaintedFloor{floor(0).maze, floor(0).letters}), before);
  EXPECT_EQ((PaintedFloor{floor(1).maze, floor(1).letters}), after);
  for (size_t phase = 0; phase < 3; ++phase) EXPECT_EQ(floor(phase).tiles.at('A').reward, 7);
  document = without_phase(with_phase_earlier(with_phase_copied(document, 1), 2), 0);
  EXPECT_EQ(written_phase_names(document), (std::vector<std::string>{"new phase", "swapped", "probe"}));
  EXPECT_EQ(with_task_entry(document, 0, "steps", "9").task()->phases.front().steps, 9);
  EXPECT_TRUE(read_link(write_fragment(document), catalogue()).same_run_as(document));
}

Result fit_in_task(const std::string& task, const std::string& moves, const char* learner = "q-learning") {
  const Document fit = document_for(
      "learner-fit", {{"task", task}, {"learner", learner}, {"alpha", "1"}, {"gamma", "0"}, {"beta", "1"}});
  return run_document(with_files(fit, "moves", "m.csv", {decode("m.csv", moves)})).result();
}

TEST(Task, AFitCountsRewardsOfAnySizeAndTheMovesAfterThem) {
  const std::string task =
      R"({"task": "T", "maze": [".SRG"], "tiles": {"R": {"reward": 2}, "G": {"ends": true}}, "phases": [{"name": "a", "trials": 2}]})";
  // Three choices are even, and then the move to R is worth 2.
  const double expected = 3 * std::log(0.5) + std::log(std::exp(2) / (std::exp(2) + 1));
  for (const char* moves :
       {"trial,x,y,moves\n1,1,0,EE\n2,1,0,EE\n", "trial,x,y\n1,1,0\n1,2,0\n1,3,0\n2,1,0\n2,2,0\n2,3,0\n"})
    EXPECT_NEAR(task_measure(fit_in_task(task, moves), "subjects.log_likelihood"), expected, 1e-9) << moves;
  // SARSA has chosen its second fall before it learns of the first.
  EXPECT_NEAR(
      task_measure(fit_in_task("cliff", "trial,x,y,moves\n1,0,3,EE\n", "sarsa"), "subjects.log_likelihood"),
      2 * std::log(0.5), 1e-9);
  EXPECT_TRUE(refuses([] { fit_in_task("lake", "phase,trial,x,y\nearly,1,0,0\nearly,1,1,0\n"); },
                      "more than one way"));
  EXPECT_TRUE(
      refuses([] { fit_in_task("two-rewards", "trial,x,y,moves\n1,3,3,NNNEEE\n"); }, "column called phase"));
}

}  // namespace
}  // namespace wayfield
