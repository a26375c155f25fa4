// The lab of a script with no learner.
#include <algorithm>

#include "analysis/arena_bins.hpp"
#include "maze_experiments/compared_learners.hpp"
#include "maze_experiments/user_figures.hpp"
#include "studies/own_models/cell_model.hpp"

namespace wayfield::own_models {
namespace {

constexpr double kSeconds = 300;
constexpr double kSamplesPerSecond = 10;
constexpr double kChanceAtPeak = 0.5;  // of a spike in one sample

class LiveForager final : public LiveRun {
 public:
  LiveForager(const Arena& arena, std::vector<UserMap> maps, Random random)
      : maps_(std::move(maps)),
        bins_(bins_over(arena, maps_.front().side)),
        side_(kUsualBins * bins_.bins.side) {
    const Point start = *std::max_element(bins_.places.begin(), bins_.places.end(), [&](Point a, Point b) {
      return arena.clearance(a) < arena.clearance(b);
    });
    track_ = forage(arena, start, side_ / 5, kSeconds, kSamplesPerSecond, random);
    while (draws_.size() < track_.places.size()) draws_.push_back(random.uniform());
    for (const UserMap& map : maps_) grounds_.push_back(user_world_panel(map));
  }

  void step() override { ++samples_; }
  bool is_finished() const override { return samples_ == track_.places.size(); }
  std::optional<double> progress() const override {
    return static_cast<double>(samples_) / static_cast<double>(track_.places.size());
  }
  double pace() const override { return 5 * kSamplesPerSecond; }
  std::string status() const override {
    return concat({fixed_text(track_.times[samples_ - 1], 0), " s of foraging, which changes no result"});
  }
  Panel world(const LiveView& view) const override { return grounds_[view.map]; }

  void add_marks(Panel& world, const LiveView& view) const override {
    const ColourScale scale = grounds_[view.map].scale.value_or(ColourScale{});
    Dots spikes{{"Spikes, in proportion to the map", Ink::text}, {}, Shape::disc, side_ / 170};
    for (size_t i = 0; i < samples_; ++i) {
      const int bin = bins_.bins.index_at(track_.places[i]);
      if (bin >= 0 && draws_[i] * scale.high < kChanceAtPeak * maps_[view.map].values.at(bin))
        spikes.points.push_back(track_.places[i]);
    }
    if (scale.low >= 0) world.layers.emplace_back(spikes);
    const std::span<const Point> trail =
        std::span(track_.places).first(samples_).last(std::min(samples_, kTrailLength));
    add_agent(world, {trail.begin(), trail.end()}, view.stride, side_ / 60);
  }

 private:
  std::vector<UserMap> maps_;
  ArenaBins bins_;
  double side_;  // the arena's longer one
  Track track_;
  std::vector<double> draws_;  // one for each sample, so that every map has spikes from the start
  std::vector<Panel> grounds_;
  size_t samples_ = 1;
};

}  // namespace

std::unique_ptr<LiveRun> live_forager(const Arena& arena, std::vector<UserMap> maps, Random random) {
  return std::make_unique<LiveForager>(arena, std::move(maps), random);
}

}  // namespace wayfield::own_models
