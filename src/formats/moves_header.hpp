// Finds the header of a table of moves, and says what each of its columns holds.
#pragma once

#include <array>

#include "formats/recording_columns.hpp"
#include "formats/text_file.hpp"

namespace wayfield {

enum MovesColumn {
  kSubjectColumn,
  kLayoutColumn,
  kSessionColumn,
  kTrialColumn,
  kSuccessColumn,
  kOrderColumn,
  kTimeColumn,
  kXColumn,
  kYColumn,
  kNextXColumn,
  kNextYColumn,
  kStepsColumn,
  kStatesColumn,
  kMovesColumns
};

struct MovesHeader {
  bool has(MovesColumn column) const { return columns[column] != kNoColumn; }
  // Throws InputError if two columns mean the same.
  void check_distinct() const;
  std::vector<size_t> unused_columns() const;

  LineCursor at;
  char delimiter = ',';
  Fields names;
  std::array<size_t, kMovesColumns> columns{};
};

// Finds the first line that names a column of trials, and either x and y or a column of states.
std::optional<MovesHeader> find_moves_header(std::string_view sheet);

}  // namespace wayfield
