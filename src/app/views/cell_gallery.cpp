#include "app/views/cell_gallery.hpp"

#include <algorithm>

#include "app/views/world_card.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/maze_panel.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

constexpr float kFiring = 0.5F;  // of a cell's peak

}  // namespace

void CellGallery::draw(Ui& ui, Session& session, const LiveAgent& agent, Rect area) {
  if (agent.scene() == nullptr) return draw_heading(ui, area, 0, "Its cells", "Making the cells…");
  const std::optional<Square> probe = probed_square(session, agent.course().maze);
  choose_cells(agent.scene()->basis, probe ? agent.course().task->graph.state_at(*probe) : -1);
  const double cell = parse_number(session.view("cell")).value_or(-1);
  if (cell >= 0 && cell < basis_->cells)
    return draw_enlarged(ui, session, agent, static_cast<int>(cell), area);
  draw_grid(ui, session, agent, probe, area);
}

void CellGallery::choose_cells(const std::shared_ptr<const Basis>& basis, int probed_state) {
  if (basis == basis_ && probed_state == probed_state_) return;
  if (basis != basis_) {
    peaks_.assign(basis->cells, basis->is_table() ? 1 : 0);
    is_signed_ = false;
    for (int state = 0; state < basis->features.rows(); ++state) {
      for (int cell = 0; cell < basis->cells; ++cell) {
        const float rate = basis->rate(state, cell);
        peaks_[cell] = std::max(peaks_[cell], std::abs(rate));
        is_signed_ = is_signed_ || rate < -0.01F;
      }
    }
  }
  basis_ = basis;
  probed_state_ = probed_state;
  page_ = 0;
  cells_.clear();
  // Many geodesic cells lie off the embedding, and fire nowhere.
  for (int cell = 0; cell < basis->cells; ++cell) {
    if (peaks_[cell] < kFiring) continue;
    if (probed_state < 0 || std::abs(basis->rate(probed_state, cell)) >= kFiring * peaks_[cell])
      cells_.push_back(cell);
  }
  if (!is_signed_ && !basis->is_table())
    std::reverse(cells_.begin(), cells_.end());  // the finest fields first
}

Panel CellGallery::rate_panel(const GridMaze& maze, int cell) const {
  std::vector<double> rates(basis_->states);
  for (int state = 0; state < basis_->states; ++state)
    rates[state] = basis_->rate(state, cell) / std::max(peaks_[cell], 1e-6F);
  return maze_panel(
      maze, rates,
      {"Rate / peak", is_signed_ ? ColourMap::diverging : ColourMap::rate, is_signed_ ? -1.0 : 0.0, 1});
}

void CellGallery::draw_enlarged(Ui& ui, Session& session, const LiveAgent& agent, int cell, Rect area) const {
  const std::vector<std::string> caption = split(describe_cell(agent.contender().basis, cell), ':');
  draw_heading(ui, area, 84, caption.front(), caption.size() > 1 ? trim(caption.back()) : "");
  if (ui.button({area.right() - 78, area.y, 78, kControlHeight}, {"cells/back", "All cells"}))
    session.set_view("cell", "");
  const Panel panel = rate_panel(agent.course().maze, cell);
  const double height = std::min(area.width, area.height - kHeadingHeight - kLineHeight - 4);
  const Rect bounds{area.x, area.y + kHeadingHeight, area.width, height};
  ui.explain(panel, paint_panel(ui.canvas, panel, bounds),
             {"cells/enlarged", "Firing map of " + lower_case(caption.front())});
  paint_legend(ui.canvas, {&panel, 1}, {area.x, bounds.bottom() + 4}, area.width);
}

void CellGallery::draw_grid(Ui& ui, Session& session, const LiveAgent& agent, std::optional<Square> probe,
                            Rect area) {
  constexpr double kGap = 6;
  const GridMaze& maze = agent.course().maze;
  const Rect grid{area.x, area.y + kHeadingHeight, area.width,
                  area.height - kHeadingHeight - 2 * kLineHeight};
  const int columns = std::max(1, static_cast<int>((grid.width + kGap) / 82));
  const double side = std::floor((grid.width + kGap) / columns - kGap);
  const double height = side * std::clamp(static_cast<double>(maze.height()) / maze.width(), 0.4, 1.0);
  const int per_page = columns * std::max(1, static_cast<int>((grid.height + kGap) / (height + kGap)));
  const int count = static_cast<int>(cells_.size());
  const int pages = std::max(1, (count + per_page - 1) / per_page);

  Flow buttons({area.right() - (probe ? 120 : 72), area.y}, 120, kControlHeight, {4, 0});
  if (probe && ui.button(buttons.place(44), {"cells/all", "All", "Show cells from all over the maze"}))
    session.set_view("probe", "");
  if (ui.button(buttons, {"cells/previous", "Previous cells"}, {.icon = Icon::left, .is_enabled = pages > 1}))
    page_ += pages - 1;
  if (ui.button(buttons, {"cells/next", "Next cells"}, {.icon = Icon::right, .is_enabled = pages > 1}))
    ++page_;
  page_ %= pages;
  const std::string detail =
      probe ? concat({std::to_string(count), count == 1 ? " fires at " : " fire at ",
                      std::to_string(probe->x), ", ", std::to_string(probe->y)})
            : concat({std::to_string(count), " of ", std::to_string(basis_->cells), " fire in this maze"});
  draw_heading(ui, area, probe ? 124 : 76, "Its cells", detail);

  Panel panel;
  double bottom = grid.y;
  // Every page takes cells from all through the list, so that each shows every scale.
  for (int slot = 0, index = page_; index < count; ++slot, index += pages) {
    const int cell = cells_[index];
    const int row = slot / columns;
    const Rect tile{grid.x + (slot % columns) * (side + kGap), grid.y + row * (height + kGap), side, height};
    bottom = tile.bottom();
    panel = rate_panel(maze, cell);
    if (probe) panel.layers.emplace_back(Dots{{}, {centre_of(*probe)}, Shape::ring, 0.04 * maze.width()});
    paint_panel(ui.canvas, panel, tile);
    const Name name{"cells/" + std::to_string(slot), "Enlarge cell " + std::to_string(cell + 1)};
    if (ui.button(tile, name, {.is_bare = true})) session.set_view("cell", std::to_string(cell));
  }
  bottom += 4 + paint_legend(ui.canvas, {&panel, 1}, {area.x, bottom + 4}, area.width);
  ui.label({area.x, bottom, area.width, kLineHeight}, "Click a cell, or a square of the maze.", {});
}

}  // namespace wayfield::app
