// Runs a companion's exercises: under a limit on a student's script, and as a trial before it is published.
#pragma once

#include "running/job_set.hpp"
#include "teaching/companion.hpp"

namespace wayfield {

// The instructions that one run of a student's script may take: 50 million, or else at least eight times what
// the exercise's own scripts need. It is 0 where there is no limit.
int64_t script_allowance(const Step& step);

// Every step must be able to run, every exercise must start unsolved, and its listed answers must pass or
// fail as they say.
class TryOut final : public JobSet {
 public:
  // Throws InputError for a step that cannot run.
  explicit TryOut(const Companion& companion);

  static constexpr std::string_view kKind = "try-out";
  std::string_view kind() const override { return kKind; }
  std::string title() const override { return "Trying the exercises"; }
  Result report() const override { return {}; }
  // Names the first exercise that is wrong, among those that have run. Empty if there is none.
  std::string fault() const;

  std::vector<std::string> unanswered;  // steps that stop to ask the reader for a file or a value
  std::vector<std::string> warnings;

 private:
  struct Trial {
    Step step;
    const Job* job;
    bool must_pass;
    std::string complaint;
  };

  void add(const Step& step);

  std::vector<Trial> trials_;
};

}  // namespace wayfield
