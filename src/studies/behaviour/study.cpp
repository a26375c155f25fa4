#include "studies/behaviour/study.hpp"

#include "studies/behaviour/fit_setup.hpp"

namespace wayfield::behaviour {
namespace {

class BehaviourFit final : public Simulation {
 public:
  explicit BehaviourFit(const FitOptions& options) : setup_(options) {}

  std::vector<Condition> conditions() const override {
    return std::vector(setup_.models.size(), Condition{setup_.subjects()});
  }

  std::vector<RunRecord> run(const Batch& batch) const override {
    std::vector<RunRecord> records;
    for (int i = 0; i < batch.count; ++i)
      records.push_back({measures_of(batch.condition, static_cast<int>(batch.first_run) + i)});
    return records;
  }

  Result report(std::span<const Outcome> outcomes) const override {
    const FitOptions& options = setup_.options;
    Result result =
        options.checks_recovery ? recovery_report(setup_, outcomes) : fit_report(setup_, outcomes);
    Note source{setup_.recorded() != nullptr ? setup_.recorded()->description
                : options.checks_recovery
                    ? "These subjects are simulated."
                    : concat({"These subjects are simulated (", options.simulated_learner.label, ")."})};
    if (!options.subject.empty()) source.text += concat({" Only subject ", options.subject, " is fitted."});
    if (setup_.recorded() != nullptr && options.checks_recovery)
      source.text += " Only their layouts and starts are used here, and the moves are simulated.";
    if (setup_.recorded() != nullptr && !options.checks_recovery)
      source = {source.text, "Check what this design can recover", {{"recovery", "on"}}};
    if (setup_.recorded() != nullptr && setup_.recorded()->may_count_from_1)
      source = {source.text, "Count the squares from 1", {{"origin", "1"}}};
    result.notes.insert(result.notes.begin(), setup_.user_notes.begin(), setup_.user_notes.end());
    result.notes.insert(result.notes.begin(), source);
    for (Figure& figure : result.figures) {
      if (figure.sample.empty()) figure.sample = setup_.sample_of(setup_.subjects());
    }
    return result;
  }

  FileReadings readings() const override {
    if (setup_.recorded() == nullptr) return {};
    return {{"Moves, from " + setup_.options.moves.name, setup_.recorded()->reading.choices}};
  }

  int worker_megabytes() const override { return setup_.options.model.knows_only_the_seen ? 320 : 96; }
  std::optional<Lab> lab() const override { return replay_lab(setup_); }
  Packet scene(int condition, int run) const override { return replay_scene(setup_, condition, run); }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_replay(setup_, start);
  }

 private:
  std::vector<double> measures_of(int condition, int run) const {
    const RecordedSubject subject = setup_.subject(condition, run);
    const SubjectFit own = setup_.fit(condition, subject);
    std::vector<double> measures(own.numbers.begin(), own.numbers.begin() + kFittedNumbers);
    measures.insert(
        measures.end(),
        {own.log_likelihood, own.held_out, own.has_diverged ? 1.0 : 0.0, 0, 0,
         fit_baseline(setup_.layouts(), subject, false, setup_.options.model.rule.bumps).log_likelihood,
         fit_baseline(setup_.layouts(), subject, true, setup_.options.model.rule.bumps).held_out,
         own.is_flat ? 1.0 : 0.0});
    for (const RecordedTrial& trial : subject.trials) {
      measures[kMoves] += static_cast<double>(trial.moves.size());
      measures[kTrialsWithMoves] += trial.moves.empty() ? 0 : 1;
    }
    const bool checks_recovery = setup_.options.checks_recovery;
    measures.resize(setup_.place_of(setup_.numbers(), checks_recovery));
    for (size_t number = 0; number < setup_.numbers(); ++number) {
      measures[setup_.place_of(number)] = own.numbers[number];
      if (checks_recovery)
        measures[setup_.place_of(number, true)] = setup_.true_numbers(condition, run)[number];
    }
    for (int model = 0; model < std::ssize(setup_.models) && checks_recovery; ++model) {
      const SubjectFit fit = model == condition ? own : setup_.fit(model, subject);
      measures[kRivalScores + model] = fit.has_diverged ? fit.log_likelihood : fit.held_out;
    }
    return measures;
  }

  FitSetup setup_;
};

}  // namespace

Study study() {
  return {.id = "behaviour",
          .short_name = "Your own subjects",
          .experiments = {define_experiment<BehaviourFit, FitOptions>(
              {.name = "learner-fit",
               .title = "Fit learners to behaviour",
               .summary = "Drop a table of moves and its mazes on this page, where they stay; until then it "
                          "shows simulated subjects.",
               .core_seconds = 2})},
          .presets = {{.name = "fit",
                       .title = "Fit learners to moves",
                       .experiment = "learner-fit",
                       .settings = {{"prior", "whole-floor"}}},
                      {.name = "recovery",
                       .title = "Can the fit find the truth?",
                       .lede = "Each learner is simulated, and every learner is fitted to what it did.",
                       .experiment = "learner-fit",
                       .settings = {{"prior", "whole-floor"}, {"recovery", "on"}, {"subjects", "12"}}}},
          .is_paper = false};
}

}  // namespace wayfield::behaviour
