// Figure 3C: how a view cell's rate depends on the way that the rat faces.
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kTunedCells = 8;
constexpr int kTuningHeadings = 24;

// A run's series is its cells' mean rate at each turn away from their stored heading, from −180° on.
class ViewTuning final : public MeasuredStudy {
 public:
  explicit ViewTuning(const Document& document)
      : MeasuredStudy(document.whole("runs"), document.items("room"),
                      {{"quarter_turn", "Rate after a quarter turn; 1 at the stored heading", kShare},
                       {"half_turn", "Rate after a half turn", kShare}}),
        is_aligned_(document.text("alignment") == "on"),
        seed_(document.seed()) {
    for (const std::string& name : names) plans_.push_back({edited_room(name, document)});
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
      views.add(Panorama(eye.look(plan.room, stored), stored.heading, views.scale().order));
      for (int i = 0; i <= kTuningHeadings; ++i) {
        const double heading = stored.heading + kTurn * i / kTuningHeadings - kTurn / 2;
        const Panorama now(eye.look(plan.room, {stored.position, heading}),
                           is_aligned_ ? heading : stored.heading, views.scale().order);
        rates[i] += views.rate(now, cell) / kTunedCells;
      }
    }
    return {{(rates[kTuningHeadings / 4] + rates[3 * kTuningHeadings / 4]) / 2, rates.front()}, rates};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"Turn away from the stored heading (°)", -180, 180}, .y = {"Firing rate", 0, 1.05}};
    const Parameter rooms = room_parameter("");
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const Word& room = *rooms.find_word(names[i]);
      Curve curve{{room.label, room.ink.value_or(Ink::text)}};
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
  bool is_aligned_;
  uint64_t seed_;
};

}  // namespace

Experiment view_tuning() {
  const std::vector<Parameter> own{
      room_list_parameter("n-i,b-ii"),
      choice_parameter(
          "alignment", "Turning of stored views",
          "Equation A12 turns a stored view by the change of heading before comparing it. Off is a control.",
          Source::paper, {{"on", "On"}, {"off", "Off"}}),
      runs_parameter(6, "Sets of eight cells."), seed_parameter()};
  return {"view-tuning",
          "A view cell and the heading",
          "A view cell fires most when the rat faces as it did when the view was stored, and more weakly in "
          "every other direction.",
          joined({own, room_edit_parameters()}),
          simulate_with<ViewTuning>,
          0.6};
}

}  // namespace wayfield::sheynikhovich
