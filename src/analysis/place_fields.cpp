#include "analysis/place_fields.hpp"

#include <algorithm>
#include <map>

#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

// Sums one patch, joined through sides and corners, and clears it from the grid.
double take_patch(std::vector<double>& grid, int columns, int seed) {
  const int rows = static_cast<int>(grid.size()) / columns;
  double total = 0;
  for (std::vector<int> stack{seed}; !stack.empty();) {
    const int at = stack.back();
    stack.pop_back();
    if (grid[at] == 0) continue;
    total += grid[at];
    grid[at] = 0;
    for (int y = std::max(0, at / columns - 1); y <= std::min(rows - 1, at / columns + 1); ++y) {
      for (int x = std::max(0, at % columns - 1); x <= std::min(columns - 1, at % columns + 1); ++x)
        stack.push_back(y * columns + x);
    }
  }
  return total;
}

}  // namespace

std::vector<double> rate_map(std::span<const Activity> states, int cell) {
  std::vector<double> rates;
  for (const Activity& activity : states) {
    const auto found = std::find_if(activity.begin(), activity.end(),
                                    [&](const ActiveCell& active) { return active.cell == cell; });
    rates.push_back(found == activity.end() ? 0 : found->rate);
  }
  return rates;
}

std::vector<FieldShape> field_shapes(std::span<const Activity> states, const ArenaLattice& lattice) {
  std::map<int, double> peaks;
  for (const Activity& activity : states) {
    for (const auto& [cell, rate] : activity) peaks[cell] = std::max(peaks[cell], rate);
  }
  std::vector<FieldShape> shapes;
  for (const auto& [cell, peak] : peaks) {
    if (peak < 0.05) continue;
    FieldShape& shape = shapes.emplace_back(FieldShape{cell, peak});
    const std::vector<double> rates = rate_map(states, cell);
    std::vector<double> grid(lattice.centres.size());
    for (size_t i = 0; i < rates.size(); ++i) {
      if (rates[i] <= peak / 5) continue;
      grid[lattice.free[i]] = rates[i];
      shape.area += lattice.pitch * lattice.pitch;
    }
    const double total = sum(grid);
    for (int at = 0; at < static_cast<int>(grid.size()); ++at) {
      if (grid[at] > 0)
        shape.main_share = std::max(shape.main_share, take_patch(grid, lattice.columns, at) / total);
    }
  }
  return shapes;
}

}  // namespace wayfield
