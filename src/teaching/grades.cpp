#include "teaching/grades.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

std::string without_extension(const std::string& path) {
  const size_t dot = path.rfind('.');
  return dot == std::string::npos || path.find('/', dot) != std::string::npos ? path : path.substr(0, dot);
}

// Its name alone, unless another file has the same.
std::string id_of(const MarkedFile& file, std::span<const MarkedFile> files) {
  const auto stem = [](const MarkedFile& each) {
    return without_extension(each.name.substr(each.name.rfind('/') + 1));
  };
  const std::string own = stem(file);
  const auto is_namesake = [&](const MarkedFile& other) { return stem(other) == own; };
  return std::count_if(files.begin(), files.end(), is_namesake) == 1 ? own : without_extension(file.name);
}

void add_up(Grade& grade) {
  std::map<std::string, const MarkedFile*> best;
  int marked = 0;
  bool is_running = false;
  for (const MarkedFile& file : grade.files) {
    if (file.companion.empty()) continue;
    ++marked;
    is_running = is_running || file.is_running;
    if (!best.contains(file.companion) || file.points > best[file.companion]->points)
      best[file.companion] = &file;
  }
  MarkedFile total{.is_running = is_running};
  for (const auto& [companion, file] : best) {
    if (total.student.empty()) total.student = trim(file->student);
    total.companion += (total.companion.empty() ? "" : ", ") + companion;
    total.answers += file->answers;
    for (const auto count : {&MarkedFile::points, &MarkedFile::out_of, &MarkedFile::right_predictions,
                             &MarkedFile::explanations, &MarkedFile::failed_scripts})
      total.*count += file->*count;
  }
  if (marked > 0) grade.total = total;
  if (!total.student.empty()) grade.student = total.student;
  if (marked > 0 && total.student.empty()) grade.flags.emplace_back("blank name");
  if (marked > std::ssize(best))
    grade.flags.push_back(concat({"duplicate: the best of ", counted(marked, "file"), " counts"}));
  if (marked < std::ssize(grade.files))
    grade.flags.push_back(counted(static_cast<int>(grade.files.size()) - marked, "unread file"));
  if (total.failed_scripts > 0) grade.flags.push_back(counted(total.failed_scripts, "failed script"));
}

// Flags each student whose `text` is not empty, and is also someone else's.
void flag_equal(std::vector<Grade>& grades, std::string_view flag, std::string (*text)(const Grade&)) {
  std::map<std::string, std::vector<Grade*>> groups;
  for (Grade& grade : grades) groups[text(grade)].push_back(&grade);
  for (const auto& [shared, group] : groups) {
    if (shared.empty() || group.size() < 2) continue;
    const std::string rest =
        group.size() > 2 ? " and " + counted(static_cast<int>(group.size()) - 2, "other") : "";
    for (Grade* grade : group)
      grade->flags.push_back(concat({flag, group[grade == group.front() ? 1 : 0]->id, rest}));
  }
}

}  // namespace

std::vector<Grade> grades_of(std::span<const MarkedFile> files) {
  std::vector<Grade> grades;
  std::map<std::string, size_t> places;
  for (const MarkedFile& file : files) {
    const std::optional<Sender> sender = sender_of(file.name);
    // A name such as ann_2027_01_02.json looks like Canvas's, so equal ids alone do not make one student.
    const auto [place, is_new] =
        places.emplace(sender ? concat({sender->id, " ", sender->name}) : file.name, grades.size());
    if (is_new)
      grades.push_back(sender ? Grade{sender->name, sender->id, true} : Grade{"", id_of(file, files)});
    Grade& grade = grades[place->second];
    grade.files.push_back(file);
    if (sender && sender->is_late && grade.flags.empty()) grade.flags.emplace_back("late");
  }
  std::for_each(grades.begin(), grades.end(), add_up);
  flag_equal(grades, "duplicate name: as ",
             [](const Grade& each) { return each.total ? lower_case(each.total->student) : ""; });
  flag_equal(grades, "duplicate answers: as ",
             [](const Grade& each) { return each.total ? each.total->answers : ""; });
  return grades;
}

Table students_table(std::span<const Grade> grades) {
  Table table{"students",
              {{"student", "Student"},
               {"id", "Id"},
               {"points", "Points"},
               {"out_of", "Out of"},
               {"predictions_right", "Predicted right"},
               {"explanations", "Explained"},
               {"flags", "Flags"},
               {"files"}}};
  for (const Grade& grade : grades) {
    const auto count = [&](int MarkedFile::*field) {
      return grade.total && !grade.total->is_running ? Datum(static_cast<double>((*grade.total).*field))
                                                     : Datum{};
    };
    table.rows.push_back({grade.student, grade.id, count(&MarkedFile::points), count(&MarkedFile::out_of),
                          count(&MarkedFile::right_predictions), count(&MarkedFile::explanations),
                          join(grade.flags, "; "), join(names_of(grade.files), "; ")});
  }
  return table;
}

}  // namespace wayfield
