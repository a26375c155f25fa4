#include "editing/world_edits.hpp"

#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

void call_off_change(Document& document) {
  for (const Role role : {Role::changed_maze, Role::change_time}) {
    if (const Parameter* parameter = document.experiment().find(role))
      document.set(role, parameter->words.front().name);
  }
}

}  // namespace

Document with_maze(Document document, const std::string& spec) {
  const bool is_arena = document.experiment().has(Role::arena);
  document.set(is_arena ? Role::arena : Role::maze, is_arena ? "maze:" + spec : spec);
  call_off_change(document);
  return document;
}

Document with_maze_size(Document document, int width, int height) {
  for (const Role role : {Role::maze, Role::changed_maze}) {
    if (document.has_value(role))
      document.set(role, write_maze_spec(document.maze(role).resized(width, height)));
  }
  return document;
}

Document with_changed_maze(Document document, const std::string& spec) {
  document.set(Role::changed_maze, spec);
  if (document.has_value(Role::changed_maze) && document.experiment().has(Role::change_time) &&
      !document.has_value(Role::change_time))
    document.set(Role::change_time, std::to_string(std::stoi(document.text(Role::trials)) / 2));
  return document;
}

Document with_setting(Document document, const Parameter& parameter, const std::string& value) {
  document.set(parameter.name, value);
  if (parameter.role == Role::change_time && !document.has_value(Role::change_time))
    call_off_change(document);
  return document;
}

}  // namespace wayfield
