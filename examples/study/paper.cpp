// What the paper is, the presets that open its figures, and its claims.
#include "paper.hpp"

namespace wayfield::example {
namespace {

std::vector<Claim> claims() {
  return {{.id = "example-no-turning-back",
           .statement = "A walker that never turns back finds the goal sooner",
           .source = "Figure 1",
           .paper_value = "much sooner",
           .measure = "its mean steps, over those of a plain random walker",
           .evidence = {.preset = "figure-1", .quick = {{"runs", "400"}}, .full = {{"runs", "10000"}}},
           .estimate = [](const Result& result) { return estimate_in(result.table("search"), 0, "ratio"); },
           .criterion = Criterion::at_most(0.8),
           .without_mechanism = {{"reluctance", "0"}}}};
}

}  // namespace

Study paper() {
  return {.id = "example-2026",
          .short_name = "An example",
          .citation = "This is an example, and no published paper.",
          .experiments = {goal_search()},
          .presets = {{.name = "figure-1", .title = "Figure 1: two walkers", .experiment = "goal-search"}},
          .claims = claims()};
}

}  // namespace wayfield::example
