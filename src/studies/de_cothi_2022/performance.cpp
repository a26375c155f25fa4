// How often rats and people reach the goal, and by how long a path (Figure 2).
#include <algorithm>

#include "analysis/led_learner.hpp"
#include "base/input_error.hpp"
#include "figure/axis.hpp"
#include "figure/series.hpp"
#include "maze_experiments/behaviour_files.hpp"
#include "studies/de_cothi_2022/paper.hpp"

namespace wayfield::de_cothi {
namespace {

constexpr int kTrialsEach = 10;
constexpr int kStepLimit = 45;  // the paper's, for its simulated agents
constexpr double kNoScore = -1;
constexpr std::array kGroups{"rats", "people"};

struct PerformanceOptions {
  std::array<FileChoice, 2> groups;
  LayoutFile layouts{.parameter = "mazes"};
  bool mixes_labels = false;
  uint64_t seed = 0;

  void declare(Binder& bind) {
    const Parameter file{
        .default_text = "simulated", .words = {{"simulated", "Simulated"}}, .schema = Schema::moves};
    bind(groups[0], kGroups[0], "Rats",
         "The authors' rat.mat, or a table of moves; or simulated successor learners.", file);
    bind(groups[1], kGroups[1], "People", "The authors' humans.mat, likewise; or simulated planners.", file);
    bind(layouts.file, "mazes", "Layouts", "The authors' mazes.mat; or floors with gaps of our own.",
         {.default_text = "generated", .words = {{"generated", "Generated"}}, .schema = Schema::layouts});
    bind(layouts.goal, "goal", "Goal", "X,Y for the layouts that mark none.",
         {.kind = Kind::text, .default_text = "3,3", .source = Source::authors_code});
    bind.choice(mixes_labels, "labels", "Labels",
                "A control. With mixed, odd trials are compared with even ones, and every other subject with "
                "the rest.",
                {{false, "kept", "Kept"}, {true, "mixed", "Mixed"}}, {.source = Source::paper});
    bind.seed(seed);
  }
};

// Each subject has these means for its success, and then again for its excess path. Its success in each
// layout follows.
enum Span { kEarly, kLate, kWhole, kFirstTrial, kSpans = kFirstTrial + kTrialsEach };
enum Quantity { kSuccess, kExcess, kQuantities };
constexpr size_t kFirstLayout = size_t{kQuantities} * kSpans;

Datum t_value(double difference, double error) { return error > 0 ? difference / error : Datum{}; }

// Student's t with a pooled variance.
Datum two_sample_t(const Moments& a, const Moments& b) {
  const auto squares = [](const Moments& each) {
    return each.standard_error() * each.standard_error() * each.count() * (each.count() - 1);
  };
  const double variance = (squares(a) + squares(b)) / (a.count() + b.count() - 2);
  return t_value(a.mean() - b.mean(), std::sqrt(variance * (1.0 / a.count() + 1.0 / b.count())));
}

class Performance final : public Simulation {
 public:
  explicit Performance(const PerformanceOptions& options) : options_(options) {
    const bool is_simulated = options.layouts.file.name == "generated";
    for (size_t group = 0; group < kGroups.size(); ++group) {
      if ((options.groups[group].name == "simulated") != is_simulated)
        throw InputError("Give all three files, for rats, people and mazes, or none of them.");
      if (!is_simulated)
        data_[group] = behaviour_in(options.groups[group], kGroups[group], options.layouts, {});
    }
    layouts_ = is_simulated ? layouts_with_gaps(12, options.seed) : data_[0]->behaviour.layouts;
  }

  std::vector<Condition> conditions() const override {
    return {{data_[0] ? static_cast<int>(data_[0]->behaviour.subjects.size()) : 9, 9},
            {data_[1] ? static_cast<int>(data_[1]->behaviour.subjects.size()) : 18, 9}};
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    std::vector<RunRecord> records;
    for (uint64_t run = batch.first_run; run < batch.first_run + batch.count; ++run)
      records.push_back({means_of(data_[0] ? data_[batch.condition]->behaviour.subjects[run]
                                           : simulated(batch.condition, run))});
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Result result{.tables = {tests(outcomes)}, .figures = {curves(outcomes)}};
    std::vector<std::string> layouts;
    for (size_t layout = 0; layout < layouts_.size(); ++layout) {
      if (scores(outcomes, 0, kFirstLayout + layout).mean() >
          scores(outcomes, 1, kFirstLayout + layout).mean())
        layouts.push_back(layouts_[layout].name);
    }
    result.summary = {{"layouts_where_rats_lead", join(layouts, ", ")}};
    if (!data_[0])
      result.notes.push_back(
          {"These subjects are simulated, in layouts of our own. The rats are successor learners and the "
           "people are planners, by our choice."});
    for (size_t group = 0; group < kGroups.size() && data_[0]; ++group)
      result.notes.push_back({concat({options_.groups[group].name, ": ", data_[group]->description})});
    return result;
  }

 private:
  RecordedSubject simulated(int group, uint64_t run) const {
    const BehaviourModel model{
        {group == 0 ? LearnerKind::successor : LearnerKind::planner}, {basis_kinds().front()}, true};
    return simulated_subject(
        model, {0.8, 0.9}, {20, 0.5, -1.5}, layouts_,
        planned_trials(layouts_, kTrialsEach, Hash().add(options_.seed).add(run).value()), kStepLimit,
        Random(options_.seed, 100 * group + run, Purpose::actions));
  }

  // The excess path of a successful trial is its moves, less the fewest from its first square.
  std::vector<double> means_of(const RecordedSubject& subject) const {
    std::vector<Moments> means(kFirstLayout + layouts_.size());
    for (const RecordedTrial& trial : subject.trials) {
      const double number = parse_number(trial.name).value_or(0);
      if (!trial.is_success || number < 1 || number > kTrialsEach) continue;
      const int index = static_cast<int>(number) - 1;
      const auto add = [&](Quantity quantity, double value) {
        const bool is_late = options_.mixes_labels ? index % 2 == 1 : index >= kTrialsEach / 2;
        for (const int span : {is_late ? int{kLate} : int{kEarly}, int{kWhole}, kFirstTrial + index})
          means[int{kSpans} * quantity + span].add(value);
      };
      add(kSuccess, *trial.is_success ? 1 : 0);
      means[kFirstLayout + trial.layout].add(*trial.is_success ? 1 : 0);
      const int fewest =
          trial.start ? moves_to_goal(layouts_[trial.layout].maze)[*trial.start] : kUnreachable;
      if (*trial.is_success && fewest > 0) add(kExcess, std::max(0, trial.length - fewest));
    }
    std::vector<double> values;
    for (const Moments& each : means) values.push_back(each.count() > 0 ? each.mean() : kNoScore);
    return values;
  }

  // One measure over a group's subjects, less another if one is given.
  Moments scores(std::span<const Outcome> outcomes, int group, size_t measure,
                 std::optional<size_t> less = {}) const {
    Moments found;
    for (int source = 0; source < 2; ++source) {
      for (int run = 0; run < outcomes[source].runs; ++run) {
        const double value = outcomes[source].measures[measure][run];
        const double taken = less ? outcomes[source].measures[*less][run] : 0;
        if ((options_.mixes_labels ? run % 2 : source) == group && value != kNoScore && taken != kNoScore)
          found.add(value - taken);
      }
    }
    return found;
  }

  Table tests(std::span<const Outcome> outcomes) const {
    Table table{"tests",
                {{"quantity",
                  "Quantity",
                  {{"success", "Share of trials that reach the goal"}, {"excess", "Excess path (moves)"}}},
                 {"contrast",
                  "Contrast",
                  {{"rats", "Rats: last five trials less first five"},
                   {"people", "People: last five trials less first five"},
                   {"groups", "People less rats"}}},
                 {"difference", "Difference"},
                 {"t", "t"},
                 {"degrees_of_freedom", "Degrees of freedom"}}};
    for (const Quantity quantity : {kSuccess, kExcess}) {
      const char* name = quantity == kSuccess ? "success" : "excess";
      const size_t first = size_t{kSpans} * quantity;
      for (int group = 0; group < 2; ++group) {
        const Moments change = scores(outcomes, group, first + kLate, first + kEarly);
        if (change.count() > 1)
          table.rows.push_back({name, kGroups[group], change.mean(),
                                t_value(change.mean(), change.standard_error()), change.count() - 1.0});
      }
      const Moments rats = scores(outcomes, 0, first + kWhole);
      const Moments people = scores(outcomes, 1, first + kWhole);
      if (std::min(rats.count(), people.count()) > 1)
        table.rows.push_back({name, "groups", people.mean() - rats.mean(), two_sample_t(people, rats),
                              rats.count() + people.count() - 2.0});
    }
    return table;
  }

  Figure curves(std::span<const Outcome> outcomes) const {
    Figure figure{
        "performance",
        "Within a layout, paths improve",
        "Means over subjects, with 95% bands. The excess path is counted on trials that reach the goal.",
        2,
        {{.x = {"Trial in a layout", 1, kTrialsEach}, .y = {"Share that reach the goal"}},
         {.x = {"Trial in a layout", 1, kTrialsEach}, .y = {"Excess path (moves)"}}}};
    figure.sample =
        concat({"n = ", counted(outcomes[0].runs, "rat"), " and ", std::to_string(outcomes[1].runs),
                outcomes[1].runs == 1 ? " person" : " people", data_[0] ? "." : ", all simulated."});
    for (const Quantity quantity : {kSuccess, kExcess}) {
      Panel& panel = figure.panels[quantity];
      for (int group = 0; group < 2; ++group) {
        std::vector<Moments> series;
        for (size_t trial = 0; trial < kTrialsEach; ++trial)
          series.push_back(scores(outcomes, group, size_t{kSpans} * quantity + kFirstTrial + trial));
        const std::string label =
            data_[0] ? capitalised(kGroups[group]) : concat({"Simulated ", kGroups[group]});
        panel.layers.emplace_back(
            series_curve({label, series_ink(group == 0 ? 1 : 5)}, series, 0, quantity == kSuccess ? 1 : 1e9));
        for (const Moments& entry : series)
          panel.y.high = round_up(std::max(panel.y.high, (quantity == kSuccess ? 1 : 1.2) * entry.mean()));
      }
    }
    return figure;
  }

  PerformanceOptions options_;
  std::array<std::shared_ptr<const MovesFile>, 2> data_;  // null for simulated subjects
  std::vector<NamedLayout> layouts_;
};

}  // namespace

Experiment tartarus_performance() {
  return define_experiment<Performance, PerformanceOptions>(
      {.name = "tartarus-performance",
       .title = "Rats and people in a changing maze",
       .summary = "How often each group reaches the goal, and how directly, over its ten trials in a layout.",
       .core_seconds = 0.3});
}

}  // namespace wayfield::de_cothi
