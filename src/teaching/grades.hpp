// Adds up each student's points over their files, and flags what a teacher should look at.
#pragma once

#include <set>

#include "formats/table.hpp"
#include "import/schemas/course_files.hpp"

namespace wayfield {

// What marking found in one file.
struct MarkedFile {
  std::string name;
  std::string student;    // as they typed it
  std::string companion;  // empty if the file could not be marked
  std::string answers;    // all their words and links, by which copies are known
  int points = 0;
  int out_of = 0;
  int right_predictions = 0;
  int explanations = 0;
  int failed_scripts = 0;
  bool is_running = false;
};

struct Grade {
  std::string student;
  std::string id;
  bool has_course_id = false;
  std::vector<MarkedFile> files;
  std::optional<MarkedFile> total;  // over the best file for each companion; nothing if none was marked
  std::vector<std::string> flags;
  std::set<std::string> lessons;  // the companions that they answered
  bool is_stray = false;          // none of which is one that most of the class answered
};

// One for each id that a course's site gave and name that was typed under it, and one for each other file. A
// lesson that most of the class did not hand in is not added to one that they did.
std::vector<Grade> grades_of(std::span<const MarkedFile> files);
Table students_table(std::span<const Grade> grades);

}  // namespace wayfield
