// Rectified-linear neurons: rate = maximum · max(0, encoder · input − intercept) / (1 − intercept).
#pragma once

#include "cells/semantic_pointer.hpp"
#include "numeric/float_matrix.hpp"

namespace wayfield {

// The intercept at which a random unit encoder fires for this share of unit inputs.
double intercept_for(int dimensions, double active_share);

// One row an input, one column a neuron. Maximum rates are uniform on 200 … 400 Hz. Encoders are uniform on
// the sphere or, given `grid_cells_of`, that hexagonal pointer's grid cells.
FloatMatrix layer_rates(const FloatMatrix& inputs, int neurons, double active_share, Random& random,
                        const SemanticPointer* grid_cells_of = nullptr);

}  // namespace wayfield
