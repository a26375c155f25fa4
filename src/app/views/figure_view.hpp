// Shows the result of any experiment as figures, beside an editor for its world if it has one.
#pragma once

#include "app/views/maze_editor.hpp"
#include "app/views/view.hpp"

namespace wayfield::app {

// Draws the job's progress, with a Stop or Resume button. Draws nothing once the job is done.
void draw_progress(Ui& ui, Session& session, Rect area);

// Returns the height used. Screen readers are given `spoken_title`, if there is one, in place of the title.
double draw_figure(Ui& ui, const Figure& figure, Point corner, double width,
                   std::optional<double> height = {}, std::string_view spoken_title = "");

// Draws the result's figures in a card, one at a time where there are many panels. A lab passes those that it
// has not shown, and shows the progress itself.
double draw_figures(Ui& ui, Session& session, Point corner, double width,
                    std::span<const Figure> in_lab = {});

class FigureView final : public View {
 public:
  explicit FigureView(const Experiment& experiment) : editor_(make_editor(experiment)) {}

  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  MazeSlot choose_maze(Ui& ui, const Document& document, Rect area);
  double draw_editor(Ui& ui, Session& session, Point corner, double width);

  std::unique_ptr<WorldEditor> editor_;
  size_t edited_ = 0;
};

}  // namespace wayfield::app
