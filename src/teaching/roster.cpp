#include "teaching/roster.hpp"

#include <algorithm>
#include <cmath>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/records.hpp"

namespace wayfield {
namespace {

using Row = std::vector<std::string>;

// Moodle writes an id after a word in the course's language, as in "Participant 123".
bool is_id_in(const std::string& cell, const Grade& grade) {
  const bool has_word =
      grade.has_course_id && cell.find_first_of("0123456789") == cell.size() - grade.id.size();
  return cell == grade.id || (has_word && cell.ends_with(grade.id));
}

// Canvas writes "Family, Given".
std::string plain_name(const std::string& name) {
  const std::vector<std::string> parts = split(lower_case(name), ',');
  return parts.size() == 2 ? concat({trim(parts[1]), " ", trim(parts[0])}) : lower_case(trim(name));
}

// Canvas heads an assignment "Its name (12345)".
bool is_assignment(const std::string& heading) {
  const size_t open = heading.rfind(" (");
  return open != std::string::npos && heading.ends_with(')') &&
         parse_number(heading.substr(open + 2, heading.size() - open - 3));
}

class RosterFiller {
 public:
  RosterFiller(Roster sheet, std::span<const Grade> grades)
      : sheet_(std::move(sheet)),
        grades_(grades),
        ids_(sheet_.column({"identifier", "id"}).value_or(0)),
        names_(sheet_.column({"full name", "student", "name"})) {
    for (Row& row : sheet_.rows) {
      if (lower_case(row.front()) == "points possible") possible_ = &row;
    }
    for (const Grade& grade : grades) {
      if (grade.total && !grade.is_stray && grade.total->out_of > fullest_.out_of) fullest_ = *grade.total;
    }
  }

  FilledRoster fill(const std::string& heading) {
    for (const Row& row : std::span(sheet_.rows).subspan(1)) {
      if (std::count(row.begin(), row.end(), "Identifier") + std::count(row.begin(), row.end(), "ID") > 0)
        throw InputError("Its headings must be in its first row. Remove whatever stands above them.");
    }
    note_lessons();
    const size_t column = chosen_column(heading);
    std::map<Row*, std::vector<const Grade*>> claimants;
    for (const Grade& grade : grades_)
      claimants[grade.total && !grade.is_stray ? row_of(grade) : nullptr].push_back(&grade);
    std::map<std::string, std::vector<std::string>> left_out;  // by the reason
    int filled = 0;
    int replaced = 0;
    for (const auto& [row, found] : claimants) {
      if (row == nullptr || found.size() > 1) {
        for (const Grade* grade : found)
          left_out[why_left_out(*grade, row)].push_back(
              grade->student.empty() ? grade->id : concat({grade->student, " (", grade->id, ")"}));
        continue;
      }
      ++filled;
      replaced += (*row)[column].empty() ? 0 : 1;
      (*row)[column] = grade_text(*found.front(), *row, column);
    }
    if (filled == 0)
      throw InputError(
          concat({"None of these students is on the sheet. Their files' ids were looked for under ",
                  in_quotes(sheet_.rows.front()[ids_]), "."}));
    notes_.insert(
        notes_.begin(),
        concat(
            {"roster.csv has ", counted(filled, "grade"), " under ", in_quotes(sheet_.rows.front()[column]),
             scale_.empty() ? ""
                            : concat({", scaled from ", counted(fullest_.out_of, "point"), " to ", scale_}),
             "."}));
    if (replaced > 0)
      notes_.push_back(
          concat({"The sheet already had ", std::to_string(replaced), " of them, now replaced."}));
    for (auto& [reason, students] : left_out) {
      std::sort(students.begin(), students.end());
      notes_.push_back(concat({"Left out, since ", reason, ": ", join(students, "; "), "."}));
    }
    return {csv(), notes_};
  }

 private:
  static const char* why_left_out(const Grade& grade, const Row* row) {
    if (!grade.total) return "no file could be marked";
    if (grade.is_stray) return "the hand-in is for another lesson";
    return row == nullptr ? "no single row of the sheet has that id or name"
                          : "several hand-ins claim one row of the sheet";
  }

  void note_lessons() {
    std::map<std::string, int> counts;
    for (const Grade& grade : grades_) {
      for (const std::string& lesson : grade.lessons) ++counts[lesson];
    }
    if (counts.size() < 2) return;
    std::vector<std::string> lessons;
    for (const auto& [lesson, count] : counts)
      lessons.push_back(concat({lesson, " (", counted(count, "student"), ")"}));
    const std::string mixed = concat({"The hand-ins are for several lessons: ", join(lessons, ", "), ". "});
    if (fullest_.companion.empty()) throw InputError(mixed + "Mark one lesson at a time.");
    notes_.push_back(concat({mixed, "The grades are for ", fullest_.companion, "."}));
  }

  // Without a heading, no other assignment's grades are ever written over.
  size_t chosen_column(const std::string& heading) {
    const Row header = sheet_.rows.front();
    if (const std::optional<size_t> named = sheet_.column({heading.empty() ? "grade" : lower_case(heading)}))
      return *named;
    std::vector<size_t> found;
    for (size_t i = 0; i < header.size(); ++i) {
      if (is_assignment(header[i]) &&
          (heading.empty() || lower_case(header[i]).starts_with(lower_case(heading) + " (")))
        found.push_back(i);
    }
    if (found.size() == 1 && (!heading.empty() || is_blank(found.front()))) return found.front();
    if (!heading.empty()) throw InputError(unknown_name_message("column", heading, header));
    for (Row& row : sheet_.rows) row.emplace_back();
    sheet_.rows.front().back() = fullest_.companion;
    if (possible_ != nullptr) possible_->back() = std::to_string(fullest_.out_of);
    notes_.emplace_back("That column is new, since the sheet does not show which of its own is meant.");
    return header.size();
  }

  bool is_blank(size_t column) const {
    return std::all_of(sheet_.rows.begin() + 1, sheet_.rows.end(),
                       [&](const Row& row) { return row[column].empty() || row[ids_].empty(); });
  }

  // Null unless just one row has the student's id or, for a file that no course named, their name.
  Row* row_of(const Grade& grade) {
    const auto only_row = [&](const auto& is_theirs) -> Row* {
      const auto first = sheet_.rows.begin() + 1;
      return std::count_if(first, sheet_.rows.end(), is_theirs) == 1
                 ? &*std::find_if(first, sheet_.rows.end(), is_theirs)
                 : nullptr;
    };
    Row* found = only_row([&](const Row& row) { return is_id_in(row[ids_], grade); });
    if (found != nullptr || grade.has_course_id || grade.student.empty() || !names_) return found;
    return only_row(
        [&, names = *names_](const Row& row) { return plain_name(row[names]) == plain_name(grade.student); });
  }

  // As a share of the sheet's own maximum, if it has one, and with its decimal mark.
  std::string grade_text(const Grade& grade, const Row& row, size_t column) {
    const std::optional<size_t> beside = sheet_.column({"maximum grade"});
    const std::string most = beside ? row[*beside] : possible_ != nullptr ? (*possible_)[column] : "";
    const double maximum = read_value(most).number;
    const int points = grade.total.value_or(MarkedFile{}).points;
    if (!(maximum > 0) || maximum == fullest_.out_of || fullest_.out_of == 0) return std::to_string(points);
    scale_ = exact_text(maximum);
    const std::string text = exact_text(std::round(100 * maximum * points / fullest_.out_of) / 100);
    return most.find(',') == std::string::npos ? text : join(split(text, '.'), ",");
  }

  // A formula is disarmed, as in any table of ours, but the sheet's own dashes and numbers stay.
  std::string csv() const {
    std::string text;
    for (Row row : sheet_.rows) {
      for (std::string& cell : row) {
        const bool is_formula = cell.find_first_of("=+-@") == 0 && read_value(cell).form == Form::word;
        cell = csv_text(concat({is_formula ? "'" : "", cell}), sheet_.delimiter);
      }
      text += join(row, {&sheet_.delimiter, 1}) + '\n';
    }
    return marked_for_excel(text);
  }

  Roster sheet_;
  std::span<const Grade> grades_;
  size_t ids_;
  std::optional<size_t> names_;
  Row* possible_ = nullptr;  // Canvas's row of maxima
  MarkedFile fullest_;       // the total of a student who answered every lesson that counts
  std::string scale_;
  std::vector<std::string> notes_;
};

}  // namespace

FilledRoster filled_roster(Roster sheet, std::span<const Grade> grades, const std::string& heading) {
  return RosterFiller(std::move(sheet), grades).fill(heading);
}

}  // namespace wayfield
