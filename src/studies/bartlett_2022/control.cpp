// MountainCar and CartPole from continuous state: the paper's own future work, with a learner of our
// choosing.
#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/series.hpp"
#include "studies/bartlett_2022/control_replay.hpp"
#include "studies/bartlett_2022/paper.hpp"
#include "studies/bartlett_2022/trainer.hpp"

namespace wayfield::bartlett {
namespace {

using Task = ControlTask::Kind;

struct Tuning {
  int resolution;
  double alpha;
  double beta;
};

// For the table, the SSP and the grid code: the best of one grid of settings, on seed 1000
// (docs/bartlett-2022.md).
constexpr std::array<Tuning, 3> kCarTuning{{{4, 0.01, 1}, {4, 0.3, 10}, {4, 0.3, 10}}};
constexpr std::array<Tuning, 3> kPoleTuning{{{2, 0.03, 0.3}, {2, 0.1, 1}, {2, 0.1, 1}}};

constexpr int kLastTrials = 20;
enum Measure { kMeanSteps, kLastSteps, kDiverged };

template <Task kTask>
class Control final : public Simulation {
 public:
  explicit Control(const Document& document)
      : runs_(document.whole("runs")), trials_(document.whole("trials")) {
    for (const std::string& name : document.items("representation")) {
      const Representation representation = representation_named(name);
      const StateCode code = name == "table" ? StateCode::table
                             : name == "ssp" ? StateCode::ssp
                                             : StateCode::grid;
      const Tuning tuning = (kIsCar ? kCarTuning : kPoleTuning)[static_cast<size_t>(code)];
      const auto number = [&](std::string_view key, double tuned) {
        return parse_number(document.text(key)).value_or(tuned);
      };
      watchable_.emplace_back(name, style_of(representation));
      definitions_.push_back({kTask, code, static_cast<int>(number("resolution", tuning.resolution)),
                              number("alpha", tuning.alpha), number("beta", tuning.beta),
                              document.number("gamma"), document.number("lambda"),
                              document.whole("step_limit"), document.seed()});
    }
  }

  std::vector<Condition> conditions() const override {
    return std::vector(definitions_.size(), Condition{runs_});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const ControlDefinition& definition = definitions_[batch.condition];
    ControlActorCritic agent(definition, batch.first_run);
    RunRecord record;
    while (static_cast<int>(record.series.size()) < trials_ && !agent.has_diverged()) {
      if (agent.step()) record.series.push_back(agent.steps());
    }
    record.series.resize(trials_,
                         kIsCar ? definition.step_limit : 0);  // a diverged run scores the worst from then on
    record.measures = {Moments(record.series).mean(),
                       Moments(std::span(record.series).last(std::min(kLastTrials, trials_))).mean(),
                       agent.has_diverged() ? 1.0 : 0.0};
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    Table table{"conditions",
                {{"representation", "Representation"},
                 {"resolution", "Resolution"},
                 {"alpha", "α"},
                 {"beta", "β"},
                 {"runs", "Runs"},
                 {"mean_steps", "Mean steps"},
                 {"standard_error", "Standard error"},
                 {"last_20_trials", "Last " + counted(std::min(kLastTrials, trials_), "trial")},
                 {"diverged", "Diverged"}}};
    const double limit = definitions_.front().step_limit;
    Panel panel{.x = {"Trial", 0, static_cast<double>(trials_)},
                .y = {kIsCar ? "Steps to the flag" : "Steps balanced", 0, round_up(limit)}};
    std::vector<Note> notes;
    for (size_t i = 0; i < definitions_.size(); ++i) {
      const Outcome& outcome = outcomes[i];
      panel.layers.emplace_back(series_curve(watchable_[i].second, outcome.series, 0, limit));
      if (outcome.runs == 0) continue;
      const ControlDefinition& definition = definitions_[i];
      const Moments steps(outcome.measures[kMeanSteps]);
      const double diverged = sum(outcome.measures[kDiverged]);
      table.rows.push_back({watchable_[i].first, static_cast<double>(definition.resolution),
                            definition.critic_rate, definition.actor_rate, static_cast<double>(outcome.runs),
                            steps.mean(), steps.standard_error(),
                            Moments(outcome.measures[kLastSteps]).mean(), diverged});
      if (diverged == 0) continue;
      notes.push_back({concat({watchable_[i].second.label, " diverged in ", exact_text(diverged), " of ",
                               counted(outcome.runs, "run"),
                               ". Such a run scores the worst possible in its remaining trials."})});
    }
    const std::string caption =
        concat({"Means over runs with 95% bands. ", kIsCar ? "Lower" : "Higher", " is better."});
    return {.tables = {table},
            .figures = {{"learning-curves", "Learning curves", caption, 1, {panel}}},
            .notes = notes};
  }

  std::vector<DataTable> data_tables() const override {
    return {
        {"runs", [this](std::span<const Outcome> outcomes) {
           std::vector<std::string> names;
           for (const auto& [name, style] : watchable_) names.push_back(name);
           return run_table({"representation", "mean_steps", "last_20_trials", "diverged"}, names, outcomes);
         }}};
  }

  std::vector<std::pair<std::string, Style>> watchable() const override { return watchable_; }

  std::unique_ptr<Replay> replay(int condition, double /*setting*/, const Packet& /*scene*/) const override {
    return control_replay(definitions_[condition], trials_);
  }

 private:
  static constexpr bool kIsCar = kTask == Task::mountain_car;

  int runs_;
  int trials_;
  std::vector<ControlDefinition> definitions_;
  std::vector<std::pair<std::string, Style>> watchable_;
};

Parameter tuned(std::string name, std::string label, const std::string& meaning, Kind kind, double low,
                double high) {
  return {.name = std::move(name),
          .label = std::move(label),
          .meaning = meaning +
                     " tuned takes each representation's best of one grid of settings, found on other seeds.",
          .kind = kind,
          .default_text = "tuned",
          .source = Source::calibrated,
          .low = low,
          .high = high,
          .words = {{"tuned", "Tuned"}}};
}

std::vector<Parameter> control_parameters(int trials, int step_limit, int most_bins) {
  Parameter representation = representation_parameter("table,ssp,grid");
  representation.meaning =
      "A table of bins, or a semantic-pointer (ssp) or hexagonal-pointer (grid) code of about 256 numbers, "
      "read directly.";
  std::erase_if(representation.words, [](const Word& word) { return word.name == "one-hot"; });
  Parameter resolution =
      tuned("resolution", "Resolution",
            "The table's bins along each axis; a pointer generalises over about one such bin.", Kind::whole,
            1, most_bins);
  resolution.is_prominent = true;
  return {representation,
          resolution,
          tuned("alpha", "Critic's rate α", "The learning rate of values.", Kind::real, 0, 1),
          tuned("beta", "Actor's rate β", "The learning rate of action preferences.", Kind::real, 0, 1000),
          {.name = "gamma",
           .label = "Discount γ",
           .meaning = "What a reward loses with each step of delay.",
           .default_text = "0.99",
           .high = 0.9999},
          {.name = "lambda",
           .label = "Trace decay λ",
           .meaning = "How far back along the path an error reaches.",
           .default_text = "0.9"},
          {.name = "trials",
           .label = "Trials",
           .meaning = "Trials in a run.",
           .kind = Kind::whole,
           .default_text = std::to_string(trials),
           .low = 1,
           .high = 10000},
          {.name = "step_limit",
           .label = "Step limit",
           .meaning = "A trial is cut off after this many steps.",
           .kind = Kind::whole,
           .default_text = std::to_string(step_limit),
           .low = 1,
           .high = 10000},
          runs_parameter(12, "Independent learners with each representation."),
          seed_parameter()};
}

}  // namespace

Experiment mountain_car() {
  return {"mountain-car",
          "MountainCar from continuous state",
          "The car is too weak to climb straight up: watch it learn to back away first, and see its values "
          "form over position and speed.",
          control_parameters(100, 1000, 64),
          simulate_with<Control<Task::mountain_car>>,
          2,
          "mean_steps"};
}

Experiment cart_pole() {
  return {"cart-pole",
          "CartPole from continuous state",
          "The cart can only push left or right. A table must cut the four numbers of its state into bins; a "
          "pointer code takes them as they are.",
          control_parameters(200, 500, 12),
          simulate_with<Control<Task::cart_pole>>,
          8,
          "mean_steps"};
}

}  // namespace wayfield::bartlett
