// A libFuzzer target for each reader; WAYFIELD_READER chooses. Bad input may throw InputError, and do nothing
// else.
#include <cstdlib>
#include <iostream>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "experiment/catalogue.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "formats/plain_math.hpp"
#include "formats/task_file.hpp"
#include "import/decoders/compression.hpp"
#include "import/decoders/decode.hpp"
#include "import/open.hpp"
#include "import/schemas/features.hpp"
#include "import/schemas/mazes.hpp"
#include "import/schemas/moves.hpp"
#include "import/schemas/own_trials.hpp"
#include "import/schemas/recording.hpp"
#include "import/schemas/sorters.hpp"
#include "scripts/script.hpp"
#include "serialising/arena_json.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"
#include "serialising/stored_runs.hpp"
#include "teaching/marking.hpp"

namespace wayfield {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

void read_any_maze(std::string_view bytes) {
  const GridMaze maze = read_maze(bytes).maze;
  if (maze.area() < 10000) require(read_maze_spec(write_maze_spec(maze)) == maze);
}

void read_any_moves(std::string_view bytes) {
  static const std::vector<NamedLayout> layouts =
      read_layouts(std::array{decode("1.txt", "..G\n.#.\n...\n")}, "");
  read_moves(std::array{decode("", bytes)}, layouts,
             {bytes.size() % 2 == 0 ? std::optional(Bounds{{0, 0}, {3, 3}}) : std::nullopt});
}

// Every schema gets its turn, whichever refuse the file.
void read_packed(std::string_view bytes) {
  const std::array files{recognise("", bytes).data};
  for (const std::function<void()>& read : std::array<std::function<void()>, 5>{
           [&] { read_spikes(files, {.unit = kEveryCell}); },
           [&] { read_positions(files.front(), {.frame_rate = 30}); }, [&] { read_features(files.front()); },
           [&] { read_layouts(files, "0,0"); }, [&] { read_any_moves(bytes); }}) {
    try {
      read();
    } catch (const InputError&) {
      continue;
    }
  }
}

void read_sorters_file(std::string_view bytes) {
  const Dataset file = decode("", bytes);
  labels_in(file);
  sample_rate_in(file);
  read_spikes(std::array{decode("", "1\n2\n3\n4\n5\n")}, {}, &file);
}

// A generator is slow at any size, and reads nothing more.
bool is_generated(std::string_view text) {
  return text.find("rooms:") != std::string::npos || text.find("corridors:") != std::string::npos ||
         text.find("scattered:") != std::string::npos;
}

const std::map<std::string, void (*)(std::string_view)>& readers() {
  static const std::map<std::string, void (*)(std::string_view)> all{
      {"maze", read_any_maze},
      {"maze-code", [](std::string_view bytes) { read_maze_spec(bytes); }},
      {"arena-code", [](std::string_view bytes) { read_arena_spec(bytes); }},
      {"arena", [](std::string_view bytes) { read_arena_json(bytes); }},
      {"task",
       [](std::string_view bytes) {
         require(canonical_task(write_task(canonical_task(bytes))).starts_with('{'));
       }},
      {"own-trials", [](std::string_view bytes) { read_own_trials(decode("", bytes)); }},
      {"link", [](std::string_view bytes) { write_fragment(read_link(bytes, catalogue())); }},
      {"document", [](std::string_view bytes) { write_document(read_document(bytes, catalogue())); }},
      {"kind", [](std::string_view bytes) { recognise("", bytes); }},
      {"positions",
       [](std::string_view bytes) {
         require(read_positions(decode("", bytes), {bytes.size() % 2 == 0 ? "nose" : "", 0.9, 30})
                     .track.interval() > 0);
       }},
      {"spikes", [](std::string_view bytes) { read_spikes(std::array{decode("", bytes)}, {}); }},
      {"clusters", read_sorters_file},
      {"moves", read_any_moves},
      {"layouts",
       [](std::string_view bytes) {
         layout_called(read_layouts(std::array{decode("1.txt", bytes)}, "0,0"), "1");
       }},
      {"features",
       [](std::string_view bytes) { features_on(read_features(decode("", bytes)), GridMaze(2, 2)); }},
      // Its top level alone, whose work is brief even under the sanitizers.
      {"script", [](std::string_view bytes) { outline_of(std::string(bytes)); }},
      {"matlab", read_packed},
      {"numpy", read_packed},
      {"zip", read_packed},
      {"companion",
       [](std::string_view bytes) {
         for (const Markup& block : read_markdown(bytes)) text_with_plain_math(block);
         read_companion(bytes, catalogue());
       }},
      {"hand-in",
       [](std::string_view bytes) {
         static const std::vector<Companion> companions = built_in_companions(catalogue());
         Marking marking(catalogue(), "");
         marking.add({{"a_1_2_a", std::string(bytes)}}, companions);
         if (!is_zip(bytes)) marking.set_roster({"", std::string(bytes)});
         marking.report();
       }},
      {"sweep", [](std::string_view bytes) { read_sweep_plan(bytes, catalogue()).document(0); }},
      {"sweep-point", [](std::string_view bytes) { read_sweep_point(bytes, "id", 0); }},
      {"measure",
       [](std::string_view bytes) {
         find_measure({.tables = {{"rounds", {{"run"}, {"value"}}, {{1.0, 2.0}, {2.0, "text"}}}}}, bytes);
       }},
      // Packed here, so that the fuzzer gets past zlib's checksum.
      {"stored-runs",
       [](std::string_view bytes) {
         StoredRuns(concat({kStoredRunsStart, deflated(bytes)})).bytes();
       }},
      // With its checksum put right, so that the fuzzer gets past it.
      {"shard", [](std::string_view bytes) {
         read_shard(concat({bytes, Hash().add_bytes(bytes).hex()}), catalogue());
       }}};
  return all;
}

}  // namespace
}  // namespace wayfield

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const auto read = wayfield::readers().at(std::getenv("WAYFIELD_READER"));
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (!wayfield::is_generated(bytes)) read(bytes);
  } catch (const wayfield::InputError&) {
    return 0;
  }
  return 0;
}
