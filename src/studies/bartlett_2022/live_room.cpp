#include <algorithm>
#include <numeric>

#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "studies/bartlett_2022/live.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kShownNeurons = 96;
enum RoomMap { kBestValueMap, kSpreadMap };
enum RoomDetail { kPolicyMaps, kNeuronGallery, kSimilarityMaps };
constexpr int kHeadings = HeadingRoom::kHeadings;

Point to_the_right(Point ahead) { return {-ahead.y, ahead.x}; }

// A neuron's rate on a square is its mean over the four headings.
std::shared_ptr<const CellSet> neuron_gallery(const GridMaze& maze, const FloatMatrix& neurons) {
  if (neurons.empty()) return nullptr;
  CellSet cells{
      .states = neurons.rows() / kHeadings,
      .offered = std::vector<int>(neurons.columns()),
      .summary = concat({"The layer's first ", counted(neurons.columns(), "neuron")}),
      .advice = "Means over the four headings. Click one, or a square.",
      .rate =
          [neurons](int square, int cell) {
            double total = 0;
            for (int heading = 0; heading < kHeadings; ++heading)
              total += neurons[kHeadings * square + heading][cell];
            return total / kHeadings;
          },
      .describe = [](int cell) { return "Neuron " + std::to_string(cell + 1); },
      .draw = [maze](auto rates, const ColourScale& scale) { return maze_panel(maze, rates, scale); }};
  std::iota(cells.offered.begin(), cells.offered.end(), 0);
  return std::make_shared<CellSet>(std::move(cells));
}

class LiveRoom final : public LiveRun {
 public:
  LiveRoom(const Trainer& trainer, const ActorCriticDefinition& definition, Floor floor,
           const FloatMatrix& neurons, int run)
      : definition_(definition),
        floor_(std::move(floor)),
        neurons_(neuron_gallery(floor_.maze, neurons)),
        agent_(definition, run),
        score_(trainer.threshold()),
        max_trials_(trainer.max_trials()) {}

  void step() override {
    if (const std::optional<double> reward = agent_.step()) score_.add(*reward);
  }

  bool is_finished() const override {
    return agent_.has_diverged() || score_.solved_at() || score_.trials() == max_trials_;
  }
  bool has_diverged() const override { return agent_.has_diverged(); }
  // The timeline is in trials, and slows down, since few runs come near their limit.
  std::optional<double> progress() const override {
    return is_finished() ? 1 : score_.trials() / (score_.trials() + 100.0);
  }
  double pace() const override { return 14 + 12.0 * std::max(0, agent_.steps() - room().shortest_route); }

  std::string status() const override {
    if (agent_.has_diverged()) return "Diverged in trial " + std::to_string(score_.trials() + 1);
    if (const std::optional<int> trial = score_.solved_at())
      return concat({"Solved after ", counted(*trial, "trial")});
    if (is_finished()) return "Unsolved after " + counted(max_trials_, "trial");
    const double reward = score_.trials() == 0 ? 0 : score_.rolling_means().back();
    return concat({"Trial ", std::to_string(score_.trials() + 1), " · mean reward ", fixed_text(reward, 2)});
  }

  // A square has four states, one for each way that the agent can face there.
  Panel world(const LiveView& view) const override {
    std::vector<double> values;
    for (int first = 0; first < room().states(); first += kHeadings) {
      double best = shown_value(first);
      for (int state = first; state < first + kHeadings; ++state) best = std::max(best, shown_value(state));
      values.push_back(view.map == kBestValueMap ? best
                                                 : overlap(first + HeadingRoom::heading(agent_.state())));
    }
    return maze_panel(room().maze, values,
                      view.map == kBestValueMap ? scale_spanning("Value, facing the best way", values)
                                                : ColourScale{"Similarity", ColourMap::rate, 0, 1});
  }

  void add_marks(Panel& world, const LiveView& /*view*/) const override {
    add_goals(world, room().maze);
    add_agent(world);
  }

  const Floor* floor() const override { return &floor_; }
  std::shared_ptr<const CellSet> cells() const override { return neurons_; }

  Figure detail(int index) const override {
    if (index == kNeuronGallery)
      return {"neurons", "", "The table has no neurons: each state has an entry of its own."};
    return index == kPolicyMaps ? policy() : similarity();
  }

 private:
  const HeadingRoom& room() const { return *definition_.room; }
  double shown_value(int state) const {
    return std::isfinite(agent_.value(state)) ? agent_.value(state) : kNoValue;
  }

  ColourScale value_range() const {
    std::vector<double> values;
    for (int state = 0; state < room().states(); ++state) values.push_back(shown_value(state));
    return scale_spanning("Value facing that way", values);
  }

  // How much an update in the agent's state moves the value of another.
  double overlap(int state) const {
    return definition_.kernel        ? (*definition_.kernel)[agent_.state()][state]
           : state == agent_.state() ? 1
                                     : 0;
  }

  void add_agent(Panel& panel) const {
    const Point centre = centre_of(room().square(agent_.state()));
    const Point ahead = HeadingRoom::forward(agent_.state());
    const auto arrowhead = [&](double size) {
      return std::vector{centre + 1.3 * size * ahead, centre + size * (to_the_right(ahead) - ahead),
                         centre - size * (to_the_right(ahead) + ahead)};
    };
    panel.layers.emplace_back(Patches{{.ink = Ink::surface}, {arrowhead(0.3)}});
    panel.layers.emplace_back(Patches{{"Agent", Ink::agent}, {arrowhead(0.24)}});
  }

  // One map for each heading.
  template <class Value>
  std::vector<Panel> by_heading(const ColourScale& scale, Value value_of) const {
    constexpr std::array kTitles{"Facing right", "Facing down", "Facing left", "Facing up"};
    std::vector<Panel> panels;
    for (int heading = 0; heading < kHeadings; ++heading) {
      std::vector<double> values;
      for (int state = heading; state < room().states(); state += kHeadings)
        values.push_back(value_of(state));
      panels.push_back(maze_panel(room().maze, values, scale));
      panels.back().title = kTitles[heading];
    }
    return panels;
  }

  Figure policy() const {
    std::vector<Panel> panels = by_heading(value_range(), [this](int state) { return shown_value(state); });
    for (int heading = 0; heading < kHeadings && !agent_.has_diverged(); ++heading) {
      Lines forward{{"Go forward", Ink::text, 3}, {}, true};
      Lines turns{{"Turn that way", Ink::alert, 3}, {}, true};
      for (int state = heading; state < room().states(); state += kHeadings) {
        const Preferences preferences = agent_.preferences(state);
        if (!std::isfinite(sum(preferences))) continue;
        const Preferences chances = softmax(preferences);
        const auto best = std::max_element(chances.begin(), chances.end()) - chances.begin();
        if (chances[best] < 0.5 || room().is_goal(state)) continue;
        const Point way =
            0.38 * chances[best] * HeadingRoom::forward(room().next(state, static_cast<int>(best)));
        const Point centre = centre_of(room().square(state));
        (best == HeadingRoom::kForward ? forward : turns).segments.push_back({centre - way, centre + way});
      }
      panels[heading].layers.insert(panels[heading].layers.end(), {forward, turns});
    }
    return {"policy", "", "An arrow marks an action that the agent takes more than half the time.", 4,
            panels};
  }

  Figure similarity() const {
    const int own = agent_.state();
    std::vector<Panel> panels =
        by_heading({"Similarity", ColourMap::rate, 0, 1}, [this](int state) { return overlap(state); });
    add_agent(panels[HeadingRoom::heading(own)]);
    return {"similarity", "", "How much of what is learned in the agent's state spreads to each other state.",
            4, panels};
  }

  ActorCriticDefinition definition_;
  Floor floor_;
  std::shared_ptr<const CellSet> neurons_;
  RoomActorCritic agent_;
  Score score_;
  int max_trials_;
};

}  // namespace

Lab room_lab(const Trainer& trainer, std::span<const Setting> settings) {
  Lab lab{.heading = "One agent, learning",
          .world_name = "The room, with the agent over its values",
          .sample = counted(trainer.runs(), "agent") + (settings.size() > 1 ? " for each code" : ""),
          .chooser = "Agent shown",
          .maps = {{"Value", "The value that the agent has learned for each square, facing the best way"},
                   {"Spread", "How much of what it learns now spreads to each square, facing as it does"}},
          .unfolding = kUnfoldedByPath,
          .details = {{"Policy"}, {"Neurons"}, {"Similarity"}},
          .gallery = kNeuronGallery,
          .typical = {Trainer::kTrials, std::min(trainer.runs(), 5), "trials to solve the task"},
          .scene_depends_on_run = true};
  for (const Setting& setting : settings)
    lab.conditions.emplace_back(name_of(setting.representation), style_of(setting.representation));
  return lab;
}

Packet room_scene(const Trainer& trainer, const Setting& setting, int run) {
  PacketWriter packet;
  Floor::write_embedding(trainer.room().maze, packet);
  if (const std::shared_ptr<const FloatMatrix> kernel = trainer.kernel(setting, run)) {
    kernel->write(packet);
    trainer.features(setting, run, std::min(kShownNeurons, static_cast<int>(setting.neurons))).write(packet);
  }
  return packet.take();
}

std::unique_ptr<LiveRun> live_room(const Trainer& trainer, const Setting& setting, const LiveStart& start) {
  PacketReader reader(start.scene);
  Floor floor{trainer.room().maze};
  floor.read_embedding(reader);
  std::shared_ptr<FloatMatrix> kernel;
  FloatMatrix neurons;
  if (setting.representation != Representation::table) {
    kernel = std::make_shared<FloatMatrix>();
    kernel->read(reader);
    neurons.read(reader);
  }
  return std::make_unique<LiveRoom>(trainer, trainer.learner(setting, kernel), std::move(floor), neurons,
                                    start.run);
}

}  // namespace wayfield::bartlett
