// The populations that a value function can be built from.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "numeric/float_matrix.hpp"
#include "world/embedding.hpp"

namespace wayfield {

enum class CellFamily {
  table,
  place,
  grid,
  tiles,
  path_place,
  successor,
  laplacian,
  fourier,
  random_pointer,
  hexagonal_pointer,
  boundary,
  from_script,
  from_file
};

struct BasisKind {
  std::string_view name;
  std::string_view label;
  CellFamily family;
  bool is_geodesic;  // evaluated on the embedding

  bool follows_walls() const {
    return is_geodesic || family == CellFamily::path_place || family == CellFamily::successor ||
           family == CellFamily::laplacian || family == CellFamily::boundary ||
           family == CellFamily::from_script;
  }
};

// The one list of maze codes. Gustafson & Daw's five come first. The order gives each its colour.
std::span<const BasisKind> basis_kinds();
int basis_index(std::string_view name);

// Limits on the cells that a user supplies.
inline constexpr size_t kMostUserCells = 4096;
inline constexpr size_t kMostUserRates = 8'000'000;
inline constexpr double kGreatestUserRate = 1e9;

// Cells that a user brings, in a script or a file.
struct UserCells {
  std::string key;                                    // equal keys mean equal cells
  std::function<FloatMatrix(const GridMaze&)> rates;  // states × cells; it may throw InputError
};

struct BasisDefinition {
  BasisKind kind;
  double field_scale = 1;    // multiplies place-field widths and grid spacings
  double constant_rate = 1;  // of the one cell that fires everywhere
  double tile_width = 0.2;
  int wave_count = 64;  // Laplacian and Fourier functions
  double successor_discount = 0.98;
  bool sees_walls = true;    // if not, the cells are made for the same floor without its thin walls
  bool keeps_frame = false;  // the cells lie over the maze's own rectangle, and are not refitted to its shape
  std::shared_ptr<const UserCells> user_cells;  // for the last two families
};

// Up to this many states the learner works on values, through the Gram matrix; above it, on weights.
// The two forms round differently, so the limit is part of every stored result.
inline constexpr int kMaxGramStates = 1600;

struct Basis {
  int states = 0;
  int cells = 0;                   // not counting the constant feature
  FloatMatrix features;            // Φ: the rates and the constant, rows of length 1. Empty for the table
  std::vector<float> row_lengths;  // the length of each row before it was scaled to 1
  FloatMatrix gram;                // ΦΦᵀ, or empty

  bool is_table() const { return features.empty(); }
  float rate(int state, int cell) const;
  size_t bytes() const { return features.bytes() + gram.bytes(); }

  void write(PacketWriter& packet) const;
  void read(PacketReader& packet);
};

Basis make_basis(const GridMaze& maze, const BasisDefinition& definition);

// Throws ScriptFailure if the bases differ in their number of cells, since weights could not carry over.
void check_same_cells(const Basis& before, const Basis& after);

// Makes the basis once, and caches it across calls and threads.
std::shared_ptr<const Basis> shared_basis(const GridMaze& maze, const BasisDefinition& definition);
std::shared_ptr<const Embedding> shared_embedding(const GridMaze& maze);

// For a caption: "Place cell 12: width 0.25 of the maze".
std::string describe_cell(const BasisDefinition& definition, int cell);

}  // namespace wayfield
