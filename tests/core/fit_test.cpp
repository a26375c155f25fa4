// Tables of moves, and the fit of learners to them.
#include "analysis/behaviour_fit.hpp"
#include "experiment/measure.hpp"
#include "file_support.hpp"
#include "import/schemas/mazes.hpp"
#include "import/schemas/moves.hpp"
#include "numeric/simplex_search.hpp"
#include "replication/replication.hpp"

namespace wayfield {
namespace {

constexpr const char* kSmallLayout = "..G\n.#.\n...\n";

MovesFile moves_file(const std::string& text, const MovesOptions& options = {}) {
  return read_moves(std::array{decode("", text)},
                    read_layouts(std::array{decode("small.txt", kSmallLayout)}, ""), options);
}

Behaviour moves_in(const std::string& text, const MovesOptions& options = {}) {
  return moves_file(text, options).behaviour;
}

std::string letters_of(const RecordedTrial& trial) {
  std::string letters;
  for (const RecordedMove& made : trial.moves) letters += "NESW"[made.move];
  return letters;
}

TEST(MovesFile, EveryShapeOfTableGivesTheSamePath) {
  for (const char* text :
       {"trial,x,y,moves\n1,0,2,NNEEW\n", "Trial;X;Y\n1;0;2\n1;0;1\n1;0;1\n1;0;0\n1;1;0\n1;2;0\n1;1;0\n",
        "trial,x,y,move\n1,0,2,north\n1,0,1,N\n1,0,0,east\n1,1,0,E\n1,2,0,W\n",
        "trial,x,y,next_x,next_y\n1,0,2,0,1\n1,0,1,0,0\n1,0,0,1,0\n1,1,0,2,0\n1,2,0,1,0\n",
        "trial,maze,states\n1,small,7 4 1\n1,Small,2 3 2\n", "trial,states\n1,7 4 1 2 3 2\n"}) {
    const Behaviour read = moves_in(text);
    const RecordedTrial& trial = read.subjects.at(0).trials.at(0);
    EXPECT_EQ(letters_of(trial), "NNEE") << text;
    EXPECT_EQ(std::tuple(trial.start, trial.length, trial.is_success, read.moves_after_goal),
              std::tuple(6, 5, true, 1))
        << text;
  }
}

TEST(MovesFile, TrackedPositionsAreLaidOnTheMaze) {
  // It wavers over a border, leans over the gap, is lost once, and cuts a corner.
  const std::string text =
      "trial,t,x,y\n1,0,5,25\n1,1,5,19.5\n1,2,5,21\n1,3,5,15\n1,4,14,15\n1,5,,\n1,6,13,6\n1,7,25.5,5\n";
  const Behaviour read = moves_in(text, {Bounds{{0, 0}, {30, 30}}});
  EXPECT_EQ(letters_of(read.subjects.at(0).trials.at(0)), "NNEE");
  EXPECT_EQ(read.unplaced_rows, 2);
  EXPECT_TRUE(refuses([&] { moves_in(text); }, "seem to be tracked positions"));
  EXPECT_EQ(
      letters_of(
          moves_in("trial,x,y\n1,5,5\n1,5,15\n", {Bounds{{0, 0}, {30, 30}}, true}).subjects[0].trials[0]),
      "N");
}

TEST(MovesFile, WhatCannotBeUsedIsCountedAndNamed) {
  const MovesFile read =
      moves_file("subject,trial,x,y,moves\na,1,0,1,ENEE\nb,1,0,0,\na,2,0,2,N\na,2,2,2,N\nb,2,,,\n");
  EXPECT_EQ(read.description,
            "Read 5 moves in 4 trials of 2 subjects. The goal was reached in 1 of the trials. Impossible, "
            "and left out: 2 moves (subject a, trial 1, "
            "from 0,1 to 1,1 on line 2; "
            "subject a, trial 2, from 0,1 to 2,2 on line 5). Empty: 2 trials (subject b, trial 1; subject b, "
            "trial 2).");
  EXPECT_EQ(read.behaviour.subjects[0].trials[1].moves.at(1).before, -1);
  for (const auto& [text, cause] :
       {std::pair{"x,y\n0,0\n", "trial, x and y"},
        {"trial,x,y,moves\n1,0,0,forward\n", "no list of moves"},
        {"trial,x,y,moves\n1,0,2,wwd\n", "no list of moves"},
        {"trial,step,x,y\n1,2,0,0\n1,1,1,0\n", "Sort the rows"},
        {"trial,maze,x,y\n1,a,0,0\n1,b,1,0\n", "no layout is called 'b'"},
        {"trial,maze,x,y\n1,small,0,0\n1,b,1,0\n", "no layout is called 'b'"},
        {"trial,maze,x,y\n1,a,0,0\n1,small,1,0\n", "no layout is called 'a'"},
        {"who,trial,x,y,moves\nann,1,0,0,E\nbob,2,0,0,E\n", "'who' changes on line 3"},
        {"no,trial,x,y,moves\n1,1,0,0,E\n1,2,0,0,E\n2,1,0,0,E\n", "comes again, with another 'no'"},
        {"trial,x,y\n1,1,3\n1,1,2\n1,1,1\n1,2,1\n1,3,1\n1,3,2\n1,3,3\n1,2,3\n", "Over a tenth"}})
    EXPECT_TRUE(refuses([table = text] { moves_in(table); }, cause)) << text;
}

TEST(MovesFile, WhatIsDoubtfulIsSaid) {
  for (const auto& [text, doubt] :
       {std::pair{"trial,x,y,moves,rt\n1,0,0,EE,3\n", "Not used: 'rt'"},
        {"trial,x,y,moves\n1,0,0,E\n2,NA,NA,NA\n", "no trial reaches the goal"},
        {"trial,x,y,moves\n1,0,0,EE\n2,0,0,EE\n1,0,0,EE\n", "scored again: 1 trial (subject 1, trial 1)"},
        {"session,trial,x,y,moves\n2,1,0,0,EE\n1,1,0,0,EE\n", "out of order"}})
    EXPECT_NE(moves_file(text).description.find(doubt), std::string::npos) << text;
}

TEST(MovesFile, EachTableHasSubjectsOfItsOwn) {
  const auto subjects_of = [](const char* table) {
    const std::array files{decode("a/ann.csv", table), decode("a/bob.csv", table)};
    return names_of(
        read_moves(files, read_layouts(std::array{decode("", kSmallLayout)}, ""), {}).behaviour.subjects);
  };
  EXPECT_EQ(subjects_of("trial,x,y,moves\n1,0,0,EE\n"), (std::vector<std::string>{"ann", "bob"}));
  EXPECT_EQ(subjects_of("rat,trial,x,y,moves\n1,1,0,0,EE\n"), (std::vector<std::string>{"ann/1", "bob/1"}));
}

TEST(MovesFile, VectorsMayHoldTheTable) {
  const std::array files{file_of({{"trial", {1, 1, 1}}, {"x", {0, 1, 2}}, {"y", {0, 0, 0}}})};
  const MovesFile read = read_moves(files, read_layouts(std::array{decode("", kSmallLayout)}, ""), {});
  EXPECT_EQ(letters_of(read.behaviour.subjects.at(0).trials.at(0)), "EE");
}

TEST(MovesFile, AStateBesideXAndYIsNoSquare) {
  EXPECT_EQ(letters_of(moves_in("trial,x,y,state\n1,0,2,1\n1,0,1,2\n").subjects[0].trials[0]), "N");
  EXPECT_EQ(letters_of(moves_in("trial,state\n1,1\n1,2\n").subjects[0].trials[0]), "E");
  EXPECT_EQ(kind_of_file("trial,t,x,y,state\n1,0,1.5,2.5,run\n1,0.1,1.6,2.5,rest\n"), FileKind::positions);
}

TEST(MovesFile, ALeapOntoTheGoalEndsNoTrial) {
  const Behaviour stray =
      moves_in("trial,x,y\n1,5,25\n1,25,5\n1,5,25\n1,5,15\n1,5,5\n", {Bounds{{0, 0}, {30, 30}}});
  EXPECT_EQ(
      std::tuple(letters_of(stray.subjects[0].trials[0]), stray.unplaced_rows, stray.impossible_moves.count),
      std::tuple("NN", 1, 0));
  EXPECT_EQ(letters_of(moves_in("trial,states\n1,7 3 7 4 1\n").subjects[0].trials[0]), "NN");
}

TEST(Layouts, AreFoundByNameOrNumberAndNeedAGoalAndOneSize) {
  std::vector two{decode("mazes/01.txt", kSmallLayout), decode("maze12.txt", "...\n.#.\n...\n")};
  EXPECT_TRUE(refuses([&] { read_layouts(two, ""); }, "'maze12' marks no goal"));
  const std::vector<NamedLayout> layouts = read_layouts(two, "0,2");
  EXPECT_EQ(
      std::tuple(layout_called(layouts, "1"), layout_called(layouts, "12"), layout_called(layouts, "2")),
      std::tuple(0, 1, std::nullopt));
  EXPECT_FALSE(layouts[0].maze.has({0, 2}, GridMaze::Mark::goal));
  two.push_back(decode("b.txt", "..G.\n.#..\n"));
  EXPECT_TRUE(refuses([&] { read_layouts(two, "0,0"); }, "differ in size"));
}

TEST(SimplexSearch, FindsTheLeastInsideTheCubeAndOnItsEdge) {
  const std::vector<double> found = least_in_cube(2, 1e-12, [](std::span<const double> at) {
    return (at[0] - 0.37) * (at[0] - 0.37) + (at[1] - 2) * (at[1] - 2);
  });
  EXPECT_NEAR(found[0], 0.37, 1e-4);
  EXPECT_NEAR(found[1], 1, 1e-6);
}

TEST(SimplexSearch, FindsANarrowValleyThatTheGridMisses) {
  const std::vector<double> found = least_in_cube(2, 1e-9, [](std::span<const double> at) {
    return std::min(std::abs(at[0] - 0.03), 8 * std::abs(at[0] - 0.76) - 0.2) + std::abs(at[1] - 0.5);
  });
  EXPECT_NEAR(found[0], 0.76, 1e-3);
}

TEST(Fit, ALearnerThatIsNeverRewardedGetsNoNumbers) {
  Document document =
      with_file(document_for("learner-fit", {{"learner", "q-learning"}}), "mazes", "m.txt", kSmallLayout);
  document = with_file(document, "moves", "m.csv", "trial,x,y,moves\n1,0,2,NNE\n2,0,2,EEN\n");
  const Result result = run_document(document).result();
  EXPECT_EQ(find_measure(result, "subjects.gamma"), std::nullopt);
  EXPECT_NEAR(find_measure(result, "subjects.log_likelihood").value_or(0), 6 * std::log(0.5), 1e-9);
  EXPECT_NE(result.notes.back().text.find("cannot be fitted"), std::string::npos);
}

TEST(Fit, TheLikelihoodIsThatWorkedOutByHand) {
  const Behaviour read = moves_in("trial,x,y,moves\n1,0,1,NEE\n");
  const FittedNumbers numbers{0, 0.5, 0, 2, 1, -1};
  const SubjectFit fit = fit_subject(
      LedLearner({{LearnerKind::planner}, {basis_kinds().front()}, true}, read.layouts, read.subjects[0]),
      {numbers, numbers});
  const auto log_chance = [](double lead) { return -std::log1p(std::exp(-lead)); };
  // North is worth 1/4 and south 1/16. Then east is worth 1/2, and turning back 1/8. Then going on is worth
  // 1, and turning back 1/4.
  EXPECT_NEAR(fit.log_likelihood,
              log_chance(2 * (0.25 - 0.0625)) + log_chance(2 * (0.5 - 0.125) + 1) + log_chance(2 * 0.75 + 2),
              1e-12);
  EXPECT_NEAR(fit_baseline(read.layouts, read.subjects[0], false).log_likelihood, 3 * std::log(0.5), 1e-12);
}

TEST(Fit, HeldOutTrialsAreNotFitted) {
  // It always goes on in the first trial, and always turns back in the second.
  const Behaviour read = moves_in("trial,x,y,moves\n1,0,2,EE\n2,0,2,EW\n");
  const SubjectFit fit = fit_baseline(read.layouts, read.subjects[0], true);
  EXPECT_NEAR(fit.log_likelihood, 4 * std::log(0.5), 1e-6);
  EXPECT_LT(fit.held_out, -15);
}

TEST(Fit, RecoversTheModelAndItsNumbers) {
  const Result result = result_of("behaviour/recovery", {{"subjects", "5"}, {"seed", "7"}});
  EXPECT_GE(find_measure(result, "recovered_share"), 14.0 / 15);
  EXPECT_LT(find_measure(result, "parameters[model=successor,parameter=alpha].median_error").value_or(1),
            0.1);
  EXPECT_LT(find_measure(result, "parameters[model=planner,parameter=gamma].median_error").value_or(1), 0.04);
  EXPECT_LT(find_measure(result, "parameters[model=q-learning,parameter=beta].median_error").value_or(9), 2);
}

TEST(Fit, WarnsAtABoundAndGivesNoScoreToALearnerThatDiverges) {
  const Settings small{{"subjects", "1"}, {"learner", "successor"}};
  EXPECT_EQ(result_of("behaviour/fit", small).table("subjects").text(0, "at_bound"), "");
  const Result bounded =
      run_document(document_for("behaviour/fit", small).with({{"beta_limit", "2"}})).result();
  EXPECT_EQ(bounded.table("subjects").text(0, "at_bound"), "beta");
  EXPECT_TRUE(bounded.notes.back().text.starts_with("Warning"));
  const Result wild =
      result_of("behaviour/fit",
                {{"subjects", "1"}, {"learner", "td"}, {"alpha", "2"}, {"lambda", "1"}, {"gamma", "0.99"}});
  EXPECT_EQ(find_measure(wild, "subjects.log_likelihood"), std::nullopt);
}

TEST(Fit, CellsThatFollowTheSeenKnowNoGapBeforeItIsMet) {
  const Behaviour read = moves_in("trial,x,y,moves\n1,0,1,NEE\n2,0,1,NEE\n");
  const BehaviourModel model{.cells = {basis_kinds()[basis_index("path-place")]},
                             .knows_only_the_seen = true};
  TrialWorlds worlds(model, read.layouts, read.subjects[0]);
  EXPECT_EQ(worlds.next(0, 0)->basis->states, 9);
  EXPECT_EQ(worlds.next(0, 1)->basis->states, 8);
  EXPECT_EQ(worlds.next(0, 0)->basis->states, 8);
}

// The three files are synthetic, with the names and shapes of the authors'.
TEST(DeCothi, ItsClaimsRunOnSuchFilesAndAreLeftOutWithoutThem) {
  const auto file = [](const std::string& name) { return test_file("tartarus/" + name); };
  EXPECT_EQ(std::pair(kind_of_file(file("rat.mat")), kind_of_file(file("mazes.mat"))),
            std::pair(FileKind::moves, FileKind::layouts));
  const MovesFile rats = read_moves(std::array{decode("", file("rat.mat"))},
                                    read_layouts(std::array{decode("", file("mazes.mat"))}, "3,3"), {});
  EXPECT_EQ(rats.description, test_file("tartarus/rat.txt"));
  EXPECT_EQ(rats.behaviour.subjects.at(1).trials.at(2).is_success, true);  // it has a flag, and no path

  const std::array paper{&catalogue().paper("de-cothi-2022")};
  const Replication without(catalogue(), paper, {});
  EXPECT_TRUE(without.findings().empty());
  EXPECT_NE(without.missing_data(*paper[0]).find("rat.mat, humans.mat, mazes.mat"), std::string::npos);
  const Replication with(catalogue(), paper, {.find_file = [&](const std::string& name) {
                           return attachment_from(name, {decode(name, file(name))});
                         }});
  run_jobs(with.jobs(), 1);
  EXPECT_EQ(with.findings().size(), paper[0]->claims.size());
  EXPECT_EQ(with.missing_data(*paper[0]), "");
  EXPECT_NEAR(with.findings().at(2).intact.estimate.value, std::stod(test_file("tartarus/success-t.txt")),
              1e-9);
}

TEST(DeCothi, WithTheTemperatureHeldTheSuccessorAgentWinsOnPlanners) {
  const auto best_in = [](const char* beta, const std::string& learner) {
    return find_measure(
        result_of("de-cothi-2022/likelihoods",
                  {{"simulated_learner", "planner"}, {"simulated_beta", "6"}, {"beta", beta}}),
        "learners[learner=" + learner + "].best_in");
  };
  EXPECT_GE(best_in("1", "successor"), 5);
  EXPECT_GE(best_in("fit", "planner"), 5);
}

}  // namespace
}  // namespace wayfield
