#include "teaching/marking.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/compression.hpp"
#include "running/cost.hpp"
#include "serialising/link.hpp"
#include "teaching/attempts.hpp"

namespace wayfield {
namespace {

Judgement refusal(std::string cause) { return {false, {std::move(cause)}}; }

}  // namespace

void Marking::add(std::vector<NamedFile> files, std::span<const Companion> companions) {
  for (NamedFile& file : files) {
    if (!is_zip(file.bytes) || (sender_of(file.name) && !holds_submissions(file.bytes))) {
      keep(std::move(file));
      continue;
    }
    std::vector<NamedFile> within = naming_file(file.name, [&] { return submissions_in(file.bytes); });
    // One student's own zip keeps the name that says whose it is.
    const bool is_one_students =
        sender_of(file.name) && std::none_of(within.begin(), within.end(),
                                             [](const NamedFile& each) { return sender_of(each.name); });
    for (NamedFile& each : within)
      keep({(is_one_students ? file.name + "/" : "") + each.name, std::move(each.bytes)});
  }
  entries_.clear();
  for (size_t file = 0; file < files_.size(); ++file) {
    try {
      read(file, companions);
    } catch (const InputError& error) {
      entries_.push_back({.file = file, .judgement = refusal(error.what())});
    }
  }
}

// The same file counts once, and another of the same name gets a number.
void Marking::keep(NamedFile file) {
  const std::string name = file.name;
  const auto is_namesake = [&](const NamedFile& other) { return other.name == file.name; };
  for (int copy = 2; std::any_of(files_.begin(), files_.end(), is_namesake); ++copy) {
    if (std::count(files_.begin(), files_.end(), file) > 0) return;
    const size_t dot = std::min(name.rfind('.'), name.size());
    file.name = concat({name.substr(0, dot), " (", std::to_string(copy), ")", name.substr(dot)});
  }
  files_.push_back(std::move(file));
}

void Marking::set_roster(const NamedFile& sheet, std::string heading) {
  roster_ = naming_file(sheet.name, [&] { return Roster(sheet.bytes); });
  roster_name_ = sheet.name;
  roster_heading_ = std::move(heading);
}

void Marking::read(size_t file, std::span<const Companion> companions) {
  const HandIn work = read_hand_in(files_[file].bytes);
  const Companion* companion = find_companion(companions, work.companion);
  if (companion == nullptr)
    throw InputError(
        concat({"It answers the companion ", in_quotes(work.companion), ". Give that Markdown file too."}));
  for (const Answer& answer : work.answers) {
    const Step* step = companion->find(answer.exercise);
    if (step != nullptr && step->exercise) continue;
    entries_.push_back({file, work.student, companion->id, answer});
    entries_.back().judgement = refusal("The companion has no such exercise. Has it been renamed?");
  }
  for (const Step& step : companion->steps) {
    if (!step.exercise) continue;
    const Answer* answer = work.find(step.id);
    Entry& entry = entries_.emplace_back(Entry{file, work.student, companion->id,
                                               answer != nullptr ? *answer : Answer{step.id}, step.title,
                                               step.exercise});
    try {
      if (answer == nullptr) throw InputError("Not attempted.");
      if (!entry.has_task()) entry.judgement = refusal("");
      entry.trusts_script = step.trusts_script();
      if (entry.has_task()) entry.job = &job_of(*answer, step, work.format);
    } catch (const InputError& error) {
      entry.judgement = refusal(error.what());
    }
  }
}

const Job& Marking::job_of(const Answer& answer, const Step& step, int format) {
  const std::string& link = answer.best_link();
  Document attempt = link.empty() ? step.document.with_model_of(format) : read_link(link, catalogue_);
  attempt = revised_attempt(step, attempt);
  attempt.files = step.document.files;
  check_attempt(step, attempt);
  if (is_long_work(attempt) && !is_long_work(step.document))
    throw InputError("It would take minutes, and was not run.");
  Job& job = job_for(attempt, OnFailure::goes_on);
  job.is_one_of_many = true;
  job.script_allowance = script_allowance(step);
  return job;
}

const std::optional<Judgement>& Marking::Entry::judged() const {
  if (judgement || !exercise || !job->is_done()) return judgement;
  try {
    judgement = has_failed() ? refusal(job->failure()) : judge(*exercise, job->result());
    if (judgement->is_solved && trusts_script)
      judgement = refusal(
          "The student's own script says that it meets the goal. Read the script, and mark this yourself.");
    return judgement;
  } catch (const InputError& error) {
    return judgement = refusal(error.what());
  }
}

Table Marking::marks_table() const {
  Table table{"marks",
              {{"file", "File"},
               {"student", "Student"},
               {"companion"},
               {"exercise", "Exercise"},
               {"prediction", "Prediction"},
               {"prediction_right", "Predicted right"},
               {"solved", "Solved"},
               {"outcome", "Outcome"},
               {"explanation", "Their explanation"},
               {"digest"},
               {"link"}}};
  const auto yes_if = [](bool is_so) { return is_so ? "yes" : "no"; };
  for (const Entry& entry : entries_) {
    const Answer& answer = entry.answer;
    const std::optional<Judgement>& judgement = entry.judged();
    if (entry.exercise) table.columns[table.column("exercise")].words[answer.exercise] = entry.title;
    table.rows.push_back({files_[entry.file].name, entry.student, entry.companion, answer.exercise,
                          answer.prediction,
                          entry.exercise && !answer.prediction.empty() ? yes_if(entry.is_right()) : Datum{},
                          entry.has_task() && judgement ? yes_if(judgement->is_solved) : Datum{},
                          judgement ? join(judgement->lines, " ") : "Running…", answer.explanation,
                          entry.job != nullptr && judgement && !entry.has_failed() ? entry.job->digest() : "",
                          entry.job != nullptr ? write_link(entry.job->document(), base_) : ""});
  }
  return table;
}

// A task earns a point if it is solved, and an exercise without one if its prediction is right.
std::vector<Grade> Marking::grades() const {
  std::vector<MarkedFile> marked;
  for (const NamedFile& file : files_) marked.push_back({file.name});
  for (const Entry& entry : entries_) {
    MarkedFile& file = marked[entry.file];
    const Answer& answer = entry.answer;
    const std::optional<Judgement>& judgement = entry.judged();
    file.student = entry.student;
    file.companion = entry.companion;
    if (!entry.exercise) continue;
    const std::string link = answer.best_link().substr(0, answer.best_link().find("&view."));
    if (!link.empty() || !answer.explanation.empty())
      file.answers += concat({answer.exercise, answer.prediction, answer.explanation, link});
    file.is_running = file.is_running || !judgement;
    ++file.out_of;
    file.points += (entry.has_task() ? judgement && judgement->is_solved : entry.is_right()) ? 1 : 0;
    file.right_predictions += entry.is_right() ? 1 : 0;
    file.explanations += trim(answer.explanation).empty() ? 0 : 1;
    file.failed_scripts += entry.has_failed() ? 1 : 0;
  }
  return grades_of(marked);
}

std::optional<FilledRoster> Marking::roster() const {
  if (!roster_) return {};
  return naming_file(roster_name_,
                     [&, sheet = *roster_] { return filled_roster(sheet, grades(), roster_heading_); });
}

Result Marking::report() const {
  Result result{.tables = {marks_table(), students_table(grades())}};
  try {
    for (const std::string& note : roster().value_or(FilledRoster{}).notes) result.notes.push_back({note});
  } catch (const InputError& error) {
    result.notes.push_back(
        {files_.empty() ? roster_name_ + " will be filled in once there are hand-ins." : error.what()});
  }
  return result;
}

std::vector<Export> Marking::exports(const Result& report) const {
  std::vector<Export> files;
  for (const Table& table : report.tables)
    files.emplace_back(table.name + ".csv", [&table] { return marked_for_excel(write_csv(table)); });
  if (roster_) files.emplace_back("roster.csv", [this] { return roster().value_or(FilledRoster{}).csv; });
  return files;
}

int Marking::unread_files() const {
  int count = 0;
  for (const Grade& grade : grades()) {
    for (const MarkedFile& file : grade.files)
      count += file.companion.empty() && (!grade.total || lower_case(file.name).ends_with(".json")) ? 1 : 0;
  }
  return count;
}

std::vector<std::string> Marking::failures() const {
  std::vector<std::string> lines;
  for (const Entry& entry : entries_) {
    if (entry.has_failed())
      lines.push_back(
          concat({files_[entry.file].name, ", ", in_quotes(entry.title), ": ", entry.job->failure()}));
  }
  return lines;
}

}  // namespace wayfield
