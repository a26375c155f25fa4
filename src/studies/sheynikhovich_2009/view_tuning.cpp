// Figure 3C: how a view cell's rate depends on the way that the rat faces.
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kTunedCells = 8;
constexpr int kTuningHeadings = 24;

struct TuningOptions : RatOptions {
  bool aligns_views = true;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-i,b-ii");
    bind.choice(
        aligns_views, "alignment", "Turning of stored views",
        "Equation A12 turns a stored view by the change of heading before comparing it. Off is a control.",
        {{true, "on", "On"}, {false, "off", "Off"}}, {.source = Source::paper});
    bind.runs(rats, 6, "Sets of eight cells.");
    bind.seed(seed);
    edits.declare(bind);
  }
};

// A run's series is its cells' mean rate at each turn away from their stored heading, from −180° on.
class ViewTuning final : public MeasuredSimulation {
 public:
  explicit ViewTuning(const TuningOptions& options)
      : MeasuredSimulation(options.rats, names_of(options.rooms),
                           {{"quarter_turn", "Rate after a quarter turn; 1 at the stored heading", kShare},
                            {"half_turn", "Rate after a half turn", kShare}}),
        rooms_(options.rooms),
        is_aligned_(options.aligns_views),
        seed_(options.seed) {
    for (const Choice<RoomName>& room : rooms_) plans_.push_back({options.edits.applied_to(room.value)});
  }

 private:
  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const Exploration& plan = plans_[condition];
    Random random(seed_, run, Purpose::code);
    ViewStore views(view_scale_for(plan, random), kTunedCells);
    Eye eye;
    std::vector<double> rates(kTuningHeadings + 1);
    for (int cell = 0; cell < kTunedCells; ++cell) {
      const Pose stored = random_pose(plan.room, random);
      views.add(Panorama(eye.look(plan.room, stored), stored.heading));
      for (int i = 0; i <= kTuningHeadings; ++i) {
        const double heading = stored.heading + kTurn * i / kTuningHeadings - kTurn / 2;
        const Panorama now(eye.look(plan.room, {stored.position, heading}),
                           is_aligned_ ? heading : stored.heading);
        rates[i] += views.rate(now, cell) / kTunedCells;
      }
    }
    return {{(rates[kTuningHeadings / 4] + rates[3 * kTuningHeadings / 4]) / 2, rates.front()}, rates};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"Turn away from the stored heading (°)", -180, 180}, .y = {"Firing rate", 0, 1.05}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      Curve curve{rooms_[i].style()};
      for (const double mean : means_of(outcomes[i].series))
        curve.points.push_back(
            {360.0 * static_cast<double>(curve.points.size()) / kTuningHeadings - 180, mean});
      panel.layers.emplace_back(curve);
    }
    return {{"tuning",
             "View cells, as the rat turns on the spot",
             "The mean of all cells, each at the place where its view was stored. The rat is given its true "
             "heading.",
             1,
             {panel}}};
  }

  std::vector<Exploration> plans_;
  Choices<RoomName> rooms_;
  bool is_aligned_;
  uint64_t seed_;
};

}  // namespace

Experiment view_tuning() {
  return define_experiment<ViewTuning, TuningOptions>(
      {.name = "view-tuning",
       .title = "A view cell and the heading",
       .summary = "A view cell fires most when the rat faces as it did when the view was stored, and more "
                  "weakly in every other direction.",
       .core_seconds = 0.6});
}

}  // namespace wayfield::sheynikhovich
