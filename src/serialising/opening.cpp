#include "serialising/opening.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/binary_files.hpp"
#include "formats/feature_file.hpp"
#include "formats/layout_set.hpp"
#include "formats/maze_dialects.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_picture.hpp"
#include "formats/maze_spec.hpp"
#include "formats/moves_file.hpp"
#include "formats/recording.hpp"
#include "formats/text_file.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield {

namespace {

bool looks_like_companion(std::string_view text, std::string_view name) {
  return text.find("## ") != std::string_view::npos &&
         (name.ends_with(".md") || text.find("```") != std::string_view::npos ||
          text.find("~~~") != std::string_view::npos);
}

FileKind kind_of_json(std::string_view text) {
  const Json json = parse_json(text);
  if (json.contains("hand_in")) return FileKind::hand_in;
  if (json.contains("shapes")) return FileKind::arena;
  return json.contains("sweep") ? FileKind::sweep : FileKind::document;
}

// The current document if it has a parameter in that role, or else the first experiment that has.
Document taker_of(Role role, const Document& current, const Catalogue& catalogue) {
  return current.experiment().has(role) ? current : Document(catalogue.first_with(role));
}

// A recorded path replaces the simulated one, and with it the simulated cell.
Document with_recording(Document document, Role role, std::string_view name, std::string_view bytes) {
  const bool was_simulated = !document.has_value(Role::positions);
  const Parameter* spikes = document.experiment().find(Role::spikes);
  if (role == Role::positions && was_simulated && spikes != nullptr && !document.has_value(Role::spikes))
    document.set(Role::spikes, spikes->words.back().name);
  // Other spikes have other clusters.
  if (role == Role::spikes && document.has_value(Role::spikes) && document.text(role) != name &&
      document.has_value(Role::clusters))
    document.set(Role::clusters, document.experiment().parameter(Role::clusters).default_text);
  // Spikes mean nothing on a simulated path, so theirs is asked for.
  if (role == Role::spikes && was_simulated) document.set(Role::positions, "positions.csv");
  return with_file(document, document.experiment().parameter(role).name, name, std::string(bytes));
}

// A file that the document already names stays in its place. Any other goes to the first experiment that
// takes it.
Document with_behaviour(const Document& current, Role role, std::string_view name, std::string_view bytes,
                        const Catalogue& catalogue) {
  for (const Parameter& parameter : current.experiment().parameters) {
    if (parameter.kind == Kind::file && current.text(parameter.name) == name)
      return with_file(current, parameter.name, name, std::string(bytes));
  }
  const Document document = taker_of(role, current, catalogue);
  return with_file(document, document.experiment().parameter(role).name, name, std::string(bytes));
}

}  // namespace

FileKind kind_of_file(std::string_view bytes, std::string_view name) {
  check_file_size(bytes.size());
  if (lower_case(name).ends_with(".lua")) return FileKind::script;
  if (is_png(bytes)) return FileKind::maze;
  if (is_layout_set(bytes)) return FileKind::layouts;
  const std::string decoded = decode_text(bytes);
  const std::string_view text = trim(decoded);
  if (text.empty()) throw InputError("The file is empty.");
  const std::string lowered = lower_case(name.substr(name.rfind('/') + 1));
  if (lowered.ends_with(".whl")) return FileKind::positions;
  if (lowered.ends_with(".clu") || lowered.find(".clu.") != std::string::npos ||
      lowered.starts_with("spike_clusters."))
    return FileKind::clusters;
  if (is_maze_list(text)) return FileKind::maze;
  if (text.find_first_of("{/") == 0 || (text.front() == '[' && text.back() == ']')) return kind_of_json(text);
  if (looks_like_companion(text, lowered)) return FileKind::companion;
  if (text.find('\n') == std::string_view::npos && looks_like_link(text) &&
      text.find('=') != std::string_view::npos)
    return FileKind::link;
  if (looks_like_moves(decoded)) return FileKind::moves;
  if (looks_like_positions(decoded)) return FileKind::positions;
  return looks_like_spikes(decoded) ? FileKind::spikes : FileKind::maze;
}

Document open_file(std::string_view name, std::string_view bytes, const Document& current,
                   const Catalogue& catalogue) {
  if (is_features_file(name, bytes, current)) {
    const std::string& parameter = current.experiment().parameter(Role::features).name;
    return with_user_model_listed(with_file(current, parameter, name, std::string(bytes)), true);
  }
  FileKind kind = kind_of_file(bytes, name);
  if (current.experiment().has(Role::moves) && kind == FileKind::maze) kind = FileKind::layouts;
  if (current.experiment().has(Role::moves) && kind == FileKind::positions && has_trials(decode_text(bytes)))
    kind = FileKind::moves;
  switch (kind) {
    case FileKind::moves:
      return with_behaviour(current, Role::moves, name, bytes, catalogue);
    case FileKind::layouts:
      return with_behaviour(current, Role::layouts, name, bytes, catalogue);
    case FileKind::link:
      return read_link(trim(decode_text(bytes)), catalogue);
    case FileKind::maze:
      return with_maze(
          current.experiment().has(Role::arena) ? current : taker_of(Role::maze, current, catalogue),
          write_maze_spec(read_maze_file(bytes).maze));
    case FileKind::arena: {
      Document document = taker_of(Role::arena, current, catalogue);
      document.set(Role::arena, read_arena_json(bytes));
      return document;
    }
    case FileKind::positions: {
      const Document document =
          with_recording(taker_of(Role::positions, current, catalogue), Role::positions, name, bytes);
      const bool has_spikes = document.experiment().has(Role::spikes) && bytes.starts_with(kSheetMark) &&
                              looks_like_spikes(bytes);
      return has_spikes ? with_recording(document, Role::spikes, name, bytes) : document;
    }
    case FileKind::clusters:
      return with_recording(taker_of(Role::clusters, current, catalogue), Role::clusters, name, bytes);
    case FileKind::spikes:
      return with_recording(taker_of(Role::spikes, current, catalogue), Role::spikes, name, bytes);
    case FileKind::script: {
      Document document = taker_of(Role::script, current, catalogue);
      document.set(Role::script, bytes);
      return with_user_model_listed(document, true);
    }
    case FileKind::companion:
      throw InputError("This is a companion, which wayfield companion takes.");
    case FileKind::hand_in:
      throw InputError("This is a hand-in, which wayfield mark takes.");
    default:
      return read_document(bytes, catalogue);
  }
}

bool is_features_file(std::string_view name, std::string_view bytes, const Document& current) {
  const Parameter* parameter = current.experiment().find(Role::features);
  if (parameter == nullptr) return false;
  if (current.text(Role::features) == name) return true;
  const std::string lowered = lower_case(name);
  if (lowered.ends_with(".lua") || lowered.ends_with(".md") || lowered.ends_with(".json")) return false;
  const bool is_listed = current.has_effect(*parameter);
  if (is_listed && !current.files.contains(current.text(Role::features)) &&
      !current.experiment().has(Role::moves))
    return true;
  const std::string_view first_line = bytes.substr(0, bytes.find('\n'));
  if (!is_listed && std::count_if(first_line.begin(), first_line.end(), [](char letter) {
                      return std::string_view(",;\t ").find(letter) != std::string_view::npos;
                    }) < 12)
    return false;
  try {
    const FeatureTable table = read_features(bytes);
    const Parameter* maze = current.experiment().find(Role::maze);
    if (maze == nullptr || maze->is_list)
      return is_listed && !looks_like_moves(decode_text(bytes)) && !has_trials(decode_text(bytes)) &&
             table.rows() != table.columns;
    features_on(table, current.maze());
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Document with_file(Document document, const std::string& parameter, std::string_view name,
                   std::string bytes) {
  const std::string former = document.text(parameter);
  document.set(parameter, name);
  const auto holds_former = [&](const Parameter& each) {
    return each.kind == Kind::file && document.text(each.name) == former;
  };
  const std::vector<Parameter>& parameters = document.experiment().parameters;
  if (std::none_of(parameters.begin(), parameters.end(), holds_former)) document.files.erase(former);
  document.files[document.text(parameter)] = attachment_from(std::move(bytes));
  return document;
}

}  // namespace wayfield
