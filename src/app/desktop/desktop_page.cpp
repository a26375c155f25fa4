#include "app/desktop/desktop_page.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "formats/plain_math.hpp"
#include "serialising/link.hpp"

namespace wayfield::app {
namespace {

constexpr TextStyle kHeading{Face::heading, Ink::text};
constexpr TextStyle kBody{Face::body, Ink::text};

}  // namespace

void paste_link(Session& session) {
  const char* text = ImGui::GetClipboardText();
  session.visit([&] { return read_link(text != nullptr ? text : "", catalogue()); });
}

double DesktopPage::draw(Ui& ui, Session& session, Point corner, double width) {
  if (std::exchange(revision_, session.revision()) != session.revision()) {
    page_ = page_of(session);
    if (std::exchange(companions_, session.library.companions().size()) !=
        session.library.companions().size())
      shelves_ = shelves_of(session);
  }
  const double content = std::min(width - 40, 1400.0);
  column_ = {corner.x + std::floor((width - content) / 2), corner.y + 14, content, 0};
  draw_header(ui, session);
  draw_text(ui, page_.title, kHeading, 0);
  draw_text(ui, page_.lede, {Face::body, Ink::muted}, 12);
  if (!page_.message.text.empty()) {
    draw_text(ui, page_.message.text, {Face::body, page_.message.is_error ? Ink::alert : Ink::accent});
    draw_actions(ui, std::array{Action{"Dismiss", {Verb::dismiss}}});
  }
  if (page_.lesson) draw_lesson(ui, *page_.lesson);
  draw_requests(ui);
  if (!page_.check.title.empty()) draw_check(ui);
  ui.visible_height = column_.y + 720;  // the window scrolls, so the pictures have a fixed height
  if (!page_.lesson || !page_.lesson->is_scorecard)
    column_.y += screen_.draw(ui, session, column_.corner(), column_.width) + 16;
  if (!page_.lab_button.empty()) draw_actions(ui, std::array{Action{page_.lab_button, {Verb::toggle_lab}}});
  if (!page_.cards.empty())
    draw_actions(ui, std::array{Action{"Open the full lab", {Verb::follow, page_.sandbox_link}}});
  for (const ClaimRow& row : page_.verdicts)
    draw_text(ui, concat({row.statement, ": ", row.verdict, " (", row.standing, ")"}), kBody);
  for (const PageNote& note : page_.notes) {
    draw_text(ui, note.text, kBody);
    draw_actions(ui, note.actions);
  }
  draw_text(ui, "Results", kHeading, 2);
  draw_text(ui, page_.status, {});
  for (const TextTable& table : page_.tables) draw_table(ui, table);
  draw_actions(ui, page_.downloads);
  column_.width = std::min(column_.width, 760.0);
  for (const Section& section : page_.about) {
    draw_text(ui, section.heading, kHeading, 4);
    for (const std::string& paragraph : section.paragraphs) draw_text(ui, paragraph, kBody, 10);
  }
  draw_text(ui, page_.citation, {}, 24);

  if (const std::optional<Command> command = std::exchange(command_, {})) perform(session, *command);
  if (revision_ != session.revision()) ui.request_frame();
  return column_.y - corner.y;
}

void DesktopPage::draw_header(Ui& ui, Session& session) {
  Flow flow = Ui::row(column_.corner(), column_.width);
  ui.label(flow.place(80), "Wayfield", {Face::heading, Ink::accent});
  std::vector<std::string> labels;
  std::vector<Command> commands;
  for (const Shelf& shelf : shelves_) {
    for (const ShelfEntry& entry : shelf.entries) {
      labels.push_back(concat({shelf.part == "Lessons" ? "Lesson" : shelf.title, " · ", entry.title}));
      commands.push_back(entry.command);
    }
  }
  if (std::count(commands.begin(), commands.end(), page_.chosen) == 0) {
    labels.push_back(page_.title);
    commands.push_back(page_.chosen);
  }
  const auto current =
      static_cast<int>(std::find(commands.begin(), commands.end(), page_.chosen) - commands.begin());
  if (const auto chosen = ui.select(flow.place(480), {"menu", "Experiment"}, labels, current))
    command_ = commands[*chosen];
  if (page_.has_claims && ui.button(flow, {"check", "Check this paper"})) command_ = {Verb::scorecard};
  if (ui.button(flow, {"paste", "Paste a link", "Open the link on the clipboard (Ctrl+V)"}))
    paste_link(session);
  if (ui.button(flow, {"theme", "Dark"}, {.is_on = theme.is_dark})) theme.is_dark = !theme.is_dark;
  column_.y = flow.bottom() + 14;
}

// An exercise is checked as it is tried.
void DesktopPage::draw_lesson(Ui& ui, const Lesson& lesson) {
  for (const Markup& block : lesson.body) draw_text(ui, text_with_plain_math(block), kBody, 8);
  if (lesson.exercise) draw_text(ui, lesson.exercise->task, kHeading, 4);
  if (lesson.judgement) draw_text(ui, join(lesson.judgement->lines, " "), kBody, 8);
  std::vector<Action> steps;
  for (const StepEntry& step : lesson.steps) steps.push_back({step.title, {Verb::follow, step.link}});
  draw_actions(ui, steps);
}

void DesktopPage::draw_requests(Ui& ui) {
  if (!page_.caution.empty()) {
    draw_text(ui, page_.caution, kBody);
    draw_actions(ui, std::array{Action{"Start", {Verb::resume}}});
  }
  if (page_.question) {
    const Question& question = page_.question->question;
    draw_text(ui,
              page_.question->maze.empty() ? concat({question.text, " ", join(question.options, ", ")})
                                           : "This maze has no goal. Type its square as X,Y.",
              kBody);
    if (const auto typed =
            ui.field({column_.x, column_.y, 240, kControlHeight}, {"answer", "Your answer"}, ""))
      command_ = {Verb::answer, *typed};
    column_.y += kControlHeight + 14;
  }
  if (page_.side.title.empty()) return;
  draw_text(ui, page_.side.title, kHeading, 2);
  for (const LinkedTable& linked : page_.side.tables) draw_table(ui, linked.table);
  draw_actions(ui, page_.side.actions);
}

void DesktopPage::draw_check(Ui& ui) {
  const CheckSection& check = page_.check;
  draw_text(ui, check.title, kHeading, 2);
  draw_text(ui, check.totals, {Face::body});
  draw_text(ui, check.status, check.has_failed ? TextStyle{Face::heading, Ink::alert} : TextStyle{});
  if (check.progress < 1)
    ui.progress({column_.x, column_.y - 4, std::min(column_.width, 320.0), 4}, check.progress);
  column_.y += 8;
  for (const ClaimRow& row : check.rows) {
    const auto cell = [&](double from, double to, std::string_view text, std::string_view detail, Ink ink) {
      const Point at{column_.x + from * column_.width, column_.y};
      const double width = (to - from) * column_.width - 14;
      const double first = paint_paragraph(ui.canvas, text, at, width, {Face::body, ink});
      return first + paint_paragraph(ui.canvas, detail, at + Point{0, first}, width, {});
    };
    const double height = std::max(
        {cell(0, 0.4, row.statement, row.remark, Ink::accent),
         cell(0.4, 0.58, row.paper_value, row.source, Ink::text),
         cell(0.58, 0.87, row.value.empty() ? row.documented : row.value,
              concat({row.printed, row.printed.empty() ? "" : ". ", row.measure}), Ink::text),
         cell(0.87, 1, row.verdict,
              concat({row.provenance, "; ", row.sample, row.sample.empty() ? "" : "; ", row.standing}),
              row.verdict == "differs" ? Ink::alert : Ink::text)});
    const Rect statement{column_.x, column_.y, 0.4 * column_.width, height};
    if (ui.button(statement, {row.statement, row.statement, "Open this experiment"}, {.is_bare = true}))
      command_ = {Verb::follow, row.link};
    column_.y += height + 8;
  }
  draw_actions(ui, check.actions);
}

void DesktopPage::draw_text(Ui& ui, std::string_view text, TextStyle style, double space_after) {
  column_.y += paint_paragraph(ui.canvas, text, column_.corner(), column_.width, style) + space_after;
}

void DesktopPage::draw_actions(Ui& ui, std::span<const Action> actions) {
  if (actions.empty()) return;
  Flow flow = Ui::row(column_.corner(), column_.width);
  for (const Action& action : actions) {
    if (ui.button(flow, {concat({action.label, action.command.object,
                                 std::to_string(static_cast<int>(action.command.verb))}),
                         action.label}))
      command_ = action.command;
  }
  column_.y = flow.bottom() + 16;
}

void DesktopPage::draw_table(Ui& ui, const TextTable& table) {
  double x = column_.x;
  for (size_t column = 0; column < table.front().size(); ++column) {
    double widest = 0;
    for (size_t row = 0; row < table.size(); ++row) {
      const TextStyle style = row == 0 ? TextStyle{} : kBody;
      ui.canvas.text({x, column_.y + 24 * (static_cast<double>(row) + 0.5)}, table[row][column], style);
      widest = std::max(widest, ui.canvas.text_width(table[row][column], style.face));
    }
    x += widest + 24;
  }
  column_.y += 24 * static_cast<double>(table.size()) + 14;
}

}  // namespace wayfield::app
