#include "studies/sheynikhovich_2009/live_forager.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kMostPlottedPoints = 400;

class LiveForager final : public LiveRat {
 public:
  LiveForager(ExplorationSetup given, Foraging foraging, int run)
      : LiveRat(std::move(given), run),
        navigator_(foraging.navigator),
        test_room_(std::move(foraging.test_room)),
        enters_test_room_(foraging.enters_test_room),
        plotted_steps_(foraging.plotted_steps) {
    random = Random(exploration.seed, run, foraging.stream);
    starts = foraging.starts;
    allows_half_turn = foraging.allows_half_turn;
    is_disoriented_again = foraging.is_disoriented_again;
  }

  void add_to_plot(Panel& plot) const override {
    if (matches_.empty()) return;
    plot.layers.emplace_back(Curve{{"This rat", Ink::agent, 1.4}, matches_});
    plot.layers.emplace_back(Dots{{.ink = Ink::agent}, {matches_.back()}, Shape::disc, 4});
  }

 private:
  // As in the results, the fields are expected to turn with the cues.
  void note_match(const Rat& rat) {
    if (steps >= plotted_steps_ || steps % (1 + plotted_steps_ / kMostPlottedPoints) != 0) return;
    const Navigator& navigator = rat.navigator();
    const std::vector<PlaceRate> explored = navigator.map().rates_at(rotated(rat.pose().position, with_cues));
    matches_.push_back({steps * kStepSeconds, population_match(navigator.place_rates(), explored)});
  }

  Rat& begin(std::shared_ptr<const CognitiveMap> map) override {
    const Room& entered = enters_test_room_ ? test_room_ : exploration.plan.room;
    Rat& rat = forager_.emplace(std::move(map), navigator_, entered,
                                Random(exploration.seed, run_index, Purpose::noise));
    rat.enter(exploration.plan.is_on_track ? Pose{} : starts.draw(entered, random));
    rat.room = test_room_;
    rat.carry_to(rat.pose().position);
    return rat;
  }

  void advance() override {
    if (!forager_) return;
    note_match(*forager_);
    if (!exploration.plan.is_on_track) return forager_->forage(random);
    const Pose pose = forager_->pose();
    const double way = std::abs(pose.heading) < kTurn / 4 ? 0 : kTurn / 2;
    const bool can_go_on = forager_->room.is_free(pose.position + kStepLength * direction_at(way));
    forager_->move(wrapped_angle(way + (can_go_on ? 0 : kTurn / 2) - pose.heading));
  }

  std::string activity() const override { return exploration.plan.is_on_track ? "Running" : "Foraging"; }

  NavigatorDefinition navigator_;
  Room test_room_;
  bool enters_test_room_;
  int plotted_steps_;
  std::vector<Point> matches_;
  std::optional<Rat> forager_;
};

}  // namespace

std::unique_ptr<LiveRun> live_forager(ExplorationSetup exploration, Foraging foraging, int run) {
  return std::make_unique<LiveForager>(std::move(exploration), std::move(foraging), run);
}

}  // namespace wayfield::sheynikhovich
