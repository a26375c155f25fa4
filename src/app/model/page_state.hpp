// Everything that the page shows around the canvas, and the commands that it sends back. The browser shows it
// as HTML, and the desktop program draws it. This is the one definition: cmake/page_bindings.mjs makes the
// JSON writers and the TypeScript types from it, so a struct here holds only plain fields, one a line.
#pragma once

#include "figure/canvas.hpp"
#include "replication/scorecard.hpp"
#include "replication/verdict_map.hpp"
#include "teaching/companion.hpp"

namespace wayfield::app {

enum class Verb {
  open,       // an experiment or a preset, by its name
  follow,     // a link's fragment
  companion,  // by its id
  save,       // a file, by its name
  offer,      // takes up the offer of a note, by its index
  answer,     // the open question
  read_as,    // PARAMETER=VALUE, for the reading of a file
  drop_question,
  toggle_lab,  // between the chosen pictures and the whole lab
  scorecard,
  check,  // an audit, if there are stored runs
  check_afresh,
  check_full,
  stop_check,
  resume_check,
  close_check,
  close_side,
  dismiss,
  undo,
  redo,
  resume,
  type_script,  // its text, at each keystroke
  run_script,
  predict,  // one of the exercise's options
  explain,  // the student's words
  name_student,
  check_answer,
  start_over,
  take_up_earlier,  // attempt
  clear_work,
  take_up_work,     // of the one hand-in that has been dropped
  write_companion,  // the page handles this one itself
  remove_companion  // by its id
};

struct Command {
  Verb verb = Verb::dismiss;
  std::string object;

  bool operator==(const Command&) const = default;
};

struct Action {
  std::string label;
  Command command;
};

struct Message {
  std::string text;
  bool is_error = false;
};

struct ShelfEntry {
  std::string title;
  std::string about;
  Command command;
  std::string link;  // a fragment, if the command has one
};

// A group of the library.
struct Shelf {
  std::string part;  // "Lessons", "Papers" or "Tools"
  std::string title;
  std::string about;
  std::vector<ShelfEntry> entries;
};

struct PageNote {
  std::string text;
  std::vector<Action> actions;
};

// Here and below, a link is a fragment.
struct ClaimRow {
  std::string id;
  std::string statement;
  std::string remark;
  std::string link;
  std::string source;
  std::string paper_value;
  std::string documented;  // our value in the stored full check
  std::string value;       // as measured here, once it has been
  std::string printed;     // the value on the printed model, if the claim departs from that model
  std::string printed_link;
  std::string measure;
  Gauge gauge;  // marks `documented`, and then `value`
  std::string verdict;
  std::string provenance;  // such as "documented" or "confirmed here"
  std::string sample;      // says so if the check stopped early
  std::string standing;
  std::string control;  // the control's outcome, if the control was run
};

using TextTable = std::vector<std::vector<std::string>>;  // the first row is the header

struct CheckSection {
  std::string title;  // empty while there is no check
  std::string values_heading;
  std::string totals;
  TextTable counts;
  std::vector<Term> terms;
  std::string status;
  bool has_failed = false;  // a stored run was not what this machine computed
  double progress = 0;
  std::vector<ClaimRow> rows;
  std::vector<Action> actions;
};

struct Section {
  std::string heading;
  std::vector<std::string> paragraphs;
};

struct LinkedTable {
  std::string caption;
  TextTable table;
  std::vector<std::string> links;  // one for each row under the header, or none; any may be empty
};

// A sweep of an experiment or of a claim, or the marks of hand-ins.
struct SideSection {
  std::string title;  // empty while there is none
  double progress = 0;
  std::string figure;  // the name of the figure's files; empty if there is no figure
  std::string summary;
  std::vector<std::string> notes;
  std::vector<LinkedTable> tables;
  MapTable map;
  std::vector<Action> actions;
};

struct QuestionSection {
  Question question;
  bool wants_file = false;
  int maze_width = 0;
  // A maze to point at, a digit a square: the sum of 1 for a wall to the east, 2 to the south, 4 if blocked.
  std::string maze;
};

struct ReadingField {
  std::string parameter;
  std::string label;
  std::string chosen;
  std::vector<std::string> values;  // if none, it is typed
  std::vector<std::string> labels;
};

// Which column of one of the user's files became what.
struct ReadingSection {
  std::string title;
  std::vector<ReadingField> fields;
};

struct StepEntry {
  std::string id;
  std::string title;
  std::string link;
  bool is_exercise = false;
  bool is_solved = false;
};

// A link to another of the student's attempts.
struct WayBack {
  std::string label;
  std::string link;
};

struct AnswerSection {
  std::string prediction;
  std::string explanation;
  bool is_revealed = false;  // the right prediction has been shown, so theirs stands
  std::string outcome;       // "Solved." or "Not yet.", once it has been asked for
  std::string verdict;       // what follows the outcome
  std::string remark;        // whose attempt is on show, if it is not simply the latest
  std::vector<WayBack> ways_back;
  bool has_earlier = false;  // an attempt that was set aside, and is not on show
};

struct HandInFile {
  std::string name;
  std::string text;
};

struct Lesson {
  std::string id;
  std::vector<StepEntry> steps;
  std::string step;
  std::vector<Markup> body;
  std::optional<ExerciseText> exercise;
  AnswerSection answer;
  std::string student;
  std::string tally;     // such as "2 of 3 tasks solved and 1 explained"; empty if there is no exercise
  bool is_kept = false;  // the work will outlast the visit
  bool is_draft = false;
  bool is_changed = false;
  bool is_scorecard = false;           // the step shows its claims, and no experiment
  std::vector<Gauge> targets;          // of an exercise, with nothing marked on them
  std::optional<Judgement> judgement;  // of an exercise, once its runs are in
  bool is_users = false;
  bool needs_file = false;  // a link would open without the text of this user's companion
};

// The editor of a script.
struct ScriptSection {
  std::string text;   // the document's, or one that is unfinished or was refused
  std::string error;  // why it was refused
  int line = 0;       // of that error, or 0
};

struct Card {
  std::string id;
  std::string title;
  std::string question;
  std::string paper;
  std::string link;
};

struct FigureEntry {
  std::string name;
  std::string title;
  std::string summary;
};

// Says which of a paper's two models a picture shows, and links to the same picture of the other.
struct ModelSection {
  std::string text;
  std::string other_label;
  std::string other_link;  // a fragment
};

struct Page {
  Command chosen;  // the command of the entry that is open, for the desktop's menu
  std::string paper;
  std::string title;
  std::string lede;
  Message message;
  CheckSection check;
  std::vector<PageNote> notes;
  std::string status;
  std::vector<TextTable> tables;
  std::vector<Action> downloads;
  std::vector<Section> about;
  std::string citation;
  bool has_claims = false;
  bool notes_come_first = false;  // a fault in a user's file, or an altered model, is said before the figures
  SideSection side;
  std::optional<QuestionSection> question;
  std::vector<ReadingSection> readings;
  std::string caution;  // a warning shown before long work starts
  std::optional<Lesson> lesson;
  std::optional<ScriptSection> script;
  std::vector<ClaimRow> verdicts;  // of the claims that a preset bears on
  ModelSection model;
  std::string paper_address;
  std::string lab_button;  // the button's label; empty if no pictures were chosen
  bool is_staged = false;
  bool is_figure = false;   // a preset, shown beside its text
  std::vector<Card> cards;  // on the home page
  std::vector<FigureEntry> figures;
  std::string
      owner;  // differs for each place and each student, so that no editor's history passes between them
  std::string link;
  std::string sandbox_link;
  bool is_embedded = false;
  std::string world_file;  // the download that can be edited as text, if any
};

struct ParameterEntry {
  std::string name;
  std::string label;
  std::string values;  // suggested for a sweep
  bool is_shown = false;
};

struct MeasureEntry {
  std::string name;
  std::string label;
  bool has_interval = false;
};

// What the dialogs need: Share, Sweep, and those that add to a companion.
struct Details {
  std::string command_line;
  std::vector<ParameterEntry> parameters;
  std::vector<MeasureEntry> measures;
  std::string main_measure;
  std::vector<Picture> pictures;  // all that a step could show, each with a title for the menu
  Staging staging;                // the pictures that are shown now
};

// Of the trial of a companion, before it is saved as one page.
struct TryOutcome {
  bool is_cancelled = false;
  std::string fault;    // with which it must not be saved
  std::string missing;  // what a reader would lack
  std::string warning;
};

// The first rows of a figure's numbers, and how many there are in all.
struct FigureNumbers {
  int rows = 0;
  TextTable table;
};

// A pad is a figure that takes drags from a finger.
enum class MirrorRole { button, select, field, slider, figure, pad };

// A control that the canvas draws. The page lays a real HTML control over it.
struct Mirror {
  std::string id;
  MirrorRole role = MirrorRole::button;
  std::string label;
  Rect area;
  std::string value;
  std::string hint;
  std::vector<std::string> options;
  bool is_enabled = true;

  bool operator==(const Mirror&) const = default;
};

}  // namespace wayfield::app
