#include "learning/action_cells.hpp"

#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

constexpr double kProfileWidth = 20 * kDegree;  // σ_ψ
constexpr double kDiscount = 0.8;               // γ
constexpr double kTraceDecay = 0.8;             // λ
constexpr size_t kTraceSteps = 20;              // (γλ)²⁰ = 1e-4
constexpr int kActionCells = 360;

using Harmonics = std::array<double, ActionProfile::kTerms>;

Harmonics harmonics_at(double direction) {
  const Point first = direction_at(direction);
  Harmonics terms{1};
  Point wave = first;
  for (size_t i = 1; i < terms.size(); i += 2) {
    terms[i] = wave.x;
    terms[i + 1] = wave.y;
    wave = rotated(wave, first);
  }
  return terms;
}

}  // namespace

ActionProfile ActionProfile::around(double direction) {
  static const Harmonics sizes = [] {
    Harmonics made{};
    for (int i = 0; i < kTerms; ++i) {
      const int harmonic = (i + 1) / 2;
      const double width = harmonic * kProfileWidth;
      made[i] = (i == 0 ? 1 : 2) * kProfileWidth / std::sqrt(kTurn) * portable::exp(-width * width / 2);
    }
    return made;
  }();
  ActionProfile profile{harmonics_at(direction)};
  for (int i = 0; i < kTerms; ++i) profile.terms[i] *= sizes[i];
  return profile;
}

double ActionProfile::at(double direction) const {
  const Harmonics waves = harmonics_at(direction);
  double value = 0;
  for (int i = 0; i < kTerms; ++i) value += terms[i] * waves[i];
  return value;
}

std::optional<double> ActionProfile::population_direction() const {
  if (terms[1] == 0 && terms[2] == 0) return {};
  return angle_of({terms[1], terms[2]});
}

std::optional<double> ActionProfile::peak_direction() const {
  if (terms == Harmonics{}) return {};
  std::array<double, kActionCells> rates{};
  static const auto waves = [] {
    std::vector<std::array<double, kActionCells>> by_term(kTerms);
    for (int cell = 0; cell < kActionCells; ++cell) {
      const Harmonics own = harmonics_at(cell * kDegree);
      for (int i = 0; i < kTerms; ++i) by_term[i][cell] = own[i];
    }
    return by_term;
  }();
  for (int i = 0; i < kTerms; ++i) {
    for (int cell = 0; cell < kActionCells; ++cell) rates[cell] += terms[i] * waves[i][cell];
  }
  return wrapped_angle(static_cast<double>(std::max_element(rates.begin(), rates.end()) - rates.begin()) *
                       kDegree);
}

void ActionProfile::add(const ActionProfile& other, double weight) {
  for (int i = 0; i < kTerms; ++i) terms[i] += weight * other.terms[i];
}

ActionProfile LocaleLearner::values(const std::vector<PlaceRate>& rates) const {
  ActionProfile total;
  for (const auto& [cell, rate] : rates) total.add(weights_[cell], rate);
  return total;
}

void LocaleLearner::learn(double target) {
  if (recent_.empty()) return;
  double step = learning_rate_ * (target - values(recent_.front().rates).at(recent_.front().direction));
  on_vector_path([&](auto) {
    for (const Choice& choice : recent_) {
      const ActionProfile profile = choice.profile;  // a copy, which no weight can alias
      for (const auto& [cell, rate] : choice.rates) weights_[cell].add(profile, step * rate);
      step *= kDiscount * kTraceDecay;
    }
  });
}

void LocaleLearner::act(double reward, const std::vector<PlaceRate>& rates, double direction) {
  learn(reward + kDiscount * values(rates).at(direction));
  recent_.push_front({rates, direction, ActionProfile::around(direction)});
  if (recent_.size() > kTraceSteps) recent_.pop_back();
}

void LocaleLearner::end_trial(double reward) {
  learn(reward);
  forget();
}

ActionProfile TaxonLearner::values(const Snapshot& snapshot) const {
  std::array<float, ActionProfile::kTerms> products{};
  multiply(weights_, snapshot.amplitudes.data(), products.data(), ActionProfile::kTerms);
  ActionProfile profile;
  for (int i = 0; i < ActionProfile::kTerms; ++i) profile.terms[i] = gain_ * products[i];
  return profile;
}

void TaxonLearner::learn(const Snapshot& snapshot, double turn, double prediction_error) {
  const ActionProfile profile = ActionProfile::around(turn);
  const float* amplitudes = snapshot.amplitudes.data();
  for (int i = 0; i < ActionProfile::kTerms; ++i) {
    const auto step = static_cast<float>(learning_rate_ * prediction_error * gain_ * profile.terms[i]);
    on_vector_path([=, row = weights_[i]](auto) {
      float* __restrict weights = row;
      for (int j = 0; j < Snapshot::kSize; ++j) weights[j] += step * amplitudes[j];
    });
  }
}

}  // namespace wayfield
