#include "studies/bartlett_2022/room_replay.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kShownNeurons = 6;
constexpr int kHeadings = HeadingRoom::kHeadings;

Point to_the_right(Point ahead) { return {-ahead.y, ahead.x}; }

class RoomReplay final : public Replay {
 public:
  RoomReplay(const Trainer& trainer, const ActorCriticDefinition& definition, FloatMatrix neurons)
      : definition_(definition),
        neurons_(std::move(neurons)),
        agent_(definition, 0),
        score_(trainer.threshold()),
        max_trials_(trainer.max_trials()) {}

  void step() override {
    if (const std::optional<double> reward = agent_.step()) score_.add(*reward);
  }

  bool is_finished() const override {
    return agent_.has_diverged() || score_.solved_at() || score_.trials() == max_trials_;
  }
  double pace() const override { return 14 + 12.0 * std::max(0, agent_.steps() - room().shortest_route); }

  std::string status() const override {
    if (agent_.has_diverged()) return "Diverged in trial " + std::to_string(score_.trials() + 1);
    if (const std::optional<int> trial = score_.solved_at())
      return concat({"Solved, with a score of ", std::to_string(*trial)});
    if (is_finished()) return "Unsolved after " + counted(max_trials_, "trial");
    const double reward = score_.trials() == 0 ? 0 : score_.rolling_means().back();
    return concat({"Trial ", std::to_string(score_.trials() + 1), " · mean reward ", fixed_text(reward, 2)});
  }

  // Each square is four wedges, one for each way that the agent can face there.
  Panel world() const override {
    Panel panel = maze_panel(room().maze);
    Patches wedges;
    double highest = 1;
    for (int state = 0; state < room().states(); ++state) {
      const Point centre = centre_of(room().square(state));
      const Point ahead = 0.49 * HeadingRoom::forward(state);
      const Point tip = centre + 0.04 * ahead;
      wedges.polygons.push_back(
          {tip, centre + ahead - 0.96 * to_the_right(ahead), centre + ahead + 0.96 * to_the_right(ahead)});
      wedges.values.push_back(shown_value(state));
      if (wedges.values.back() > highest) highest = round_up(wedges.values.back());
    }
    panel.scale = {"Value facing that way", ColourMap::value, 0, highest};
    panel.layers.insert(panel.layers.begin(), wedges);
    add_goals(panel, room().maze);
    add_agent(panel);
    return panel;
  }

  std::vector<std::string> detail_names() const override { return {"Policy", "Neurons", "Similarity"}; }

  Figure detail(int index) const override {
    return index == 0 ? policy() : index == 1 ? neurons() : similarity();
  }

 private:
  const HeadingRoom& room() const { return *definition_.room; }
  double shown_value(int state) const {
    return std::isfinite(agent_.value(state)) ? agent_.value(state) : kNoValue;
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
    std::vector<Panel> panels = by_heading(*world().scale, [this](int state) { return shown_value(state); });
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
    return {"policy", "", "An arrow marks an action that the agent takes more than half the time.", 2,
            panels};
  }

  Figure neurons() const {
    if (neurons_.empty())
      return {"neurons", "", "The table has no neurons: each state has an entry of its own."};
    Figure figure{"neurons", "", "Six of the layer's neurons, for the way that the agent now faces.", 3};
    for (int neuron = 0; neuron < neurons_.columns(); ++neuron) {
      float peak = 1e-6F;
      for (int state = 0; state < room().states(); ++state) peak = std::max(peak, neurons_[state][neuron]);
      const auto rate = [&](int state) { return neurons_[state][neuron] / peak; };
      figure.panels.push_back(
          by_heading({"Rate / peak", ColourMap::rate, 0, 1}, rate)[HeadingRoom::heading(agent_.state())]);
      figure.panels.back().title = "";
    }
    return figure;
  }

  Figure similarity() const {
    const int own = agent_.state();
    const auto overlap = [&](int state) {
      return definition_.kernel ? (*definition_.kernel)[own][state] : state == own ? 1.0F : 0.0F;
    };
    std::vector<Panel> panels = by_heading({"Similarity", ColourMap::rate, 0, 1}, overlap);
    add_agent(panels[HeadingRoom::heading(own)]);
    return {"similarity", "", "How much of what is learned in the agent's state spreads to each other state.",
            2, panels};
  }

  ActorCriticDefinition definition_;
  FloatMatrix neurons_;
  RoomActorCritic agent_;
  Score score_;
  int max_trials_;
};

}  // namespace

Packet room_scene(const Trainer& trainer, const Setting& setting) {
  PacketWriter packet;
  if (const std::shared_ptr<const FloatMatrix> kernel = trainer.kernel(setting, 0)) {
    kernel->write(packet);
    trainer.features(setting, 0, std::min(kShownNeurons, static_cast<int>(setting.neurons))).write(packet);
  }
  return packet.take();
}

std::unique_ptr<Replay> room_replay(const Trainer& trainer, const Setting& setting, const Packet& scene) {
  std::shared_ptr<FloatMatrix> kernel;
  FloatMatrix neurons;
  if (!scene.empty()) {
    PacketReader reader(scene);
    kernel = std::make_shared<FloatMatrix>();
    kernel->read(reader);
    neurons.read(reader);
  }
  return std::make_unique<RoomReplay>(trainer, trainer.learner(setting, kernel), std::move(neurons));
}

}  // namespace wayfield::bartlett
