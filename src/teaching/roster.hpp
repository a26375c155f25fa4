// Writes students' points into a copy of a course's own sheet.
#pragma once

#include "teaching/grades.hpp"

namespace wayfield {

struct FilledRoster {
  std::string csv;
  std::vector<std::string> notes;  // what was filled in, and who was left out
};

// `heading` names the column to fill, and may be empty. Throws InputError if there is no such column, if no
// student is on the sheet, or if no lesson was handed in by most of them.
FilledRoster filled_roster(Roster sheet, std::span<const Grade> grades, const std::string& heading);

}  // namespace wayfield
