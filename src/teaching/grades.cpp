#include "teaching/grades.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "teaching/names.hpp"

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

std::optional<Sender> believed_sender(const MarkedFile& file) {
  const std::optional<Sender> sender = sender_of(file.name);
  const bool is_believed =
      sender &&
      (!sender->is_doubtful || (!trim(file.student).empty() && is_like_name(sender->name, file.student)));
  return is_believed ? sender : std::nullopt;
}

// A student's own name for a file may look like Canvas's, so equal ids alone do not make one student.
bool belongs_to(const Grade& grade, const Sender& sender, const MarkedFile& file) {
  return grade.has_course_id && grade.id == sender.id && grade.student == sender.name &&
         std::all_of(grade.files.begin(), grade.files.end(),
                     [&](const MarkedFile& other) { return is_same_name(other.student, file.student); });
}

std::set<std::string> usual_lessons(std::span<const Grade> grades) {
  std::map<std::string, int> counts;
  int students = 0;
  for (const Grade& grade : grades) {
    students += grade.lessons.empty() ? 0 : 1;
    for (const std::string& lesson : grade.lessons) ++counts[lesson];
  }
  std::set<std::string> usual;
  for (const auto& [lesson, count] : counts) {
    if (2 * count > students) usual.insert(lesson);
  }
  return usual;
}

void flag_lessons(Grade& grade, const std::set<std::string>& usual) {
  grade.is_stray = !grade.lessons.empty();
  for (const std::string& lesson : grade.lessons) {
    grade.is_stray = grade.is_stray && !usual.contains(lesson);
    if (!usual.contains(lesson)) grade.flags.push_back("other lesson: " + lesson);
  }
  for (const std::string& lesson : usual) {
    if (!grade.lessons.empty() && !grade.is_stray && !grade.lessons.contains(lesson))
      grade.flags.push_back("missing lesson: " + lesson);
  }
}

void add_up(Grade& grade, const std::set<std::string>& usual) {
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
    if (!grade.is_stray && !usual.contains(companion)) continue;
    total.companion += (total.companion.empty() ? "" : ", ") + companion;
    total.answers += file->answers;
    for (const auto count : {&MarkedFile::points, &MarkedFile::out_of, &MarkedFile::right_predictions,
                             &MarkedFile::explanations, &MarkedFile::failed_scripts})
      total.*count += file->*count;
  }
  if (marked > 0) grade.total = total;
  // Moodle calls everyone Participant where marking is anonymous.
  if (grade.student != "Participant" && !is_like_name(grade.student, total.student))
    grade.flags.push_back("name differs: the course has " + grade.student);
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
  for (const MarkedFile& file : files) {
    const std::optional<Sender> sender = believed_sender(file);
    const auto found = std::find_if(grades.begin(), grades.end(), [&](const Grade& each) {
      return sender && belongs_to(each, *sender, file);
    });
    Grade& grade = found != grades.end() ? *found
                                         : grades.emplace_back(sender ? Grade{sender->name, sender->id, true}
                                                                      : Grade{"", id_of(file, files)});
    grade.files.push_back(file);
    if (!file.companion.empty()) grade.lessons.insert(file.companion);
    if (sender && sender->is_late && grade.flags.empty()) grade.flags.emplace_back("late");
  }
  const std::set<std::string> usual = usual_lessons(grades);
  for (Grade& grade : grades) {
    flag_lessons(grade, usual);
    add_up(grade, usual);
  }
  for (Grade& grade : grades) {
    const auto other = std::find_if(grades.begin(), grades.end(), [&](const Grade& each) {
      return &each != &grade && each.id == grade.id;
    });
    if (grade.has_course_id && other != grades.end())
      grade.flags.push_back("duplicate id: as " + other->student);
  }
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
