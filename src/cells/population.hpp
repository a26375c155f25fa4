// Any of the model cells behind one interface, so that they can be driven along a path through a maze.
#pragma once

#include <memory>
#include <string_view>

#include "numeric/random.hpp"
#include "world/grid_maze.hpp"

namespace wayfield {

struct PopulationDefinition {
  int kind = 0;     // its place among population_kinds()
  int cells = 100;  // at most; a kind with more is thinned evenly
  // Lengths and places are shares of the maze's longer side.
  double field_width = 0.12;
  double grid_spacing = 0.4;
  Point first_centre{0.45, 0.35};  // the other cells' are random
};

class Population {
 public:
  virtual ~Population() = default;

  virtual int size() const = 0;
  // Writes rates from 0 to 1, for a place in squares and a unit heading. Pad `rates` to a multiple of eight.
  virtual void respond(Point place, Point heading, float* rates) const = 0;
};

// Returns the name and the label of each kind of population.
const std::vector<std::pair<std::string_view, std::string_view>>& population_kinds();
// Returns the place of a name among those.
int population_kind(std::string_view name);
std::unique_ptr<Population> make_population(const GridMaze& maze, const PopulationDefinition& definition,
                                            Random random);

}  // namespace wayfield
