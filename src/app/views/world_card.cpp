#include "app/views/world_card.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/maze_panel.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

constexpr double kMorphSeconds = 1.2;
enum Map { kLearned, kTrue, kError };
constexpr std::array<std::string_view, 3> kMapNames{"", "true", "error"};

Map map_of(const Session& session) {
  const auto* found = std::find(kMapNames.begin(), kMapNames.end(), session.view("map"));
  return found == kMapNames.end() ? kLearned : static_cast<Map>(found - kMapNames.begin());
}

double eased(double t) { return t * t * (3 - 2 * t); }

std::pair<std::vector<double>, ColourScale> shown_values(Map map, const LiveAgent& agent) {
  if (map == kTrue) return {agent.true_values(), {"True value", ColourMap::value, 0, 1}};
  std::vector<double> values = agent.values();
  if (map == kLearned) return {values, {"Learned value", ColourMap::value, 0, 1}};
  const std::vector<double> truth = agent.true_values();
  for (size_t state = 0; state < values.size(); ++state) values[state] -= truth[state];
  return {values, {"Learned − true", ColourMap::diverging, -0.5, 0.5}};
}

// Each arrow is the mean move under the softmax: long where the agent is sure.
Lines policy_arrows(const LiveAgent& agent, std::span<const double> values, std::span<const Point> places) {
  const NavigationTask& task = *agent.course().task;
  const double beta = agent.study().document().number("beta");
  Lines arrows{{.width = 1.1, .opacity = 0.75}, {}, true};
  for (int state = 0; state < task.graph.size(); ++state) {
    if (task.goal_distances[state] <= 0) continue;
    const std::array<double, 4> chances = move_probabilities(task.graph, values, state, beta);
    Point mean;
    for (int move = 0; move < 4; ++move) {
      const Point towards = places[task.graph.moves(state)[move]] - places[state];
      if (length(towards) > 0) mean = mean + (chances[move] / length(towards)) * towards;
    }
    if (length(mean) > 0.4)
      arrows.segments.push_back({places[state] - 0.34 * mean, places[state] + 0.34 * mean});
  }
  return arrows;
}

void paint_agent(Canvas& canvas, const Projection& projection, const LiveAgent& agent,
                 std::span<const Point> places) {
  std::vector<Point> path;
  for (const int state : agent.trail()) path.push_back(projection.to_pixels(places[state]));
  if (path.empty()) return;
  if (path.size() > 1) path.back() = blend(path[path.size() - 2], path.back(), agent.stride());
  const Colour colour = canvas.theme[Ink::agent];
  const double radius = std::clamp(0.33 * projection.pixels_per_unit(), 4.0, 10.0);
  for (size_t i = 1; i < path.size(); ++i) {
    const double freshness = 1 - static_cast<double>(path.size() - i) / 75;
    canvas.line(path[i - 1], path[i], colour.faded(0.85 * freshness), radius * 0.4);
  }
  canvas.disc(path.back(), radius + 1.8, Theme{}[Ink::surface]);
  canvas.disc(path.back(), radius, colour);
}

// Walls fade and the view widens as the squares move apart.
Panel morphing_panel(const gustafson_daw::Course& course, std::span<const Point> places,
                     std::span<const double> values, const ColourScale& scale, double morph) {
  Panel panel = embedding_panel(course.task->graph, places);
  panel.scale = scale;
  const std::vector<Point> points(places.begin(), places.end());
  panel.layers.back() =
      Dots{{.ink = Ink::muted, .opacity = 0.6 * morph}, points, Shape::square, 0.56 - 0.1 * morph};
  panel.layers.emplace_back(
      Dots{{}, points, Shape::square, 0.5 - 0.1 * morph, {values.begin(), values.end()}});
  if (morph < 0.2)
    panel.layers.emplace_back(Lines{{.width = 2.5, .opacity = 1 - 5 * morph}, course.maze.wall_lines()});
  Dots goals{{"Goal", Ink::goal}, {}, Shape::star, 0.46 + 0.5 * morph};
  for (const Square goal : course.maze.squares_with(GridMaze::Mark::goal))
    goals.points.push_back(places[course.task->graph.state_at(goal)]);
  panel.layers.emplace_back(goals);
  return panel;
}

int nearest_place(std::span<const Point> places, Point at) {
  const auto is_nearer = [&](Point a, Point b) { return length(a - at) < length(b - at); };
  return static_cast<int>(std::min_element(places.begin(), places.end(), is_nearer) - places.begin());
}

}  // namespace

std::optional<Square> probed_square(const Session& session, const GridMaze& maze) {
  const std::vector<std::string> parts = split(session.view("probe"), ',');
  if (parts.size() != 2) return {};
  const auto whole = [](const std::string& text) {
    return static_cast<int>(std::clamp(parse_number(text).value_or(-1), -1.0, 1e6));
  };
  const Square square{whole(parts[0]), whole(parts[1])};
  return maze.is_open(square) ? std::optional(square) : std::nullopt;
}

double WorldCard::draw(Ui& ui, Session& session, const LiveAgent& agent, Point corner, double width) {
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  const double top = draw_options(ui, session, agent, inner) + 10;
  advance_morph(ui, session, agent);
  const StateGraph& graph = agent.course().task->graph;
  const GridMaze maze = agent.course().maze;
  std::vector<Point> places = graph.centres();
  for (size_t state = 0; state < places.size() && morph_ > 0; ++state) {
    places[state] = blend(places[state], agent.scene()->embedded[state], eased(morph_));
  }

  const Panel panel = map_panel(session, agent, places);
  const Rect bounds{inner.x, top, inner.width, std::min(inner.width, 420.0)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  if (const std::optional<Square> probe = probed_square(session, maze)) {
    const Point at = projection.to_pixels(places[graph.state_at(*probe)]);
    ui.canvas.ring(at, std::max(5.0, 0.45 * projection.pixels_per_unit()), ui.canvas.theme[Ink::text], 2);
  }
  paint_agent(ui.canvas, projection, agent, places);

  const std::array keys{panel, Panel{.layers = {Dots{{"Agent", Ink::agent}}}}};
  double y = bounds.bottom() + 4;
  y += paint_legend(ui.canvas, keys, {inner.x, y}, inner.width) + 8;
  Flow tools = Ui::row({inner.x, y}, inner.width);
  if (editor_.draw_tools(ui, tools, morph_ == 0)) session.set_view("embedding", "");
  const std::string_view advice = morph_ > 0 ? "Squares far apart by path are now far apart in the plane."
                                  : editor_.takes_drags()
                                      ? editor_.advice()
                                      : "Click a square to see the cells that fire there.";
  ui.label({inner.x, tools.bottom() + 4, inner.width, kLineHeight}, advice, {});

  const Pointer pointer =
      ui.surface(projection.area().inset(-6), {"map", "The maze, with the agent over its value map"},
                 editor_.takes_drags() && morph_ == 0);
  const Square under = square_under(projection.from_pixels(pointer.at));
  if (pointer.is_over && !pointer.is_held && (morph_ > 0 || maze.is_open(under))) {
    ui.read_out_at(
        panel, projection, pointer.at,
        morph_ > 0 ? "" : concat({"Square ", std::to_string(under.x), ", ", std::to_string(under.y)}));
  }
  std::optional<Square> clicked;
  if (morph_ == 0) {
    // This may replace the job that `agent` refers to, so it comes last.
    editor_.slot = {agent.is_after_change() ? "changed_maze" : "maze"};
    const int job = session.job_number();
    editor_.handle(ui, session, projection, pointer);
    if (session.job_number() != job && editor_.slot.parameter == "changed_maze")
      session.set_view("from", "change");
    clicked = editor_.take_click();
  } else if (pointer.was_released && pointer.is_over) {
    clicked = graph.square(nearest_place(places, projection.from_pixels(pointer.at)));
  }
  if (clicked) {
    session.set_view("cell", "");
    session.set_view("probe", concat({std::to_string(clicked->x), ",", std::to_string(clicked->y)}));
  }
  return tools.bottom() + kLineHeight + kCardPadding - 2 - corner.y;
}

double WorldCard::draw_options(Ui& ui, Session& session, const LiveAgent& agent, Rect inner) {
  std::vector<std::string> labels;
  for (const gustafson_daw::Contender& contender : agent.study().contenders())
    labels.push_back(contender.style.label);
  const Rect chooser{inner.right() - 166, inner.y, 166, kControlHeight};
  const RunState* run = agent.run();
  ui.label({inner.x, inner.y - 4, inner.width - chooser.width - 6, kLineHeight}, "One agent, learning",
           {Face::heading, Ink::text});
  const bool is_cramped = inner.width < 400;
  ui.label({inner.x, inner.y + (is_cramped ? 34 : 15),
            is_cramped ? inner.width : inner.width - chooser.width - 6, kLineHeight},
           agent.status(), {.ink = run != nullptr && run->diverged ? Ink::alert : Ink::muted});
  const Name watch{"watch", "Cells of the agent shown", "Which of the compared cells this agent learns from"};
  if (const auto chosen = ui.select(chooser, watch, labels, agent.condition(), agent.contender().style.ink)) {
    session.set_view("cell", "");
    session.set_view("watch", agent.study().contenders()[*chosen].name);
  }

  Flow flow({inner.x, inner.y + kControlHeight + (is_cramped ? 28 : 10)}, inner.width, kControlHeight,
            {6, 6});
  static const std::array<Name, 3> maps{
      {{"map/learned", "Learned", "The value that the agent has learned for each square"},
       {"map/true", "True", "The value under the best policy"},
       {"map/error", "Error", "Learned minus true value"}}};
  if (const auto chosen = ui.segments(flow, maps, map_of(session)))
    session.set_view("map", std::string(kMapNames[*chosen]));
  for (const Name& name : {Name{"policy", "Policy", "Arrows show where the agent tends to go"},
                           Name{"embedding", "Unfold", "Morph the maze into its geodesic embedding"}}) {
    const bool is_on = session.view(name.id) == "on";
    if (ui.button(flow, name, {.is_on = is_on})) session.set_view(name.id, is_on ? "" : "on");
  }
  if (agent.study().changed_course()) {
    static const std::array<Name, 2> starts{
        {{"from/start", "From trial 1", "Watch, and draw on, the first maze"},
         {"from/change", "From the change", "Watch, and draw on, the changed maze"}}};
    const auto chosen = ui.segments(flow, starts, session.view("from") == "change" ? 1 : 0);
    if (chosen) session.set_view("from", *chosen == 1 ? "change" : "");
  }
  return flow.bottom();
}

void WorldCard::advance_morph(Ui& ui, const Session& session, const LiveAgent& agent) {
  if (agent.scene() == nullptr) {
    morph_ = 0;
    return;
  }
  const double target = session.view("embedding") == "on" ? 1 : 0;
  if (morph_ == target) return;
  const double step = std::min(ImGui::GetIO().DeltaTime, 0.1F) / kMorphSeconds;
  morph_ = std::clamp(target, morph_ - step, morph_ + step);
  ui.request_frame();
}

Panel WorldCard::map_panel(const Session& session, const LiveAgent& agent,
                           std::span<const Point> places) const {
  const gustafson_daw::Course& course = agent.course();
  const Map map = map_of(session);
  const auto [values, scale] = shown_values(map, agent);
  Panel panel;
  if (morph_ > 0) {
    panel = morphing_panel(course, places, values, scale, eased(morph_));
  } else {
    const GridMaze& walls = editor_.preview() != nullptr ? *editor_.preview() : course.maze;
    panel = walls.same_floor(course.maze) ? maze_panel(walls, values, scale) : maze_panel(walls);
    if (!panel.scale) panel.layers.insert(panel.layers.begin(), maze_heat(course.maze, values));
    panel.scale = scale;
    add_goals(panel, walls);
  }
  if (agent.scene() != nullptr && (agent.contender().basis.kind.is_geodesic || morph_ > 0))
    add_folds(panel, places, agent.scene()->folded);
  if (session.view("policy") == "on")
    panel.layers.emplace_back(policy_arrows(agent, map == kError ? agent.values() : values, places));
  return panel;
}

}  // namespace wayfield::app
