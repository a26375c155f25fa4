#include "studies/sheynikhovich_2009/passes.hpp"

#include <algorithm>

namespace wayfield::sheynikhovich {
namespace {

constexpr double kSideMargin = 0.03;

void turn_to(Rat& rat, double heading, int steps) {
  const double turn = wrapped_angle(heading - rat.pose().heading);
  for (int step = 0; step < steps; ++step) rat.move(turn / steps, 0);
}

// To the far wall, along the line that ends at height `y` there.
Pass cross(Rat& rat, bool is_eastward, double y, int turn_steps) {
  turn_to(rat, angle_of(Point{(is_eastward ? 1 : -1) * rat.room.reach().x, y} - rat.pose().position),
          turn_steps);
  Pass pass{is_eastward, !rat.room.is_lit};
  do {
    pass.samples.push_back({rat.pose().position, rat.navigator().phases(),
                            wrapped_angle(rat.navigator().heading() - rat.pose().heading)});
  } while (rat.move(0));
  return pass;
}

// Whether the rat believed, for most of these passes, that it faced the other way.
bool is_mostly_turned(std::span<const Pass> passes) {
  Moments turned;
  for (const Pass& pass : passes) {
    for (const PassSample& sample : pass.samples)
      turned.add(std::abs(sample.heading_error) > kTurn / 4 ? 1 : 0);
  }
  return turned.mean() > 0.5;
}

}  // namespace

std::vector<Pass> run_passes(Rat& rat, const PassPlan& plan, Random& random) {
  if (plan.enters_deformed) rat.room = plan.room;
  // From the middle, since a corner looks much like any other.
  rat.enter({{random.uniform(-kStepLength, kStepLength), 0}, 0});
  // A plain box looks the same turned by 180°, so half the rats settle on that view of it. Their records are
  // turned with them.
  const bool enters_turned = std::abs(rat.navigator().heading()) > kTurn / 4;
  const int count = 2 * plan.rows * plan.laps;
  const double side = plan.rows == 1 ? 0 : plan.room.reach().y - kSideMargin;
  cross(rat, false, -side, plan.turn_steps);
  const double from_wall = rat.pose().position.x + rat.room.reach().x;
  rat.room = plan.room;
  rat.carry_to(
      {from_wall - rat.room.reach().x, rat.pose().position.y});  // the west wall stays beside the rat
  rat.room.is_lit = !plan.is_dark;

  std::vector<Pass> passes;
  for (int i = 0; i < count; ++i)
    passes.push_back(cross(rat, i % 2 == 0, (2.0 * (i + 1) / count - 1) * side, plan.turn_steps));
  if (!(plan.judges_turn_by_passes ? is_mostly_turned(passes) : enters_turned)) return passes;
  for (Pass& pass : passes) {
    pass.is_eastward = !pass.is_eastward;
    for (PassSample& sample : pass.samples)
      sample = {-1 * sample.place, sample.phases, wrapped_angle(sample.heading_error + kTurn / 2)};
  }
  return passes;
}

double grid_rescaling(std::span<const Pass> passes, const GridSpacings& spacings, double full_scale) {
  const auto fit = [&](double scale) {
    double agreement = 0;
    for (const Pass& pass : passes) {
      std::array<PhaseMean, kGridModules> offsets{};
      const Point drift = direction_at(pass.is_dark ? pass.samples.front().heading_error : 0);
      for (const auto& [place, phases, heading_error] : pass.samples) {
        const GridPhases expected = spacings.phases_after(rotated({scale * place.x, place.y}, drift));
        for (size_t i = 0; i < phases.size(); ++i) offsets[i].add(PhaseMean::at(phases[i] - expected[i]), 1);
      }
      for (const PhaseMean& offset : offsets) agreement += length(offset.first) + length(offset.second);
    }
    return agreement;
  };
  std::pair best{0.0, 0.0};
  for (int twentieths = -10; twentieths <= 30; ++twentieths)
    best = std::max(best, {fit(1 + twentieths / 20.0 * (full_scale - 1)), twentieths / 20.0});
  return best.second;
}

double extra_travel(std::span<const Pass> passes, const GridSpacings& spacings, int module) {
  std::vector<double> extra;
  for (const auto& [is_eastward, is_dark, samples] : passes) {
    Point phase;
    for (size_t i = 1; i < samples.size(); ++i)
      phase = phase + shortest_phase(samples[i].phases[module] - samples[i - 1].phases[module]);
    const double ahead =
        spacings.displacement(module, phase).x - (samples.back().place.x - samples.front().place.x);
    extra.push_back(is_eastward ? ahead : -ahead);
  }
  return quantile(extra, 0.5);
}

double share_anchored(std::span<const Pass> passes, const GridSpacings& spacings, int module, double moved) {
  Moments share;
  for (const Pass& pass : passes) {
    const PassSample& last = pass.samples.back();
    const Point explored = last.place + Point{last.place.x > 0 ? moved : -moved, 0};
    share.add(is_in_place(last.phases[module] - spacings.phases_after(explored)[module]) ? 1 : 0);
  }
  return share.mean();
}

double gap_between_ways(std::span<const Pass> passes, const GridSpacings& spacings, int module,
                        double reach) {
  std::array<PhaseMean, 2> offsets{};
  for (const Pass& pass : passes) {
    for (const PassSample& sample : pass.samples) {
      if (std::abs(sample.place.x) > reach) continue;
      offsets[pass.is_eastward ? 0 : 1].add(
          PhaseMean::at(sample.phases[module] - spacings.phases_after(sample.place)[module]), 1);
    }
  }
  return std::sqrt(squared_phase_distance(offsets[0].phase() - offsets[1].phase()));
}

bool has_two_peaks(std::span<const double> rates) {
  const auto top = std::max_element(rates.begin(), rates.end());
  const auto rises_again = [&](auto from, const auto& end) {
    double dip = *top;
    for (; from != end; ++from) {
      if (*from < 0) continue;  // not visited
      dip = std::min(dip, *from);
      if (*from >= *top / 2 && dip < 0.8 * *from) return true;
    }
    return false;
  };
  return *top > 0 &&
         (rises_again(top, rates.end()) || rises_again(std::make_reverse_iterator(top), rates.rend()));
}

}  // namespace wayfield::sheynikhovich
