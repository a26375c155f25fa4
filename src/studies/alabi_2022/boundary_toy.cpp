#include "base/text.hpp"
#include "cells/boundary_cells.hpp"
#include "figure/arena_panel.hpp"
#include "figure/maze_panel.hpp"
#include "formats/arena_spec.hpp"
#include "numeric/portable_math.hpp"
#include "studies/alabi_2022/paper.hpp"

namespace wayfield::alabi {
namespace {

constexpr double kFavouriteRange = 2;  // metres
constexpr double kToyWidth = 0.5;      // σ, in metres
constexpr double kToyRadius = 0.22;

double boundary_rate(double range) {
  const double widths = (range - kFavouriteRange) / kToyWidth;
  return portable::exp(-widths * widths / 2);
}

class BoundaryToy final : public Toy {
 public:
  BoundaryToy() : arena_(read_arena_spec("two-wall")) { sample_map(); }

  Figure figure() const override {
    constexpr std::array kWays{"east", "south", "west", "north"};
    const double range = range_at(robot_);
    Panel map = arena_panel(arena_.plan(), {map_});
    map.title = "Where it fires";
    map.scale = rate_scale();
    map.layers.insert(
        map.layers.end(),
        {Lines{{"Range to the wall", Ink::accent, 2.5}, {{robot_, robot_ + range * way()}}, true},
         Dots{{.ink = Ink::surface}, {robot_}, Shape::disc, 1.3 * kToyRadius},
         Dots{{"Robot", Ink::agent}, {robot_}, Shape::disc, kToyRadius}});
    Curve tuning;
    for (int step = 0; step <= 200; ++step) {
      const double distance = BoundaryCells::kRangeLimit * step / 200;
      tuning.points.push_back({distance, boundary_rate(distance)});
    }
    const Panel plot{
        .title = concat({"The wall is ", fixed_text(range, 1), " m away"}),
        .x = {"Range to the wall (m)", 0, BoundaryCells::kRangeLimit},
        .y = {"Firing rate", 0, 1.05},
        .layers = {tuning, Dots{{.ink = Ink::agent}, {{range, boundary_rate(range)}}, Shape::disc, 7}}};
    return {
        "boundary-cell",
        concat({"A cell that prefers a wall ", exact_text(kFavouriteRange), " m to the ", kWays[quarter_]}),
        "Drag the robot.",
        2,
        {map, plot}};
  }

  bool is_moving() const override { return !was_dragged_; }
  void advance(double seconds) override {
    seconds_ += seconds;
    robot_.x = 2.6 + 1.8 * portable::cos(0.6 * seconds_);
  }

  bool takes_drags(size_t panel) const override { return panel == 0; }
  void drag(Point place) override {
    was_dragged_ = true;
    if (arena_.is_free(place, kToyRadius)) robot_ = place;
  }

  std::vector<LabControl> actions() const override {
    return {{"Another direction", "A cell that looks a quarter turn clockwise"}};
  }
  void act(int /*action*/) override {
    quarter_ = (quarter_ + 1) % 4;
    sample_map();
  }

 private:
  Point way() const { return compass()[2 * quarter_]; }
  double range_at(Point place) const { return arena_.range(place, way(), BoundaryCells::kRangeLimit); }

  void sample_map() {
    constexpr int kSamples = 80;  // along a side
    const Point pitch = 1.0 / kSamples * (arena_.most() - arena_.least());
    map_ = {kSamples, {}, arena_.least(), pitch};
    for (int row = 0; row < kSamples; ++row) {
      for (int column = 0; column < kSamples; ++column)
        map_.values.push_back(
            boundary_rate(range_at(arena_.least() + Point{(column + 0.5) * pitch.x, (row + 0.5) * pitch.y})));
    }
  }

  Arena arena_;
  Heat map_;
  Point robot_{4.4, 4};
  size_t quarter_ = 0;
  double seconds_ = 0;
  bool was_dragged_ = false;
};

}  // namespace

std::unique_ptr<Toy> boundary_cell_toy() { return std::make_unique<BoundaryToy>(); }

}  // namespace wayfield::alabi
