// Reads lessons: Markdown whose sections are steps, each with an experiment. See docs/companions.md.
#pragma once

#include "experiment/catalogue.hpp"
#include "formats/markdown.hpp"
#include "replication/gauge.hpp"

namespace wayfield {

struct Goal {
  std::string label;
  std::string measure;
  std::string over;  // if given, the measure is divided by this one
  Criterion criterion;
  std::string minus;  // if given, this measure is subtracted
};

// The part of an exercise that the page shows.
struct ExerciseText {
  std::string question;
  std::vector<std::string> options;
  std::string answer;  // one of the options
  std::string explanation;
  std::string task;
  std::vector<std::string> hints;
};

struct Exercise : ExerciseText {
  std::vector<Goal> goals;  // with none, the exercise is a prediction alone
  Settings solution;
  std::vector<Settings> also_right;  // further answers that must meet the goals
  std::vector<Settings> wrong;       // answers that must not
  std::vector<std::string> revised;  // fixed parameters that an earlier version set otherwise, or offered
};

struct Step {
  std::string id;  // from its title
  std::string title;
  std::vector<Markup> body;
  Document document;  // whose view names the companion and this step
  std::vector<std::string> controls;
  Staging staging;
  bool shows_claims = false;
  std::optional<Exercise> exercise;

  // Whether the reader may change it. Whoever may edit the script may also set the script's parameters.
  bool offers(const Parameter& parameter) const;
  // Whether a goal rests on a measure of the script that the student writes, which could return anything.
  bool trusts_script() const;
};

struct Companion {
  std::string id;
  std::string title;
  std::string question;  // the text above the first step
  std::vector<Step> steps;
  std::shared_ptr<const Study> paper;           // a user's authors and claims; null if built in
  std::map<std::string, std::string> pictures;  // data: addresses, by the keys that the steps' markup holds
  std::string source;                           // its Markdown, with every file that it uses packed in
  std::string stored_runs;                      // the bytes of the file that its about block names, if any
  std::string warning;
  bool is_draft = false;  // it is being written on the page

  const Step* find(std::string_view step_id) const;
};

// Reads a user's companion, whose id is made from its title. `beside` gives the files that came with it.
Companion read_companion(std::string_view bytes, const Catalogue& catalogue, const FileFinder& beside = {});
// Returns one companion for each paper, with the paper's id.
std::vector<Companion> built_in_companions(const Catalogue& catalogue);
// Returns the last companion with that id, so that the newest version wins, or null if there is none.
const Companion* find_companion(std::span<const Companion> companions, std::string_view id);

// Returns saved work as it is run today, with the step's own value for each of the exercise's revised
// parameters. Call it before check_attempt. Work on another experiment is returned as it is.
Document revised_attempt(const Step& step, const Document& attempt);

// Throws InputError if `attempt` differs from the step's document in anything but the step's controls. It may
// use the current model or the earlier one, since saved work and companions outlive an update.
void check_attempt(const Step& step, const Document& attempt);

struct Judgement {
  bool is_solved = true;
  std::vector<std::string> lines;  // one a goal
  std::vector<Gauge> gauges;       // in the order of the lines
};

Judgement judge(const Exercise& exercise, const Result& result);

}  // namespace wayfield
