// Draws, around the desktop program's screen, the parts of the page that the browser shows as HTML.
#pragma once

#include "app/model/page.hpp"
#include "app/views/screen.hpp"

namespace wayfield::app {

class DesktopPage {
 public:
  // Returns the height used.
  double draw(Ui& ui, Session& session, Point corner, double width);

  const Page& page() const { return page_; }
  Theme theme;

 private:
  void draw_header(Ui& ui, Session& session);
  void draw_lesson(Ui& ui, const Lesson& lesson);
  void draw_requests(Ui& ui);
  void draw_check(Ui& ui);
  void draw_text(Ui& ui, std::string_view text, TextStyle style, double space_after = 8);
  void draw_actions(Ui& ui, std::span<const Action> actions);
  void draw_table(Ui& ui, const TextTable& table);

  Screen screen_{true};
  Page page_;
  std::vector<Shelf> shelves_;
  size_t companions_ = 0;  // as many as there were when the shelves were made
  int revision_ = -1;
  Rect column_;  // its y moves down as things are drawn
  std::optional<Command> command_;
};

// Opens the link on the clipboard.
void paste_link(Session& session);

}  // namespace wayfield::app
