// Prints a line of NAME RATE for each hot path and baseline whose name starts with the argument, if there is
// one. It builds natively and as WebAssembly, and bench/report.mjs sets the two side by side.
#include <chrono>
#include <functional>
#include <iostream>
#include <numeric>

#include "base/text.hpp"
#include "baselines.hpp"
#include "cells/boundary_cells.hpp"
#include "cells/population.hpp"
#include "experiment/catalogue.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "import/decoders/decode.hpp"
#include "import/schemas/recording.hpp"
#include "numeric/kernels.hpp"
#include "plain_weight_form.hpp"
#include "studies/alabi_2022/protocol.hpp"
#include "studies/bartlett_2022/trainer.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

// Does some work, and returns how many items that was.
using Work = std::function<double()>;
using Group = std::vector<std::pair<std::string, Work>>;

// The members take turns, so that a slow spell of the machine hits them all. Each gets its median.
void measure(const Group& group, int rounds = 5) {
  std::vector<std::vector<double>> rates(group.size());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < group.size(); ++i) {
      const auto start = std::chrono::steady_clock::now();
      double items = 0;
      double seconds = 0;
      while (seconds < 0.15) {
        items += group[i].second();
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      }
      rates[i].push_back(items / seconds);
    }
  }
  for (size_t i = 0; i < group.size(); ++i)
    std::cout << group[i].first << ' ' << quantile(rates[i], 0.5) << std::endl;
}

Work once(const std::function<void()>& work) {
  return [=] {
    work();
    return 1.0;
  };
}

AgentDefinition agent_in(const std::string& spec) {
  const GridMaze maze = read_maze_spec(spec);
  const auto task = std::make_shared<NavigationTask>(maze);
  return {.surroundings = {task, shared_basis(maze, {basis_kinds()[basis_index("geodesic-place")]})},
          .discount = task->scaled_discount()};
}

Work learning(const AgentDefinition& definition, VectorPath path = widest_vector_path()) {
  return [=] {
    use_vector_path(path);
    double steps = 0;
    for (const FinishedRun& finished : run_agents(definition, 0, 32))
      steps += std::accumulate(finished.run.trial_steps.begin(), finished.run.trial_steps.end(), 0);
    use_vector_path(widest_vector_path());
    return steps;
  };
}

void maze_learner() {
  const AgentDefinition definition = agent_in("four-rooms");
  const FloatVector like_the_gram_matrix(400 * 400);
  measure({{"maze/plain",
            [&] {
              int64_t steps = 0;
              for (uint64_t run = 0; run < 32; ++run) steps += run_plain_weight_form(definition, run);
              return static_cast<double>(steps);
            }},
           {"maze/core", learning(definition)},
           {"maze/core-avx2", learning(definition, VectorPath::avx2)},
           {"maze/core-narrow", learning(definition, VectorPath::baseline)},
           {"ceiling/arithmetic", do_arithmetic},
           {"ceiling/cache", [&] { return read_through(like_the_gram_matrix); }}},
          9);
}

void larger_mazes() {
  for (const std::string size : {"32x32", "64x64", "128x128"}) {
    const GridMaze maze = read_maze_spec("rooms:1:" + size);
    measure({{"size/embedding/" + size, once([&] { embed(StateGraph(maze)); })},
             {"size/steps/" + size, learning(agent_in("rooms:1:" + size))}},
            1);
  }
}

void other_learners() {
  // A binder that lists declarations gives every option its default.
  std::vector<Parameter> declared;
  Binder defaults(declared);
  bartlett::RoomOptions room;
  room.declare_task(defaults, 1);
  alabi::RobotOptions robot;
  robot.declare_fields(defaults, 1);
  const bartlett::Trainer trainer(room);
  const bartlett::Setting setting = bartlett::table_1().back().setting;
  trainer.kernel(setting, 0);
  const auto setup = std::make_shared<alabi::Setup>(robot);
  measure({{"learners/minigrid",
            [&] { return trainer.run(setting, {}).front().measures[bartlett::Trainer::kSteps]; }},
           {"learners/robot", [&] {
              alabi::Protocol(setup, 0, 0).run_until(alabi::Protocol::Phase::exploring);
              return 1.0 * robot.dry_run;
            }}});
}

// The whole batch, with its records.
Work in_task(const char* name, const char* learner) {
  Document document = catalogue().open(name).with({{"learner", learner}});
  const std::shared_ptr<const Simulation> simulation = document.simulate();
  const bool is_task = document.has_value(Role::task);
  return [=] {
    double steps = 0;
    // The total of a run's steps is its first measure in a task, and its second in a maze.
    for (const RunRecord& record : simulation->run({.setting = 0.1, .count = 16}))
      steps += record.measures[is_task ? 0 : 1];
    return steps;
  };
}

void tasks() {
  measure({{"tasks/sarsa", in_task("tasks/cliff", "sarsa")},
           {"tasks/q-learning", in_task("tasks/cliff", "q-learning")},
           {"tasks/dyna-maze", in_task("rivals/dyna-maze", "q-learning")}});
}

void seeing_rat() {
  const sheynikhovich::ExplorationSetup exploration(
      options_of<sheynikhovich::WaterMazeOptions>(catalogue().open("water-maze")),
      sheynikhovich::RoomName::b_i);
  const std::shared_ptr<const CognitiveMap> map = exploration.map(0);
  Random random(1, 0, Purpose::actions);
  sheynikhovich::Rat rat(map, {}, exploration.plan.room, Random(1, 0, Purpose::noise));
  rat.enter({});
  Eye eye;
  const Panorama now(eye.look(rat.room, {{0.1, 0.2}, 1}), 1);
  const FloatVector like_the_views(map->bytes() / 1024 * 256);
  measure({{"rat/step", once([&] {
              rat.forage(random);
              rat.navigator().place_rates();
            })},
           {"rat/filters", once([&] { apply_gabor_filters(eye.image, eye.snapshot); })},
           {"rat/filters-plain", once([&] { direct_gabor_filters(eye.image, eye.snapshot); })},
           {"rat/views", once([&] { map->views.best_matches(now, map->view_cells, -1e9, 1.2); })},
           {"rat/views-plain", once([&] { map->views.best_matches(now, map->view_cells, -1e9, 1e9); })},
           {"ceiling/memory", [&] { return read_through(like_the_views); }}});
}

void recordings() {
  const GridMaze maze = read_maze_spec("four-rooms");
  Random random(1, 0, Purpose::actions);
  const Track track = forage(maze, 5, 3600, 100, random);
  const auto place_cells = make_population(maze, {population_kind("place")}, random);
  const auto boundary_cells = make_population(maze, {population_kind("boundary")}, random);
  std::array<float, 208> rates{};
  size_t sample = 0;
  const auto along_the_path = [&](const std::function<void(Point)>& respond) {
    return [&, respond] {
      for (int i = 0; i < 1000; ++i) respond(track.places[sample++ % track.places.size()]);
      return 1000.0;
    };
  };
  std::string hour = "t,x,y\n";
  std::string ten_hours = hour;
  for (size_t i = 0; i < 10 * track.places.size(); ++i) {
    const Point place = track.places[i % track.places.size()];
    ten_hours += concat({std::to_string(i * 10), ",", std::to_string(static_cast<int>(place.x * 100)), ".25,",
                         std::to_string(static_cast<int>(place.y * 100)), ".75\n"});
    if (i + 1 == track.places.size()) hour = ten_hours;
  }
  const std::string large_map =
      write_maze_file(subdivided(read_maze_spec("rooms:1:32x32"), 8), MazeFormat::blocks);  // walls double it
  measure({{"data/drive", along_the_path([&](Point place) {
              place_cells->respond(place, {1, 0}, rates.data());
              boundary_cells->respond(place, {1, 0}, rates.data() + 104);
            })},
           {"data/drive-plain", along_the_path([&](Point place) {
              std::array<double, 8> ranges{};
              for (size_t k = 0; k < ranges.size(); ++k) ranges[k] = wall_range(maze, place, compass()[k]);
              plain_population_rates(place, ranges, rates.data());
            })},
           {"data/hour", once([&] { read_positions(decode("", hour), {}); })},
           {"data/ten-hours", once([&] { read_positions(decode("", ten_hours), {}); })},
           {"data/large-map", once([&] {
              path_lengths(read_maze_file(large_map).maze, std::array{Square{9, 9}}, true);
            })}},
          3);
}

// The task and the features, for the baselines in Python.
void print_task() {
  const AgentDefinition definition = agent_in("four-rooms");
  const NavigationTask& task = *definition.surroundings.task;
  const FloatMatrix& features = definition.surroundings.basis->features;
  for (int state = 0; state < features.rows(); ++state) {
    std::cout << definition.discount << ' ' << task.goal_distances[state];
    for (const int next : task.graph.moves(state)) std::cout << ' ' << next;
    for (int cell = 0; cell < features.columns(); ++cell) std::cout << ' ' << features[state][cell];
    std::cout << '\n';
  }
}

}  // namespace
}  // namespace wayfield

int main(int argc, char** argv) {
  using namespace wayfield;
  const std::string_view wanted = argc > 1 ? argv[1] : "";
  if (wanted == "task") print_task();
  for (const auto& [name, group] : {std::pair<std::string_view, void (*)()>{"maze", maze_learner},
                                    {"size", larger_mazes},
                                    {"learners", other_learners},
                                    {"tasks", tasks},
                                    {"rat", seeing_rat},
                                    {"data", recordings}}) {
    if (name.starts_with(wanted)) group();
  }
}
