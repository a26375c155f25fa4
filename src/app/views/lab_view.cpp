#include "app/views/lab_view.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "app/views/parameter_controls.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"

namespace wayfield::app {
namespace {

constexpr double kLeastWidthForTwo = 560;
constexpr double kLeastWidthForCards = 760;  // of the details and the plot, side by side
constexpr double kLeastPictureHeight = 230;
constexpr double kMostPictureHeight = 640;

struct LabCards {
  Rect details;
  Rect plot;
};

// The cards go beside the world or under it, as the width allows. If only one fits beside, it is the plot,
// unless `details_first`. `details_height` is that card's height when it stands alone, or 0 if there is none.
LabCards lab_cards(Rect world, double width, bool details_first, double details_height) {
  const Rect rest{world.right() + kCardGap, world.y, width - world.width - kCardGap, world.height};
  const auto under = [&](Rect card, double height) {
    return Rect{world.x, card.bottom() + kCardGap, width, height};
  };
  if (details_height == 0) return {{}, rest.width > 0 ? rest : under(world, 460)};
  if (rest.width >= kLeastWidthForCards) {
    const Rect details{rest.x, rest.y, rest.width >= 870 ? 384.0 : 340.0, rest.height};
    return {details,
            {details.right() + kCardGap, rest.y, rest.width - details.width - kCardGap, rest.height}};
  }
  if (details_first && rest.width > 0) return {rest, under(world, 460)};
  const Rect details = under(world, details_height);
  return {details, rest.width > 0 ? rest : under(details, 460)};
}

}  // namespace

LabView::LabView(const Session& session, Staging staging, Transport& transport)
    : pictures_(session, std::move(staging)), transport_(transport) {
  // On a phone, where one picture shows at a time, a view of the model's insides is what its text is about,
  // unless there is a room to look into.
  const std::vector<Picture>& pictures = pictures_.staging.pictures;
  has_room_ = pictures.front().kind == PictureKind::world &&
              session.work.job().simulation().lab().value_or(Lab{}).has_perspective;
  const bool has_controls = !session.controls().value_or(std::vector<std::string>{}).empty();
  if (pictures.back().kind == PictureKind::detail && !has_room_ &&
      !(pictures_.staging.shows_highlight && has_controls))
    tab_ = pictures.size() - 1;
}

double LabView::draw(Ui& ui, Session& session, Point corner, double width) {
  return pictures_.staging.is_whole_lab ? draw_cards(ui, session, corner, width)
                                        : draw_row(ui, session, corner, width);
}

double LabView::draw_cards(Ui& ui, Session& session, Point corner, double width) {
  enum { kWorld, kDetail, kPlot };
  const auto draw_in = [&](size_t index, Rect card) {
    return 2 * kCardPadding + pictures_.draw(ui, session, index, card.inset(kCardPadding));
  };
  const double room = ui.visible_height - corner.y;
  const double half = std::floor((width - kCardGap) / 2);
  // A room in perspective takes all that the other two cards can spare.
  const double spare = has_room_ ? std::min(640.0, width - kCardGap - kLeastWidthForCards) : 0;
  const double wanted = std::max(width < 1100 ? 410.0 : 452.0, spare);
  Rect world{corner.x, corner.y, width < 740 ? width : std::min(wanted, half), room};
  world.height = draw_in(kWorld, world);
  if (world.width < width) world.height = std::max(world.height, std::clamp(room, 440.0, 560.0));
  update(session, {});  // a stroke may have started another job

  const Lab& lab = player()->lab();
  // A step that names a detail is about it.
  const bool details_first = session.step() != nullptr && !session.step()->document.view.detail.empty();
  const double details_height =
      (world.width < width ? 300 : 372) + (lab.details.size() > 1 ? kHeadingHeight : 0);
  LabCards cards = lab_cards(world, width, details_first, lab.details.empty() ? 0 : details_height);
  if (!lab.details.empty()) {
    const double needed = draw_in(kDetail, cards.details);
    if (cards.details.x > world.x) world.height = std::max(world.height, needed);
    cards = lab_cards(world, width, details_first, needed);
    ui.card(cards.details);
  }
  draw_in(kPlot, cards.plot);
  for (const Rect& card : {world, cards.plot}) ui.card(card);
  const double height = std::max(cards.details.bottom(), cards.plot.bottom()) - corner.y;

  // The plot's card holds one panel, so a first figure that has more is shown whole below.
  std::span<const Figure> rest = session.work.result().figures;
  if (!rest.empty() && rest.front().panels.size() <= 1) rest = rest.subspan(1);
  std::vector<Figure> named;
  for (const Figure& figure : rest) {
    if (std::count(lab.figures_below.begin(), lab.figures_below.end(), figure.name) > 0)
      named.push_back(figure);
  }
  if (!lab.plots.empty()) rest = named;
  if (rest.empty()) return height;
  return height + kCardGap + draw_figures(ui, session, corner + Point{0, height + kCardGap}, width, rest);
}

double LabView::draw_row(Ui& ui, Session& session, Point corner, double width) {
  const std::vector<Picture>& pictures = pictures_.staging.pictures;
  const bool is_narrow = width < kLeastWidthForTwo;
  const bool has_tabs = pictures_.has_tabs = is_narrow && pictures.size() > 1 && pictures_.worlds.size() < 2;
  const double gap = is_narrow ? 6 : 10;
  Rect row{corner.x, corner.y, width, 0};
  if (has_tabs) {
    for (size_t i = 0; i < pictures.size(); ++i) {
      const Rect tab{row.x + static_cast<double>(i) * (width + gap) / 2, row.y, (width - gap) / 2,
                     kControlHeight};
      const std::string title = pictures_.title(session, i);
      ImGuiCanvas::rounded(
          tab, i == tab_ ? ui.canvas.theme[Ink::accent].faded(0.16) : ui.canvas.theme[Ink::control], 7);
      ui.label({tab.x + 6, tab.y, tab.width - 12, tab.height}, title,
               {Face::body, i == tab_ ? Ink::accent : Ink::text, Align::centre});
      if (ui.button(tab, {"tab/" + std::to_string(i), title}, {.is_on = i == tab_, .is_bare = true}))
        tab_ = i;
    }
    row.y += kControlHeight + gap;
  }
  const size_t count = has_tabs ? 1 : pictures.size();
  const double each = std::floor((width + gap) / static_cast<double>(count) - gap);
  const double most = std::min(kMostPictureHeight, each + 80);
  const double room =
      std::min(most, std::max(kLeastPictureHeight, ui.visible_height - row.y - bar_height_ - gap));
  const double padding = is_narrow ? 10 : kCardPadding;

  ui.offered = &pictures_.staging.buttons;
  ui.can_edit_world = ui.can_edit_world && (ui.offers("Wall") || ui.offers("Tile"));
  if (!std::exchange(has_drawn_, true) && !pictures_.worlds.empty())
    pictures_.worlds.front().card.pick_up_tool(ui, pictures_.worlds.front().player.lab());
  const bool widens_first =
      width >= kLeastWidthForCards && count == 2 && pictures_.worlds.size() == 1 && has_room_;
  const double first = each + (widens_first ? std::floor(0.1 * width) : 0);
  const auto card_at = [&](size_t slot, double height) {
    return slot == 0 ? Rect{row.x, row.y, first, height}
                     : Rect{row.x + first + gap, row.y, 2 * each - first, height};
  };
  for (size_t slot = 0; slot < count; ++slot) {
    row.height = std::max(row.height, 2 * padding + pictures_.draw(ui, session, has_tabs ? tab_ : slot,
                                                                   card_at(slot, room).inset(padding)));
    update(session, {});  // a stroke may have started another job
  }
  for (size_t slot = 0; slot < count; ++slot) ui.card(card_at(slot, row.height));
  const double bar = draw_bar(ui, session, {corner.x, row.bottom() + gap}, width);
  ui.offered = nullptr;
  if (std::exchange(bar_height_, bar) != bar) ui.request_frame();
  return row.bottom() + (bar > 0 ? gap + bar : 0) - corner.y;
}

double LabView::draw_bar(Ui& ui, Session& session, Point corner, double width) {
  const bool is_narrow = width < kLeastWidthForTwo;
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(is_narrow ? 8 : 10);
  Flow flow(inner.corner(), inner.width, kControlHeight, {6, 6});
  // Outside a lesson, Undo waits until something has been drawn.
  const bool has_undo =
      ui.can_edit_world && (session.step() != nullptr || session.can_undo() || session.can_redo());
  std::string note;
  const LivePlayer* beside_note = nullptr;  // on a phone, the choice of its run shares the note's row
  if (!pictures_.worlds.empty() || (pictures_.toy && pictures_.toy->is_moving()))
    transport_.draw_play(ui, flow.place(44));
  int index = 0;
  for (const LabControl& action : pictures_.toy ? pictures_.toy->actions() : std::vector<LabControl>{}) {
    if (ui.button(flow, {"toy/action/" + std::to_string(index), action.label, action.hint}))
      pictures_.toy->act(index);
    ++index;
  }
  if (pictures_.editor) {
    pictures_.editor->draw_tools(ui, session, flow, true);
    if (has_undo) draw_undo(ui, session, flow);
    note = pictures_.editor->advice();
  }
  if (!pictures_.worlds.empty()) {
    auto& [player, card] = pictures_.worlds.front();
    if (const double chooser = WorldCard::chooser_width(ui, player.lab()); chooser > 0 && ui.offers("watch"))
      card.draw_chooser(ui, session, player, flow.place(chooser));
    card.draw_options(ui, session, player, flow);
    card.draw_tools(ui, session, player, flow);
    if (has_undo) draw_undo(ui, session, flow);
    const bool has_label = inner.width > 600;
    if (is_narrow) {
      if (player.progress()) transport_.draw_slider(ui, player, flow.place_rest(90));
      if (player.runs() > 1) beside_note = &player;
    } else if (player.runs() > 1 || player.progress()) {
      transport_.draw_timeline(ui, session, player, flow.place_rest(has_label ? 400 : 190), has_label);
    }
    if (!has_label && player.runs() > 1) note = player.run_label() + ". ";
    if (player.runs() == 1) note = concat({"This step has one ", player.lab().animal, ", and this is it. "});
    note += card.advice(ui, session, player);
  }
  double bottom = flow.bottom();
  if (session.step() != nullptr && !session.step()->controls.empty()) {
    Flow values = labelled_flow({inner.x, bottom + (flow.height() > 0 ? 2 : -4)}, inner.width);
    draw_parameters(ui, session, values, Shown::prominent_values);
    bottom = draw_choice_lists(
        ui, session, {inner.x, values.height() > 0 ? values.bottom() : bottom - (flow.height() > 0 ? 4 : 10)},
        inner.width, true);
  }
  if (bottom <= inner.y) return 0;
  if (beside_note != nullptr) {
    const Rect rest = Transport::draw_another(ui, session, *beside_note,
                                              {inner.x, bottom + 6, inner.width, kControlHeight}, false);
    bottom += 4 + std::max(34.0, paint_paragraph(ui.canvas, note, {inner.x, bottom + 5}, rest.width, {}));
  } else if (!note.empty()) {
    bottom += 2 + paint_paragraph(ui.canvas, note, {inner.x, bottom + 5}, inner.width, {});
  }
  const double height = bottom + inner.y - 2 * corner.y;
  ui.card({corner.x, corner.y, width, height});
  return height;
}

}  // namespace wayfield::app
