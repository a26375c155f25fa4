#include "cells/basis.hpp"

#include <numbers>
#include <stdexcept>

#include "base/input_error.hpp"
#include "base/memo.hpp"
#include "base/text.hpp"
#include "cells/graph_cells.hpp"
#include "cells/maze_codes.hpp"
#include "numeric/kernels.hpp"

namespace wayfield {
namespace {

constexpr std::array<BasisKind, 14> kKinds{{
    {"tabular", "Table", CellFamily::table, false},
    {"euclidean-place", "Euclidean place", CellFamily::place, false},
    {"euclidean-grid", "Euclidean grid", CellFamily::grid, false},
    {"geodesic-place", "Geodesic place", CellFamily::place, true},
    {"geodesic-grid", "Geodesic grid", CellFamily::grid, true},
    {"path-place", "Path place", CellFamily::path_place, false},
    {"successor", "Successor", CellFamily::successor, false},
    {"laplacian", "Laplacian", CellFamily::laplacian, false},
    {"fourier", "Fourier", CellFamily::fourier, false},
    {"euclidean-tiles", "Euclidean tiles", CellFamily::tiles, false},
    {"geodesic-tiles", "Geodesic tiles", CellFamily::tiles, true},
    {"ssp", "SSP", CellFamily::random_pointer, false},
    {"hexagonal-ssp", "Hexagonal SSP", CellFamily::hexagonal_pointer, false},
    {"boundary-vector", "Boundary vector", CellFamily::boundary, false},
}};

constexpr int kMaxSuccessorCells = 400;
constexpr size_t kMegabyte = 1 << 20;

// Goals and starts do not shape cells, so moving them finds the same entry.
std::string layout_key(const GridMaze& maze) {
  std::string key = std::to_string(maze.width());
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    const int east = maze.can_move(square, Direction::east) ? 1 : 0;
    const int south = maze.can_move(square, Direction::south) ? 2 : 0;
    key += maze.is_open(square) ? static_cast<char>('a' + east + south) : '#';
  }
  return key;
}

// A user's cells may depend on the goals and the starts too.
std::string own_key(const GridMaze& maze, const UserCells& own) {
  std::string key = own.key;
  for (const GridMaze::Mark mark : {GridMaze::Mark::goal, GridMaze::Mark::start}) {
    key += '/';
    for (const Square square : maze.squares_with(mark)) key += std::to_string(maze.index_of(square)) + ' ';
  }
  return key;
}

FloatMatrix population_rates(const GridMaze& maze, const BasisDefinition& definition) {
  const StateGraph graph(maze);
  const std::vector<Point> places =
      definition.kind.is_geodesic ? shared_embedding(maze)->points : graph.centres();
  const std::vector<Point> corners{centre_of({0, 0}), centre_of({maze.width() - 1, maze.height() - 1})};
  // A tile needs its points within the unit square.
  const bool keeps_frame = definition.keeps_frame && definition.kind.family != CellFamily::tiles;
  const std::vector<Point> points = UnitFrame(keeps_frame ? corners : places).to_unit(places);
  switch (definition.kind.family) {
    case CellFamily::place:
      return place_rates(paper_place_cells(definition.field_scale), points);
    case CellFamily::grid:
      return grid_rates(paper_grid_cells(definition.field_scale), points);
    case CellFamily::tiles:
      return tile_rates(definition.tile_width, points);
    case CellFamily::path_place:
      return path_place_rates(paper_place_cells(definition.field_scale), graph);
    case CellFamily::successor:
      return successor_rates(graph, definition.successor_discount, kMaxSuccessorCells);
    case CellFamily::laplacian:
      return laplacian_rates(graph, definition.wave_count);
    case CellFamily::fourier:
      return fourier_rates(definition.wave_count, points);
    case CellFamily::random_pointer:
      return random_pointer_rates(places, definition.field_scale);
    case CellFamily::hexagonal_pointer:
      return hexagonal_pointer_rates(places, definition.field_scale);
    case CellFamily::boundary:
      return boundary_vector_rates(maze, definition.field_scale);
    case CellFamily::from_script:
    case CellFamily::from_file:
      return definition.user_cells->rates(maze);
    case CellFamily::table:
      break;
  }
  throw std::logic_error("the table has no rates to store");
}

}  // namespace

std::span<const BasisKind> basis_kinds() { return kKinds; }

int basis_index(std::string_view name) {
  for (size_t index = 0; index < kKinds.size(); ++index) {
    if (kKinds[index].name == name) return static_cast<int>(index);
  }
  throw std::logic_error(concat({"no basis ", name}));
}

float Basis::rate(int state, int cell) const {
  if (is_table()) return state == cell ? 1 : 0;
  return features[state][cell] * row_lengths[state];
}

void Basis::write(PacketWriter& packet) const {
  packet.put(states);
  packet.put(cells);
  features.write(packet);
  packet.put_all(row_lengths);
  gram.write(packet);
}

void Basis::read(PacketReader& packet) {
  states = packet.get<int>();
  cells = packet.get<int>();
  features.read(packet);
  packet.get_all(row_lengths);
  gram.read(packet);
}

Basis make_basis(const GridMaze& maze, const BasisDefinition& definition) {
  if (definition.kind.family == CellFamily::table) {
    const int states = StateGraph(maze).size();
    return {states, states};
  }
  const FloatMatrix rates = population_rates(definition.sees_walls ? maze : maze.without_walls(), definition);
  Basis basis{rates.rows(), rates.columns(), FloatMatrix(rates.rows(), rates.columns() + 1)};
  for (int state = 0; state < basis.states; ++state) {
    double squared_length = definition.constant_rate * definition.constant_rate;
    for (int cell = 0; cell < basis.cells; ++cell)
      squared_length += static_cast<double>(rates[state][cell]) * rates[state][cell];
    const double row_length = squared_length > 0 ? std::sqrt(squared_length) : 1;
    for (int cell = 0; cell < basis.cells; ++cell) {
      // Far tails would turn into denormal numbers, which are slow on many processors.
      const bool is_silent = std::abs(rates[state][cell]) < 1e-12F;
      basis.features[state][cell] = is_silent ? 0 : static_cast<float>(rates[state][cell] / row_length);
    }
    basis.features[state][basis.cells] = static_cast<float>(definition.constant_rate / row_length);
    basis.row_lengths.push_back(static_cast<float>(row_length));
  }
  if (basis.states <= kMaxGramStates) basis.gram = gram_matrix(basis.features);
  return basis;
}

void check_same_cells(const Basis& before, const Basis& after) {
  if (before.cells == after.cells) return;
  throw ScriptFailure(
      concat({"cells() gives ", std::to_string(before.cells), " fields in one maze and ",
              std::to_string(after.cells), " in the next, so what was learned cannot carry over."}));
}

std::shared_ptr<const Basis> shared_basis(const GridMaze& maze, const BasisDefinition& definition) {
  static Memo<Basis> memo(64 * kMegabyte);
  const std::string key =
      concat({definition.kind.name, " ", exact_text(definition.field_scale), " ",
              exact_text(definition.constant_rate), " ", exact_text(definition.tile_width), " ",
              std::to_string(definition.wave_count), " ", exact_text(definition.successor_discount),
              definition.sees_walls ? " " : " open ", definition.keeps_frame ? "kept " : "", layout_key(maze),
              definition.user_cells ? own_key(maze, *definition.user_cells) : ""});
  return memo.get(key, [&] { return make_basis(maze, definition); });
}

std::shared_ptr<const Embedding> shared_embedding(const GridMaze& maze) {
  static Memo<Embedding> memo(kMegabyte);
  return memo.get(layout_key(maze), [&] { return embed(StateGraph(maze)); });
}

std::string describe_cell(const BasisDefinition& definition, int cell) {
  const std::string number = std::to_string(cell + 1);
  switch (definition.kind.family) {
    case CellFamily::place:
    case CellFamily::path_place:
      return concat({"Place cell ", number, ": width ",
                     rounded_text(paper_place_cells(definition.field_scale)[cell].width), " of the maze"});
    case CellFamily::grid: {
      const GridCell grid = paper_grid_cells(definition.field_scale)[cell];
      return concat({"Grid cell ", number, ": spacing ", fixed_text(grid.spacing(), 2),
                     " of the maze, turned ", fixed_text(grid.orientation() * 180 / std::numbers::pi, 0),
                     "°"});
    }
    case CellFamily::table:
      return concat({"Table entry ", number, ": one square"});
    case CellFamily::from_script:
    case CellFamily::from_file:
      return concat({"Cell ", number});
    case CellFamily::tiles:
      return concat({"Tile ", number});
    case CellFamily::random_pointer:
    case CellFamily::hexagonal_pointer:
    case CellFamily::boundary:
      return concat({definition.kind.label, " cell ", number});
    default:
      return concat({definition.kind.label, " function ", number});
  }
}

}  // namespace wayfield
