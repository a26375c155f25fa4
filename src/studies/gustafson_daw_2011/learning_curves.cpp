#include "studies/gustafson_daw_2011/learning_curves.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "studies/gustafson_daw_2011/parameters.hpp"

namespace wayfield::gustafson_daw {
namespace {

// Over the states that have a path to a goal.
double root_mean_square_error(std::span<const double> values, const NavigationTask& task, double discount) {
  const std::vector<double> truth = task.true_values(discount);
  Moments squares;
  for (size_t state = 0; state < truth.size(); ++state) {
    const double error = values[state] - truth[state];
    if (task.goal_distances[state] != kUnreachable) squares.add(error * error);
  }
  return std::sqrt(squares.mean());
}

}  // namespace

LearningCurves::LearningCurves(const Document& document)
    : document_(document), courses_(courses_of(document)), contenders_(contenders_of(document)) {
  if (document.experiment().find("change_after") == nullptr) return;
  const GridMaze after = checked_changed_maze(document, courses_.front().maze);
  if (document.text("change_after") == "never") {
    if (document.text("changed_maze") == "same") return;
    throw InputError(
        "changed_maze is set, but change_after is never. Give the trial after which the maze changes, or set "
        "changed_maze to same.");
  }
  change_after_ = document.whole("change_after");
  if (change_after_ >= document.whole("trials")) {
    throw InputError(concat({"change_after must be less than trials (", document.text("trials"), "), not ",
                             document.text("change_after"), "."}));
  }
  try {
    changed_.emplace("changed", after, document);
  } catch (const InputError& error) {
    throw InputError(concat({"After the change: ", error.what()}));
  }
}

std::vector<Condition> LearningCurves::conditions() const {
  std::vector<Condition> all;
  for (size_t i = 0; i < learner_count(); ++i)
    all.push_back(learning_condition(document_, course_of(i).task->graph.size()));
  const auto is_geodesic = [](const Contender& contender) { return contender.basis.kind.is_geodesic; };
  if (std::any_of(contenders_.begin(), contenders_.end(), is_geodesic))
    all.resize(all.size() + courses_.size());
  return all;
}

std::vector<const GridMaze*> LearningCurves::mazes_of(int condition) const {
  std::vector<const GridMaze*> mazes{&course_of(condition).maze};
  if (changed_) mazes.push_back(&changed_->maze);
  return mazes;
}

AgentDefinition LearningCurves::agent(int condition, double alpha,
                                      std::span<const std::shared_ptr<const Basis>> bases) const {
  AgentDefinition definition = agent_of(document_, course_of(condition), bases.front(), alpha);
  if (changed_)
    definition.change = {change_after_, {changed_->task, bases.back()}, document_.text("weights") == "kept"};
  return definition;
}

std::vector<RunRecord> LearningCurves::run(const Batch& batch) const {
  if (batch.condition >= static_cast<int>(learner_count())) {
    return {geometry_record(courses_[batch.condition - learner_count()].maze)};
  }
  std::vector<std::shared_ptr<const Basis>> bases;
  for (const GridMaze* maze : mazes_of(batch.condition))
    bases.push_back(shared_basis(*maze, contender_of(batch.condition).basis));
  const AgentDefinition definition = agent(batch.condition, batch.setting, bases);
  std::vector<RunRecord> records;
  for (const FinishedRun& finished : run_agents(definition, batch.first_run, batch.count)) {
    const bool is_first = batch.first_run == 0 && records.empty();
    records.push_back(record_of(finished, definition));
    if (is_first) records.back().detail = finished.values;
  }
  return records;
}

RunRecord LearningCurves::record_of(const FinishedRun& finished, const AgentDefinition& definition) const {
  RunRecord record{.series = {finished.run.trial_steps.begin(), finished.run.trial_steps.end()}};
  const auto window_from = [&](int first) {
    const auto steps = std::span(record.series).subspan(first, std::min(kWindow, definition.trials - first));
    return sum(steps) / static_cast<double>(steps.size());
  };
  const NavigationTask& last_task = changed_ ? *changed_->task : *definition.surroundings.task;
  record.measures = {
      mean_steps(finished.run),
      sum(record.series),
      window_from(std::max(0, definition.trials - kWindow)),
      window_from(change_after_),
      static_cast<double>(std::count(record.series.begin(), record.series.end(), definition.step_limit)),
      finished.run.diverged ? 1.0 : 0.0,
      root_mean_square_error(finished.values, last_task, definition.discount)};
  return record;
}

int LearningCurves::worker_megabytes() const {
  // A state takes 1.6 kB in each basis, and 8 kB more while the embedding and the cells are made.
  const double kilobytes = 8 + 1.6 * static_cast<double>(learner_count());
  return 16 + static_cast<int>(courses_.front().task->graph.size() * kilobytes / 1000);
}

Packet LearningCurves::scene(int condition) const {
  const std::vector<const GridMaze*> mazes = mazes_of(condition);
  PacketWriter packet;
  packet.put(mazes.size());
  for (const GridMaze* maze : mazes) {
    shared_basis(*maze, contender_of(condition).basis)->write(packet);
    const std::shared_ptr<const Embedding> embedding = shared_embedding(*maze);
    packet.put_all(embedding->points);
    packet.put_all(folded_states(StateGraph(*maze), embedding->points));
  }
  return packet.take();
}

std::vector<MazeScene> read_scenes(const Packet& packet) {
  PacketReader reader(packet);
  std::vector<MazeScene> scenes(reader.get<size_t>());
  for (MazeScene& scene : scenes) {
    const auto basis = std::make_shared<Basis>();
    basis->read(reader);
    scene.basis = basis;
    reader.get_all(scene.embedded);
    reader.get_all(scene.folded);
  }
  return scenes;
}

Experiment maze_learning() {
  std::vector<Parameter> parameters = with_learner_parameters({maze_parameter(), basis_parameter()}, 200, 16);
  parameters.push_back(
      {.name = "change_after",
       .label = "Change the maze after",
       .meaning = "From the next trial on the agent is in changed_maze, and its cells are made anew.",
       .kind = Kind::whole,
       .default_text = "never",
       .low = 1,
       .high = 9999,
       .unit = "trials",
       .words = {{"never", "Never"}}});
  parameters.push_back(changed_maze_parameter());
  parameters.push_back({.name = "weights",
                        .label = "Weights at the change",
                        .meaning = "Whether what was learned carries over to the changed maze.",
                        .kind = Kind::choice,
                        .default_text = "kept",
                        .words = {{"kept", "Kept"}, {"cleared", "Cleared"}}});
  return {"maze-learning",
          "Learning a maze from place or grid cells",
          "Watch the colour spread from the star as the agent learns, then draw a wall: cells that measure "
          "distance around walls keep up, and cells that measure through them get stuck.",
          parameters,
          simulate_with<LearningCurves>,
          2.5,
          "mean_steps"};
}

Experiment maze_comparison() {
  return {"maze-comparison",
          "Learning curves in several mazes",
          "Compare how quickly each kind of cell brings the agent to the goal, maze by maze.",
          with_learner_parameters({maze_parameter().as_list(std::string(kHardMazes)), basis_parameter()}, 200,
                                  16),
          simulate_with<LearningCurves>,
          40,
          "mean_steps"};
}

}  // namespace wayfield::gustafson_daw
