// One grid-cell population as a recurrent network: u = W r, r = u² / (1 + μ Σ u²). The paper's supplement was
// not available, so this is our reconstruction from the two constants of its Table A1.
#pragma once

#include "cells/grid_modules.hpp"
#include "numeric/float_matrix.hpp"

namespace wayfield {

class AttractorSheet {
 public:
  // `rates` holds the sheet's starting rates, row by row.
  explicit AttractorSheet(const std::vector<double>& rates);
  static AttractorSheet with_bump_at(Point phase);

  // One iteration, with the recurrent weights displaced by `shift` periods, which carries the bump that far.
  void step(Point shift = {});
  const std::vector<double>& rates() const { return rates_; }
  Point centre() const;

 private:
  std::vector<double> rates_;
};

}  // namespace wayfield
