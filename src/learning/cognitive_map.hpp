// What the rat learns by exploring a room (Sheynikhovich et al., equations A9 to A13): view cells, place
// cells, and the weights from view cells to grid cells.
#pragma once

#include <memory>

#include "cells/grid_modules.hpp"
#include "cells/view_compass.hpp"

namespace wayfield {

struct CognitiveMap {
  GridSpacings spacings;
  ViewStore views;  // one for each pose explored
  GridPlaceCells place_cells;
  std::vector<int> view_cells;  // the views that were recruited
  // One entry for each view. A13's weights are read out by a circular mean, so only their moments are kept.
  std::vector<std::array<PhaseMean, kGridModules>> anchors;
  ViewCompass compass;

  // For figures and measures. The model never reads these.
  std::vector<Pose> poses;
  std::vector<Point> place_centres;

  size_t bytes() const { return views.bytes(); }
  // The place cells' rates at a place, as they were while the rat explored.
  std::vector<PlaceRate> rates_at(Point place) const {
    return place_cells.active(spacings.phases_after(place));
  }
  // The place that the most active place cells stand for.
  std::optional<Point> decode(const std::vector<PlaceRate>& rates) const;
};

struct Exploration {
  Room room;
  int views = 3000;
  double field_width = 0.1;  // of a view cell at half height, in metres
  bool is_on_track = false;  // back and forth along the room's middle
  GridSpacings spacings;
  bool stores_true_heading = true;  // if false, equation A11's heading, as printed
  ViewCompass::Sum view_sum = ViewCompass::Sum::averaged;
  bool scales_place_rates = true;
};

inline constexpr double kHeadingCorrection = 0.7;  // α_hd

// Fits the view cells' scale to a hundred pairs of views, each pair half a field apart.
ViewScale view_scale_for(const Exploration& plan, Random& random);

// As in the paper, dead reckoning is noiseless during exploration, so it gives the true heading and phases.
// A11 may then pull the heading that a view is stored with towards that of the views before it.
class Explorer {
 public:
  Explorer(Exploration plan, Random random);

  bool is_done() const { return map_.views.size() == plan_.views; }
  // Explores one more pose, drawn uniformly.
  void step();
  // The remaining poses are explored in this room.
  void change_room(Room room) { plan_.room = std::move(room); }
  const CognitiveMap& map() const { return map_; }
  const Eye& eye() const { return eye_; }
  // Explores the remaining poses and sets the weights. Call this only once.
  CognitiveMap finish();

 private:
  struct Coactive {
    int pose = 0;
    double excess = 0;  // of the view cell's rate over θ_act
  };

  double stored_heading(const Snapshot& snapshot, double reckoned) const;
  void connect();

  Exploration plan_;
  Random random_;
  Eye eye_;
  CognitiveMap map_;
  std::unique_ptr<ViewSum> recruited_ = std::make_unique<ViewSum>();
  std::vector<int> explored_;                     // every view so far
  std::vector<std::vector<Coactive>> strong_at_;  // by view; empty if it was not recruited
};

}  // namespace wayfield
