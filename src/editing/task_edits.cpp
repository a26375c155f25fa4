#include "editing/task_edits.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/json_values.hpp"
#include "formats/task_file.hpp"

namespace wayfield {
namespace {

// The task, any groups, and then the phase itself.
using Lineage = std::vector<Json*>;

void find_lineages(Lineage above, Json& json, std::vector<Lineage>& all) {
  above.push_back(&json);
  if (!json.contains("phases")) return all.push_back(above);
  for (Json& inner : json["phases"]) find_lineages(above, inner, all);
}

class TaskDraft {
 public:
  explicit TaskDraft(const Document& document)
      : document_(document), json_(task_json(document.text(Role::task))) {
    find_lineages({}, json_, phases);
  }

  Json entry(PhaseScope scope, const std::string& key) const {
    Json found;
    for (const Json* holder : phases.at(scope.value_or(0))) found = holder->value(key, found);
    return found;
  }

  // Whatever has the key within the scope. A phase first gets a copy of its own.
  std::vector<Json*> holders(PhaseScope scope, const std::string& key, const Json& otherwise) {
    if (scope) {
      const Json inherited = entry(scope, key);
      (*phases.at(*scope).back())[key] = inherited.is_null() ? otherwise : inherited;
      return {phases.at(*scope).back()};
    }
    std::vector<Json*> found;
    const auto lacks = [&](const Lineage& own) {
      return std::none_of(own.begin(), own.end(), [&](const Json* each) { return each->contains(key); });
    };
    if (std::any_of(phases.begin(), phases.end(), lacks)) set_at_top(key, otherwise);
    for (const Lineage& lineage : phases)
      std::copy_if(lineage.begin(), lineage.end(), std::back_inserter(found), [&](const Json* each) {
        return each->contains(key) && std::count(found.begin(), found.end(), each) == 0;
      });
    return found;
  }

  // A new key may move the list of phases in memory.
  void set_at_top(const std::string& key, const Json& value) {
    json_[key] = value;
    phases.clear();
    find_lineages({}, json_, phases);
  }

  // The list that holds the phase, and its place there.
  std::pair<Json&, size_t> place_of(int phase) const {
    const Lineage& own = phases.at(phase);
    Json& list = (*own[own.size() - 2])["phases"];
    return {list, own.back() - &list[0]};
  }

  Document document() const {
    Document changed = document_;
    changed.set(Role::task, json_.dump());
    return changed;
  }

  std::vector<Lineage> phases;

 private:
  const Document& document_;
  Json json_;
};

void erase_below(Json& json, const std::string& key) {
  json.erase(key);
  if (!json.contains("phases")) return;
  for (Json& inner : json["phases"]) erase_below(inner, key);
}

void paint_walls(Json& walls, const PaintedFloor& before, const PaintedFloor& after) {
  const GridMaze& shape = after.maze;
  GridMaze maze = read_task_floor({{"maze", std::vector(shape.height(), std::string(shape.width(), '.'))},
                                   {"walls", walls}})
                      .first;
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    for (const GridMaze::Mark wall : {GridMaze::Mark::east_wall, GridMaze::Mark::south_wall}) {
      if (before.maze.has(square, wall) != shape.has(square, wall))
        maze.set(square, wall, shape.has(square, wall));
    }
  }
  walls = walls_json(maze);
}

}  // namespace

PhaseScope picked_phase(const Document& document) {
  if (!document.view.phase || !document.has_value(Role::task)) return {};
  const std::shared_ptr<const Task> task = document.task();
  const auto is_picked = [&](const Phase& phase) { return phase.written + 1 == document.view.phase; };
  const auto found = std::find_if(task->phases.begin(), task->phases.end(), is_picked);
  return found != task->phases.end() ? PhaseScope(found->written) : std::nullopt;
}

std::vector<std::string> written_phase_names(const Document& document) {
  const TaskDraft draft(document);
  std::vector<std::string> names;
  for (const Lineage& lineage : draft.phases) names.push_back(text_in(*lineage.back(), "name"));
  return names;
}

std::string task_entry(const Document& document, PhaseScope scope, const std::string& key) {
  const TaskDraft draft(document);
  const Json found = key == "repeat" ? draft.phases.at(scope.value_or(0)).back()->value(key, Json())
                                     : draft.entry(scope, key);
  return found.is_null() ? "" : found.dump();
}

Document with_task_entry(const Document& document, PhaseScope scope, const std::string& key,
                         const std::string& json) {
  TaskDraft draft(document);
  Json& holder = scope ? *draft.phases.at(*scope).back() : *draft.phases.front().front();
  if (!scope || json.empty()) erase_below(holder, key);
  if (key == "trials" || key == "steps") holder.erase(key == "trials" ? "steps" : "trials");
  if (!json.empty()) holder[key] = parse_json(json);
  return draft.document();
}

Document with_tile(const Document& document, PhaseScope scope, char letter, const std::string& patch) {
  TaskDraft draft(document);
  for (Json* holder : draft.holders(scope, "tiles", Json::object()))
    (*holder)["tiles"][std::string{letter}].merge_patch(parse_json(patch));
  return draft.document();
}

Document with_painting(const Document& document, PhaseScope scope, const PaintedFloor& before,
                       const PaintedFloor& after) {
  TaskDraft draft(document);
  for (Json* holder :
       before.letters != after.letters ? draft.holders(scope, "maze", {}) : std::vector<Json*>{}) {
    for (int index = 0; index < after.maze.area(); ++index) {
      const Square square = after.maze.square_at(index);
      if (before.letters[index] != after.letters[index])
        (*holder)["maze"][square.y].get_ref<std::string&>().at(square.x) = after.letters[index];
    }
  }
  if (walls_json(before.maze) == walls_json(after.maze)) return draft.document();
  for (Json* holder : draft.holders(scope, "walls", Json::array()))
    paint_walls((*holder)["walls"], before, after);
  return draft.document();
}

Document with_task_size(const Document& document, int width, int height) {
  TaskDraft draft(document);
  for (Json* holder : draft.holders({}, "maze", {})) {
    std::vector<std::string> rows = texts_in(*holder, "maze");
    rows.resize(height);
    for (std::string& row : rows) row.resize(width, '.');
    (*holder)["maze"] = rows;
  }
  return draft.document();
}

Document with_phase_copied(const Document& document, int phase) {
  const TaskDraft draft(document);
  const auto [list, place] = draft.place_of(phase);
  const std::vector<std::string> names = written_phase_names(document);
  Json copy = list[place];
  std::string name = "new phase";
  for (int count = 2; std::count(names.begin(), names.end(), name) > 0; ++count)
    name = concat({"new phase (", std::to_string(count), ")"});
  copy["name"] = name;
  list.insert(list.begin() + static_cast<std::ptrdiff_t>(place) + 1, copy);
  return draft.document();
}

Document without_phase(const Document& document, int phase) {
  const TaskDraft draft(document);
  const auto [list, place] = draft.place_of(phase);
  if (list.size() == 1) throw InputError("A task, or a group of phases, needs at least one phase.");
  list.erase(place);
  return draft.document();
}

Document with_phase_earlier(const Document& document, int phase) {
  const TaskDraft draft(document);
  const auto [list, place] = draft.place_of(phase);
  if (place == 0) throw InputError("This phase is already the first of its group.");
  std::swap(list[place], list[place - 1]);
  return draft.document();
}

}  // namespace wayfield
