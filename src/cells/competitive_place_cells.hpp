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
  CompetitivePlaceCells(const PlaceDefinition& definition, int inputs, Random& random);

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
  // Smooths the input, and loosens the bounds by its move.
  void follow_input(const FloatVector& input);
  // The cells that have just fired, and those whose bounds allow them to.
  std::span<const int> awake_cells();
  void learn(const FloatVector& input);
  void renew_rough_row(int cell);

  PlaceDefinition definition_;
  FloatMatrix net_weights_;  // W − Γ_pb
  RoughMatrix rough_weights_;
  std::vector<uint8_t> has_learned_;  // since its rough row was made, which waits until the cell falls silent
  FloatVector smoothed_input_;
  double smoothed_inhibition_ = 0;
  FloatVector drives_;  // an upper bound on row · smoothed input, exact for a cell that fires
  FloatVector memories_;
  Activity activity_;

  // Scratch space, kept from step to step.
  FloatVector moves_;        // of the smoothed input
  FloatVector excitations_;  // drives plus memories
  std::vector<int> cells_;   // those that might fire, and then those that do
  std::vector<double> rates_;
};

}  // namespace wayfield
