// One place cell that can be dragged along a wall, with its field by straight lines and by paths.
#include <algorithm>

#include "figure/maze_panel.hpp"
#include "numeric/portable_math.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr int kToySide = 20;
constexpr int kToySamples = 80;  // along a side
constexpr double kToyFieldWidth = 3;
constexpr Point kWallEnd{10, 6};  // the wall runs from here down to the edge

// The shortest way passes the wall's end if the straight one would cross it.
double walking_distance(Point from, Point to) {
  const bool changes_side = (from.x < kWallEnd.x) != (to.x < kWallEnd.x);
  if (!changes_side || blend(from, to, (kWallEnd.x - from.x) / (to.x - from.x)).y < kWallEnd.y)
    return length(to - from);
  return length(kWallEnd - from) + length(to - kWallEnd);
}

class CellByWall final : public Toy {
 public:
  Figure figure() const override {
    return {"cell-by-a-wall",
            "One place cell, with two ideas of distance",
            "Drag the cell's centre in either room.",
            2,
            {field("Euclidean: straight lines", [](Point a, Point b) { return length(a - b); }),
             field("Geodesic: paths", walking_distance)}};
  }

  bool is_moving() const override { return !was_dragged_; }
  void advance(double seconds) override {
    seconds_ += seconds;
    centre_.y = 11.5 + 4.5 * portable::cos(0.4 * seconds_);
  }

  bool takes_drags(size_t /*panel*/) const override { return true; }
  void drag(Point place) override {
    was_dragged_ = true;
    centre_ = {std::clamp<double>(place.x, 0, kToySide), std::clamp<double>(place.y, 0, kToySide)};
  }

 private:
  Panel field(const char* title, double (*distance)(Point, Point)) const {
    constexpr double kPitch = 1.0 * kToySide / kToySamples;
    Heat heat{.columns = kToySamples, .cell_size = {kPitch, kPitch}};
    for (int row = 0; row < kToySamples; ++row) {
      for (int column = 0; column < kToySamples; ++column) {
        const double widths = distance(centre_, kPitch * Point{column + 0.5, row + 0.5}) / kToyFieldWidth;
        heat.values.push_back(portable::exp(-widths * widths / 2));
      }
    }
    GridMaze maze(kToySide, kToySide);
    for (int y = static_cast<int>(kWallEnd.y); y < kToySide; ++y)
      maze.set_wall({static_cast<int>(kWallEnd.x), y}, Direction::west, true);
    Panel panel = maze_panel(maze);
    panel.title = title;
    panel.scale = rate_scale();
    panel.layers.insert(panel.layers.begin(), heat);
    panel.layers.emplace_back(Dots{{.ink = Ink::surface}, {centre_}, Shape::disc, 0.55});
    panel.layers.emplace_back(Dots{{"The cell's centre", Ink::accent}, {centre_}, Shape::disc, 0.4});
    return panel;
  }

  Point centre_{9, 16};
  double seconds_ = 0;
  bool was_dragged_ = false;
};

}  // namespace

std::unique_ptr<Toy> cell_by_a_wall() { return std::make_unique<CellByWall>(); }

}  // namespace wayfield::gustafson_daw
