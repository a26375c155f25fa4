// Users' own mazes and recordings.
#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_file.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"
#include "world/arena_paths.hpp"
#include "world/maze_paths.hpp"

namespace wayfield::cli {
namespace {

void print_facts(const Json& facts, const Options& options) {
  if (options.wants_json) {
    std::cout << json_text(facts);
    return;
  }
  for (const auto& [name, value] : facts.items()) {
    if (name == "format" || name == "path") continue;
    const std::string text = value.is_null()     ? "none"
                             : value.is_string() ? value.get<std::string>()
                                                 : value.dump();
    std::cout << name << std::string(12 - std::min<size_t>(name.size(), 11), ' ') << text << '\n';
  }
}

Json squares_json(const std::vector<Square>& squares) {
  Json list = Json::array();
  for (const Square square : squares) list.push_back({square.x, square.y});
  return list;
}

// Back down the lengths, from the end to a source.
std::vector<Square> route_to(Square end, const GridMaze& maze, const std::vector<double>& lengths,
                             bool with_diagonals) {
  std::vector<Square> route{end};
  while (lengths[maze.index_of(route.back())] > 0) {
    std::pair best{kNoPath, route.back()};
    for_each_move(maze, route.back(), with_diagonals, [&](Square next, double cost) {
      if (lengths[maze.index_of(next)] + cost < best.first)
        best = {lengths[maze.index_of(next)] + cost, next};
    });
    route.push_back(best.second);
  }
  std::reverse(route.begin(), route.end());
  return route;
}

Json maze_facts(const GridMaze& maze, const Options& options) {
  using Mark = GridMaze::Mark;
  const std::vector<Square> starts =
      options.from ? std::vector{read_square(*options.from, maze, "--from")} : maze.squares_with(Mark::start);
  const std::vector<Square> goals =
      options.to ? std::vector{read_square(*options.to, maze, "--to")} : maze.squares_with(Mark::goal);
  Json facts{{"format", kFormat},
             {"width", maze.width()},
             {"height", maze.height()},
             {"states", maze.area() - std::ssize(maze.squares_with(Mark::blocked))},
             {"starts", squares_json(starts)},
             {"goals", squares_json(goals)},
             {"moves", options.moves},
             {"distance", nullptr}};
  const std::vector<double> lengths = path_lengths(maze, starts, options.moves == 8);
  if (!starts.empty()) facts["reachable"] = maze.area() - std::count(lengths.begin(), lengths.end(), kNoPath);
  if (starts.empty() || goals.empty()) {
    facts["note"] = concat({"For a distance, give ", starts.empty() ? "the start as --from X,Y" : "",
                            starts.empty() && goals.empty() ? " and " : "",
                            goals.empty() ? "the goal as --to X,Y" : "", "."});
    return facts;
  }
  const Square nearest = *std::min_element(goals.begin(), goals.end(), [&](Square a, Square b) {
    return lengths[maze.index_of(a)] < lengths[maze.index_of(b)];
  });
  if (lengths[maze.index_of(nearest)] == kNoPath) {
    facts["note"] = "No path leads from the start to a goal.";
  } else {
    facts["distance"] = number_json(lengths[maze.index_of(nearest)]);
    facts["path"] = squares_json(route_to(nearest, maze, lengths, options.moves == 8));
  }
  return facts;
}

Json arena_facts(const std::string& spec, const Options& options) {
  constexpr double kClearance = 1e-4;  // metres; a point would slip between a wall and the floor's edge
  if (options.from || options.to || !options.export_format.empty())
    throw InputError(
        "--from, --to and --export are for grid mazes. Put a start and a goal among an arena's shapes.");
  const auto arena = std::make_shared<const Arena>(read_arena_spec(spec));
  const Point size = arena->most() - arena->least();
  double distance = kNoPath;
  for (const Point goal : arena->places(ArenaShape::Kind::goal)) {
    const ArenaPaths paths(arena, goal, kClearance);
    for (const Point start : arena->places(ArenaShape::Kind::start))
      distance = std::min(distance, paths.distance_from(start).value_or(kNoPath));
  }
  return {{"format", kFormat},
          {"width", number_json(size.x)},
          {"height", number_json(size.y)},
          {"shapes", arena->plan().size()},
          {"distance", distance == kNoPath ? Json() : Json(distance)},
          {"arena", spec}};
}

std::string exported(const GridMaze& maze, const std::string& format) {
  if (format == "arena") return write_arena_json(arena_from(maze));
  const auto index =
      std::find(kMazeFormatNames.begin(), kMazeFormatNames.end(), format) - kMazeFormatNames.begin();
  return write_maze_file(maze, static_cast<MazeFormat>(index));
}

// Its JSON has the summary at the top level.
int run_flat(const Options& options) {
  Job job(document_of(options));
  job.check_answered();
  OutputFolder out(options.out);
  run_job(job, options, out);
  if (!options.wants_json) {
    present(job, options, out);
    return 0;
  }
  const Json whole = parse_json(write_result(job));
  Json flat{{"format", kFormat}};
  flat.update(whole["summary"]);
  flat.erase("analysis");
  for (const char* key : {"notes", "experiment", "digest"}) flat[key] = whole[key];
  std::cout << json_text(flat);
  out.write(kResultFiles, exports_of(job, job.result()));
  return 0;
}

}  // namespace

int maze(const Options& options) {
  if (const std::optional<std::string> arena = load_arena(options.argument)) {
    print_facts(arena_facts(*arena, options), options);
    return 0;
  }
  GridMaze loaded = load_maze(options.argument);
  if (options.export_format.empty()) {
    print_facts(maze_facts(loaded, options), options);
    return 0;
  }
  if (options.from) mark_squares(loaded, GridMaze::Mark::start, {*options.from}, "--from");
  if (options.to) mark_squares(loaded, GridMaze::Mark::goal, {*options.to}, "--to");
  std::cout << exported(loaded, options.export_format);
  return 0;
}

int analyse(const Options& options) {
  Options running = options;
  const Experiment& analysis = catalogue().first_with(Schema::spikes);
  const Parameter& spikes = analysis.parameter(Schema::spikes);
  running.argument = analysis.name;
  running.settings.insert(running.settings.begin(), concat({spikes.name, "=", spikes.words.back().name}));
  return run_flat(running);
}

int fit(const Options& options) {
  Options running = options;
  if (running.argument.empty()) running.argument = catalogue().first_with(Schema::moves).name;
  if (!open_document(running.argument).experiment().has(Schema::moves))
    throw InputError(running.argument + " is no fit to moves.");
  return options.shard ? run(running) : run_flat(running);
}

}  // namespace wayfield::cli
