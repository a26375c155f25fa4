// Reads the files of moves and of layouts that an experiment's options name.
#pragma once

#include "experiment/options.hpp"
#include "import/schemas/moves.hpp"

namespace wayfield {

// Four numbers: the least x and y, and then the greatest. `word` is what else the parameter may hold.
Bounds read_box(std::string_view text, std::string_view word);

struct LayoutFile {
  FileChoice file;
  const char* parameter = "";
  std::string goal;  // for the layouts that mark none
  TaskChoice task;   // if there is one, its phases are the layouts
};

std::vector<NamedLayout> layouts_in(const LayoutFile& layouts);

// The result is cached, since every batch asks for it again.
std::shared_ptr<const MovesFile> behaviour_in(const FileChoice& moves, const char* parameter,
                                              const LayoutFile& layouts, const MovesOptions& options);

}  // namespace wayfield
