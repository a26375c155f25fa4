// How often the paper's orderings hold in generated mazes.
#include <algorithm>

#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "maze_experiments/learning_curves.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "world/maze_generators.hpp"

namespace wayfield::gustafson_daw {
namespace {

// Every basis in `faster` needs fewer steps than every basis in `slower`.
struct SurveyStep {
  std::vector<std::string> faster;
  std::vector<std::string> slower;
};

struct Ordering {
  std::string text;
  std::vector<SurveyStep> steps;
};

std::vector<Ordering> orderings() {
  const std::vector<std::string> table{"tabular"};
  const std::vector<std::string> euclidean{"euclidean-place", "euclidean-grid"};
  const std::vector<std::string> geodesic{"geodesic-place", "geodesic-grid"};
  return {{"geodesic < table < Euclidean (Figure 3)", {{geodesic, table}, {table, euclidean}}},
          {"Euclidean < table (Figure 1)", {{euclidean, table}}},
          {"geodesic < table", {{geodesic, table}}},
          {"geodesic place < Euclidean place", {{{"geodesic-place"}, {"euclidean-place"}}}},
          {"path place < table", {{{"path-place"}, table}}}};
}

struct SurveyedMaze {
  std::string spec;
  std::string style;
  std::map<std::string, Estimate> steps;
  double folded_states = 0;

  // By the means, or, with `clearly`, only where the 95% intervals do not overlap.
  bool follows(const Ordering& ordering, bool clearly) const {
    for (const SurveyStep& step : ordering.steps) {
      for (const std::string& faster : step.faster) {
        for (const std::string& slower : step.slower) {
          const Estimate& a = steps.at(faster);
          const Estimate& b = steps.at(slower);
          if (clearly ? a.high >= b.low : a.value >= b.value) return false;
        }
      }
    }
    return true;
  }
};

struct SurveyOptions : LearnerOptions {
  Choices<MazeStyle> styles;
  int maze_count = 0;
  int side = 0;

  void declare(Binder& bind) {
    Choices<MazeStyle> all;
    for (const std::string_view name : kMazeStyleNames)
      all.push_back({static_cast<MazeStyle>(all.size()), name, name});
    bind.choice(styles, "styles", "Kinds of maze", "The generators, used in turn.", all,
                {.default_text = "rooms,corridors,scattered", .is_list = true, .is_prominent = true});
    bind(maze_count, "mazes", "Mazes", "How many mazes are generated. The seed picks them.",
         {.default_text = "100", .low = 1, .high = 1000, .is_prominent = true, .cost = Cost::none});
    declare_kinds(bind, concat({kPaperBases, ",path-place"}));
    bind(side, "side", "Side", "The width and height of each maze.",
         {.default_text = "20",
          .source = Source::paper,
          .low = 5,
          .high = 128,
          .unit = "squares",
          .cost = Cost::proportional});
    declare_learning(bind, 32, 8);
  }
};

// Each maze has a condition for each basis, and one for its embedding.
class MazeSurvey final : public Simulation {
 public:
  explicit MazeSurvey(const SurveyOptions& options) : options_(options), bases_(compared_bases(options)) {
    for (const Choice<MazeStyle>& style : options.styles) styles_.emplace_back(style.name);
    // A size or a start that cannot work is refused now.
    static_cast<void>(MazeTask(spec_of(0), options));
  }

  std::vector<Condition> conditions() const override {
    std::vector<Condition> all;
    for (int maze = 0; maze < options_.maze_count; ++maze) {
      all.insert(all.end(), bases_.size(), learning_condition(options_, options_.side * options_.side));
      all.emplace_back();
    }
    return all;
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const MazeTask world(spec_of(batch.condition / stride()), options_);
    const size_t compared = batch.condition % stride();
    if (compared == bases_.size()) return {geometry_record(world.maze)};
    const auto basis = shared_basis(world.maze, bases_[compared].basis);
    return mean_step_records(agent_of(options_, world, basis, batch.setting), batch);
  }

  Result report(std::span<const Outcome> outcomes) const override {
    const std::vector<SurveyedMaze> mazes = finished_mazes(outcomes);
    if (mazes.empty()) return {.figures = {spread(mazes)}};
    const auto folded =
        std::count_if(mazes.begin(), mazes.end(), [](const auto& maze) { return maze.folded_states > 0; });
    return {.summary = {{"mazes", static_cast<double>(mazes.size())},
                        {"folded_mazes", static_cast<double>(folded)}},
            .tables = {ordering_table(mazes)},
            .figures = {spread(mazes)},
            .notes = {{concat({"The embedding folds in ", std::to_string(folded), " of ",
                               counted(static_cast<int>(mazes.size()), "maze"),
                               ". An ordering holds when the mean steps of both place and grid cells follow "
                               "it, and clearly when their 95% intervals do not overlap either."})}}};
  }

  std::vector<DataTable> data_tables() const override {
    return {
        {"mazes", [this](std::span<const Outcome> outcomes) {
           Table table{
               "mazes",
               {{"maze"}, {"style"}, {"folded_states"}, {"basis"}, estimate_column({"mean_steps"}, false)}};
           for (const SurveyedMaze& maze : finished_mazes(outcomes)) {
             for (const auto& [basis, steps] : maze.steps) {
               table.rows.push_back(
                   {maze.spec, maze.style, maze.folded_states, basis, steps.value, steps.low, steps.high});
             }
           }
           return table;
         }}};
  }

 private:
  size_t stride() const { return bases_.size() + 1; }

  // A spec that maze-learning takes too, so that any maze of the survey can be opened.
  std::string spec_of(size_t maze) const {
    const uint64_t number = Hash().add(options_.agent.seed).add(maze).value() % 1000000000U;
    const std::string side = std::to_string(options_.side);
    return concat({styles_[maze % styles_.size()], ":", std::to_string(number), ":", side, "x", side});
  }

  std::vector<SurveyedMaze> finished_mazes(std::span<const Outcome> outcomes) const {
    std::vector<SurveyedMaze> mazes;
    for (size_t index = 0; index * stride() < outcomes.size(); ++index) {
      const auto own = outcomes.subspan(index * stride(), stride());
      const auto is_short = [&](const Outcome& outcome) { return outcome.runs < options_.runs; };
      if (own.back().runs == 0 || std::any_of(own.begin(), own.end() - 1, is_short)) continue;
      SurveyedMaze maze{
          spec_of(index), styles_[index % styles_.size()], {}, static_cast<double>(own.back().detail.size())};
      for (size_t i = 0; i < bases_.size(); ++i)
        maze.steps[bases_[i].name] = Moments(own[i].measures[LearningCurves::kMeanSteps]).estimate();
      mazes.push_back(maze);
    }
    return mazes;
  }

  Table ordering_table(std::span<const SurveyedMaze> mazes) const {
    Table table{"orderings",
                {{"ordering", "Fewer steps first"},
                 {"style", "Mazes"},
                 {"mazes", "Number"},
                 {"holds", "Holds"},
                 {"holds_clearly", "Clearly"},
                 estimate_column({"share", "Share"})}};
    std::vector<std::string> groups = styles_;
    groups.insert(groups.begin(), "all");
    for (const Ordering& ordering : orderings()) {
      if (!is_compared(ordering, mazes.front())) continue;
      for (const std::string& group : groups) {
        int total = 0;
        int holds = 0;
        double clearly = 0;
        for (const SurveyedMaze& maze : mazes) {
          if (group != "all" && maze.style != group) continue;
          ++total;
          holds += maze.follows(ordering, false) ? 1 : 0;
          clearly += maze.follows(ordering, true) ? 1 : 0;
        }
        if (total == 0) continue;
        const Estimate share = proportion(holds, total);
        table.rows.push_back({ordering.text, group, static_cast<double>(total), static_cast<double>(holds),
                              clearly, share.value, share.low, share.high});
      }
    }
    return table;
  }

  static bool is_compared(const Ordering& ordering, const SurveyedMaze& maze) {
    const auto has_all = [&](const std::vector<std::string>& names) {
      return std::all_of(names.begin(), names.end(),
                         [&](const std::string& name) { return maze.steps.contains(name); });
    };
    return std::all_of(ordering.steps.begin(), ordering.steps.end(),
                       [&](const SurveyStep& step) { return has_all(step.faster) && has_all(step.slower); });
  }

  Figure spread(std::span<const SurveyedMaze> mazes) const {
    Figure figure{
        "steps-by-maze", "Mean steps in generated mazes",
        "One dot a maze. Boxes span the middle half, whiskers the 5th to 95th percentile. Lower is better.",
        static_cast<int>(styles_.size())};
    figure.sample = concat({"n = ", counted(static_cast<int>(mazes.size()), "maze"), " in all, with ",
                            counted(options_.runs, "simulated run"), " behind each dot."});
    for (const std::string& style : styles_) {
      Panel& panel = figure.panels.emplace_back(
          Panel{style,
                {"", -0.6, static_cast<double>(bases_.size()) - 0.4, false, {bases_.size(), ""}},
                {"Mean steps to the goal", 0, round_up(options_.agent.step_limit)}});
      for (size_t i = 0; i < bases_.size(); ++i) {
        std::vector<double> means;
        for (const SurveyedMaze& maze : mazes) {
          if (maze.style == style) means.push_back(maze.steps.at(bases_[i].name).value);
        }
        add_box(panel, static_cast<double>(i), means, bases_[i].style);
      }
    }
    return figure;
  }

  SurveyOptions options_;
  std::vector<ComparedLearner> bases_;
  std::vector<std::string> styles_;
};

}  // namespace

Experiment maze_survey() {
  return define_experiment<MazeSurvey, SurveyOptions>(
      {.name = "maze-survey",
       .title = "The paper's orderings in mazes that nobody picked",
       .summary = "The paper's mazes were chosen to show the effect; these are generated from a seed, and "
                  "all are counted.",
       .core_seconds = 50,
       .main_measure = "share"});
}

}  // namespace wayfield::gustafson_daw
