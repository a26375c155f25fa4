#include "import/open.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/maze_dialects.hpp"
#include "formats/maze_spec.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/decode.hpp"
#include "import/decoders/text_file.hpp"
#include "import/schemas/course_files.hpp"
#include "import/schemas/features.hpp"
#include "import/schemas/mazes.hpp"
#include "import/schemas/moves.hpp"
#include "import/schemas/own_trials.hpp"
#include "import/schemas/recording.hpp"
#include "import/schemas/sorters.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

constexpr std::string_view kAwaitedPositions = "positions.csv";

// Other tables of numbers look like features, so these must be asked for, or have a row for each square and
// more columns than a recording does.
bool are_features(const Dataset& file, const Document& current) {
  constexpr size_t kMostRecordedColumns = 12;
  const Parameter* parameter = current.experiment().find(Schema::features);
  if (parameter == nullptr) return false;
  const std::string& named = current.text(Schema::features);
  const bool is_listed = current.has_effect(*parameter);
  if (named == file.name ||
      (is_listed && !current.files.contains(named) && !current.experiment().has(Schema::moves)))
    return true;
  const size_t columns = !file.sheets.empty()  ? file.sheets.front().columns.size()
                         : file.arrays.empty() ? 0
                                               : file.arrays.front().columns;
  if (!is_listed && columns <= kMostRecordedColumns) return false;
  try {
    const FeatureTable table = read_features(file);
    const Parameter* maze = current.experiment().find(Role::maze);
    if (maze == nullptr || maze->is_list)
      return is_listed && !has_trials(file) && table.rows() != table.columns;
    features_on(table, current.maze());
    return true;
  } catch (const InputError&) {
    return false;
  }
}

FileKind kind_of_data(const Dataset& file, const Document* current) {
  if (current != nullptr && are_features(file, *current)) return FileKind::features;
  if (sorter_part(file.name) != SorterPart::none) return FileKind::spikes;
  if (holds_own_trials(file)) return FileKind::trials;
  if (holds_layouts(file)) return FileKind::layouts;
  if (holds_moves(file)) return FileKind::moves;
  if (is_maze_matrix(file)) return FileKind::maze;
  if (holds_positions(file)) return FileKind::positions;
  // The schema of spikes says what other arrays lack.
  return holds_spikes(file) || !file.arrays.empty() ? FileKind::spikes : FileKind::maze;
}

// Mazes are the layouts of a fit if one is open, or if they come with moves, or several come with tracked
// trials.
void find_behaviour(std::vector<IncomingFile>& files, const Document& current) {
  const auto count = [&](FileKind kind) {
    return std::count_if(files.begin(), files.end(),
                         [&](const IncomingFile& file) { return file.kind == kind; });
  };
  const bool is_fit =
      (current.experiment().has(Schema::moves) && count(FileKind::document) + count(FileKind::link) == 0) ||
      count(FileKind::moves) + count(FileKind::layouts) > 0;
  const bool has_mazes = count(FileKind::maze) > 1;
  for (IncomingFile& file : files) {
    if (file.kind == FileKind::positions && (is_fit || has_mazes) && has_trials(file.data))
      file.kind = FileKind::moves;
  }
  if (count(FileKind::moves) == 0 && (!is_fit || count(FileKind::positions) > 0)) return;
  for (IncomingFile& file : files) {
    if (file.kind != FileKind::maze) continue;
    file.kind = FileKind::layouts;
    if (file.data.fingerprint.empty()) file.data = decode(file.data.name, file.bytes);
  }
}

// The current document if it has a parameter for that, or else the first experiment that has.
Document taker_of(ParameterKey key, const Document& current, const Catalogue& catalogue) {
  return current.experiment().has(key) ? current : Document(catalogue.first_with(key));
}

// Names the files as the command line would take them, if that is short enough.
std::string name_of_set(std::span<const Dataset> files, std::string_view noun) {
  constexpr size_t kLongestName = 120;
  const std::string names = join(names_of(files), ", ");
  return files.size() == 1 || names.size() <= kLongestName ? names
                                                           : counted(static_cast<int>(files.size()), noun);
}

// Forgets what the user has answered about the file of that schema, which `name` is about to replace. A
// link's answers wait for the file that it names, or for any if it names none.
void forget_answers(Document& document, Schema schema, const std::string& name) {
  const std::string earlier = document.text(schema);
  const bool is_awaited = !document.has_value(schema) || earlier == name || earlier == kAwaitedPositions;
  if (is_awaited && !document.files.contains(earlier)) return;
  for (const Parameter& parameter : document.experiment().parameters) {
    const bool is_its_walls = schema == Schema::positions && parameter.role == Role::maze;
    if (parameter.answers_for == schema || is_its_walls) document.set(parameter.name, parameter.default_text);
  }
}

Document with_files_of(Schema schema, const Document& document, const std::string& name,
                       std::vector<Dataset> files) {
  return with_files(document, document.experiment().parameter(schema).name, name, std::move(files));
}

// A recorded path replaces the simulated one, and with it the simulated cell.
Document with_positions(Document document, std::vector<Dataset> files) {
  const Dataset& file = files.front();
  const std::string name = file.name;
  const Parameter* spikes = document.experiment().find(Schema::spikes);
  if (spikes != nullptr && !document.has_value(Schema::positions) && !document.has_value(Schema::spikes))
    document.set(Schema::spikes, spikes->words.back().name);
  forget_answers(document, Schema::positions, name);
  if (spikes != nullptr && (!file.arrays.empty() || file.sheets.size() > 1) && holds_spikes(file)) {
    forget_answers(document, Schema::spikes, name);
    document = with_files_of(Schema::spikes, document, name, files);
  }
  return with_files_of(Schema::positions, document, name, std::move(files));
}

// A sorter's other files may come with its times, or after them.
Document with_spikes(Document document, std::vector<Dataset> files) {
  // Spikes mean nothing on a simulated path, so theirs is asked for.
  if (!document.has_value(Schema::positions)) document.set(Schema::positions, kAwaitedPositions);
  std::vector<Dataset> names;
  for (const Dataset* times : spike_sources(files)) names.push_back({times->name});
  if (!names.empty()) {
    const std::string name = name_of_set(names, "spike file");
    forget_answers(document, Schema::spikes, name);
    return with_files_of(Schema::spikes, document, name, std::move(files));
  }
  const std::string name = document.text(Schema::spikes);
  if (files.size() == 1 && sorter_part(files.front().name) <= SorterPart::templates) {
    const std::string clusters = files.front().name;
    return with_files_of(Schema::clusters, document, clusters, std::move(files));
  }
  if (!document.files.contains(name))
    throw InputError("This goes with a sorter's spike times. Open them together.");
  for (const Dataset& earlier : document.files.at(name)->files) {
    if (std::none_of(files.begin(), files.end(),
                     [&](const Dataset& file) { return file.name == earlier.name; }))
      files.push_back(earlier);
  }
  return with_files_of(Schema::spikes, document, name, std::move(files));
}

std::vector<Dataset> datasets_in(FileGroup files) {
  std::vector<Dataset> all;
  for (IncomingFile& file : files) all.push_back(std::move(file.data));
  return all;
}

// A file that the document already names stays in its place. The others go to a fit.
Document with_behaviour(Document document, FileGroup files, const Catalogue& catalogue) {
  std::vector<Dataset> moves;
  std::vector<Dataset> layouts;
  for (IncomingFile& file : files)
    (file.kind == FileKind::moves ? moves : layouts).push_back(std::move(file.data));
  for (const auto& [schema, set] : {std::pair{Schema::layouts, &layouts}, {Schema::moves, &moves}}) {
    if (set->empty()) continue;
    const std::string name = schema == Schema::layouts && set->size() > 1
                                 ? counted(static_cast<int>(set->size()), "maze file")
                                 : name_of_set(*set, "table");
    const std::vector<Parameter>& parameters = document.experiment().parameters;
    const auto holder =
        std::find_if(parameters.begin(), parameters.end(), [&, wanted = schema](const Parameter& each) {
          return each.schema == wanted && document.text(each.name) == name;
        });
    if (holder != parameters.end()) {
      document = with_files(document, holder->name, name, std::move(*set));
      continue;
    }
    // Moves were made in the task that is open, unless they bring layouts of their own.
    Settings task;
    for (const Parameter& each : document.parameters()) {
      if ((each.role == Role::task || each.source == Source::task) &&
          document.experiment().script_kind == ScriptKind::maze)
        task.emplace_back(each.name, document.text(each.name));
    }
    document = taker_of(Schema::moves, document, catalogue).with(task);
    if (schema == Schema::layouts && document.has_value(Role::task))
      document.set(Role::task, document.experiment().parameter(Role::task).default_text);
    forget_answers(document, schema, name);
    document = with_files_of(schema, document, name, std::move(*set));
  }
  return document;
}

}  // namespace

std::optional<FileKind> kind_of_text(std::string_view bytes, std::string_view file_name) {
  const std::string name = lower_case(file_name);
  if (name.ends_with(".lua")) return FileKind::script;
  if (holds_submissions(bytes)) return FileKind::hand_in;
  if (is_packed(bytes) || is_png(bytes)) return {};
  const std::string decoded = decode_text(bytes);
  const std::string_view text = trim(decoded);
  if (text.empty()) throw InputError("The file is empty.");
  if (is_roster(bytes) || (text.front() == '<' && sender_of(file_name))) return FileKind::hand_in;
  if (is_maze_list(text)) return FileKind::maze;
  if (text.find_first_of("{/") == 0 || (text.front() == '[' && text.back() == ']')) {
    const Json json = parse_json(text);
    if (json.contains("hand_in")) return FileKind::hand_in;
    if (json.contains("task") && !json.contains("experiment") && !json.contains("sweep"))
      return FileKind::task;
    if (json.contains("shapes")) return FileKind::arena;
    return json.contains("sweep") ? FileKind::sweep : FileKind::document;
  }
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (has("## ") && (name.ends_with(".md") || has("```") || has("~~~"))) return FileKind::companion;
  if (!has("\n") && looks_like_link(text) && has("=")) return FileKind::link;
  return {};
}

IncomingFile recognise(const std::string& name, std::string_view bytes, const Document* current) {
  check_file_size(bytes.size());
  const bool is_sorters = sorter_part(name) > SorterPart::times;
  if (const std::optional<FileKind> kind = is_sorters ? std::nullopt : kind_of_text(bytes, name))
    return {*kind, std::string(bytes), {name}};
  IncomingFile file{.data = decode(name, bytes)};
  file.kind = kind_of_data(file.data, current);
  if (file.kind == FileKind::maze) file.bytes = bytes;
  return file;
}

std::vector<FileGroup> in_groups(std::vector<IncomingFile> files, const Document& current,
                                 std::vector<std::string>& notes) {
  for (IncomingFile& file : files) {
    const auto is_its_times = [&](const IncomingFile& times) {
      return is_sorted_with(times.data.name, file.data.name);
    };
    if (std::any_of(files.begin(), files.end(), is_its_times)) file.kind = FileKind::spikes;
  }
  find_behaviour(files, current);
  std::sort(files.begin(), files.end(), [](const IncomingFile& a, const IncomingFile& b) {
    return std::tie(a.kind, a.data.name) < std::tie(b.kind, b.data.name);
  });
  std::vector<FileGroup> groups;
  for (IncomingFile& file : files) {
    const FileKind last = groups.empty() ? FileKind::hand_in : groups.back().front().kind;
    if (groups.empty() ||
        (file.kind != last && !(file.kind == FileKind::layouts && last == FileKind::moves))) {
      groups.emplace_back();
    } else if (last != FileKind::moves && last != FileKind::layouts && last != FileKind::spikes &&
               last != FileKind::hand_in) {
      notes.push_back(concat({file.data.name, " was not opened, since it would replace ",
                              groups.back().front().data.name, "."}));
      continue;
    }
    groups.back().push_back(std::move(file));
  }
  return groups;
}

Document open_group(FileGroup files, const Document& current, const Catalogue& catalogue) {
  IncomingFile& first = files.front();
  switch (first.kind) {
    case FileKind::features:
      return with_user_model_listed(with_files_of(Schema::features, current, first.data.name, {first.data}),
                                    true);
    case FileKind::moves:
    case FileKind::layouts:
      return with_behaviour(current, std::move(files), catalogue);
    case FileKind::link:
      return read_link(trim(decode_text(first.bytes)), catalogue);
    case FileKind::maze:
      return with_maze(
          current.experiment().world() != nullptr ? current : taker_of(Role::maze, current, catalogue),
          write_maze_spec(read_maze(first.bytes).maze));
    case FileKind::task: {
      const bool needs_animals = read_task(canonical_task(first.bytes))->is_in_arena() &&
                                 current.experiment().script_kind != ScriptKind::animal;
      Document document =
          with_task(needs_animals ? Document(catalogue.first_with(Role::task, ScriptKind::animal))
                                  : taker_of(Role::task, current, catalogue),
                    first.bytes);
      if (const Parameter* layouts = document.experiment().find(Schema::layouts))
        document.set(layouts->name, layouts->default_text);
      return document;
    }
    case FileKind::trials:
      return with_files_of(Schema::trials, taker_of(Schema::trials, current, catalogue), first.data.name,
                           {first.data});
    case FileKind::arena:
      return with_arena(current.experiment().script_kind == ScriptKind::animal
                            ? current
                            : taker_of(Role::arena, current, catalogue),
                        read_arena_json(first.bytes));
    case FileKind::positions:
      return with_positions(taker_of(Schema::positions, current, catalogue), datasets_in(std::move(files)));
    case FileKind::spikes:
      return with_spikes(taker_of(Schema::spikes, current, catalogue), datasets_in(std::move(files)));
    case FileKind::script:
      return with_script(current, first.bytes, catalogue);
    case FileKind::companion:
      throw InputError("This is a companion, which wayfield companion takes.");
    case FileKind::hand_in:
      throw InputError("This is a hand-in, which wayfield mark takes.");
    default:
      return read_document(first.bytes, catalogue);
  }
}

Document open_file(const std::string& name, std::string_view bytes, const Document& current,
                   const Catalogue& catalogue) {
  FileGroup files;
  files.push_back(recognise(name, bytes, &current));
  find_behaviour(files, current);
  return open_group(std::move(files), current, catalogue);
}

Document with_files(Document document, const std::string& parameter, const std::string& name,
                    std::vector<Dataset> files) {
  const Parameter* clusters = document.experiment().find(Schema::clusters);
  const std::vector<const Dataset*> times = spike_sources(files);
  if (document.parameter(parameter).schema == Schema::spikes && clusters != nullptr && times.size() == 1) {
    const Dataset* beside = clusters_for(*times.front(), files);
    // Two files that were given together belong together, whatever they are called.
    for (const Dataset& file : files) {
      if (beside == nullptr && files.size() == 2 && sorter_part(file.name) == SorterPart::clusters)
        beside = &file;
    }
    const std::string given = document.text(Schema::clusters);
    if (beside != nullptr && (given == clusters->default_text || given == beside->name))
      document = with_files(document, clusters->name, beside->name, {*beside});
    std::erase_if(files, [&](const Dataset& file) { return file.name == document.text(Schema::clusters); });
  }
  document.set(parameter, name);
  document.files[name] = attachment_from(name, std::move(files));
  const std::vector<Parameter>& parameters = document.experiment().parameters;
  std::erase_if(document.files, [&](const auto& file) {
    return std::none_of(parameters.begin(), parameters.end(), [&](const Parameter& each) {
      return each.kind == Kind::file && document.text(each.name) == file.first;
    });
  });
  return document;
}

}  // namespace wayfield
