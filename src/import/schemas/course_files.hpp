// The files that Moodle and Canvas give a teacher: a zip of all submissions, and a sheet for the grades.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wayfield {

struct NamedFile {
  std::string name;
  std::string bytes;

  bool operator==(const NamedFile&) const = default;
};

// The student for whom a course's site named a file.
struct Sender {
  std::string id;
  std::string name;
  bool is_late = false;
  bool is_doubtful = false;  // its numbers are as small as those in lab_1_2_ann.json
};

// Reads NAME_ID_assignsubmission_… from Moodle, and NAME_ID_NUMBER_… from Canvas. Nothing for another name.
std::optional<Sender> sender_of(std::string_view path);

// Whether it is a zip archive with hand-ins, or with the names that a course's site gives.
bool holds_submissions(std::string_view bytes);
// The files in such an archive, and in any zip that a student sent. Throws InputError if it is damaged.
std::vector<NamedFile> submissions_in(std::string_view bytes);

// Whether its first line is that of Moodle's grading worksheet, or of Canvas's gradebook.
bool is_roster(std::string_view bytes);

// The rows of a sheet, as they were written. Throws InputError unless it is a table in text.
struct Roster {
  explicit Roster(std::string_view bytes);

  // The first column with one of these headings, which are in lower case.
  std::optional<size_t> column(std::initializer_list<std::string_view> headings) const;

  std::vector<std::vector<std::string>> rows;  // all of one width; the first is the header
  char delimiter = ',';
};

}  // namespace wayfield
