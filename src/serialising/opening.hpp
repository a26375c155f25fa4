// Recognises the files that users bring, and opens each in an experiment that takes it.
#pragma once

#include "editing/edits.hpp"
#include "experiment/catalogue.hpp"

namespace wayfield {

enum class FileKind {
  document,
  link,
  maze,
  arena,
  positions,
  spikes,
  clusters,
  moves,
  layouts,
  companion,
  hand_in,
  sweep,
  script
};

// Recognises a file by its content, or by its name for a script or a file of bare numbers. Throws InputError
// for a file that is empty, too large, or broken JSON.
FileKind kind_of_file(std::string_view bytes, std::string_view name = "");

// Opens a file of any kind. A document, a result or a link is opened as it is. A maze or an arena replaces
// the world of `current`. Positions, spikes and moves are analysed.
Document open_file(std::string_view name, std::string_view bytes, const Document& current,
                   const Catalogue& catalogue);

// Whether the file is meant as the cells of the current maze. Other tables of numbers look the same, so it
// must be asked for, or have a row for each square and more columns than a recording does.
bool is_features_file(std::string_view name, std::string_view bytes, const Document& current);

// The parameter takes the file's name, and the document carries its bytes.
Document with_file(Document document, const std::string& parameter, std::string_view name, std::string bytes);

}  // namespace wayfield
