#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/random.hpp"
#include "studies/bartlett_2022/paper.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kWaveSamples = 72;  // along a side, which runs from −1 to 1
constexpr double kShortestWave = 0.2;
constexpr double kLongestWave = 0.95;
enum WaveAction { kSymmetrical, kRandom };

class ThreeWaves final : public Toy {
 public:
  ThreeWaves() { set_symmetrical({0.5, 0}); }

  Figure figure() const override {
    Figure figure{
        "three-waves",
        is_symmetrical_ ? "Three waves, 60° apart, add up to hexagons"
                        : "Three random waves add up to an uneven pattern",
        "Each arrow runs from one crest to the next. Drag in the first panel to turn and stretch the waves.",
        4};
    std::vector<double> mean(size_t{kWaveSamples} * kWaveSamples);
    for (const Point wave : waves_) {
      std::vector<double> heights;
      for (int row = 0; row < kWaveSamples; ++row) {
        for (int column = 0; column < kWaveSamples; ++column) {
          const Point place = 2.0 / kWaveSamples * Point{column + 0.5, row + 0.5} - Point{1, 1};
          heights.push_back(portable::cos(kTurn * dot(place, wave) / dot(wave, wave)));
          mean[heights.size() - 1] += heights.back() / 3;
        }
      }
      figure.panels.push_back(wave_panel("Wave " + std::to_string(figure.panels.size() + 1), heights));
      figure.panels.back().layers.emplace_back(Lines{{.width = 4}, {{{}, wave}}, true});
    }
    figure.panels.push_back(wave_panel("All three", mean));
    return figure;
  }

  bool takes_drags(size_t panel) const override { return panel == 0; }
  void drag(Point place) override {
    if (length(place) == 0) return;
    const Point first = std::clamp(length(place), kShortestWave, kLongestWave) * unit_along(place);
    if (is_symmetrical_) set_symmetrical(first);
    waves_.front() = first;
  }

  std::vector<LabControl> actions() const override {
    return {{"60° apart", "Three waves of one length, as in the grid code"},
            {"Random", "Three new waves, as in the SSP"}};
  }
  void act(int action) override {
    if (action == kSymmetrical) return set_symmetrical(waves_.front());
    is_symmetrical_ = false;
    for (Point& wave : waves_) {
      const double angle = random_.uniform(0, kTurn);
      wave = random_.uniform(kShortestWave, kLongestWave) * direction_at(angle);
    }
  }

 private:
  static Panel wave_panel(std::string title, std::vector<double> heights) {
    constexpr double kPitch = 2.0 / kWaveSamples;
    return {.title = std::move(title),
            .x = {"x", -1, 1},
            .y = {"y", -1, 1},
            .is_map = true,
            .scale = ColourScale{"Height of the wave", ColourMap::diverging, -1, 1},
            .layers = {Heat{kWaveSamples, std::move(heights), {-1, -1}, {kPitch, kPitch}}}};
  }

  void set_symmetrical(Point first) {
    is_symmetrical_ = true;
    for (int i = 0; i < 3; ++i) waves_[i] = rotated(first, direction_at(-kTurn * i / 6));
  }

  std::array<Point, 3> waves_;  // from one crest to the next
  bool is_symmetrical_ = true;
  Random random_{0, 0, Purpose::layout};
};

}  // namespace

std::unique_ptr<Toy> three_waves() { return std::make_unique<ThreeWaves>(); }

}  // namespace wayfield::bartlett
