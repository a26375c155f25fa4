#include "studies/tasks/arena_study.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "maze_experiments/user_results.hpp"
#include "numeric/angles.hpp"
#include "world/task_in_arena.hpp"

namespace wayfield::tasks {
namespace {

class RandomAnimal final : public ArenaAnimal {
 public:
  explicit RandomAnimal(Random random) : random_(random) {}

  void enter(const Arena& /*arena*/) override {}
  void begin_trial(const ArenaSense& /*here*/) override {}
  Point direction(const ArenaSense& /*here*/) override { return direction_at(random_.uniform(0, kTurn)); }
  void learn(const ArenaStep& /*step*/) override {}
  void rest(int /*steps*/) override {}
  bool has_diverged() const override { return false; }

 private:
  Random random_;
};

ArenaOptions with_task_in_arena(ArenaOptions options) {
  if (!options.task.task->is_in_arena())
    options.task.task = std::make_shared<const Task>(task_in_arena(*options.task.task));
  return options;
}

}  // namespace

void ArenaOptions::declare(Binder& bind) {
  bind(task, "task", "Task", "An arena, its goals and its phases: a built-in task, an arena, or your own.",
       {.default_text = "water-maze", .is_prominent = true, .role = Role::task, .flag_value = "FILE"});
  bind.choice(
      animals, "learner", "Animals to compare",
      "The actor-critic learns from place cells, random picks a new direction at every step, and script is "
      "your own.",
      {{AnimalKind::actor_critic, "actor-critic", "Actor-critic", series_ink(3)},
       {AnimalKind::random, "random", "At random", series_ink(0)},
       {AnimalKind::script, "script", "Script", series_ink(1)}},
      {.default_text = "actor-critic,random", .is_list = true, .is_prominent = true, .role = Role::learners});
  bind(learner.rates.learning_rate, "alpha", "Learning rate α",
       "For the actor-critic, and a script that uses alpha.", {.default_text = "0.1"});
  bind(learner.rates.discount, "gamma", "Discount γ",
       "The share of a reward that is left after each time step of delay.", {.default_text = "0.98"});
  bind(learner.rates.trace_decay, "lambda", "Trace decay λ",
       "For the actor-critic, and a script that uses lambda.", {.default_text = "0.7"});
  bind(learner.planning_steps, "planning_steps", "Replayed steps", "For a script that uses planning_steps.",
       {.default_text = "5", .high = 1000, .cost = Cost::none, .needs = {"learner", "script"}});
  bind.runs(runs, 20, "Independent animals averaged in each condition.", "Animals");
  bind.seed(seed);
  declare_script(bind, script, "Your own animal, in Lua. List script among the animals.");
}

ArenaStudy::ArenaStudy(ArenaOptions options)
    : ScoredStudy((options = with_task_in_arena(std::move(options))).task.task, options.runs, false),
      options_(std::move(options)) {
  const std::vector<ScriptVariant> variants = script_variants(options_.script, ScriptKind::animal);
  if (!options_.script.text.empty()) script_ = outline_of(options_.script.text);
  for (const Choice<AnimalKind>& choice : options_.animals) {
    if (choice.value == AnimalKind::random) add_animal(choice, {});
    if (choice.value == AnimalKind::actor_critic) {
      add_animal(choice, {{std::string(asset("tasks/actor-critic.lua"))}});
      outline_of(animals_.back()
                     .source.text);  // so that the page fetches the interpreter before the workers need it
    }
    if (choice.value != AnimalKind::script) continue;
    if (options_.script.text.empty()) throw OpenChoice("This needs a script: an animal in Lua.", "script");
    for (const ScriptVariant& variant : variants) add_animal(choice, variant);
  }
  check_size();
}

void ArenaStudy::add_animal(const Choice<AnimalKind>& choice, const ScriptVariant& variant) {
  Style style = variant.word.empty() ? choice.style() : variant.style;
  if (choice.value == AnimalKind::script && variant.word.empty() && !script_.title.empty())
    style.label = script_.title;
  const std::string name = concat({choice.name, variant.word.empty() ? "" : ":", variant.word});
  learners_.push_back({.name = name, .style = style, .learner_name = name, .learner_label = style.label});
  animals_.push_back({choice.value, variant.source});
}

std::vector<std::string> ArenaStudy::maps_of(int condition) const {
  const std::string& text = animals_[condition].source.text;
  return text.empty() ? std::vector<std::string>{} : outline_of(text).maps;
}

std::vector<Condition> ArenaStudy::conditions() const {
  std::vector<Condition> all;
  for (const Animal& animal : animals_) {
    const double steps_a_batch = animal.kind == AnimalKind::random ? 1e5 : 1e4;
    all.push_back(
        {options_.runs, static_cast<int>(std::clamp(steps_a_batch / task().expected_steps(), 1.0, 64.0))});
  }
  return all;
}

ArenaSetup ArenaStudy::setup_of(int condition, bool is_watched) const {
  const auto make = [own = animals_[condition], learner = options_.learner, is_watched](const Arena& arena,
                                                                                        Random random) {
    LearnerSetup setup = learner;
    setup.random = random;
    setup.is_watched = is_watched;
    return own.kind == AnimalKind::random ? std::make_unique<RandomAnimal>(random)
                                          : script_in_arena(own.source, setup, arena);
  };
  return {options_.task.task, make, options_.seed};
}

RunRecord ArenaStudy::record_of(int condition, uint64_t number) const {
  const ArenaSetup setup = setup_of(condition, false);
  ArenaRun run(setup, number);
  RunRecord record;
  const std::vector<std::pair<size_t, int>> shown = number == 0 ? shown_trials(task()) : decltype(shown){};
  std::vector<std::vector<double>> paths(shown.size());
  while (!run.is_finished()) {
    run.advance();
    if (!run.is_trial_over() || run.is_finished()) continue;
    const std::pair trial{run.log().size() - 1, static_cast<int>(run.log().back().trials.size())};
    const auto found = std::find(shown.begin(), shown.end(), trial);
    // A trial that is run again replaces the earlier try.
    if (found != shown.end()) append_path(paths[found - shown.begin()] = {}, run.floor_number(), run.path());
  }
  for (const std::vector<double>& path : paths)
    record.detail.insert(record.detail.end(), path.begin(), path.end());
  record.measures = sheet_.measures_of(run.log(), run.animal().has_diverged());
  if (animals_[condition].kind == AnimalKind::script)
    add_user_report(record, script_, run.animal().user_report(number == 0));
  return record;
}

std::vector<RunRecord> ArenaStudy::run(const Batch& batch) const {
  std::vector<RunRecord> records;
  for (int i = 0; i < batch.count; ++i) records.push_back(record_of(batch.condition, batch.first_run + i));
  return records;
}

std::vector<Note> ArenaStudy::notes() const {
  std::vector<Note> all;
  for (const std::string& warning : script_.warnings) all.push_back({warning});
  const bool runs_script = std::any_of(animals_.begin(), animals_.end(),
                                       [](const Animal& each) { return each.kind == AnimalKind::script; });
  if (!options_.script.text.empty() && !runs_script)
    all.push_back({"The script's animal is not in this result. List script among the animals to run it."});
  const auto guides = [](const ArenaFloor& floor) { return floor.guidance != Guidance::none; };
  if (runs_script && !script_.traits.has_guided &&
      std::any_of(task().arenas.begin(), task().arenas.end(), guides))
    all.push_back(
        {"The task guides an animal that runs out of time, and the script learns nothing from that. To let "
         "it, "
         "write function guided(here, reward, next, ended)."});
  return all;
}

Result ArenaStudy::report(std::span<const Outcome> outcomes) const {
  const std::vector<Scored> all = scored(outcomes);
  Result result = scored_result(all, std::make_shared<KeptRuns>(KeptRuns{sheet_}));
  result.figures = arena_figures(sheet_, all);
  for (const Note& note : notes()) result.notes.push_back(note);
  std::vector<UserOutcome> scripted;
  for (const auto& [learner, outcome, is_own] : all) {
    if (animals_[learner - learners_.data()].kind == AnimalKind::script)
      scripted.push_back({learner, "", nullptr, std::span(outcome->measures).subspan(sheet_.size()),
                          after_paths(task(), outcome->detail), outcome->series});
  }
  add_user_results(result, script_, scripted);
  return result;
}

}  // namespace wayfield::tasks
