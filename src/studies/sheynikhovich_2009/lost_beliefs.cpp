// Figures 12C and 12D, and the paper's last prediction: where a rat thinks it is after a rotational error.
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/rat_replay.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {
namespace {

enum BeliefMeasure {
  kViewsOwn,
  kViewsOpposite,
  kPlacesOpposite,
  kErrorsKept,
  kCorrectTrials,
  kRotationalTrials,
  kBeliefMeasures
};

// Each view cell's stored place, with its rate as a share of the best one's.
std::vector<std::pair<Point, double>> view_activity(const Navigator& navigator) {
  std::vector<std::pair<Point, double>> cells;
  for (const auto& [view, log_rate] : navigator.active_views())
    cells.emplace_back(navigator.map().poses[view].position,
                       portable::exp(log_rate - navigator.active_views().front().log_rate));
  return cells;
}

std::vector<std::pair<Point, double>> place_activity(const Navigator& navigator) {
  std::vector<std::pair<Point, double>> cells;
  for (const auto& [cell, rate] : navigator.place_rates())
    cells.emplace_back(navigator.map().place_centres[cell], rate);
  return cells;
}

// The share of the firing that lies nearer to a place than to the opposite one; 0 if all are silent.
double share_near(std::span<const std::pair<Point, double>> cells, Point place) {
  double near = 0;
  double all = 0;
  for (const auto& [centre, rate] : cells) {
    all += rate;
    if (dot(centre, place) > 0) near += rate;
  }
  return all > 0 ? near / all : 0;
}

// A run's measures are totals over its trials. The first rat's detail is its first correct entry and its
// first rotational error: for each, the outcome, the rat's place, a count, and that many cells' places and
// rates.
class LostBeliefs final : public MeasuredStudy {
 public:
  explicit LostBeliefs(const Document& document)
      : MeasuredStudy(document.whole("runs"), {document.text("room")},
                      {{"views_own_total"},
                       {"views_opposite_total"},
                       {"places_opposite_total"},
                       {"errors_kept_total"},
                       {"correct_trials", "Correct entries of a rat", kNotNegative},
                       {"rotational_trials", "Rotational errors of a rat", kNotNegative}}),
        upbringing_(document, edited_room(document.text("room"), document)),
        navigator_(navigator_of(document)),
        trials_(document.whole("trials")),
        steps_(document.whole("steps")) {}

  int worker_megabytes() const override { return upbringing_.megabytes(); }
  std::vector<std::pair<std::string, Style>> watchable() const override { return {{"rat", {"Rat"}}}; }
  std::unique_ptr<Replay> replay(int /*condition*/, double /*setting*/,
                                 const Packet& /*scene*/) const override {
    return foraging_replay(upbringing_, navigator_, upbringing_.plan.room);
  }

 private:
  bool applies(size_t /*condition*/, size_t measure) const override { return measure >= kCorrectTrials; }

  // Far enough from the centre that the opposite place is another one.
  Pose start_off_centre(Random& random) const {
    const Room& room = upbringing_.plan.room;
    const double least = std::min(0.2, room.reach().x / 2);
    Pose pose;
    while (length(pose.position) < least) pose = random_pose(room, random);
    return pose;
  }

  RunRecord run_rat(size_t /*condition*/, uint64_t run) const override {
    Random starts(upbringing_.seed, run, Purpose::starts);
    Random walk(upbringing_.seed, run, Purpose::actions);
    Rat rat(upbringing_.map(run), navigator_, upbringing_.plan.room,
            Random(upbringing_.seed, run, Purpose::noise));
    RunRecord record{std::vector<double>(kBeliefMeasures)};
    std::vector<double>& totals = record.measures;
    for (int trial = 0; trial < trials_; ++trial) {
      const Pose start = start_off_centre(starts);
      rat.enter(start);
      // By A10, so that a rat that is told its pose can serve as the control.
      const Reorienting outcome =
          outcome_of(rat.navigator().map().compass.heading(rat.eye().snapshot) - start.heading);
      if (outcome == Reorienting::miss) continue;
      const bool is_correct = outcome == Reorienting::correct;
      const auto views = view_activity(rat.navigator());
      if (totals[is_correct ? kCorrectTrials : kRotationalTrials]++ == 0 && run == 0) {
        record.detail.insert(record.detail.end(), {is_correct ? 1.0 : 0.0, start.position.x, start.position.y,
                                                   static_cast<double>(views.size())});
        for (const auto& [place, rate] : views)
          record.detail.insert(record.detail.end(), {place.x, place.y, rate});
      }
      if (is_correct) {
        totals[kViewsOwn] += share_near(views, start.position);
        continue;
      }
      totals[kViewsOpposite] += share_near(views, -1 * start.position);
      totals[kPlacesOpposite] += share_near(place_activity(rat.navigator()), -1 * start.position);
      for (int step = 0; step < steps_; ++step) rat.forage(walk);
      totals[kErrorsKept] +=
          outcome_of(rat.navigator().heading() - rat.pose().heading) == Reorienting::rotational ? 1 : 0;
    }
    return record;
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t /*condition*/,
                                                    std::span<const Outcome> outcomes) const override {
    const std::vector<std::vector<double>>& totals = outcomes.front().measures;
    std::vector<std::pair<Measure, Estimate>> rows;
    const auto add = [&](const char* name, const char* label, BeliefMeasure total, BeliefMeasure trials) {
      if (sum(totals[trials]) > 0)
        rows.push_back({{name, label, kShare}, ratio_of_means(totals[total], totals[trials])});
    };
    add("views_own", "After a correct entry: share of view cells' firing in the rat's half of the room",
        kViewsOwn, kCorrectTrials);
    add("views_opposite", "After a rotational error: share in the opposite half", kViewsOpposite,
        kRotationalTrials);
    add("places_opposite", "The same share of place cells' firing", kPlacesOpposite, kRotationalTrials);
    add("errors_kept", "Share of rotational errors that outlast the walk", kErrorsKept, kRotationalTrials);
    return rows;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Figure figure{"view-activity", "The view cells that fire on entering",
                  "Each dot is a firing view cell of the first rat, at the place where its view was stored.",
                  2};
    for (std::span<const double> rest = outcomes.front().detail; !rest.empty();) {
      const auto cells = rest.subspan(4, 3 * static_cast<size_t>(rest[3]));
      Dots firing{.radius = 0.012};
      for (size_t i = 0; i < cells.size(); i += 3) {
        firing.points.push_back(flipped({cells[i], cells[i + 1]}));
        firing.values.push_back(cells[i + 2]);
      }
      const Dots rat{{"Rat", Ink::agent}, {flipped({rest[1], rest[2]})}, Shape::ring, 0.035};
      Panel& panel = figure.panels.emplace_back(room_panel(upbringing_.plan.room, {firing, rat}));
      panel.title = rest[0] > 0 ? "Heading right" : "Heading 180° out";
      panel.scale = ColourScale{"Rate / best", ColourMap::rate, 0, 1};
      rest = rest.subspan(4 + cells.size());
    }
    return {figure};
  }

  Upbringing upbringing_;
  NavigatorDefinition navigator_;
  int trials_;
  int steps_;
};

}  // namespace

Experiment lost_beliefs() {
  const std::vector<Parameter> own{
      room_parameter("b-ii"),
      {"trials", "Trials", "Entries of each rat, anywhere but near the centre.", Kind::whole, "200",
       Source::ours, 10, 100000},
      {"steps", "Walk after an error",
       "Steps of foraging, eight to a second, before the heading is scored again.", Kind::whole, "16",
       Source::ours, 1, 10000, "steps"}};
  std::vector<Parameter> parameters =
      joined({own, exploring_parameters(5), navigating_parameters(), room_edit_parameters()});
  for (Parameter& parameter : parameters) parameter.format_1_default.clear();  // it is newer than that format
  return {"lost-beliefs",
          "Where a lost rat thinks it is",
          "A rat that mistakes its heading by 180° also believes that it stands at the opposite place: press "
          "Disorient a few times.",
          parameters,
          simulate_with<LostBeliefs>,
          8};
}

}  // namespace wayfield::sheynikhovich
