#include "app/views/cell_gallery.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {

std::optional<Square> probed_square(const Session& session, const Floor* floor) {
  const std::optional<Square> probe = session.view().probe;
  return probe && floor != nullptr && floor->maze.is_open(*probe) ? probe : std::nullopt;
}

void CellGallery::draw(Ui& ui, Session& session, const LiveRun& run, Rect area) {
  const std::optional<Square> probe = probed_square(session, run.floor());
  if (set_ != run.cells() || probe_ != probe) {
    set_ = run.cells();
    probe_ = probe;
    page_ = 0;
    cells_ = set_->offered;
    // A cell fires at the probe if it has half its peak rate there.
    if (const int state = probe ? StateGraph(run.floor()->maze).state_at(*probe) : -1; state >= 0)
      std::erase_if(cells_, [&](int cell) {
        return set_->rate(state, cell) == 0 || std::abs(rates_over_peak(cell)[state]) < 0.5;
      });
  }
  const auto cell = std::find(set_->offered.begin(), set_->offered.end(), session.view().cell);
  if (cell != set_->offered.end()) return draw_enlarged(ui, session, *cell, area);
  draw_grid(ui, session, probe ? std::optional(run.floor()->place_of(*probe)) : std::nullopt, area);
}

std::vector<double> CellGallery::rates_over_peak(int cell) const {
  std::vector<double> rates(set_->states);
  double peak = 1e-6;
  for (int state = 0; state < set_->states; ++state)
    peak = std::max(peak, std::abs(rates[state] = set_->rate(state, cell)));
  for (double& rate : rates) rate /= peak;
  return rates;
}

Panel CellGallery::rate_panel(int cell) const {
  return set_->draw(rates_over_peak(cell),
                    {"Rate / peak", set_->is_signed ? ColourMap::diverging : ColourMap::rate,
                     set_->is_signed ? -1.0 : 0.0, 1});
}

void CellGallery::draw_enlarged(Ui& ui, Session& session, int cell, Rect area) const {
  const std::vector<std::string> caption = split(set_->describe(cell), ':');
  ui.heading(area, 84, caption.front(), caption.size() > 1 ? trim(caption.back()) : "");
  if (ui.button({area.right() - 78, area.y, 78, kControlHeight}, {"cells/back", "All cells"}))
    session.show(&ViewState::cell, {});
  const Panel panel = rate_panel(cell);
  const double height = std::min(area.width, area.height - kHeadingHeight - kLineHeight - 4);
  const Rect bounds{area.x, area.y + kHeadingHeight, area.width, height};
  ui.explain(panel, paint_panel(ui.canvas, panel, bounds),
             {"cells/enlarged", "Firing map of " + lower_case(caption.front())});
  paint_legend(ui.canvas, {&panel, 1}, {area.x, bounds.bottom() + 4}, area.width);
}

void CellGallery::draw_grid(Ui& ui, Session& session, std::optional<Point> probe, Rect area) {
  constexpr double kGap = 6;
  Panel panel = rate_panel(set_->offered.empty() ? 0 : set_->offered.front());
  const Point size{panel.x.high - panel.x.low, panel.y.high - panel.y.low};
  const Rect grid{area.x, area.y + kHeadingHeight, area.width,
                  area.height - kHeadingHeight - 2 * kLineHeight};
  const int columns = std::max(1, static_cast<int>((grid.width + kGap) / 82));
  const double side = std::floor((grid.width + kGap) / columns - kGap);
  const double height = side * std::clamp(size.y / size.x, 0.4, 1.0);
  const int per_page = columns * std::max(1, static_cast<int>((grid.height + kGap) / (height + kGap)));
  const int count = static_cast<int>(cells_.size());
  const int pages = std::max(1, (count + per_page - 1) / per_page);

  Flow buttons({area.right() - (probe ? 120 : 72), area.y}, 120, kControlHeight, {4, 0});
  if (probe && ui.button(buttons.place(44), {"cells/all", "All", "Show cells from all over the floor"}))
    session.show(&ViewState::probe, {});
  if (ui.button(buttons, {"cells/previous", "Previous cells"}, {.icon = Icon::left, .is_enabled = pages > 1}))
    page_ += pages - 1;
  if (ui.button(buttons, {"cells/next", "Next cells"}, {.icon = Icon::right, .is_enabled = pages > 1}))
    ++page_;
  page_ %= pages;
  ui.heading(area, probe ? 124 : 76, "Its cells",
             probe ? concat({std::to_string(count), count == 1 ? " fires" : " fire", " at the ring"})
                   : set_->summary);

  double bottom = grid.y;
  // Every page takes cells from all through the list, so that each shows every scale.
  for (int slot = 0, index = page_; index < count; ++slot, index += pages) {
    const int cell = cells_[index];
    const int row = slot / columns;
    const Rect tile{grid.x + (slot % columns) * (side + kGap), grid.y + row * (height + kGap), side, height};
    bottom = tile.bottom();
    panel = rate_panel(cell);
    if (probe) panel.layers.emplace_back(Dots{{}, {*probe}, Shape::ring, 0.04 * size.x});
    paint_panel(ui.canvas, panel, tile);
    const Name name{"cells/" + std::to_string(slot), "Enlarge cell " + std::to_string(cell + 1)};
    if (ui.button(tile, name, {.is_bare = true})) session.show(&ViewState::cell, cell);
  }
  bottom += 4 + paint_legend(ui.canvas, {&panel, 1}, {area.x, bottom + 4}, area.width);
  ui.label({area.x, bottom, area.width, kLineHeight}, set_->advice, {});
}

}  // namespace wayfield::app
