// The values that a sweep gives one parameter, and the grid of several.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

inline constexpr size_t kMaxSweepPoints = 100000;

struct Variation {
  Parameter parameter;
  std::vector<std::string> values;  // empty for a range that is drawn from
  double low = 0;
  double high = 0;
  bool is_logarithmic = false;

  // The value at this share of the range.
  std::string at(double share) const;
};

// Adds "a,b,c", "LOW:HIGH:COUNT" or, if `may_draw`, "LOW:HIGH". "log:" may precede a range. Throws InputError
// for a value that is not allowed, or a parameter that is varied already.
void add_variation(std::vector<Variation>& all, const Parameter& parameter, std::string_view text,
                   bool may_draw = false);

// Throws InputError for more than kMaxSweepPoints.
size_t grid_size(std::span<const Variation> variations);
// The last variation changes fastest.
Settings grid_settings(std::span<const Variation> variations, size_t point);

// A point's settings, and what came of them.
using Outcomes = std::vector<std::pair<Settings, std::string>>;

// True if the named setting has no effect: points that differ only in it exist, and have equal outcomes.
bool is_flat_along(const Outcomes& points, const std::string& name);

}  // namespace wayfield
