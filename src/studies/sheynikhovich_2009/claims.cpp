#include "studies/sheynikhovich_2009/claims.hpp"

#include "studies/sheynikhovich_2009/paper.hpp"

namespace wayfield::sheynikhovich {

Evidence rats(const std::string& preset, Settings both, int quick_rats, Settings quick, Settings full) {
  quick.insert(quick.begin(), {{"runs", std::to_string(quick_rats)}, {"views", "1000"}});
  full.insert(full.begin(), {"runs", "10"});
  return {preset, std::move(both), std::move(quick), std::move(full)};
}

// One change, in both phases: while exploring, the rat's dead reckoning has no noise and so needs no
// tracking.
Departure tracked_heading() {
  return {"heading",
          {{"heading", "tracked"}, {"stored_heading", "true"}},
          "Equation A10 does not correct the moving rat, which stores views with its true heading and later "
          "tracks its heading against those that fitted a moment ago."};
}

Departure tall_eye() {
  return {"vertical_field",
          {{"vertical_field", "tall"}},
          "The eye sees up to 58° above the horizon, and not 23°, so that the walls' tops are in view."};
}

Estimator mean_of(const std::string& condition, const std::string& measure) {
  return [=](const Result& result) { return measured(result, condition, measure); };
}

Estimator mean_of(const std::string& measure) {
  return [=](const Result& result) { return measured(result, measure); };
}

std::vector<Claim> claims() { return joined({cell_claims(), water_maze_claims(), geometry_claims()}); }

}  // namespace wayfield::sheynikhovich
