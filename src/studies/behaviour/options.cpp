#include "studies/behaviour/options.hpp"

namespace wayfield::behaviour {

void FitOptions::declare(Binder& bind) {
  declare_data(bind);
  declare_learners(bind);
  bind.choice(checks_recovery, "recovery", "Subjects",
              "With on, each learner runs the subjects' own trials, and all are fitted to what it did. That "
              "shows whether "
              "this design can tell the learners apart, and recover their numbers.",
              {{false, "off", "As given"}, {true, "on", "Simulated from each learner"}},
              {.flag_value = "on|off", .bare_flag = {"recover", "on"}});
  declare_simulation(bind);
  bind.seed(model.seed);
  user_model.declare(bind);
}

void FitOptions::declare_data(Binder& bind) {
  bind(moves, "moves", "Moves",
       "A table of subjects' moves or tracked positions, trial by trial; a folder of them; or simulated "
       "subjects.",
       {.default_text = kSimulated,
        .words = {{kSimulated, "Simulated"}},
        .is_prominent = true,
        .schema = Schema::moves,
        .flag_value = "FILE"});
  bind(layouts.file, "mazes", "Layouts",
       "A maze file, or a folder of them named as in the table's maze column; or generated floors with gaps.",
       {.default_text = "generated",
        .words = {{"generated", "Generated"}},
        .is_prominent = true,
        .schema = Schema::layouts,
        .flag_value = "FILE|DIR"});
  bind(layouts.task, "task", "Task",
       "In place of the layouts, a task, whose phases give the mazes and the rewards.",
       {.default_text = "none", .words = {{"none", "None"}}, .role = Role::task, .flag_value = "FILE"});
  const auto bind_text = [&](std::string& text, const char* name, const char* label, const char* meaning,
                             const char* word, const char* flag, Schema file) {
    bind(text, name, label, meaning,
         {.kind = Kind::text, .default_text = word, .answers_for = file, .flag_value = flag});
    if (text == word) text.clear();
  };
  bind_text(layouts.goal, "goal", "Goal", "X,Y for the layouts that mark none.", "marked", "X,Y",
            Schema::layouts);
  std::string box;
  bind_text(box, "box", "Maze's corners",
            "For tracked positions, where the maze lies: least x, least y, greatest x, greatest y. With "
            "squares, x and y count squares from 0.",
            "squares", "X,Y,X,Y", Schema::moves);
  if (!box.empty()) reading.box = read_box(box, "squares");
  bind.choice(reading.is_y_up, "y_axis", "The file's y axis",
              "Which end of the maze is at the least y: the top, or the bottom.",
              {{false, "down", "Points down"}, {true, "up", "Points up"}},
              {.answers_for = Schema::moves, .flag_value = "down|up"});
  bind_text(subject, "subject", "Subject", "The name of one subject to fit, or all.", "all", "NAME",
            Schema::moves);
  bind.choice(reading.origin, "origin", "Squares count from", "The x and y of the maze's first square.",
              {{0, "0", "0"}, {1, "1", "1"}}, {.answers_for = Schema::moves, .flag_value = "0|1"});
  for (size_t i = 0; i < reading.columns.size(); ++i) {
    const ColumnRole& role = kMovesRoles[i];
    bind.name_in_file(reading.columns[i], role.parameter, concat({role.label, " column"}),
                      concat({"The heading of ", role.content, role.without != nullptr ? ", or none" : "",
                              ". ask finds it by its usual names."}),
                      Schema::moves);
  }
}

void FitOptions::declare_learners(Binder& bind) {
  bind.choice(learners, "learner", "Learners to fit",
              "td and the actor-critic learn from each kind of cell; script is your own, and the others "
              "keep tables.",
              learner_choices(),
              {.default_text = "q-learning,successor,planner",
               .is_list = true,
               .is_prominent = true,
               .role = Role::learners,
               .flag_value = "NAME,…"});
  bind.choice(kinds, "basis", "Their cells",
              "The cells of td and of the actor-critic. They are made anew for each layout, and their "
              "weights are kept.",
              basis_choices_with_users(),
              {.default_text = "path-place", .is_list = true, .role = Role::codes, .flag_value = "NAME,…"});
  const auto bind_number = [&](FittedNumber number, const char* name, const char* label, const char* meaning,
                               double most) {
    bind(held[number], name, label, concat({meaning, " fit finds each subject's most likely value."}),
         {.default_text = "fit", .high = most, .words = {{"fit", "Fitted"}}});
  };
  bind_number(kFitAlpha, "alpha", "Learning rate α", "How far each prediction error moves what is learned.",
              2);
  bind_number(kFitGamma, "gamma", "Discount γ", "What a reward loses with each step of delay.", 1);
  bind_number(kFitLambda, "lambda", "Trace decay λ",
              "How far back an error reaches, in td and the actor-critic.", 1);
  bind_number(kFitBeta, "beta", "Inverse temperature β",
              "How strongly the move of highest value is preferred.", 10000);
  bind.choice(has_momentum, "momentum", "Momentum",
              "Whether each learner also gets a fitted liking for going straight on, and for turning back.",
              {{false, "none", "None"}, {true, "fit", "Fitted"}});
  bind.choice(model.is_pretrained, "prior", "At the start",
              "With whole-floor, a learner starts with the best values for a floor with no walls or gaps, as "
              "after training there.",
              {{false, "none", "Knows nothing"}, {true, "whole-floor", "Trained on the whole floor"}});
  bind.choice(model.knows_only_the_seen, "knowledge", "Cells follow",
              "The true layout, or only the walls and gaps that the subject has stood beside so far.",
              {{false, "layout", "The true layout"}, {true, "seen", "What was seen"}});
  bind.choice(model.cells.keeps_frame, "frame", "Cells' frame",
              "Whether geodesic cells are stretched over each layout's embedding, or stay over the maze's "
              "own rectangle.",
              {{false, "refitted", "Refitted"}, {true, "kept", "Kept"}});
  bind.choice(model.rule.has_authors_values, "values", "Values of moves",
              "In de Cothi et al.'s code, Q-learning values a move by the best Q of the next square, and the "
              "planner counts one step more.",
              {{false, "textbook", "Textbook"}, {true, "authors", "As de Cothi et al."}});
  bind(model.rule.table_trace_decay, "table_lambda", "Tables' trace decay",
       "λ for Q-learning and the successor learner.", {.default_text = "0"});
  bind(model.rule.planning_steps, "planning_steps", "Replayed steps",
       "How many Dyna-Q and prioritised sweeping replay after each real one.",
       {.default_text = "5", .high = 1000, .cost = Cost::partial});
  bind(model.cells.field_scale, "field_scale", "Field size", "Multiplies the sizes of the cells' fields.",
       {.default_text = "1", .low = 0.01, .high = 4});
  bind(most_alpha, "alpha_limit", "Greatest α", "The upper bound of its fit.",
       {.default_text = "1", .low = 0.01, .high = 2});
  bind(most_beta, "beta_limit", "Greatest β", "The upper bound of its fit.",
       {.default_text = "1000", .low = 1, .high = 1000000});
}

void FitOptions::declare_simulation(Binder& bind) {
  const std::pair<std::string, std::string> needs{"moves", kSimulated};
  bind.choice(simulated_learner, "simulated_learner", "The subjects are",
              "Their learner. Its α, γ and λ are drawn for each of them.", learner_choices(),
              {.default_text = "successor", .needs = needs});
  bind(simulated_beta, "simulated_beta", "The subjects' β",
       "How strongly they prefer the move of highest value.",
       {.default_text = "12", .high = 1000, .needs = needs});
  bind(simulated_subjects, "subjects", "Simulated subjects", "How many there are.",
       {.default_text = "6", .low = 1, .high = 200, .needs = needs});
  bind(simulated_layouts, "layouts", "Generated layouts", "How many there are, each of 10 × 10 squares.",
       {.default_text = "6",
        .low = 1,
        .high = 100,
        .cost = Cost::proportional,
        .needs = {"mazes", "generated"}});
  bind(simulated_trials, "trials", "Trials in a layout",
       "Each ends at the goal, or after as many moves as the layout has squares.",
       {.default_text = "6", .low = 1, .high = 200, .cost = Cost::proportional, .needs = needs});
}

}  // namespace wayfield::behaviour
