// The schema of the moves that subjects made, or of their tracked positions. docs/fitting.md describes it.
#pragma once

#include "import/schemas/columns.hpp"
#include "world/behaviour.hpp"

namespace wayfield {

// The user may name the columns up to kStepsColumn.
enum MovesColumn {
  kSubjectColumn,
  kLayoutColumn,
  kSessionColumn,
  kTrialColumn,
  kXColumn,
  kYColumn,
  kStepsColumn,
  kSuccessColumn,
  kOrderColumn,
  kNextXColumn,
  kNextYColumn,
  kStatesColumn,
  kTimeColumn,
  kMovesColumns
};

inline constexpr std::array<ColumnRole, kMovesColumns> kMovesRoles{
    {{"subject_column", "Subject", "the subject", names::kSubject, "None"},
     {"maze_column", "Maze", "the maze's name", names::kLayout, "None"},
     {"session_column", "Session", "the session", names::kSession, "None"},
     {"trial_column", "Trial", "the trial", names::kTrial},
     {"x_column", "x", "x", names::kSquareX},
     {"y_column", "y", "y", names::kSquareY},
     {"moves_column", "Moves", "the moves", names::kMoves, "None"},
     {.names = names::kSuccess},
     {.names = names::kStep},
     {.names = names::kNextX},
     {.names = names::kNextY},
     {.names = names::kStates},
     {.names = names::kTime}}};

struct MovesOptions {
  std::optional<Bounds> box;  // where the maze lies, if x and y are tracked positions and not squares
  bool is_y_up = false;
  int origin = 0;                                     // the number of the first square along x and y
  std::array<std::string, kStepsColumn + 1> columns;  // each is found or asked for if it is empty
};

struct MovesFile {
  Behaviour behaviour;
  Reading reading;
  std::string description;  // what was read and left out, in sentences
  bool may_count_from_1 = false;

  size_t bytes() const { return behaviour.bytes(); }
};

// Whether it holds moves, and could not be a recording's positions.
bool holds_moves(const Dataset& file);
// Whether it could be read as moves, as tracked positions with a column of trials can.
bool has_trials(const Dataset& file);

// Each table, in any of the files, has subjects of its own.
MovesFile read_moves(std::span<const Dataset> files, const std::vector<NamedLayout>& layouts,
                     const MovesOptions& options);

}  // namespace wayfield
