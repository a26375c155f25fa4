// wayfield list: what there is to open, grouped as in the page's library.
#include <iostream>

#include "base/assets.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "serialising/json.hpp"

namespace wayfield {

// The companions and scripts of examples/. The build generates this.
std::span<const Asset> example_assets();

namespace cli {
namespace {

void print_study(const Study& study) {
  Table table{"", {{"", "Name"}, {"", "Kind"}, {"", "What it shows"}}};
  for (const Preset& preset : study.presets)
    table.rows.push_back({full_name(study, preset), "preset", preset.title});
  for (const Experiment& experiment : study.experiments)
    table.rows.push_back({experiment.name, "experiment", experiment.title});
  std::cout << '\n' << study.short_name << " (" << study.id << ")\n" << write_aligned(table);
}

Table lesson_table() {
  Table table{"", {{"", "Name"}, {"", "Title"}}};
  for (const Companion& lesson : built_in_companions(catalogue()))
    table.rows.push_back({lesson.id, lesson.title});
  return table;
}

// A companion begins with its title, and a script with a comment on what it is.
Table example_table() {
  Table table{"", {{"", "File"}, {"", "What it shows"}}};
  for (const auto& [path, bytes] : example_assets()) {
    const std::string line = split(bytes, '\n').front();
    table.rows.push_back({concat({path.starts_with("examples/") ? "" : "examples/", path}),
                          line.substr(std::min(line.find_first_not_of("#- "), line.size()))});
  }
  return table;
}

}  // namespace

int list(const Options& options) {
  if (options.wants_json) {
    std::cout << write_catalogue(catalogue());
    return 0;
  }
  std::cout << "LESSONS, to read on the page\n\n" << write_aligned(lesson_table());
  std::cout << "\nPAPERS AND THEIR FIGURES\n";
  for (const Study* paper : catalogue().papers()) print_study(*paper);
  std::cout << "\nEXAMPLES, in the page's library, and as files in the source or in share/doc/wayfield\n\n"
            << write_aligned(example_table()) << "\nTOOLS\n";
  for (const Study& study : catalogue().studies()) {
    if (!study.is_paper) print_study(study);
  }
  std::cout << "\nMazes\n"
            << wrapped(join(built_in_maze_names(), ", ") +
                           "; generated: rooms:SEED, corridors:SEED, scattered:SEED",
                       0)
            << "\nArenas\n"
            << wrapped(join(built_in_arena_names(), ", ") + "; any maze: maze:NAME", 0);
  return 0;
}

}  // namespace cli
}  // namespace wayfield
