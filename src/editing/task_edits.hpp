// Changes to a document's task, as the page makes them. Each is made to one phase as it is written, or to
// them all.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// The place of a phase among those that are written, or nothing for the whole task.
using PhaseScope = std::optional<int>;

// The phase that the view names, if the document has a task with such a phase.
PhaseScope picked_phase(const Document& document);

// A floor as it is painted: the walls, and a letter for each square.
struct PaintedFloor {
  GridMaze maze;
  std::string letters;

  bool operator==(const PaintedFloor&) const = default;
};

// Each phase's name as it is written, without the number of a repeat.
std::vector<std::string> written_phase_names(const Document& document);
// The JSON of a key as the phase has it, or as the first phase does. Empty if it has none.
std::string task_entry(const Document& document, PhaseScope scope, const std::string& key);

// `json` is the key's new value, or is empty to take the key away. Each throws InputError if the task then
// has a fault.
Document with_task_entry(const Document& document, PhaseScope scope, const std::string& key,
                         const std::string& json);
// `patch` is a JSON merge patch of the tile, in which null takes a key away. It also makes a new tile.
Document with_tile(const Document& document, PhaseScope scope, char letter, const std::string& patch);
// In every maze of the scope, changes the squares and walls that differ between the two floors.
Document with_painting(const Document& document, PhaseScope scope, const PaintedFloor& before,
                       const PaintedFloor& after);
// Adds or takes away columns at the east, and rows at the south.
Document with_task_size(const Document& document, int width, int height);

// The copy comes straight after the phase.
Document with_phase_copied(const Document& document, int phase);
Document without_phase(const Document& document, int phase);
// Swaps it with the one before it. Throws InputError for the first of its group.
Document with_phase_earlier(const Document& document, int phase);

}  // namespace wayfield
