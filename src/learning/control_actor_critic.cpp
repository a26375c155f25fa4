#include "learning/control_actor_critic.hpp"

#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

constexpr double kRunawayValue = 100;
constexpr float kFadedTrace = 1e-20F;

// About 256 dimensions for either pointer.
std::optional<SemanticPointer> pointer_for(StateCode code, int axes, Random random) {
  if (code == StateCode::table) return {};
  if (code == StateCode::ssp) return SemanticPointer::random(axes, 256, random);
  return axes == 2 ? SemanticPointer::hexagonal(axes, 7, 6, random)
                   : SemanticPointer::hexagonal(axes, 5, 5, random);
}

}  // namespace

ControlActorCritic::ControlActorCritic(const ControlDefinition& definition, uint64_t run)
    : definition_(definition),
      task_(definition.task),
      starts_(definition.seed, run, Purpose::starts),
      actions_(definition.seed, run, Purpose::actions),
      pointer_(pointer_for(definition.code, task_.axes(), {definition.seed, run, Purpose::code})),
      weights_(kCritic + 1, feature_count()),
      traces_(weights_),
      features_(weights_.stride()),
      next_features_(features_) {
  Random preview = starts_;  // so that the task stands at its first start before the first step
  task_.reset(preview);
}

int ControlActorCritic::feature_count() const {
  if (pointer_) return pointer_->dimensions();
  int bins = 1;
  for (int axis = 0; axis < task_.axes(); ++axis) bins *= definition_.resolution;
  return bins;
}

void ControlActorCritic::encode(const std::array<double, 4>& unit_state, FloatVector& features) const {
  const int resolution = definition_.resolution;
  if (pointer_) {
    // The hexagonal pointer's phases vary by 1.8 / axes along an axis, the random one's by π²/3. This evens
    // them.
    const double evening = definition_.code == StateCode::grid ? std::sqrt(3.29 * task_.axes() / 1.8) : 1;
    std::array<double, 4> point = unit_state;
    for (double& coordinate : point) coordinate *= resolution * evening;
    return pointer_->encode(point, features.data());
  }
  int bin = 0;
  for (int axis = 0; axis < task_.axes(); ++axis)
    bin = bin * resolution + std::clamp(static_cast<int>(unit_state[axis] * resolution), 0, resolution - 1);
  std::fill(features.begin(), features.end(), 0.0F);
  features[bin] = 1;
}

ControlActorCritic::Outputs ControlActorCritic::read(const FloatVector& features) const {
  std::array<float, kCritic + 1> sums{};
  multiply(weights_, features.data(), sums.data(), kCritic + 1);
  return {sums[kCritic], softmax({sums[0], sums[1], sums[2]}, task_.actions())};
}

FloatVector ControlActorCritic::features_at(const std::array<double, 4>& unit_state) const {
  FloatVector features(weights_.stride());
  encode(unit_state, features);
  return features;
}

bool ControlActorCritic::step() {
  if (is_between_trials_) {
    task_.reset(starts_);
    encode(task_.unit_state(), features_);
    traces_ = FloatMatrix(weights_.rows(), weights_.columns());
    steps_ = 0;
  }
  const Outputs here = read(features_);
  has_diverged_ = !(std::abs(here.value) < kRunawayValue);
  if (has_diverged_) return false;
  action_ = sample_action(here.chances, actions_.uniform(), task_.actions());
  const bool is_terminal = task_.step(action_);
  encode(task_.unit_state(), next_features_);
  // Gym pays −1 a step to the car and +1 a step to the pole. Scaled by 1 − γ, and for the pole shifted so
  // that only the fall counts, values lie in −1 … 0, and a learner that starts at 0 is an optimist.
  const bool is_car = task_.kind == ControlTask::Kind::mountain_car;
  const double reward = is_car ? definition_.discount - 1 : is_terminal ? -1 : 0;
  const double error =
      reward + (is_terminal ? 0 : definition_.discount * read(next_features_).value) - here.value;

  const auto decay = static_cast<float>(definition_.discount * definition_.trace_decay);
  const int length = weights_.stride();
  const float* features = features_.data();
  for (int row = 0; row <= kCritic; ++row) {
    if (row >= task_.actions() && row != kCritic) continue;
    const auto gradient =
        static_cast<float>(row == kCritic ? 1 : (row == action_ ? 1 : 0) - here.chances[row]);
    const auto change =
        static_cast<float>((row == kCritic ? definition_.critic_rate : definition_.actor_rate) * error);
    float* trace = traces_[row];
    float* weights = weights_[row];
    for (int i = 0; i < length; ++i) {
      const float entry = decay * trace[i] + gradient * features[i];
      trace[i] = std::abs(entry) < kFadedTrace ? 0 : entry;
      weights[i] += change * entry;
    }
  }
  std::swap(features_, next_features_);
  is_between_trials_ = ++steps_ == definition_.step_limit || is_terminal;
  return is_between_trials_;
}

}  // namespace wayfield
