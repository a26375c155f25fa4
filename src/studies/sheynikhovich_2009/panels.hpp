// Pictures of rooms, views and sheets. North is up.
#pragma once

#include "figure/room_picture.hpp"
#include "learning/cognitive_map.hpp"

namespace wayfield::sheynikhovich {

// The mean of some values in each square of the animal's floor.
class FloorMap {
 public:
  FloorMap(const Room& room, int columns, int rows);
  // Makes a map with square bins whose side is `bin`.
  FloorMap(const Room& room, double bin);

  size_t size() const { return sums_.size(); }
  Point centre(size_t bin) const;
  void add(Point place, double value);
  // Row by row from the north-west; −1 where nothing was added.
  std::vector<double> means() const;
  Panel panel(std::span<const double> means, const ColourScale& scale) const;

 private:
  Room room_;
  int columns_;
  int rows_;
  std::vector<double> sums_;
  std::vector<int> counts_;
};

inline const ColourScale kRateScale{"Firing rate", ColourMap::rate, 0, 1};

// The animal's floor. A large room's cues are drawn close round it, in their true directions.
Panel room_panel(const Room& room, std::vector<Layer> under = {});
// The room as such a picture shows it.
Room pictured(const Room& room);
Panel image_panel(const Image& image);
// The strongest orientation at each filter position.
Panel filter_panel(const Snapshot& snapshot);
Panel sheet_panel(const std::vector<double>& rates);

// A place cell near the given point, then a grid cell of each of two modules.
inline constexpr size_t kExampleCells = 3;
std::string example_name(size_t example, const GridSpacings& spacings);
std::array<double, kExampleCells> example_rates(const CognitiveMap& map, int place_cell,
                                                const GridPhases& phases);
int place_cell_near(const CognitiveMap& map, Point place);

// Draws the shape of each landmark outside its wall, and widens the panel for them. A room with many has
// none.
void add_landmark_shapes(Panel& panel, const Room& room);

}  // namespace wayfield::sheynikhovich
