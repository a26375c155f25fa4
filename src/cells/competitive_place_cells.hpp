// Place cells that compete for their inputs (Alabi et al., equations 3 and 4).
#pragma once

#include <algorithm>

#include "numeric/float_matrix.hpp"
#include "numeric/random.hpp"
#include "numeric/rough_matrix.hpp"

namespace wayfield {

struct ActiveCell {
  int cell = 0;
  double rate = 0;
};

// The cells that fire, in order.
using Activity = std::vector<ActiveCell>;

double total_rate(const Activity& activity);
// Turns each positive potential into its rate, tanh of it.
void saturate(Activity& activity);

// Returns 0 for a cell that is not among those that fire.
template <class Firing>
double rate_in(const std::vector<Firing>& firing, int cell) {
  const auto found =
      std::find_if(firing.begin(), firing.end(), [&](const Firing& each) { return each.cell == cell; });
  return found == firing.end() ? 0 : found->rate;
}

struct PlaceDefinition {
  int cells = 1000;
  double connection_chance = 0.2;
  double feedforward_inhibition = 0.3;  // Γ_pb
  double recurrent_inhibition = 0.1;    // Γ_pp
  double membrane_rate = 0.3;           // the time step over τ_p
  double oja_rate = 0.096;
  double oja_normaliser = 0.7071067811865476;  // α_pb
};

// The membrane equation is linear, so a potential is the cell's weights times the low-passed input, less the
// low-passed inhibition, plus a fading memory of weights that it no longer has. A silent cell is therefore
// left alone until the input has moved far enough that, by Cauchy–Schwarz, it might fire. Even then a rough
// product usually shows that it does not.
class CompetitivePlaceCells {
 public:
  // The projection affects only speed: the more of the input it keeps, the faster the update.
  CompetitivePlaceCells(const PlaceDefinition& definition, int inputs, Random& random,
                        RunProjection projection = {});

  // Potentials and rates return to zero; the weights stay.
  void rest();
  // `input` is padded to whole lanes.
  void update(const FloatVector& input, bool learns);

  const Activity& activity() const { return activity_; }
  // What the rates would settle to for a constant input.
  Activity steady_state(const FloatVector& input) const;
  double weight(int cell, int input) const {
    return net_weights_[cell][input] + definition_.feedforward_inhibition;
  }

 private:
  // Low-passes the input, and loosens the bounds by the distance that the smoothed input moved.
  void follow_input(const FloatVector& input);
  // Decays each cell's memory of its old weights. Returns the largest memory, or 0.
  float fade_memories();
  // The cells that have just fired, and those whose drives might exceed this level, in order.
  std::span<const int> candidates_above(float level);
  void learn(const FloatVector& input);

  PlaceDefinition definition_;
  FloatMatrix net_weights_;    // W − Γ_pb
  RoughMatrix rough_weights_;  // a cell's row is renewed when it falls silent
  FloatVector smoothed_input_;
  RoughMatrix::Projected rough_input_;
  double smoothed_inhibition_ = 0;
  FloatVector memories_;
  std::vector<int> remembering_;  // the cells whose memories are not 0
  // A silent cell's product with the rough input is at most its bound plus the drift. −∞ marks one that
  // fires.
  FloatVector bounds_;
  float drift_ = 0;
  Activity activity_;

  // Scratch space, kept from step to step.
  FloatVector moves_;  // of the rough input
  FloatVector drives_;
  FloatVector awake_bounds_;
  std::vector<int> awake_;
  std::vector<int> near_;
  std::vector<int> cells_;  // those that might fire, and then those that do
  std::vector<double> rates_;
};

}  // namespace wayfield
