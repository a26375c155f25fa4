#include "maze_experiments/behaviour_files.hpp"

#include "base/input_error.hpp"
#include "base/memo.hpp"
#include "import/schemas/mazes.hpp"

namespace wayfield {

Bounds read_box(std::string_view text, std::string_view word) {
  std::vector<double> numbers;
  for (const std::string& part : split(text, ',')) numbers.push_back(parse_number(part).value_or(kNoValue));
  if (numbers.size() != 4 || !(numbers[0] < numbers[2]) || !(numbers[1] < numbers[3]) ||
      numbers[2] - numbers[0] > 1e18 || numbers[3] - numbers[1] > 1e18)
    throw InputError(
        concat({"box is ", word, ", or the least x and y and then the greatest, such as 0,0,100,100; not ",
                in_quotes(text), "."}));
  return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

std::vector<NamedLayout> layouts_in(const LayoutFile& layouts) {
  if (layouts.task.task) layouts.task.task->check_has_squares();
  if (layouts.task.task) return layouts_of(layouts.task.task);
  const Attachment& file = attachment_of(layouts.file, layouts.parameter);
  return naming_file(layouts.file.name, [&] { return read_layouts(file.files, layouts.goal); });
}

std::shared_ptr<const MovesFile> behaviour_in(const FileChoice& moves, const char* parameter,
                                              const LayoutFile& layouts, const MovesOptions& options) {
  static Memo<MovesFile> memo(size_t{64} << 20U);
  const Attachment& table = attachment_of(moves, parameter);
  const Bounds box = options.box.value_or(Bounds{});
  const std::string key =
      concat({table.fingerprint,
              layouts.task.task ? layouts.task.task->spelling
                                : attachment_of(layouts.file, layouts.parameter).fingerprint,
              layouts.file.name, "\n", layouts.goal, options.is_y_up ? "\nup" : "\n",
              std::to_string(options.origin), join(options.columns, "\n"),
              Hash().add(std::vector{box.least.x, box.least.y, box.most.x, box.most.y}).hex()});
  return memo.get(key, [&] {
    const std::vector<NamedLayout> mazes = layouts_in(layouts);
    return naming_file(moves.name, [&] { return read_moves(table.files, mazes, options); });
  });
}

}  // namespace wayfield
