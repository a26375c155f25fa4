// Reads tasks. A task's spec is a built-in task's name, a maze's or an arena's spec, or its JSON.
// docs/tasks.md has the format.
#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>

#include "world/task.hpp"

namespace wayfield {

// A number of a task that has a name, and so can be set like any parameter.
struct TaskParameter {
  std::string name;
  std::string label;
  double value = 0;
  double low = 0;
  double high = 0;
  bool is_whole = false;
};

using TaskValues = std::vector<std::pair<std::string, double>>;

// Each name, with its task's title.
std::vector<std::pair<std::string, std::string>> built_in_tasks(bool in_arenas);

// Each of these throws InputError, naming the key or the square.
nlohmann::ordered_json task_json(std::string_view spec);
// The one spelling that documents store.
std::string canonical_task(std::string_view spec);
std::vector<TaskParameter> task_parameters(std::string_view spec);
// A parameter that `values` lacks takes its default. The result is cached.
std::shared_ptr<const Task> read_task(std::string_view spec, const TaskValues& values = {});

// As a file, with a line for each row of a maze and for each other entry.
std::string write_task(std::string_view spec);

// The thin walls, as the key "walls" lists them.
nlohmann::ordered_json walls_json(const GridMaze& maze);
// The floor that the keys "maze" and "walls" give, and a letter for each square.
std::pair<GridMaze, std::string> read_task_floor(const nlohmann::ordered_json& entries);

}  // namespace wayfield
