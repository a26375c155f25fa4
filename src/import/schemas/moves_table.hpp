// Reads the subjects of one table of moves, or of one cell array of paths.
#pragma once

#include "import/schemas/moves.hpp"

namespace wayfield {

// Whether it has a column of trials, and either x and y or a column of states.
bool names_moves(const Sheet& sheet);
// Whether it has a cell array of subjects × layouts × trials whose entries list states, as de Cothi et al.'s
// do.
bool has_paths(const Dataset& file);

// These two add to `read`, whose behaviour has its layouts. `title` names a subject that the table does not.
void add_table(const Dataset& file, const Sheet& sheet, const std::string& title, const MovesOptions& options,
               MovesFile& read);
void add_paths(const Dataset& file, MovesFile& read);

}  // namespace wayfield
