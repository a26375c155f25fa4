// Marks hand-ins by running them again. Nothing in a file is trusted but the student's words and settings.
#pragma once

#include "running/job_set.hpp"
#include "teaching/companion.hpp"
#include "teaching/hand_in.hpp"
#include "teaching/roster.hpp"

namespace wayfield {

class Marking final : public JobSet {
 public:
  // Links point at `base`.
  Marking(const Catalogue& catalogue, std::string base) : catalogue_(catalogue), base_(std::move(base)) {}

  // Adds hand-ins, or zips of them, and reads the earlier files again, whose companion may have come since. A
  // file or an answer that cannot be read gets a row that says why.
  void add(std::vector<NamedFile> files, std::span<const Companion> companions);
  // Throws InputError unless it is a table. `heading` names the column to fill, and may be empty.
  void set_roster(const NamedFile& sheet, std::string heading = "");

  std::string title() const override { return "Hand-ins"; }
  // The tables `marks` and `students`, and what became of the roster.
  Result report() const override;
  // Those tables, and the roster. They are good while the report is.
  std::vector<Export> exports(const Result& report) const;
  // Throws InputError if the roster cannot be filled in. This can be known before anything has run.
  std::optional<FilledRoster> roster() const;

  const std::vector<NamedFile>& files() const { return files_; }
  // Files that are no hand-in, or whose companion is missing. What a student sent besides does not count.
  int unread_files() const;
  // "FILE, EXERCISE: why", for each answer whose script failed.
  std::vector<std::string> failures() const;

 private:
  struct Entry {
    size_t file = 0;
    std::string student;
    std::string companion;
    Answer answer;
    std::string title;
    std::optional<Exercise> exercise;
    const Job* job = nullptr;
    mutable std::optional<Judgement> judgement;  // empty while its job runs
    bool trusts_script = false;

    bool is_right() const { return exercise && answer.prediction == exercise->answer; }
    bool has_task() const { return exercise && !exercise->goals.empty(); }
    bool has_failed() const { return job != nullptr && !job->failure().empty(); }
    const std::optional<Judgement>& judged() const;
  };

  void keep(NamedFile file);
  void read(size_t file, std::span<const Companion> companions);
  const Job& job_of(const Answer& answer, const Step& step, int format);
  Table marks_table() const;
  std::vector<Grade> grades() const;

  const Catalogue& catalogue_;
  std::string base_;
  std::vector<NamedFile> files_;
  std::vector<Entry> entries_;
  std::optional<Roster> roster_;
  std::string roster_name_;
  std::string roster_heading_;
};

}  // namespace wayfield
