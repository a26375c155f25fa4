#include "cells/rate_layer.hpp"

#include <algorithm>
#include <numbers>

#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

// ∫ sinⁿ from 0 to the angle, by the reduction formula.
double sine_power_integral(int power, double angle) {
  const double sine = portable::sin(angle);
  const double cosine = portable::cos(angle);
  const bool is_odd = power % 2 == 1;
  double integral = is_odd ? 1 - cosine : angle;
  double sine_power = is_odd ? sine * sine : sine;
  for (int n = is_odd ? 3 : 2; n <= power; n += 2) {
    integral = ((n - 1) * integral - sine_power * cosine) / n;
    sine_power = sine_power < 1e-200 ? 0 : sine_power * sine * sine;
  }
  return integral;
}

void random_direction(Random& random, int dimensions, float* direction) {
  double squared_length = 0;
  for (int i = 0; i < dimensions; i += 2) {
    const std::array<double, 2> pair = random.normal_pair();
    for (int k = 0; k < 2 && i + k < dimensions; ++k) {
      direction[i + k] = static_cast<float>(pair[k]);
      squared_length += pair[k] * pair[k];
    }
  }
  const auto scale = static_cast<float>(1 / std::sqrt(squared_length));
  for (int i = 0; i < dimensions; ++i) direction[i] *= scale;
}

// For each input the place of its single 1, or nothing if any input is not one-hot.
std::vector<int> hot_entries(const FloatMatrix& inputs) {
  std::vector<int> entries;
  for (int row = 0; row < inputs.rows(); ++row) {
    const float* end = inputs[row] + inputs.columns();
    const float* one = std::find(inputs[row], end, 1.0F);
    if (one == end || std::count(inputs[row], end, 0.0F) != inputs.columns() - 1) return {};
    entries.push_back(static_cast<int>(one - inputs[row]));
  }
  return entries;
}

}  // namespace

// The share of the sphere within an angle of a point is ∫ sin^(D − 2), over the same up to π.
double intercept_for(int dimensions, double active_share) {
  const double wanted = active_share * sine_power_integral(dimensions - 2, std::numbers::pi);
  double low = 0;
  double high = std::numbers::pi;
  for (int halving = 0; halving < 52; ++halving) {
    const double middle = (low + high) / 2;
    (sine_power_integral(dimensions - 2, middle) < wanted ? low : high) = middle;
  }
  return portable::cos(low);
}

FloatMatrix layer_rates(const FloatMatrix& inputs, int neurons, double active_share, Random& random,
                        const SemanticPointer* grid_cells_of) {
  const double intercept = intercept_for(inputs.columns(), active_share);
  const std::vector<int> hot = hot_entries(inputs);
  FloatMatrix rates(inputs.rows(), neurons);
  FloatVector encoder(inputs.stride());
  std::vector<float> drives(inputs.rows());
  for (int neuron = 0; neuron < neurons; ++neuron) {
    const double gain = random.uniform(200, 400) / (1 - intercept);
    if (grid_cells_of != nullptr) {
      grid_cells_of->grid_cell_encoder(random, encoder.data());
    } else {
      random_direction(random, inputs.columns(), encoder.data());
    }
    if (hot.empty()) multiply(inputs, encoder.data(), drives.data(), inputs.rows());
    for (int row = 0; row < inputs.rows(); ++row) {
      const double drive = hot.empty() ? drives[row] : encoder[hot[row]];
      rates[row][neuron] = static_cast<float>(gain * std::max(0.0, drive - intercept));
    }
  }
  return rates;
}

}  // namespace wayfield
