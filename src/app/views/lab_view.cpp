#include "app/views/lab_view.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

struct LabCards {
  Rect details;
  Rect plot;
};

// The cards go beside the world or under it, as the width allows. If only one fits beside, it is the plot,
// unless `details_first`. `details_height` is what that card needs when it stands alone.
LabCards lab_cards(Rect world, double width, double details_height, bool details_first) {
  const Rect rest{world.right() + kCardGap, world.y, width - world.width - kCardGap, world.height};
  if (rest.width >= 760) {
    const Rect details{rest.x, rest.y, rest.width >= 870 ? 384.0 : 340.0, rest.height};
    return {details,
            {details.right() + kCardGap, rest.y, rest.width - details.width - kCardGap, rest.height}};
  }
  if (details_first && rest.width > 0) return {rest, {world.x, world.bottom() + kCardGap, width, 460}};
  const Rect details{world.x, world.bottom() + kCardGap, width, details_height};
  return {details, rest.width > 0 ? rest : Rect{world.x, details.bottom() + kCardGap, width, 460}};
}

std::string plot_name(const Figure& figure) {
  std::vector<std::string> labels;
  for (const Layer& layer : figure.panels.front().layers) {
    const auto* curve = std::get_if<Curve>(&layer);
    if (curve != nullptr && !curve->points.empty()) labels.push_back(curve->style.label);
  }
  return concat({figure.title, labels.empty() ? "" : " of ", join(labels, ", "), ". ", figure.caption});
}

}  // namespace

double LabView::draw(Ui& ui, Session& session, Point corner, double width) {
  const double half = std::floor((width - kCardGap) / 2);
  Rect world{corner.x, corner.y, width < 740 ? width : std::min(width < 1100 ? 410.0 : 452.0, half), 0};
  world.height =
      world_.draw(ui, session, player_, {world.x, world.y, world.width, ui.visible_height - corner.y});
  if (world.width < width)
    world.height = std::max(world.height, std::clamp(ui.visible_height - corner.y, 440.0, 560.0));
  update(session, {});  // a stroke may have started another job
  if (player_.lab().details.empty()) {
    const Rect plot = world.width < width ? Rect{world.right() + kCardGap, world.y,
                                                 width - world.width - kCardGap, world.height}
                                          : Rect{world.x, world.bottom() + kCardGap, width, 460};
    draw_plot(ui, session, plot.inset(kCardPadding));
    for (const Rect& card : {world, plot}) ui.card(card);
    return draw_other_figures(ui, session, corner, width, plot.bottom() - corner.y);
  }
  // A step that names a detail is about it.
  const bool details_first = session.step() != nullptr && session.step()->document.view.contains("detail");
  const Rect first_place = lab_cards(world, width, 0, details_first).details;
  const double details_height = 2 * kCardPadding + draw_details(ui, session, first_place.inset(kCardPadding),
                                                                world.width < width ? 268 : 340);
  if (first_place.x > world.x) world.height = std::max(world.height, details_height);
  const auto [details, plot] = lab_cards(world, width, details_height, details_first);
  draw_plot(ui, session, plot.inset(kCardPadding));
  for (const Rect& card : {world, details, plot}) ui.card(card);
  return draw_other_figures(ui, session, corner, width, std::max(details.bottom(), plot.bottom()) - corner.y);
}

double LabView::draw_other_figures(Ui& ui, Session& session, Point corner, double width,
                                   double height) const {
  // The plot card holds one panel, so a first figure that has more is shown whole below.
  std::span<const Figure> rest = session.work.result().figures;
  if (!rest.empty() && rest.front().panels.size() <= 1) rest = rest.subspan(1);
  if (!player_.lab().plots.empty() || rest.empty()) return height;
  return height + kCardGap + draw_figures(ui, session, corner + Point{0, height + kCardGap}, width, rest);
}

double LabView::draw_details(Ui& ui, Session& session, Rect area, double gallery_height) {
  const Lab& lab = player_.lab();
  const LiveRun* run = player_.run();
  Flow tabs = Ui::row(area.corner(), area.width);
  const int current = draw_tabs(ui, tabs, session, "detail", lab.details);
  const double top = lab.details.size() > 1 ? kHeadingHeight : 0;
  const Rect body{area.x, area.y + top, area.width, std::max(area.height - top, gallery_height)};
  if (run == nullptr) ui.heading(body, 0, top == 0 ? lab.details.front().label : "", "Getting ready…");
  if (lab.gallery == current && (run == nullptr || run->cells())) {
    if (run != nullptr) gallery_.draw(ui, session, *run, body);
    return top + gallery_height;
  }
  if (run == nullptr) return top + kHeadingHeight;
  Figure figure = run->detail(current);
  if (area.width > 440 && figure.panels.size() == 6) figure.columns = 3;
  if (area.width > 600 && figure.columns > 1) figure.columns = static_cast<int>(figure.panels.size());
  return top + draw_figure(ui, figure, body.corner(), area.width);
}

void LabView::draw_plot(Ui& ui, Session& session, Rect area) const {
  const Lab& lab = player_.lab();
  const std::vector<Figure>& figures = session.work.result().figures;
  const Rect footer{area.x, area.bottom() - kControlHeight + 4, area.width, kControlHeight - 4};
  draw_progress(ui, session, footer);
  if (figures.empty() || figures.front().panels.empty()) return;
  std::vector<Name> tabs;
  size_t current = 0;
  double room = 0;
  for (const LabPlot& plot : lab.plots) {
    if (plot.figure == session.view("figure")) current = tabs.size();
    tabs.push_back({"curves/" + plot.figure, plot.tab.label, plot.tab.hint});
    if (lab.plots.size() > 1) room += ui.button_width(plot.tab.label);
  }
  const Figure* figure = &figures.front();
  for (const Figure& each : figures)
    figure = current > 0 && each.name == lab.plots[current].figure && !each.panels.empty() ? &each : figure;
  const std::vector<Outcome>& outcomes = session.work.job().outcomes();
  const bool is_searching =
      std::any_of(outcomes.begin(), outcomes.end(), [](const Outcome& each) { return !each.setting; });
  ui.heading(area, room + 6, lab.sample,
             current == 0 && is_searching ? lab.while_searching
             : lab.plots.empty()          ? figure->title
                                          : lab.plots[current].subtitle);
  Flow flow = Ui::row({area.right() - room, area.y}, room);
  if (const int chosen = room > 0 ? ui.segments(flow, tabs, static_cast<int>(current)).value_or(-1) : -1;
      chosen >= 0)
    session.set_view("figure", chosen > 0 ? lab.plots[chosen].figure : "");

  Panel panel = figure->panels.front();
  if (player_.run() != nullptr && current == 0) player_.run()->add_to_plot(panel);
  const bool is_done = session.work.job().is_done();
  const double caption = paragraph_height(ui.canvas, figure->caption, area.width, Face::small);
  double y = area.y + kHeadingHeight;
  y += paint_legend(ui.canvas, {&panel, 1}, {area.x, y}, area.width) + 6;
  ui.explain(panel,
             paint_panel(ui.canvas, panel,
                         {area.x, y, area.width, area.bottom() - std::max(caption, footer.height) - 4 - y}),
             {"curves", plot_name(*figure)});
  if (is_done) paint_paragraph(ui.canvas, figure->caption, {area.x, area.bottom() - caption}, area.width, {});
}

}  // namespace wayfield::app
