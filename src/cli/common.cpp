#include "cli/common.hpp"

#ifdef __linux__
#include <sys/auxv.h>
#endif

#include <iostream>

#include "cli/progress.hpp"
#include "disk/files.hpp"
#include "disk/loading.hpp"
#include "editing/edits.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "serialising/json.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield::cli {

void mark_squares(GridMaze& maze, GridMaze::Mark mark, const std::vector<std::string>& squares,
                  std::string_view flag) {
  if (squares.empty()) return;
  for (const Square square : maze.squares_with(mark)) maze.set(square, mark, false);
  for (const std::string& text : squares) maze.set(read_square(text, maze, flag), mark);
}

std::pair<std::string, std::string> split_setting(const std::string& setting, std::string_view flag) {
  const size_t equals = setting.find('=');
  if (equals == std::string::npos)
    throw InputError(concat({flag, " takes KEY=VALUE, not ", in_quotes(setting), "."}));
  return {std::string(trim(std::string_view(setting).substr(0, equals))), setting.substr(equals + 1)};
}

Document document_of(const Options& options, int format) {
  Document document = open_document(options.argument, format);
  const bool has_marks = !options.goals.empty() || !options.starts.empty();
  if (options.maze && !has_marks) replace_maze(document, *options.maze);
  if (has_marks) {
    if (!options.maze && document.experiment().parameter(Role::maze).is_list)
      throw InputError("--goal and --start need one maze: give --maze.");
    GridMaze marked = options.maze ? load_maze(*options.maze) : document.maze();
    mark_squares(marked, GridMaze::Mark::goal, options.goals, "--goal");
    mark_squares(marked, GridMaze::Mark::start, options.starts, "--start");
    document = with_maze(document, write_maze_spec(marked));
  }
  Settings settings;
  for (const std::string& setting : options.settings) settings.push_back(split_setting(setting, "--set"));
  document = with_loaded(document, settings);
  if (options.runs) document.set("runs", *options.runs);
  if (options.seed) document.set("seed", *options.seed);
  attach_named_files(document);
  return document;
}

Companion companion_to_check(const std::string& argument) {
  if (catalogue().find_study(argument) != nullptr || !(file_exists(argument) || argument.ends_with(".md")))
    return {};
  Companion companion = load_companion(argument);
  if (companion.paper->claims.empty())
    throw InputError(argument + " has no claim block, so there is nothing to check.");
  return companion;
}

void allow_rerun(const Options& options) {
  const bool has_changes = !options.settings.empty() || !options.variations.empty() || options.maze ||
                           options.runs || options.seed || !options.goals.empty() || !options.starts.empty();
  if (!has_changes && std::filesystem::path(options.argument).filename() == kResultFiles)
    forget_input(options.argument);
}

void run_job(Job& job, const Options& options, OutputFolder& out) {
  allow_rerun(options);
  if (out.is_wanted()) out.check(kResultFiles, file_names(exports_of(job, job.result())));
  announce_work(estimated_core_seconds(job.document()), options.threads);
  run_with_progress(std::array{&job}, options.threads);
}

std::string wrapped(std::string_view text, size_t indent) {
  constexpr int kWidth = 100;
  std::string all;
  std::string line(indent, ' ');
  for (const std::string& word : split(text, ' ')) {
    if (line.size() > indent && character_count(line) + character_count(word) >= kWidth) {
      all += line + '\n';
      line.assign(indent, ' ');
    }
    line += line.size() > indent ? " " + word : word;
  }
  return all + line + '\n';
}

void print_tables(const Result& result) {
  for (const Table& table : result.tables) {
    if (table.is_readable()) std::cout << write_aligned(table) << '\n';
  }
  for (const Note& note : result.notes) std::cout << wrapped(note.text, 0) << '\n';
}

void present(const Job& job, const Options& options, OutputFolder& out) {
  const Result result = job.result();
  if (options.wants_json) {
    std::cout << write_result(job);
  } else {
    std::cout << (job.document().has_value(Role::script) ? "Your own model"
                                                         : job.document().experiment().title)
              << "\n\n";
    print_tables(result);
    std::cout << "digest " << job.digest() << '\n';
  }
  out.write(kResultFiles, exports_of(job, result));
}

void print_shard(Shard shard, const Options& options) {
  std::cout << (options.wants_json
                    ? json_text({{"format", kFormat}, {"shard", shard.name()}, {"folder", options.out}})
                    : concat({"Shard ", shard.name(), " is in ", options.out,
                              ". wayfield merge joins them all.\n"}));
}

std::filesystem::path own_program() {
  std::error_code error;
  std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", error);
#ifdef __linux__
  // A bare chroot has no /proc.
  // NOLINTNEXTLINE(performance-no-int-to-ptr): getauxval gives an address as a number
  if (error) path = std::filesystem::canonical(reinterpret_cast<const char*>(getauxval(AT_EXECFN)), error);
#endif
  return path;
}

}  // namespace wayfield::cli
