// How often the paper's orderings hold in generated mazes.
#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/boxes.hpp"
#include "studies/gustafson_daw_2011/learners.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "studies/gustafson_daw_2011/parameters.hpp"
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

// Each maze has a condition for each contender, and one for its embedding.
class MazeSurvey final : public Simulation {
 public:
  explicit MazeSurvey(const Document& document)
      : document_(document), contenders_(contenders_of(document)), styles_(document.items("styles")) {
    static_cast<void>(
        Course(spec_of(0), document));  // so that a size or a start that cannot work is refused now
  }

  std::vector<Condition> conditions() const override {
    std::vector<Condition> all;
    const int side = document_.whole("side");
    for (int maze = 0; maze < document_.whole("mazes"); ++maze) {
      all.insert(all.end(), contenders_.size(), learning_condition(document_, side * side));
      all.emplace_back();
    }
    return all;
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const Course course(spec_of(batch.condition / stride()), document_);
    const size_t contender = batch.condition % stride();
    if (contender == contenders_.size()) return {geometry_record(course.maze)};
    const auto basis = shared_basis(course.maze, contenders_[contender].basis);
    return mean_step_records(agent_of(document_, course, basis, batch.setting), batch);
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
            .notes = {{concat(
                {"The embedding folds in ", std::to_string(folded), " of ",
                 counted(static_cast<int>(mazes.size()), "maze"),
                 ". An ordering holds when the mean steps of both place and grid cells follow it, and "
                 "clearly when their 95% intervals do not overlap either."})}}};
  }

  std::vector<DataTable> data_tables() const override {
    return {{"mazes", [this](std::span<const Outcome> outcomes) {
               Table table{"mazes",
                           {{"maze"},
                            {"style"},
                            {"folded_states"},
                            {"basis"},
                            {"mean_steps"},
                            {"mean_steps_low"},
                            {"mean_steps_high"}}};
               for (const SurveyedMaze& maze : finished_mazes(outcomes)) {
                 for (const auto& [basis, steps] : maze.steps) {
                   table.rows.push_back({maze.spec, maze.style, maze.folded_states, basis, steps.value,
                                         steps.low, steps.high});
                 }
               }
               return table;
             }}};
  }

 private:
  size_t stride() const { return contenders_.size() + 1; }

  // A spec that maze-learning takes too, so that any maze of the survey can be opened.
  std::string spec_of(size_t maze) const {
    const uint64_t number = Hash().add(document_.seed()).add(maze).value() % 1000000000U;
    const std::string& side = document_.text("side");
    return concat({styles_[maze % styles_.size()], ":", std::to_string(number), ":", side, "x", side});
  }

  std::vector<SurveyedMaze> finished_mazes(std::span<const Outcome> outcomes) const {
    std::vector<SurveyedMaze> mazes;
    const int runs = document_.whole("runs");
    for (size_t index = 0; index * stride() < outcomes.size(); ++index) {
      const auto own = outcomes.subspan(index * stride(), stride());
      const auto is_short = [&](const Outcome& outcome) { return outcome.runs < runs; };
      if (own.back().runs == 0 || std::any_of(own.begin(), own.end() - 1, is_short)) continue;
      SurveyedMaze maze{
          spec_of(index), styles_[index % styles_.size()], {}, static_cast<double>(own.back().detail.size())};
      for (size_t i = 0; i < contenders_.size(); ++i)
        maze.steps[contenders_[i].name] = Moments(own[i].measures.front()).estimate();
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
                 {"share", "Share"},
                 {"share_low", "95% from"},
                 {"share_high", "to"}}};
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
    for (const std::string& style : styles_) {
      Panel& panel = figure.panels.emplace_back(
          Panel{style,
                {"", -0.6, static_cast<double>(contenders_.size()) - 0.4, false, {contenders_.size(), ""}},
                {"Mean steps to the goal", 0, round_up(document_.number("step_limit"))}});
      for (size_t i = 0; i < contenders_.size(); ++i) {
        std::vector<double> means;
        for (const SurveyedMaze& maze : mazes) {
          if (maze.style == style) means.push_back(maze.steps.at(contenders_[i].name).value);
        }
        add_box(panel, static_cast<double>(i), means, contenders_[i].style);
      }
    }
    return figure;
  }

  Document document_;
  std::vector<Contender> contenders_;
  std::vector<std::string> styles_;
};

}  // namespace

Experiment maze_survey() {
  Parameter styles{.name = "styles",
                   .label = "Kinds of maze",
                   .meaning = "The generators, used in turn.",
                   .kind = Kind::choice,
                   .default_text = "rooms,corridors,scattered",
                   .is_list = true,
                   .is_prominent = true};
  for (const std::string_view name : kMazeStyleNames)
    styles.words.push_back({std::string(name), std::string(name)});
  const Parameter mazes{.name = "mazes",
                        .label = "Mazes",
                        .meaning = "How many mazes are generated. The seed picks them.",
                        .kind = Kind::whole,
                        .default_text = "100",
                        .low = 1,
                        .high = 1000,
                        .is_prominent = true};
  const Parameter side{.name = "side",
                       .label = "Side",
                       .meaning = "The width and height of each maze.",
                       .kind = Kind::whole,
                       .default_text = "20",
                       .source = Source::paper,
                       .low = 5,
                       .high = 128,
                       .unit = "squares"};
  return {
      "maze-survey",
      "The paper's orderings in mazes that nobody picked",
      "The paper's mazes were chosen to show the effect; these are generated from a seed, and all are "
      "counted.",
      with_learner_parameters(
          {styles, mazes, basis_parameter().with_default(concat({kPaperBases, ",path-place"})), side}, 32, 8),
      simulate_with<MazeSurvey>,
      50,
      "share"};
}

}  // namespace wayfield::gustafson_daw
