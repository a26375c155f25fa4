// The text around the canvas. The browser shows it as HTML, and the desktop program draws it.
#pragma once

#include <string>
#include <vector>

#include "app/model/lesson_page.hpp"
#include "app/model/session.hpp"

namespace wayfield::app {

// `command` goes to perform().
struct Action {
  std::string label;
  std::string command;
};

struct MenuGroup {
  std::string title;
  std::vector<Action> entries;
};

struct PageNote {
  std::string text;
  std::vector<Action> actions;
};

struct ClaimRow {
  std::string statement;
  std::string remark;
  std::string link;  // a fragment
  std::string source;
  std::string paper_value;
  std::string value;
  std::string measure;
  std::string verdict;
  std::string standing;
};

struct CheckSection {
  std::string title;  // empty while there is no check
  std::string totals;
  std::string status;
  double progress = 0;
  std::vector<ClaimRow> rows;
  std::vector<Action> actions;
};

struct Section {
  std::string heading;
  std::vector<std::string> paragraphs;
};

using TextTable = std::vector<std::vector<std::string>>;  // the first row is the header

// A sweep, or the marks of hand-ins.
struct SideSection {
  std::string title;  // empty while there is none
  double progress = 0;
  std::string figure;  // the name of its files, if it has one
  std::string summary;
  std::vector<std::string> notes;
  std::vector<TextTable> tables;
  std::vector<Action> actions;
};

struct QuestionSection {
  Question question;
  bool wants_file = false;
  int maze_width = 0;
  std::string maze;  // to point at: a digit a square, the sum of 1 for a wall to the east, 2 to the south, 4
                     // if blocked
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

struct Page {
  std::vector<MenuGroup> menu;
  std::string chosen;  // the command of the open entry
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
  bool notes_come_first = false;  // a fault in a user's file, or an earlier model, is said before the figures
  SideSection side;
  std::optional<QuestionSection> question;
  std::string caution;  // before long work
  std::optional<LessonPage> lesson;
  std::vector<Card> cards;  // on the home page
  std::vector<FigureEntry> figures;
  std::string link;  // fragments
  std::string sandbox_link;
  bool is_embedded = false;
  std::string world_file;  // the export that can be edited as text, if any
};

Page page_of(const Session& session);

// open:NAME, companion:ID, save:FILE, offer:N, answer:TEXT, drop-question, check, check-full, close-check,
// close-side, dismiss, undo, redo, resume, and sweep: with the measure and then each name and its values, a
// line each
void perform(Session& session, std::string_view command);

}  // namespace wayfield::app
