#include "studies/bartlett_2022/trainer.hpp"

#include "base/input_error.hpp"
#include "base/memo.hpp"
#include "cells/rate_layer.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kMaxSquares = 32 * 32;
// The paper's room.
constexpr double kPaperHorizon = 256;
constexpr double kPaperRoute = 11;

// MiniGrid counts the ring of wall around the floor, so the floor's coordinates start at 1.
FloatMatrix one_hot_codes(const HeadingRoom& room) {
  const int height = room.maze.height() + 2;
  FloatMatrix codes(room.states(), HeadingRoom::kHeadings * (room.maze.width() + 2) * height);
  for (int state = 0; state < room.states(); ++state) {
    const Square square = room.square(state);
    codes[state][HeadingRoom::kHeadings * ((square.x + 1) * height + square.y + 1) +
                 HeadingRoom::heading(state)] = 1;
  }
  return codes;
}

// The heading is a third linear coordinate: it does not wrap.
FloatMatrix pointer_codes(const HeadingRoom& room, const SemanticPointer& pointer, double place_scale,
                          double heading_scale) {
  FloatMatrix codes(room.states(), pointer.dimensions());
  for (int state = 0; state < room.states(); ++state) {
    const Square square = room.square(state);
    pointer.encode(std::array{place_scale * (square.x + 1), place_scale * (square.y + 1),
                              heading_scale * HeadingRoom::heading(state)},
                   codes[state]);
  }
  return codes;
}

// Each cell has a copy for each heading, which fires only while the agent faces that way.
FloatMatrix with_headings(const Basis& basis, int most_cells) {
  constexpr int kCopies = HeadingRoom::kHeadings;
  FloatMatrix rates(kCopies * basis.states, std::min(most_cells, kCopies * basis.cells));
  for (int state = 0; state < rates.rows(); ++state) {
    for (int cell = HeadingRoom::heading(state); cell < rates.columns(); cell += kCopies)
      rates[state][cell] = basis.rate(state / kCopies, cell / kCopies);
  }
  return rates;
}

}  // namespace

void Score::add(double reward) {
  rewards_.push_back(reward);
  const auto window = std::span(rewards_).last(std::min<size_t>(kWindow, rewards_.size()));
  rolling_.push_back(sum(window) / static_cast<double>(window.size()));
  if (!solved_at_ && window.size() == kWindow && rolling_.back() > threshold_) solved_at_ = trials() - 1;
}

Trainer::Trainer(const RoomOptions& options)
    : options_(options),
      room_(std::make_shared<HeadingRoom>(read_maze_spec(options.maze, kMaxSquares))),
      horizon_(4.0 * (room_->maze.width() + 2) * (room_->maze.height() + 2)),
      threshold_(options.threshold.value_or(1 - 0.05 * (room_->shortest_route / kPaperRoute) *
                                                    (kPaperHorizon / horizon_))),
      step_limit_(options.step_limit.value_or(static_cast<int>(200 * horizon_ / kPaperHorizon))) {
  if (step_limit_ < room_->shortest_route) {
    throw InputError(concat({"The goal is unreachable within the step limit of ", std::to_string(step_limit_),
                             ": the shortest route takes ", counted(room_->shortest_route, "action"), "."}));
  }
}

int Trainer::worker_megabytes() const {
  const double states = room_->states();
  return 48 + static_cast<int>(4e-6 * states * (2 * states + 5000));
}

void Trainer::check(const Setting& setting) {
  if (setting.representation == Representation::ssp && static_cast<int>(setting.dimensions) % 2 != 0)
    throw InputError(concat({"dimensions must be even, not ", exact_text(setting.dimensions), "."}));
}

FloatMatrix Trainer::features(const Setting& setting, uint64_t run, int neurons) const {
  if (const BasisKind* code = maze_code_of(setting.representation))
    return with_headings(*shared_basis(room_->maze, {*code}), neurons);
  Random code_stream(options_.learner.seed, run, Purpose::code);
  Random neuron_stream(options_.learner.seed, run, Purpose::neurons);
  const auto layer = [&](const FloatMatrix& codes, const SemanticPointer* grid_cells_of) {
    return layer_rates(codes, neurons, setting.sparsity, neuron_stream, grid_cells_of);
  };
  if (setting.representation == Representation::ssp) {
    const auto pointer = SemanticPointer::random(3, static_cast<int>(setting.dimensions), code_stream);
    const std::optional<double> scale = options_.ssp_scale;
    return layer(pointer_codes(*room_, pointer, scale.value_or(0.75), scale.value_or(1)), nullptr);
  }
  if (setting.representation == Representation::grid) {
    const auto pointer = SemanticPointer::hexagonal(3, 8, 8, code_stream);
    const double scale = options_.grid_scale;
    return layer(pointer_codes(*room_, pointer, scale, scale),
                 options_.has_grid_cell_encoders ? &pointer : nullptr);
  }
  return layer(one_hot_codes(*room_), nullptr);
}

std::shared_ptr<const FloatMatrix> Trainer::kernel(const Setting& setting, uint64_t run) const {
  if (setting.representation == Representation::table) return nullptr;
  static Memo<FloatMatrix> memo(size_t{16} << 20U);
  const std::vector<double> numbers{static_cast<double>(setting.representation),
                                    setting.neurons,
                                    setting.sparsity,
                                    setting.dimensions,
                                    options_.ssp_scale.value_or(0),
                                    options_.grid_scale,
                                    options_.has_grid_cell_encoders ? 1.0 : 0.0};
  const bool is_fixed = maze_code_of(setting.representation) != nullptr;
  const int neurons = is_fixed ? std::numeric_limits<int>::max() : static_cast<int>(setting.neurons);
  return memo.get(
      Hash().add(numbers).add(is_fixed ? 0 : run).add(options_.learner.seed).hex() + options_.maze,
      [&] { return update_kernel(features(setting, run, neurons)); });
}

ActorCriticDefinition Trainer::learner(const Setting& setting,
                                       std::shared_ptr<const FloatMatrix> kernel) const {
  ActorCriticDefinition learner = options_.learner;
  learner.room = room_;
  learner.kernel = std::move(kernel);
  learner.critic_rate = setting.alpha;
  learner.actor_rate = setting.beta;
  learner.discount = setting.gamma;
  learner.trace_decay = setting.lambda;
  learner.step_limit = step_limit_;
  learner.horizon = horizon_;
  return learner;
}

std::vector<RunRecord> Trainer::run(const Setting& setting, const Batch& batch, int curve_trials) const {
  std::vector<RunRecord> records;
  for (uint64_t run = batch.first_run; run < batch.first_run + batch.count; ++run) {
    RoomActorCritic agent(learner(setting, kernel(setting, run)), run);
    Score score(threshold_);
    double steps = 0;
    while (!agent.has_diverged() && score.trials() < (score.solved_at() ? curve_trials : options_.trials)) {
      const std::optional<double> reward = agent.step();
      if (!reward) continue;
      score.add(*reward);
      steps += agent.steps();
    }
    const bool is_solved = score.solved_at().has_value();
    const bool has_diverged = agent.has_diverged() && !is_solved;
    while (score.trials() < curve_trials) score.add(0);
    records.push_back({{static_cast<double>(score.solved_at().value_or(options_.trials)),
                        is_solved || has_diverged ? 0.0 : 1.0, has_diverged ? 1.0 : 0.0, steps},
                       {score.rolling_means().begin(), score.rolling_means().begin() + curve_trials}});
  }
  return records;
}

std::vector<Column> score_columns() {
  return {
      {"runs", "Runs"},         {"mean_trials", "Mean trials"}, estimate_column({"median_trials", "Median"}),
      {"unsolved", "Unsolved"}, {"diverged", "Diverged"},       {"total_steps"}};
}

std::vector<Datum> score_values(const Outcome& outcome) {
  const auto total = [&](Trainer::Measure measure) { return sum(outcome.measures[measure]); };
  const Estimate median = median_estimate(outcome.measures[Trainer::kTrials]);
  return {static_cast<double>(outcome.runs),
          total(Trainer::kTrials) / outcome.runs,
          median.value,
          median.low,
          median.high,
          total(Trainer::kUnsolved),
          total(Trainer::kDiverged),
          total(Trainer::kSteps)};
}

std::vector<Note> failure_notes(std::span<const Outcome> outcomes, int max_trials) {
  double runs = 0;
  double unsolved = 0;
  double diverged = 0;
  for (const Outcome& outcome : outcomes) {
    if (outcome.runs == 0) continue;
    runs += outcome.runs;
    unsolved += sum(outcome.measures[Trainer::kUnsolved]);
    diverged += sum(outcome.measures[Trainer::kDiverged]);
  }
  if (unsolved + diverged == 0) return {};
  return {{concat({"Of ", counted(static_cast<int>(runs), "run"), ", ", exact_text(unsolved),
                   " stayed unsolved and ", exact_text(diverged), " diverged. Such a run scores ",
                   std::to_string(max_trials), " trials, which can dominate a mean; the median is safer."})}};
}

}  // namespace wayfield::bartlett
