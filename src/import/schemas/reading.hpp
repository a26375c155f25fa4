// How a file was read, so that the user can check it and choose otherwise.
#pragma once

#include <string>
#include <vector>

namespace wayfield {

// As the name of a column, this chooses none.
inline constexpr const char* kNone = "none";
// As the name of a column, a track or a cell, this leaves the choice to the schema, which asks if in doubt.
inline constexpr const char* kAsk = "ask";

// One parameter's part in a reading.
struct ReadingChoice {
  std::string parameter;
  std::string label;
  std::string chosen;
  std::vector<std::string> names;                          // from the file; if none, the value is a number
  std::vector<std::pair<std::string, std::string>> words;  // further values, each with its label
  bool is_column = false;                                  // no two such choices have the same column
};

struct Reading {
  std::vector<ReadingChoice> choices;
  // Columns, arrays, sheets and files, each in quotes.
  std::vector<std::string> used;
  std::vector<std::string> unused;

  // Lists it as unused, unless it is also listed as used.
  void leave(const std::string& name);
  // One file may be read by two schemas, and `other` is then the second reading.
  std::string unused_sentence(const Reading& other = {}) const;
};

}  // namespace wayfield
