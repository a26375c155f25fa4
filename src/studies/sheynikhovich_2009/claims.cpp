#include "studies/sheynikhovich_2009/claims.hpp"

#include "studies/sheynikhovich_2009/paper.hpp"

namespace wayfield::sheynikhovich {

Evidence rats(const std::string& preset, Settings both, int quick_rats, Settings quick, Settings full) {
  quick.insert(quick.begin(), {{"runs", std::to_string(quick_rats)}, {"views", "1000"}});
  full.insert(full.begin(), {"runs", "10"});
  return {preset, std::move(both), std::move(quick), std::move(full)};
}

Estimator mean_of(const std::string& condition, const std::string& measure) {
  return [=](const Result& result) { return measured(result, condition, measure); };
}

Estimator mean_of(const std::string& measure) {
  return [=](const Result& result) { return measured(result, measure); };
}

std::vector<Claim> claims() {
  std::vector<Claim> all = cell_claims();
  for (const std::vector<Claim>& group : {water_maze_claims(), geometry_claims()})
    all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace wayfield::sheynikhovich
