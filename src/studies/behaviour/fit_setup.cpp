#include "studies/behaviour/fit_setup.hpp"

#include <algorithm>

#include "base/input_error.hpp"

namespace wayfield::behaviour {
namespace {

constexpr std::array<std::pair<const char*, const char*>, kFittedNumbers> kNumberNames{
    {{"alpha", "α"},
     {"gamma", "γ"},
     {"lambda", "λ"},
     {"beta", "β"},
     {"go_on", "Go on"},
     {"turn_back", "Turn back"}}};

// With knowledge=seen, cells are kept for each discovery, and both their size and their number grow with the
// area.
void check_seen_size(const RecordedSubject& subject, double area) {
  double layouts = 0;
  for (size_t i = 0; i < subject.trials.size(); ++i)
    layouts += i == 0 || subject.trials[i].layout != subject.trials[i - 1].layout ? 1 : 0;
  if (layouts * area * area > 400000)
    throw InputError(
        "With knowledge=seen, a subject may meet up to 40 layouts of 10 × 10 squares, or two of 20 × 20.");
}

std::shared_ptr<const MovesFile> data_for(const FitOptions& options) {
  const bool has_task = options.layouts.task.task != nullptr;
  if (has_task && options.layouts.file.name != "generated")
    throw InputError("Give either the mazes or a task, which has its user_model_.");
  const bool has_layouts = has_task || options.layouts.file.name != "generated";
  if (options.moves.name != kSimulated) {
    if (!has_layouts)
      throw OpenChoice("The moves need the mazes in which they were made: one file, or several.", "mazes");
    return behaviour_in(options.moves, "moves", options.layouts, options.reading);
  }
  Behaviour made{has_layouts ? layouts_in(options.layouts)
                             : layouts_with_gaps(options.simulated_layouts, options.model.seed)};
  made.subjects.assign(options.simulated_subjects,
                       planned_trials(made.layouts, options.simulated_trials, options.model.seed));
  for (size_t i = 0; i < made.subjects.size(); ++i) made.subjects[i].name = std::to_string(i + 1);
  return std::make_shared<const MovesFile>(MovesFile{std::move(made)});
}

}  // namespace

FitSetup::FitSetup(const FitOptions& given)
    : options(given),
      user_model_(given.user_model, given.model.seed, given.model.cells.field_scale),
      data_(data_for(given)) {
  for (const Choice<BasisKind>& kind : options.kinds) {
    bases_.push_back({{}, options.model.cells, std::string(kind.name), "", kind.style()});
    bases_.back().basis.kind = kind.value;
  }
  if (user_model_.fitted().size() > kMostOwnNumbers)
    throw InputError("A fit can find up to three of a script's parameters at once.");
  script = user_model_.outline();
  models = user_model_.compared(options.learners, bases_);
  const GridMaze& first = layouts().front().maze;
  user_notes = user_model_.notes(models, GridMaze(first.width(), first.height()));
  const LearnerType& acting = options.simulated_learner;
  if (recorded() == nullptr)
    simulated_ = user_model_.compared({{acting, acting.name, acting.label}}, bases_).front();
  if (const std::shared_ptr<const Task>& task = options.layouts.task.task) {
    user_model_.check_task(models, *task);
    if (recorded() == nullptr) user_model_.check_task({&simulated_, 1}, *task);
    if (options.model.is_pretrained)
      throw InputError("In a task, learners start from nothing. Set prior to none.");
    options.model.rule.is_in_task = true;
    options.model.rule.bumps = data_->behaviour.tries_shut_moves || task->has_slips();
  }
  const auto expects = [](const ComparedLearner& each) {
    return each.type.kind == LearnerKind::expected_sarsa;
  };
  if (std::any_of(models.begin(), models.end(), expects) && !options.held[kFitBeta])
    throw InputError(
        "What Expected SARSA learns depends on β, which a fit finds only afterwards. Give beta a number, and "
        "sweep it.");
  options.model.rule.policy.inverse_temperature = options.held[kFitBeta].value_or(options.simulated_beta);
  const bool runs_script =
      simulated_.user_learner ||
      std::any_of(models.begin(), models.end(), [](const auto& each) { return each.user_learner; });
  if (runs_script && options.model.is_pretrained && !script.traits.has_pretrain)
    throw InputError(
        "With prior=whole-floor, the script must define function pretrain(). Write it, or set prior to "
        "none.");
  const int area = layouts().front().maze.area();
  step_limit_ = recorded() == nullptr ? area : 1;
  std::vector<std::string> names;
  for (size_t i = 0; i < data_->behaviour.subjects.size(); ++i) {
    const RecordedSubject& subject = data_->behaviour.subjects[i];
    size_t longest = 0;
    for (const RecordedTrial& trial : subject.trials) longest = std::max(longest, trial.moves.size());
    step_limit_ = std::max(step_limit_, static_cast<int>(longest));
    if (longest == 0 && recorded() != nullptr) continue;  // its trials are among those named as empty
    names.push_back(subject.name);
    if (options.subject.empty() || options.subject == subject.name) chosen_.push_back(i);
    if (options.model.knows_only_the_seen) check_seen_size(subject, area);
  }
  if (chosen_.empty()) throw InputError(unknown_name_message("subject", options.subject, names));
}

BehaviourModel FitSetup::model_of(const ComparedLearner& learner) const {
  BehaviourModel model = options.model;
  model.rule.kind = learner.type.kind;
  model.rule.user_learner = learner.user_learner;
  model.rule.actor_rate = 1;  // β scales the actor's preferences just as its rate would
  model.cells = learner.basis;
  return model;
}

ComparedLearner FitSetup::model_at(size_t model, const FittedNumbers& numbers) const {
  if (!has_number(model, kFittedNumbers)) return models[model];
  return user_model_.with_values(std::span(numbers).subspan(kFittedNumbers))
      .compared(options.learners, bases_)[model];
}

// A script's parameters may shape its cells, so these are made again for each of their values.
SubjectFit FitSetup::fit(size_t model, const RecordedSubject& subject, bool scores_held_out) const {
  if (!has_number(model, kFittedNumbers))
    return fit_subject(LedLearner(model_of(models[model]), layouts(), subject), limits_of(model),
                       scores_held_out);
  const Leader lead = [&](const FittedNumbers& numbers) {
    return LedLearner(model_of(model_at(model, numbers)), layouts(), subject).choices(rates_in(numbers));
  };
  return fit_subject(lead, limits_of(model), scores_held_out);
}

std::pair<std::string, std::string> FitSetup::name_and_label(size_t number) const {
  if (number < kFittedNumbers) return kNumberNames[number];
  const ScriptParameter& own = user_model_.fitted()[number - kFittedNumbers];
  return {"script_" + own.name, own.label};
}

size_t FitSetup::place_of(size_t number, bool is_true_value) const {
  if (number < kFittedNumbers) return number + (is_true_value ? kTrueNumbers : 0);
  const size_t first = options.checks_recovery ? kRivalScores + models.size() : size_t{kFitMeasures};
  return first + number - kFittedNumbers + (is_true_value ? user_model_.fitted().size() : 0);
}

bool FitSetup::has_number(size_t model, size_t number) const {
  if (number >= kFittedNumbers) return number < numbers() && uses_script(models[model]);
  const LearnerType& type = models[model].type;
  return number == kFitAlpha   ? type.has_alpha
         : number == kFitGamma ? type.has_gamma
                               : number != kFitLambda || type.has_lambda;
}

FitLimits FitSetup::limits_of(size_t model) const {
  const double momentum = options.has_momentum ? kMostMomentum : 0;
  FitLimits limits{{0, 0, 0, 0, -momentum, -momentum},
                   {options.most_alpha, 1, 1, options.most_beta, momentum, momentum}};
  for (size_t number = 0; number < options.held.size(); ++number) {
    const std::optional<double> held = has_number(model, number) ? options.held[number] : 0;
    if (held) limits.least[number] = limits.most[number] = *held;
  }
  for (size_t number = kFittedNumbers; has_number(model, number); ++number) {
    limits.least[number] = user_model_.fitted()[number - kFittedNumbers].low;
    limits.most[number] = user_model_.fitted()[number - kFittedNumbers].high;
  }
  return limits;
}

// Many cells share each update, so their learners get smaller rates.
FittedNumbers FitSetup::drawn_numbers(const LearnerType& type, uint64_t stream) const {
  const std::array<std::pair<double, double>, kFittedNumbers> ranges{
      {type.uses_cells ? std::pair{0.05, 0.4} : std::pair{0.2, 0.9},
       {0.8, 0.95},
       {0, 0.7},
       {6, 18},
       {0, 1},
       {-1.5, 0}}};
  Random random(options.model.seed, stream, Purpose::code);
  FittedNumbers numbers{};
  for (size_t number = 0; number < ranges.size(); ++number)
    numbers[number] = random.uniform(ranges[number].first, ranges[number].second);
  for (size_t own = 0; own < user_model_.fitted().size(); ++own)
    numbers[kFittedNumbers + own] =
        random.uniform(user_model_.fitted()[own].low, user_model_.fitted()[own].high);
  return numbers;
}

FittedNumbers FitSetup::true_numbers(int condition, int run) const {
  const LearnerType& type = models[condition].type;
  const FitLimits limits = limits_of(condition);
  FittedNumbers numbers = drawn_numbers(type, chosen_[run]);
  for (size_t number = 0; number < numbers.size(); ++number)
    numbers[number] = std::clamp(numbers[number], limits.least[number], limits.most[number]);
  return numbers;
}

RecordedSubject FitSetup::simulated(const ComparedLearner& learner, const FittedNumbers& numbers,
                                    int run) const {
  return simulated_subject(model_of(learner), rates_in(numbers), weights_in(numbers), layouts(),
                           data_->behaviour.subjects[chosen_[run]], step_limit_,
                           Random(options.model.seed, chosen_[run], Purpose::actions));
}

std::string FitSetup::sample_of(int count) const {
  const bool is_recorded = recorded() != nullptr && !options.checks_recovery;
  return concat({"n = ", counted(count, is_recorded ? "subject" : "simulated subject"),
                 options.checks_recovery ? " from each model." : "."});
}

RecordedSubject FitSetup::subject(int condition, int run) const {
  if (options.checks_recovery)
    return simulated(model_at(condition, true_numbers(condition, run)), true_numbers(condition, run), run);
  if (recorded() != nullptr) return data_->behaviour.subjects[chosen_[run]];
  FittedNumbers numbers = drawn_numbers(simulated_.type, chosen_[run]);
  numbers[kFitBeta] = options.simulated_beta;
  numbers[kFitGoOn] = numbers[kFitTurnBack] = 0;
  return simulated(simulated_, numbers, run);
}

}  // namespace wayfield::behaviour
