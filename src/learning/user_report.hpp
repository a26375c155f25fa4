// What a user's script has measured, drawn and printed.
#pragma once

#include <string>
#include <vector>

#include "numeric/point.hpp"

namespace wayfield {

// A curve, a cloud of dots, or a row of bars.
struct UserSeries {
  std::string label;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<std::string> names;  // of bars, in place of x

  void carry(auto& field) { field(label, x, y, names); }
};

// Values or a path over a world.
struct UserMap {
  std::string title;
  std::string world;  // the spec of an arena or a maze
  bool is_maze = false;
  int columns = 0;
  double side = 1;             // of a bin. The first lies at the world's least corner
  std::vector<double> values;  // row by row, with NaN where there is none
  std::vector<double> path;    // x, y, x, y, …

  void carry(auto& field) { field(title, world, is_maze, columns, side, values, path); }
};

struct UserFigure {
  std::vector<UserSeries> series;
  std::vector<UserMap> maps;
  int columns = 0;  // of the maps, if the script has given them in rows

  void carry(auto& field) { field(series, maps, columns); }
};

struct UserReport {
  std::vector<double> measures;
  std::vector<std::vector<double>> maps;  // of a maze; each has a value for each state
  std::vector<std::vector<int>> paths;    // of squares
  std::vector<std::string> printed;
  std::vector<UserFigure> figures;  // empty where they were not asked for
  bool has_drawn_random = false;

  void carry(auto& field) { field(measures, maps, paths, printed, figures, has_drawn_random); }
};

}  // namespace wayfield
