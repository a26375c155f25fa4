#include "app/views/pictures.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

// The width of the words beside a map.
constexpr double kLeastColumn = 128;
constexpr double kMostColumn = 180;

double draw_notice(Ui& ui, std::string_view text, Rect area) {
  ui.label(area, text, {Face::body, Ink::muted, Align::centre});
  return area.height;
}

double draw_missing(Ui& ui, std::string_view kind, const Picture& picture, Rect area) {
  return draw_notice(ui, concat({"This experiment has no such ", kind, ": ", in_quotes(picture.name), "."}),
                     area);
}

// Draws the heading of the whole lab's plot, with a tab for each figure that it can show. Returns the name of
// the one that is chosen, or nothing for the first.
std::string draw_plot_heading(Ui& ui, Session& session, const Lab& lab, Rect area) {
  std::vector<Name> tabs;
  int current = 0;
  double room = 0;
  for (const LabPlot& plot : lab.plots) {
    if (plot.figure == session.view().figure) current = static_cast<int>(tabs.size());
    tabs.push_back({"curves/" + plot.figure, plot.tab.label, plot.tab.hint});
    if (lab.plots.size() > 1) room += ui.button_width(plot.tab.label);
  }
  const std::vector<Outcome>& outcomes = session.work.job().outcomes();
  const std::vector<Figure>& figures = session.work.result().figures;
  const bool is_searching =
      std::any_of(outcomes.begin(), outcomes.end(), [](const Outcome& each) { return !each.setting; });
  ui.heading(area, room + 6, lab.sample,
             current == 0 && is_searching ? lab.while_searching
             : !lab.plots.empty()         ? lab.plots[current].subtitle
             : !figures.empty()           ? figures.front().title
                                          : "");
  const auto name_of = [&](int tab) { return tab > 0 ? lab.plots[tab].figure : ""; };
  Flow flow = Ui::row({area.right() - room, area.y}, room);
  if (const std::optional<int> chosen = room > 0 ? ui.segments(flow, tabs, current) : std::nullopt)
    session.show(&ViewState::figure, name_of(*chosen));
  return name_of(current);
}

}  // namespace

Pictures::Pictures(const Session& session, Staging given) : staging(std::move(given)) {
  const bool has_lab = session.work.job().simulation().lab().has_value();
  const std::shared_ptr<WorldEditor> shared_editor = make_editor(session.document().experiment());
  for (const Picture& picture : staging.pictures) {
    const bool is_world = picture.kind == PictureKind::world;
    const bool needs_run = is_world || (picture.kind == PictureKind::detail &&
                                        !staging.has(PictureKind::world) && worlds.empty());
    if (needs_run && has_lab) {
      const auto slot = static_cast<int>(worlds.size());
      worlds.push_back({LivePlayer({slot, is_world ? picture.name : "", staging.shows_highlight}),
                        WorldCard(shared_editor, slot == 0 ? "map" : "second-map")});
    }
    if (is_world && !has_lab) editor = shared_editor;
    for (const Study& study : catalogue().studies()) {
      for (const NamedToy& named : study.toys) {
        if (picture.kind == PictureKind::toy && named.name == picture.name) toy = named.make();
      }
    }
  }
}

Motion Pictures::update(Session& session, const Playback& playback) {
  Motion motion = Motion::ended;
  if (toy && toy->is_moving()) {
    toy->advance(playback.seconds);
    motion = Motion::moving;
  }
  for (size_t i = 0; i < worlds.size(); ++i) {
    // Of a pair, the one that is ahead waits, so that both are on the same trial.
    Playback own = playback;
    const std::optional<double> place = worlds[i].player.progress();
    if (worlds.size() > 1 && place > worlds[1 - i].player.progress() && place < 1) own.seconds = 0;
    motion = std::min(motion, worlds[i].player.update(session, own));
  }
  return motion;
}

std::string Pictures::title(const Session& session, size_t index) const {
  const Picture& picture = staging.pictures[index];
  if (!picture.title.empty()) return picture.title;
  if (picture.kind == PictureKind::figure)
    return figure_for(picture, session.work.result()).value_or(Figure{.title = "Results"}).title;
  if (worlds.empty() || picture.kind == PictureKind::toy) return picture.name;
  const LivePlayer& player = worlds[world_of(index)].player;
  const Lab& lab = player.lab();
  if (picture.kind == PictureKind::world)
    return lab.conditions.size() > 1 ? lab.conditions[player.condition()].second.label : lab.heading;
  const std::optional<int> detail = control_named(lab.details, picture.name);
  return detail ? lab.details[*detail].label : picture.name;
}

double Pictures::draw(Ui& ui, Session& session, size_t index, Rect area) {
  const Picture& picture = staging.pictures[index];
  if (picture.kind == PictureKind::figure) return draw_result(ui, session, picture, area);
  if (picture.kind == PictureKind::toy)
    return toy ? draw_toy(ui, area) : draw_missing(ui, "toy", picture, area);
  if (picture.kind == PictureKind::world && editor) return draw_bare_world(ui, session, picture, area);
  if (worlds.empty()) return draw_notice(ui, "This experiment has nothing to watch live.", area);
  return picture.kind == PictureKind::world ? draw_world(ui, session, index, area)
                                            : draw_detail(ui, session, index, area);
}

double Pictures::draw_world(Ui& ui, Session& session, size_t index, Rect area) {
  const Picture& picture = staging.pictures[index];
  auto& [player, card] = worlds[world_of(index)];
  if (staging.is_whole_lab) return card.draw(ui, session, player, area);
  if (!picture.name.empty() && player.lab().conditions[player.condition()].first != picture.name)
    return draw_missing(ui, "condition", picture, area);
  const LiveRun* run = player.run();
  const std::string heading = title(session, index);
  const std::string status = run != nullptr ? run->status() : "Getting ready…";
  const Ink ink = run != nullptr && run->has_diverged() ? Ink::alert : Ink::muted;
  const std::string name =
      worlds.size() > 1 ? concat({player.lab().world_name, ": ", heading}) : player.lab().world_name;
  // In a low, wide card the words stand beside the map, if that leaves it larger.
  const double words_height = has_tabs ? kLineHeight : kHeadingHeight;
  const double tall = std::min(area.height + 8, card.shape() * (area.width - kLeastColumn));
  if (card.fits_column(tall) && tall > area.height - words_height - kLineHeight + 6) {
    const double width = tall / card.shape();
    const double words = std::min(kMostColumn, area.width - width);
    const Rect map{area.centre().x - (width + words) / 2 - 4, area.centre().y - tall / 2, width, tall};
    Rect column{map.right() + 6, map.y + 4, words - 2, 0};
    if (!has_tabs)
      column.y +=
          paint_paragraph(ui.canvas, heading, column.corner(), column.width, {Face::heading, Ink::text});
    column.y +=
        6 + std::max(51.0, paint_paragraph(ui.canvas, status, column.corner(), column.width, {.ink = ink}));
    card.draw_map(ui, session, player, map, name, column);
    return area.height;
  }
  double top = area.y - 2;
  if (has_tabs) {
    ui.label({area.x, top - 2, area.width, kLineHeight}, status, {.ink = ink});
    top += kLineHeight - 2;
  } else if (area.width < 200) {
    top += paint_paragraph(ui.canvas, heading, {area.x, top}, area.width, {Face::small, Ink::text});
    top += std::max(34.0, paint_paragraph(ui.canvas, status, {area.x, top}, area.width, {}));
  } else {
    ui.heading(area, 0, heading, status, ink);
    top += kHeadingHeight - 2;
  }
  card.draw_map(ui, session, player, {area.x, top, area.width, area.bottom() + 6 - top}, name);
  return area.height;
}

double Pictures::draw_bare_world(Ui& ui, Session& session, const Picture& picture, Rect area) {
  ui.heading(area, 0, picture.title, "");
  const Projection projection =
      paint_panel(ui.canvas, editor->panel(session.document()),
                  {area.x, area.y + kLineHeight, area.width, area.height - kLineHeight});
  editor->handle(
      ui, session, projection,
      ui.surface(projection.area().inset(-6), {"map", "The world, to draw on"}, editor->takes_drags()));
  return area.height;
}

double Pictures::draw_detail(Ui& ui, Session& session, size_t index, Rect area) {
  const LivePlayer& player = worlds.front().player;
  const Lab& lab = player.lab();
  Flow tabs = Ui::row(area.corner(), area.width);
  const std::optional<int> detail =
      staging.is_whole_lab ? draw_tabs(ui, tabs, session, "detail", &ViewState::detail, lab.details)
                           : control_named(lab.details, staging.pictures[index].name);
  if (!detail) return draw_missing(ui, "detail", staging.pictures[index], area);
  const double top = tabs.height() > 0 ? kHeadingHeight : 0;
  const Rect body{area.x, area.y + top, area.width, area.height - top};
  const LiveRun* run = player.run();
  if (run == nullptr) return top + draw_notice(ui, "Getting ready…", body);
  if (lab.gallery == detail && run->cells()) {
    gallery_.draw(ui, session, *run, body);
    return area.height;
  }
  Figure figure = run->detail(*detail);
  if (!staging.is_whole_lab) figure.title = title(session, index);
  const double height =
      top + draw_figure(ui, figure, body.corner() - Point{0, 4}, body.width, body.height + 4) - 4;
  return staging.is_whole_lab ? height : std::max(area.height, height);
}

double Pictures::draw_result(Ui& ui, Session& session, Picture picture, Rect area) const {
  const Job& job = session.work.job();
  const Rect footer{area.x, area.bottom() - kControlHeight + 4, area.width, kControlHeight - 4};
  if (staging.is_whole_lab) {
    picture.name = draw_plot_heading(ui, session, worlds.front().player.lab(), area);
    draw_progress(ui, session, footer);
    area = {area.x, area.y + kHeadingHeight - 4, area.width, area.height - kHeadingHeight + 4};
  } else if (!job.is_done()) {
    ui.progress({area.x, area.y - 8, area.width, 3}, job.progress());
  }
  const Result* stored =
      job.is_done() || staging.is_whole_lab ? nullptr : session.library.stored_result(session.document());
  const Result& result = stored != nullptr ? *stored : session.work.result();
  std::optional<Figure> figure = figure_for(picture, result);
  if (!figure && job.is_done() && picture.name.empty())
    return draw_notice(ui, "This result has nothing to draw here.", area);
  if (!figure && job.is_done())
    return draw_notice(ui, unknown_name_message("figure", picture.name, names_of(result.figures)), area);
  if (!figure)
    return draw_notice(ui, session.work.is_stopped() ? "Not started." : "Running the experiment…", area);
  const bool is_first = figure->name == result.figures.front().name;
  if (const LiveRun* run = worlds.size() == 1 ? worlds.front().player.run() : nullptr;
      run != nullptr && is_first)
    run->add_to_plot(figure->panels.front());
  if (staging.is_whole_lab) {
    // The heading has named the plot and its sample. The progress bar takes the caption's place, so that the
    // plot holds still.
    figure->sample.clear();
    figure->panels.resize(1);
    figure->columns = 1;
    if (!job.is_done())
      area.height -= std::max(footer.height, paragraph_height(ui.canvas, std::exchange(figure->caption, {}),
                                                              area.width, Face::small));
    const std::string name = std::exchange(figure->title, {});
    return draw_figure(ui, *figure, area.corner(), area.width, area.height, name);
  }
  if (session.step() == nullptr) add_letters(*figure);
  if (stored != nullptr)
    figure->sample += session.work.is_stopped()
                          ? " This is our stored result."
                          : " This is our stored result, until this machine has its own.";
  return draw_figure(ui, *figure, area.corner() - Point{0, 4}, area.width, area.height + 4) - 4;
}

double Pictures::draw_toy(Ui& ui, Rect area) {
  const Figure figure = toy->figure();
  const PaintedFigure painted = paint_figure(ui.canvas, figure, area.corner(), area.width, area.height);
  for (size_t i = 0; i < figure.panels.size(); ++i) {
    const Name name{"toy/" + std::to_string(i), concat({figure.title, ": ", figure.panels[i].title})};
    const Pointer pointer = ui.surface(painted.projections[i].area(), name, toy->takes_drags(i));
    if (!pointer.is_held || !toy->takes_drags(i)) continue;
    toy->drag(painted.projections[i].from_pixels(pointer.at));
    ui.request_frame();
  }
  return painted.height;
}

}  // namespace wayfield::app
