#include <algorithm>

#include "base/text.hpp"
#include "studies/bartlett_2022/live.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kMapSide = 24;
constexpr size_t kTrailLength = 120;
enum ControlDetail { kValueMap, kPolicyMap, kFeatureGallery };

// Upwards is −y on a map.
Point on_hill(double position) { return {position, -0.45 * portable::sin(3 * position)}; }

// A box standing on `foot`, along the unit vector `along`.
std::vector<Point> box_on(Point foot, Point along, double half_width, double bottom, double top) {
  const Point up{along.y, -along.x};
  return {foot - half_width * along + bottom * up, foot + half_width * along + bottom * up,
          foot + half_width * along + top * up, foot - half_width * along + top * up};
}

void add_vehicle(Panel& panel, Point foot, Point along, double size, double push) {
  const Point up{along.y, -along.x};
  panel.layers.emplace_back(
      Patches{{.ink = Ink::agent}, {box_on(foot, along, size, 0.35 * size, 1.2 * size)}});
  const Point axle = foot + 0.3 * size * up;
  panel.layers.emplace_back(
      Dots{{}, {axle - 0.55 * size * along, axle + 0.55 * size * along}, Shape::disc, 0.3 * size});
  const Point from = foot + 0.8 * size * up + 1.2 * size * push * along;
  panel.layers.emplace_back(
      Lines{{"Push", Ink::accent, 2.5}, {{from, from + 1.2 * size * push * along}}, true});
}

Panel car_scene(const ControlTask& task, double push) {
  Panel panel{.x = {"x", -1.3, 0.7}, .y = {"y", -1, 0.6}, .is_map = true};
  Curve hill{{.ink = Ink::muted}};
  for (int i = 0; i <= 72; ++i) {
    hill.points.push_back(on_hill(-1.2 + 0.025 * i));
    hill.low.push_back(hill.points.back().y);
    hill.high.push_back(panel.y.high);
  }
  const Point flag = on_hill(ControlTask::kFlagPosition);
  panel.layers = {hill, Lines{{}, {{flag, flag - Point{0, 0.24}}}},
                  Dots{{"Goal", Ink::goal}, {flag - Point{0, 0.28}}, Shape::star, 0.06}};
  const Point slope = on_hill(task.state[0] + 0.001) - on_hill(task.state[0]);
  add_vehicle(panel, on_hill(task.state[0]), (1 / length(slope)) * slope, 0.08, push);
  return panel;
}

Panel pole_scene(const ControlTask& task, double push) {
  constexpr double kEnd = ControlTask::kTrackEnd;
  Panel panel{.x = {"x", -kEnd - 0.3, kEnd + 0.3}, .y = {"y", -2.6, 0.9}, .is_map = true};
  const Point hinge{task.state[0], -0.4};
  const Point along{portable::cos(task.state[2]), portable::sin(task.state[2])};
  panel.layers = {
      Lines{{.ink = Ink::muted},
            {{{-kEnd, 0}, {kEnd, 0}}, {{-kEnd, -0.15}, {-kEnd, 0.15}}, {{kEnd, -0.15}, {kEnd, 0.15}}}},
      Patches{{.ink = series_ink(2)}, {box_on(hinge, along, 0.045, 0, 1.8)}}};
  add_vehicle(panel, {task.state[0], 0}, {1, 0}, 0.36, push);
  return panel;
}

class LiveControl final : public LiveRun {
 public:
  LiveControl(const ControlDefinition& definition, int trials, int run)
      : agent_(definition, run), trials_(trials) {}

  void step() override {
    if (agent_.step()) {
      ++trials_done_;
      last_steps_ = agent_.steps();
    }
    if (agent_.steps() == 1) trail_.clear();
    if (trail_.size() == kTrailLength) trail_.erase(trail_.begin());
    trail_.push_back({agent_.task().state[shown_axis()], agent_.task().state[shown_axis() + 1]});
  }

  bool is_finished() const override { return trials_done_ == trials_ || agent_.has_diverged(); }
  bool has_diverged() const override { return agent_.has_diverged(); }
  std::optional<double> progress() const override { return is_finished() ? 1 : 1.0 * trials_done_ / trials_; }
  double pace() const override { return 90 + 3.0 * std::max(0, agent_.steps() - 150); }

  std::string status() const override {
    if (agent_.has_diverged()) return "Diverged in trial " + std::to_string(trials_done_ + 1);
    const std::string last = trials_done_ > 0 ? " · last one " + counted(last_steps_, "step") : "";
    return (is_finished() ? "Done" : "Trial " + std::to_string(trials_done_ + 1)) + last;
  }

  Panel world(const LiveView& /*view*/) const override {
    const double push =
        agent_.steps() == 0 ? 0 : 2.0 * agent_.last_action() / (agent_.task().actions() - 1) - 1;
    return is_car() ? car_scene(agent_.task(), push) : pole_scene(agent_.task(), push);
  }

  std::shared_ptr<const CellSet> cells() const override {
    if (!features_) features_ = std::make_shared<CellSet>(features());
    return features_;
  }

  Figure detail(int index) const override {
    const int axis = shown_axis();
    const auto [left, right] = agent_.task().range(axis);
    const auto [bottom, top] = agent_.task().range(axis + 1);
    Heat heat{kMapSide, {}, {left, bottom}, {(right - left) / kMapSide, (top - bottom) / kMapSide}};
    for (int sample = 0; sample < kMapSide * kMapSide; ++sample) {
      const ControlActorCritic::Outputs outputs =
          agent_.outputs_at(sampled(agent_.task().unit_state(), sample));
      heat.values.push_back(index == kValueMap
                                ? outputs.value
                                : outputs.chances[agent_.task().actions() - 1] - outputs.chances[0]);
    }
    const Panel panel{
        .x = {is_car() ? "Position" : "Pole's angle (radians)", left, right},
        .y = {is_car() ? "Velocity" : "Pole's angular velocity (radians a second)", bottom, top},
        .scale = index == kValueMap ? ColourScale{"Value", ColourMap::value, -1, 0}
                                    : ColourScale{"Pushes left or right", ColourMap::diverging, -1, 1},
        .layers = {heat, Curve{{.ink = Ink::agent}, trail_},
                   Dots{{"Now", Ink::agent},
                        {trail_.end() - (trail_.empty() ? 0 : 1), trail_.end()},
                        Shape::disc,
                        5}}};
    return {"map",
            "",
            is_car() ? "Over every state that the car can be in."
                     : "At the cart's present position and velocity.",
            1,
            {panel}};
  }

 private:
  bool is_car() const { return agent_.task().kind == ControlTask::Kind::mountain_car; }
  int shown_axis() const { return is_car() ? 0 : 2; }

  // The state, moved along the two axes shown to a sample of the map.
  std::array<double, 4> sampled(std::array<double, 4> state, int sample) const {
    const int row = sample / kMapSide;
    state[shown_axis()] = (sample % kMapSide + 0.5) / kMapSide;
    state[shown_axis() + 1] = (row + 0.5) / kMapSide;
    return state;
  }

  CellSet features() const {
    std::vector<FloatVector> codes;
    for (int sample = 0; sample < kMapSide * kMapSide; ++sample)
      codes.push_back(agent_.features_at(sampled({0.5, 0.5, 0.5, 0.5}, sample)));
    CellSet cells{.states = kMapSide * kMapSide,
                  .advice = is_car() ? "Position runs across, and velocity upwards."
                                     : "The pole's angle runs across, its speed upwards.",
                  .describe = [](int cell) { return "Feature " + std::to_string(cell + 1); },
                  .draw =
                      [](auto rates, const ColourScale& scale) {
                        Heat heat{kMapSide};
                        for (auto row = rates.end(); row != rates.begin(); row -= kMapSide)
                          heat.values.insert(heat.values.end(), row - kMapSide, row);
                        return Panel{"", {"x", 0, kMapSide}, {"y", 0, kMapSide}, true, scale, {heat}};
                      }};
    for (size_t cell = 0; cell < codes.front().size(); ++cell) {
      const auto is_active = [&](const FloatVector& code) { return code[cell] != 0; };
      if (std::any_of(codes.begin(), codes.end(), is_active)) cells.offered.push_back(static_cast<int>(cell));
    }
    cells.is_signed = *std::min_element(codes.front().begin(), codes.front().end()) < 0;
    cells.summary = counted(static_cast<int>(cells.offered.size()), "feature") +
                    (is_car() ? "" : ", with the cart at rest");
    cells.rate = [codes = std::move(codes)](int state, int cell) { return codes[state][cell]; };
    return cells;
  }

  ControlActorCritic agent_;
  int trials_;
  int trials_done_ = 0;
  int last_steps_ = 0;
  std::vector<Point> trail_;
  mutable std::shared_ptr<const CellSet> features_;  // made when first shown
};

}  // namespace

Lab control_lab(bool is_car, int runs, std::vector<std::pair<std::string, Style>> codes) {
  const char* vehicle = is_car ? "car" : "cart";
  return {.heading = concat({"One ", vehicle, ", learning"}),
          .world_name = is_car ? "The car in its valley" : "The cart with its pole",
          .sample = counted(runs, vehicle) + (codes.size() > 1 ? " with each code" : ""),
          .conditions = std::move(codes),
          .chooser = "Code shown",
          .details = {{"Value"}, {"Policy"}, {"Features"}},
          .gallery = kFeatureGallery};
}

std::unique_ptr<LiveRun> live_control(const ControlDefinition& definition, int trials, int run) {
  return std::make_unique<LiveControl>(definition, trials, run);
}

}  // namespace wayfield::bartlett
