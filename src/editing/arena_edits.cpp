#include "editing/arena_edits.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "formats/arena_task.hpp"
#include "formats/task_file.hpp"

namespace wayfield {
namespace {

std::vector<std::pair<char, Point>> lettered_places(const Document& document, const Json& task) {
  TaskNumbers numbers;
  for (const Parameter& own : document.parameters()) {
    if (own.source == Source::task)
      numbers.parameters[own.name.substr(kTaskPrefix.size())] =
          parse_number(document.text(own.name)).value_or(0);
  }
  return listed_places(task, numbers);
}

bool has_inner_layout(const Json& group) {
  const Json& phases = list_in(group, "phases");
  return std::any_of(phases.begin(), phases.end(), [](const Json& phase) {
    return phase.contains("arena") || phase.contains("places") || has_inner_layout(phase);
  });
}

}  // namespace

ArenaPlan drawn_plan(const Document& document) {
  if (document.experiment().has(Role::arena)) return read_arena_spec(document.text(Role::arena)).plan();
  const Json task = task_json(document.text(Role::task));
  if (!task.contains("arena")) return arena_from(document.task()->floors.front().maze);
  const std::vector<int> starts = document.task()->arenas.front().start_names;
  ArenaPlan plan;
  for (const auto& [letter, place] : lettered_places(document, task))
    plan.push_back({std::count(starts.begin(), starts.end(), letter) > 0 ? ArenaShape::Kind::start
                                                                         : ArenaShape::Kind::goal,
                    {place}});
  const Arena arena = read_arena_spec(text_in(task, "arena"));
  plan.insert(plan.end(), arena.plan().begin(), arena.plan().end());
  return plan;
}

Document with_drawn_plan(Document document, const ArenaPlan& drawn) {
  if (document.experiment().has(Role::arena)) {
    document.set(Role::arena, write_arena_spec(drawn));
    return document;
  }
  Json task = task_json(document.text(Role::task));
  if (!task.contains("arena") || has_inner_layout(task))
    throw InputError(concat({task.contains("arena") ? "This task's phases have layouts of their own"
                                                    : "This task is written in squares",
                             ", so it cannot be drawn on here. Edit task.json instead."}));
  const ArenaPlan before = drawn_plan(document);
  const std::vector<std::pair<char, Point>> places = lettered_places(document, task);
  const size_t erased = drawn.size() < before.size()
                            ? std::mismatch(drawn.begin(), drawn.end(), before.begin()).first - drawn.begin()
                            : before.size();
  const Json written = task.value("places", Json::object());
  if (!places.empty()) task["places"] = Json::object();
  std::map<char, size_t> counts;
  for (size_t i = 0; i < places.size(); ++i) {
    const std::string letter{places[i].first};
    const bool are_several = written[letter].front().is_array();
    const size_t index = counts[places[i].first]++;
    if (i == erased) continue;
    // A place that has not moved keeps the names of any parameters.
    const Point place = drawn[i > erased ? i - 1 : i].points.front();
    const Json point = place != places[i].second ? Json{number_json(std::round(1000 * place.x) / 1000),
                                                        number_json(std::round(1000 * place.y) / 1000)}
                       : are_several             ? written[letter][index]
                                                 : written[letter];
    are_several ? task["places"][letter].push_back(point) : void(task["places"][letter] = point);
  }
  task["arena"] =
      write_arena_spec({drawn.begin() + std::ssize(places) - (erased < places.size() ? 1 : 0), drawn.end()});
  document.set(Role::task, task.dump());
  return document;
}

}  // namespace wayfield
