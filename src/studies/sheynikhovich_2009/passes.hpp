// Runs from wall to wall in a box that has been shrunk or stretched, and what they show of the fields.
#pragma once

#include "studies/sheynikhovich_2009/panels.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {

struct PassSample {
  Point place;
  GridPhases phases;
  double heading_error = 0;
};

struct Pass {
  bool is_eastward = true;
  bool is_dark = false;
  std::vector<PassSample> samples;
};

struct PassPlan {
  Room room;
  int rows = 1;  // of a zigzag from south to north; 1 is the track
  int laps = 1;  // along each row
  bool is_dark = false;
  bool enters_deformed = false;
  int turn_steps = 4;                  // the steps that an about-turn takes
  bool judges_turn_by_passes = false;  // if false, by the rat's first view
};

// The rat finds its bearings, in the plan's room or the room that it explored, and runs to the west wall.
// Then the walls move if they have not yet, and the lights may go off.
std::vector<Pass> run_passes(Rat& rat, const PassPlan& plan, Random& random);

// The share of `full_scale`, from −0.5 to 1.5, by which the explored grid must be rescaled along x to fit
// these passes best. Each module may be shifted, and differently in each pass. In the dark the grid turns
// with the drifting heading, which is allowed for.
double grid_rescaling(std::span<const Pass> passes, const GridSpacings& spacings, double full_scale);

// How much farther a module's bump travels along x in a pass than the rat does, in metres. It is the median,
// since in the blank middle of a long box a bump now and then slips by a whole period.
double extra_travel(std::span<const Pass> passes, const GridSpacings& spacings, int module);

// The share of passes that end with a module's bump where it was beside that wall of the explored box, whose
// end walls lay `moved` farther from the middle.
double share_anchored(std::span<const Pass> passes, const GridSpacings& spacings, int module, double moved);

// How far a module's eastward fields lie from its westward ones, within `reach` of the middle, in periods.
double gap_between_ways(std::span<const Pass> passes, const GridSpacings& spacings, int module, double reach);

enum class Way { eastward, westward, both };

// A rate in each bin of an empty map.
template <class Rate>
std::vector<double> rate_map(FloorMap map, std::span<const Pass> passes, Way way, Rate rate) {
  for (const Pass& pass : passes) {
    if (way != Way::both && pass.is_eastward != (way == Way::eastward)) continue;
    for (const PassSample& sample : pass.samples) map.add(sample.place, rate(sample.phases));
  }
  return map.means();
}

// Two peaks, the lower at least half the higher, with a dip between them to under 80% of the lower.
bool has_two_peaks(std::span<const double> rates);

}  // namespace wayfield::sheynikhovich
