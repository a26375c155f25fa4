// The text around the canvas. The browser shows it as HTML, and the desktop program draws it.
#pragma once

#include <string>
#include <vector>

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
};

struct CheckSection {
  std::string title;  // empty while there is no check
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
};

Page page_of(const Session& session);

// open:NAME, save:FILE, offer:N, check, check-full, close-check, dismiss, undo, redo, resume
void perform(Session& session, std::string_view command);

}  // namespace wayfield::app
