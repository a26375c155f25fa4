#include "cells/population.hpp"

#include <algorithm>
#include <functional>

#include "cells/basis.hpp"
#include "cells/boundary_cells.hpp"
#include "cells/grid_modules.hpp"
#include "cells/semantic_pointer.hpp"
#include "numeric/angles.hpp"
#include "numeric/float4.hpp"
#include "numeric/kernels.hpp"
#include "world/maze_paths.hpp"
#include "world/state_graph.hpp"
#include "world/track.hpp"

namespace wayfield {
namespace {

using Response = std::function<void(Point, Point, float*)>;

class RespondingPopulation final : public Population {
 public:
  RespondingPopulation(int size, Response response) : size_(size), response_(std::move(response)) {}

  int size() const override { return size_; }
  void respond(Point place, Point heading, float* rates) const override { response_(place, heading, rates); }

 private:
  int size_;
  Response response_;
};

double longer_side(const GridMaze& maze) { return std::max(maze.width(), maze.height()); }

// The centres are in squares, and lie on the maze's floor.
std::vector<Point> field_centres(const GridMaze& maze, const PopulationDefinition& definition,
                                 Random& random) {
  const StateGraph graph(maze);
  const Point first = longer_side(maze) * definition.first_centre;
  const bool is_on_floor = maze.is_open({static_cast<int>(first.x), static_cast<int>(first.y)});
  std::vector<Point> centres{is_on_floor ? first : centre_of(graph.square(graph.nearest_state(first)))};
  while (std::ssize(centres) < definition.cells) {
    const Point middle = centre_of(graph.square(random.below(graph.size())));
    const double x = random.uniform(-0.5, 0.5);
    centres.push_back(middle + Point{x, random.uniform(-0.5, 0.5)});
  }
  return centres;
}

Response gaussian_fields(const std::vector<Point>& centres, double width) {
  FloatMatrix places(2, static_cast<int>(centres.size()));
  for (size_t i = 0; i < centres.size(); ++i) {
    places[0][i] = static_cast<float>(centres[i].x);
    places[1][i] = static_cast<float>(centres[i].y);
  }
  const auto sharpness = static_cast<float>(-std::numbers::log2e / (2 * width * width));
  return [=](Point place, Point /*heading*/, float* rates) {
    for (int i = 0; i < places.stride(); i += 4) {
      const Float4 x = load4(places[0] + i) - static_cast<float>(place.x);
      const Float4 y = load4(places[1] + i) - static_cast<float>(place.y);
      const Float4 rate = exp2_negative(max4(sharpness * (x * x + y * y), splat(-100)));
      std::memcpy(rates + i, &rate, sizeof rate);
    }
  };
}

// `table` has a row for each square of `maze`, which is `parts` times finer than the places given.
Response tabulated(const GridMaze& maze, int parts, FloatMatrix table) {
  return [maze, parts, rows = std::move(table)](Point place, Point /*heading*/, float* rates) {
    const Square square{static_cast<int>(std::clamp(place.x * parts, 0.0, maze.width() - 1.0)),
                        static_cast<int>(std::clamp(place.y * parts, 0.0, maze.height() - 1.0))};
    std::copy_n(rows[maze.index_of(square)], rows.columns(), rates);
  };
}

Response geodesic_fields(const GridMaze& maze, const std::vector<Point>& centres, double width) {
  const int parts = std::max(1, static_cast<int>(100 / longer_side(maze)));
  const GridMaze fine = subdivided(maze, parts);
  FloatMatrix table(fine.area(), static_cast<int>(centres.size()));
  for (size_t cell = 0; cell < centres.size(); ++cell) {
    const std::vector<double> distances = geodesic_distances(
        fine, {static_cast<int>(centres[cell].x * parts), static_cast<int>(centres[cell].y * parts)});
    for (int index = 0; index < fine.area(); ++index) {
      const double z = std::min(distances[index] / parts / width, 12.0);
      table[index][cell] = static_cast<float>(portable::exp(-z * z / 2));
    }
  }
  return tabulated(fine, parts, std::move(table));
}

// Three plane waves; what lies below zero is cut off, which leaves separate fields.
Response hexagonal_fields(const std::vector<Point>& centres, double spacing) {
  std::array<Point, 3> waves;
  for (int k = 0; k < 3; ++k)
    waves[k] = 2 * kTurn / (std::numbers::sqrt3 * spacing) * direction_at((40 + 60 * k) * kDegree);
  std::vector<std::array<Point, 3>> phases(centres.size());
  for (size_t i = 0; i < 3 * centres.size(); ++i)
    phases[i / 3][i % 3] = direction_at(dot(waves[i % 3], centres[i / 3]));
  return [=](Point place, Point /*heading*/, float* rates) {
    const std::array now{direction_at(dot(waves[0], place)), direction_at(dot(waves[1], place)),
                         direction_at(dot(waves[2], place))};
    for (const std::array<Point, 3>& own : phases)
      *rates++ = static_cast<float>(
          std::max(0.0, dot(now[0], own[0]) + dot(now[1], own[1]) + dot(now[2], own[2])) / 3);
  };
}

// Alabi et al.'s tuning, with the maze's longer side as their 10 m: one ray a direction, and a Gaussian 0.5 m
// wide.
Response boundary_responses(const GridMaze& maze, int count) {
  constexpr float kSharpness = -2 * std::numbers::log2e_v<float>;
  constexpr float kFarthest = 6;  // metres; cells beyond would seldom fire
  const int rings = (count + kCompassPoints - 1) / kCompassPoints;
  return [=](Point place, Point /*heading*/, float* rates) {
    std::array<float, kCompassPoints> ranges{};
    for (int k = 0; k < kCompassPoints; ++k)
      ranges[k] = static_cast<float>(wall_range(maze, place, compass()[k]) * 10 / longer_side(maze));
    for (int ring = 0; ring < rings; ++ring) {
      for (int k = 0; k < kCompassPoints; k += 4, rates += 4) {
        const Float4 miss =
            load4(&ranges[k]) - kFarthest * static_cast<float>(ring) / static_cast<float>(rings);
        const Float4 rate = exp2_negative(max4(kSharpness * miss * miss, splat(-100)));
        std::memcpy(rates, &rate, sizeof rate);
      }
    }
  };
}

Response heading_responses(int count) {
  std::vector<Point> preferred(count);
  for (int i = 0; i < count; ++i) preferred[i] = direction_at(kTurn * i / count);
  return [=](Point /*place*/, Point heading, float* rates) {
    for (const Point direction : preferred)
      *rates++ = static_cast<float>(std::max(0.0, dot(direction, heading)));
  };
}

// Sheynikhovich et al.'s kind, with spacings of 0.3 to 0.8 of the maze's longer side.
Response module_responses(const std::vector<Point>& centres, double side, bool is_summed) {
  static constexpr GridSpacings kSpacings{0.3, 0.1};
  std::vector<GridPhases> phases;
  std::vector<GridPlaceCells> places(centres.size());
  for (const Point centre : centres) {
    phases.push_back(kSpacings.phases_after((1 / side) * centre));
    places[phases.size() - 1].recruit(phases.back());
  }
  return [=](Point place, Point /*heading*/, float* rates) {
    const GridPhases now = kSpacings.phases_after((1 / side) * place);
    for (size_t i = 0; i < phases.size(); ++i) {
      const size_t module = i % kGridModules;
      rates[i] =
          static_cast<float>(is_summed ? places[i].rate(0, now) : bump_rate(now[module] - phases[i][module]));
    }
  };
}

// Rectified neurons, each tuned to the pointer of its centre.
Response pointer_responses(const std::vector<Point>& centres, double width, Random& random) {
  const SemanticPointer code = SemanticPointer::random(2, 128, random);
  const auto encode = [=](Point place, float* pointer) {
    code.encode(std::array{place.x / (2 * width), place.y / (2 * width)}, pointer);
  };
  FloatMatrix encoders(static_cast<int>(centres.size()), code.dimensions());
  for (int i = 0; i < encoders.rows(); ++i) encode(centres[i], encoders[i]);
  return [=](Point place, Point /*heading*/, float* rates) {
    FloatVector pointer(encoders.stride());
    encode(place, pointer.data());
    multiply(encoders, pointer.data(), rates, encoders.rows());
    for (int i = 0; i < encoders.rows(); ++i) rates[i] = std::clamp(rates[i], 0.0F, 1.0F);
  };
}

// What a kind of population is made from. Lengths are in squares.
struct Layout {
  const GridMaze& maze;
  const PopulationDefinition& definition;
  std::vector<Point> centres;
  double side;
  double width;
  Random& random;
};

struct SmoothKind {
  std::string_view name;
  std::string_view label;
  Response (*make)(const Layout&);
};

constexpr std::array<SmoothKind, 8> kSmoothKinds{{
    {"grid", "Grid",
     [](const Layout& at) { return hexagonal_fields(at.centres, at.definition.grid_spacing * at.side); }},
    {"place", "Place, straight-line", [](const Layout& at) { return gaussian_fields(at.centres, at.width); }},
    {"wall-place", "Place, round walls",
     [](const Layout& at) { return geodesic_fields(at.maze, at.centres, at.width); }},
    {"boundary", "Boundary",
     [](const Layout& at) { return boundary_responses(at.maze, at.definition.cells); }},
    {"head-direction", "Head direction",
     [](const Layout& at) { return heading_responses(at.definition.cells); }},
    {"module-grid", "Six-module grid",
     [](const Layout& at) { return module_responses(at.centres, at.side, false); }},
    {"module-place", "Place from modules",
     [](const Layout& at) { return module_responses(at.centres, at.side, true); }},
    {"pointer", "Semantic pointer",
     [](const Layout& at) { return pointer_responses(at.centres, at.width, at.random); }},
}};

std::unique_ptr<Population> basis_population(const GridMaze& maze, const PopulationDefinition& definition) {
  const std::shared_ptr<const Basis> basis =
      shared_basis(maze, {basis_kinds()[definition.kind - kSmoothKinds.size()]});
  const StateGraph graph(maze);
  const int count = std::min(definition.cells, basis->cells);
  FloatMatrix table(maze.area(), count);
  for (int i = 0; i < count; ++i) {
    const int cell = i * basis->cells / count;
    float peak = 1e-12F;
    for (int state = 0; state < graph.size(); ++state) peak = std::max(peak, basis->rate(state, cell));
    for (int state = 0; state < graph.size(); ++state)
      table[maze.index_of(graph.square(state))][i] = std::max(0.0F, basis->rate(state, cell) / peak);
  }
  return std::make_unique<RespondingPopulation>(count, tabulated(maze, 1, std::move(table)));
}

}  // namespace

const std::vector<std::pair<std::string_view, std::string_view>>& population_kinds() {
  static const auto kinds = [] {
    std::vector<std::pair<std::string_view, std::string_view>> made;
    for (const SmoothKind& kind : kSmoothKinds) made.emplace_back(kind.name, kind.label);
    for (const BasisKind& kind : basis_kinds()) made.emplace_back(kind.name, kind.label);
    return made;
  }();
  return kinds;
}

int population_kind(std::string_view name) {
  int index = 0;
  while (population_kinds().at(index).first != name) ++index;
  return index;
}

std::unique_ptr<Population> make_population(const GridMaze& maze, const PopulationDefinition& definition,
                                            Random random) {
  if (definition.kind >= std::ssize(kSmoothKinds)) return basis_population(maze, definition);
  const double side = longer_side(maze);
  const Layout layout{
      maze, definition, field_centres(maze, definition, random), side, definition.field_width * side, random};
  return std::make_unique<RespondingPopulation>(definition.cells, kSmoothKinds[definition.kind].make(layout));
}

}  // namespace wayfield
