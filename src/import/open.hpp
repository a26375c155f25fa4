// The one router: it recognises the files that users bring, and opens them in an experiment that takes them.
#pragma once

#include "editing/edits.hpp"
#include "experiment/catalogue.hpp"

namespace wayfield {

// Files that come together are opened in this order.
enum class FileKind {
  features,
  document,
  link,
  sweep,
  moves,
  layouts,
  task,
  trials,  // of a user's own agent
  positions,
  spikes,  // or any other file of a spike sorter
  maze,
  arena,
  script,
  companion,
  hand_in  // or a course's zip of them, or its sheet of grades
};

struct IncomingFile {
  FileKind kind = FileKind::maze;
  std::string bytes;  // unless a schema reads it
  Dataset data;       // which always has the file's name
};

// Recognises the kinds that hold no table, without decoding any. Nothing for any other file.
std::optional<FileKind> kind_of_text(std::string_view bytes, std::string_view file_name = "");
// Recognises a file by its content, or by its name for a script or a sorter's file. A table of numbers is
// taken for features if it suits `current`. Throws InputError for a file that is empty, too large or damaged.
IncomingFile recognise(const std::string& name, std::string_view bytes, const Document* current = nullptr);

// Files that are opened in one step: a session's spikes, moves with their layouts, or one file of another
// kind.
using FileGroup = std::vector<IncomingFile>;

// Puts the groups in order. Where only one file of a kind can be used, a note names the others.
std::vector<FileGroup> in_groups(std::vector<IncomingFile> files, const Document& current,
                                 std::vector<std::string>& notes);

// A document, a result or a link is opened as it is. A maze or an arena replaces the world of `current`.
// Positions, spikes and moves are analysed, and the answers that were given for earlier files are forgotten.
Document open_group(FileGroup files, const Document& current, const Catalogue& catalogue);
Document open_file(const std::string& name, std::string_view bytes, const Document& current,
                   const Catalogue& catalogue);

// The parameter takes the name, and the document carries the files. The clusters of a lone file of spikes go
// to their own parameter.
Document with_files(Document document, const std::string& parameter, const std::string& name,
                    std::vector<Dataset> files);

}  // namespace wayfield
