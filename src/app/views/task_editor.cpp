#include "app/views/task_editor.hpp"

#include <algorithm>

#include "app/views/maze_editor.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "figure/task_panel.hpp"

namespace wayfield::app {
namespace {

struct NewTile {
  const char* name;
  const char* label;
  const char* json;
};

constexpr std::array kNewTiles{NewTile{"reward", "New reward", R"({"reward": 1, "ends": true})"},
                               NewTile{"cost", "New cost", R"({"reward": -10})"},
                               NewTile{"cliff", "New cliff", R"({"reward": -100, "to": "S"})"},
                               NewTile{"wind", "New wind", R"({"push": [0, -1]})"},
                               NewTile{"hole", "New hole", R"({"ends": true})"}};

const std::array<Name, 6>& brush_names() {
  static const std::array<Name, 6> names{{
      {"tool/look", "Look", "Draws nothing, so a finger can scroll the page."},
      {"tool/wall", "Wall", "Drag to draw a wall."},
      {"tool/block", "Block", "Drag to fill squares in."},
      {"tool/erase", "Erase", "Drag over walls, blocks and tiles to remove them."},
      {"tool/start", "Start", "Click to move the start, or drag for several."},
      {"tool/tile", "Tile", "Click or drag to paint the chosen tile."},
  }};
  return names;
}

char unused_letter(const Task& task) {
  for (const char letter : std::string_view("ABDFHJKMPQRTUVXYZdefhjkmpqrtuvxyz")) {
    const auto uses = [&](const TaskFloor& floor) {
      return floor.tiles.contains(letter) || floor.letters.find(letter) != std::string::npos;
    };
    if (std::none_of(task.floors.begin(), task.floors.end(), uses)) return letter;
  }
  throw InputError("This task has no letter left for a new tile.");
}

const NewTile& picked_new_tile(const Document& document) {
  const auto* found = std::find_if(kNewTiles.begin(), kNewTiles.end(),
                                   [&](const NewTile& each) { return each.name == document.view.tile; });
  return found != kNewTiles.end() ? *found : kNewTiles.front();
}

// The floor's tiles, and then the kinds of new tile. Returns true if one was chosen.
bool choose_tile(Ui& ui, Session& session, Flow& flow) {
  const Document& document = session.document();
  const std::shared_ptr<const Task> task = document.task();
  std::vector<std::string> names;
  std::vector<std::string> labels;
  for (const auto& [letter, tile] : picked_floor(*task, picked_phase(document)).tiles) {
    const std::string meaning = tile.is_blocked ? "blocked" : tile_meaning(tile);
    labels.push_back(concat({names.emplace_back(1, letter), ": ", meaning.empty() ? "floor" : meaning}));
  }
  for (const NewTile& tile : kNewTiles) {
    names.emplace_back(tile.name);
    labels.emplace_back(tile.label);
  }
  const std::optional<char> letter = picked_tile(document);
  const auto current =
      std::find(names.begin(), names.end(), letter ? std::string{*letter} : picked_new_tile(document).name) -
      names.begin();
  const std::optional<int> chosen =
      ui.select(flow.place(std::min(230.0, ui.button_width(labels[current]) + 20)), {"tile", "Tile to paint"},
                labels, static_cast<int>(current));
  if (chosen) session.show(&ViewState::tile, names[*chosen]);
  return chosen.has_value();
}

}  // namespace

const TaskFloor& picked_floor(const Task& task, PhaseScope scope) {
  return task.first_floor(*std::find_if(task.phases.begin(), task.phases.end(), [&](const Phase& phase) {
    return phase.written == scope.value_or(0);
  }));
}

std::optional<char> picked_tile(const Document& document) {
  const std::shared_ptr<const Task> task = document.task();
  const std::map<char, Tile>& tiles = picked_floor(*task, picked_phase(document)).tiles;
  const std::string& name = document.view.tile;
  if (name.size() > 1 || tiles.empty()) return {};
  return name.size() == 1 && tiles.contains(name.front()) ? name.front() : tiles.begin()->first;
}

bool TaskEditor::draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) {
  if (!ui.can_edit_world) {
    brush_.reset();
    return false;
  }
  if (!brush_)
    brush_ = ImGui::GetIO().DisplaySize.x < 600 && ui.offers("Look") ? Brush::look
             : ui.offers("Tile")                                     ? Brush::tile
                                                                     : Brush::wall;
  const std::optional<int> chosen =
      ui.segments(flow, brush_names(), is_active ? static_cast<int>(*brush_) : -1);
  if (chosen) brush_ = static_cast<Brush>(*chosen);
  if (!ui.offers("Tile") || !choose_tile(ui, session, flow)) return chosen.has_value();
  brush_ = Brush::tile;
  return true;
}

std::string_view TaskEditor::advice() const {
  return brush_names()[static_cast<size_t>(brush_.value_or(Brush::look))].hint;
}

Panel TaskEditor::panel(const Document& given) const {
  const Document& document = stroke_ ? stroke_->document : given;
  const std::shared_ptr<const Task> task = document.task();
  const TaskFloor& floor = picked_floor(*task, picked_phase(document));
  if (!stroke_) return task_panel(floor);
  TaskFloor painted(stroke_->now.maze, stroke_->now.letters, floor.tiles);
  painted.step_reward = floor.step_reward;
  painted.starts =
      painted.squares_of(brush_ == Brush::start ? stroke_->letter : floor.letters[floor.starts.front()]);
  return task_panel(painted.starts.empty() ? floor : painted);
}

void TaskEditor::begin_stroke(const Document& document, Point at) {
  const std::shared_ptr<const Task> task = document.task();
  const PhaseScope scope = picked_phase(document);
  const TaskFloor& floor = picked_floor(*task, scope);
  const PaintedFloor before{floor.maze, floor.letters};
  const Tool tool = brush_ == Brush::wall ? Tool::wall : brush_ == Brush::erase ? Tool::erase : Tool::look;
  Stroke stroke{document, before, before, {floor.maze, tool, at}, brush_ == Brush::block ? '#' : '.', at};
  if (brush_ == Brush::start) {
    stroke.letter = floor.letters[floor.starts.front()];
    if (stroke.letter == '.') stroke.letter = 'S';  // trials have started anywhere
    std::replace(stroke.now.letters.begin(), stroke.now.letters.end(), stroke.letter, '.');
  } else if (const std::optional<char> letter = picked_tile(document); brush_ == Brush::tile) {
    stroke.letter = letter ? *letter : unused_letter(*task);
    if (!letter) stroke.document = with_tile(document, scope, stroke.letter, picked_new_tile(document).json);
    stroke.document.view.tile = {stroke.letter};
  }
  stroke_ = std::move(stroke);
}

void TaskEditor::drag(Stroke& stroke, Point at) const {
  stroke.walls.drag_to(at);
  stroke.now.maze = stroke.walls.maze();
  // Pointer events are sparse, so the line between two of them is walked in small steps.
  const int steps =
      brush_ == Brush::wall || brush_ == Brush::look ? 0 : 1 + static_cast<int>(8 * length(at - stroke.last));
  for (int step = 1; step <= steps; ++step) {
    const Point point = blend(stroke.last, at, static_cast<double>(step) / steps);
    const Square square = square_under(point);
    const std::optional<Direction> side = side_near(point);
    if (!stroke.now.maze.contains(square) ||
        (brush_ == Brush::erase && side && stroke.before.maze.has_wall(square, *side)))
      continue;
    char& letter = stroke.now.letters[stroke.now.maze.index_of(square)];
    if (letter != 'S') letter = stroke.letter;
  }
  for (int index = 0; index < stroke.now.maze.area(); ++index) {
    const Square square = stroke.now.maze.square_at(index);
    const char letter = stroke.now.letters[index];
    stroke.now.maze.set(
        square, GridMaze::Mark::blocked,
        letter == stroke.before.letters[index] ? !stroke.before.maze.is_open(square) : letter == '#');
  }
  stroke.last = at;
}

bool TaskEditor::handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) {
  const Point at = projection.from_pixels(pointer.at);
  if (pointer.was_pressed) session.attempt([&] { begin_stroke(session.document(), at); });
  if (!stroke_) {
    if (pointer.is_over && takes_drags())
      mark_target(ui, projection, at, brush_ == Brush::wall || brush_ == Brush::erase,
                  brush_ == Brush::erase);
    return false;
  }
  ui.request_frame();
  const bool has_place = ImGui::IsMousePosValid();  // not after a touch turned into a scroll
  if (!pointer.is_held) stroke_->walls.release();
  drag(*stroke_, has_place ? at : stroke_->last);
  if (pointer.is_held) return false;
  const Stroke stroke = std::move(*stroke_);
  stroke_.reset();
  if (stroke.now == stroke.before) return has_place && stroke.walls.looked_at();
  const PhaseScope scope = picked_phase(stroke.document);
  session.edit([&] {
    const Document painted = with_painting(stroke.document, scope, stroke.before, stroke.now);
    const bool is_first_start = brush_ == Brush::start && task_entry(painted, scope, "start") == R"(".")";
    return is_first_start ? with_task_entry(painted, scope, "start", R"("S")") : painted;
  });
  return false;
}

}  // namespace wayfield::app
