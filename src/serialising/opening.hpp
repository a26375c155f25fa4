// Recognises the files that users bring, and opens each in an experiment that takes it.
#pragma once

#include "editing/world_edits.hpp"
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

// Recognises a file by its content, or by its name where that is only numbers. Throws InputError for one that
// is empty, too large, or broken JSON.
FileKind kind_of_file(std::string_view bytes, std::string_view name = "");

// A document, a result or a saved link; a maze or an arena, which replaces that of `current`; or positions,
// spikes or moves, which are analysed.
Document open_file(std::string_view name, std::string_view bytes, const Document& current,
                   const Catalogue& catalogue);

// Whether the file is meant as the cells of the current maze. Other tables of numbers look the same, so it
// must be asked for, or have a row for each square and more columns than a recording does.
bool is_features_file(std::string_view name, std::string_view bytes, const Document& current);

// The parameter takes the file's name, and the document carries its bytes.
Document with_file(Document document, const std::string& parameter, std::string_view name, std::string bytes);

}  // namespace wayfield
