// Figures 12C and 12D, and the paper's last prediction: where a rat thinks it is after a rotational error.
#include "studies/sheynikhovich_2009/live_forager.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"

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

struct BeliefOptions : RatOptions {
  int trials = 0;
  int steps = 0;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "b-ii");
    bind(trials, "trials", "Trials", "Entries of each rat, anywhere but near the centre.",
         {.default_text = "200", .low = 10, .high = 100000, .cost = Cost::proportional});
    bind(steps, "steps", "Walk after an error",
         "Steps of foraging, eight to a second, before the heading is scored again.",
         {.default_text = "16", .low = 1, .high = 10000, .unit = "steps", .cost = Cost::proportional});
    declare_exploring(bind, 5);
    declare_navigating(bind, false);
    edits.declare(bind, false);
  }
};

// A run's measures are totals over its trials. The first rat's detail is its first correct entry and its
// first rotational error: for each, the outcome, the rat's place, a count, and that many cells' places and
// rates.
class LostBeliefs final : public MeasuredSimulation {
 public:
  explicit LostBeliefs(const BeliefOptions& options)
      : MeasuredSimulation(options.rats, names_of(options.rooms),
                           {{"views_own_total"},
                            {"views_opposite_total"},
                            {"places_opposite_total"},
                            {"errors_kept_total"},
                            {"correct_trials", "Correct entries of a rat", kNotNegative},
                            {"rotational_trials", "Rotational errors of a rat", kNotNegative}}),
        exploration_(options, options.rooms.front().value),
        navigator_(options.navigator),
        trials_(options.trials),
        steps_(options.steps) {}

  int worker_megabytes() const override { return exploration_.megabytes(); }
  std::optional<Lab> lab() const override {
    return rat_lab(rats, {{"rat", {"Rat"}}}, "room", kCorrectTrials, "their correct trials");
  }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_forager(exploration_, {navigator_, exploration_.plan.room}, start.run);
  }

 private:
  bool applies(size_t /*condition*/, size_t measure) const override { return measure >= kCorrectTrials; }

  // Far enough from the centre that the opposite place is another one.
  Pose start_off_centre(Random& random) const {
    const Room& room = exploration_.plan.room;
    const double least = std::min(0.2, room.reach().x / 2);
    Pose pose;
    while (length(pose.position) < least) pose = random_pose(room, random);
    return pose;
  }

  RunRecord run_rat(size_t /*condition*/, uint64_t run) const override {
    Random starts(exploration_.seed, run, Purpose::starts);
    Random walk(exploration_.seed, run, Purpose::actions);
    Rat rat(exploration_.map(run), navigator_, exploration_.plan.room,
            Random(exploration_.seed, run, Purpose::noise));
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
    Figure figure{"view-activity",
                  "The view cells that fire on entering",
                  "Each dot is a firing view cell of the first rat, at the place where its view was stored.",
                  2,
                  {},
                  one_simulated("rat")};
    for (std::span<const double> rest = outcomes.front().detail; !rest.empty();) {
      const auto cells = rest.subspan(4, 3 * static_cast<size_t>(rest[3]));
      Dots firing{.radius = 0.012};
      for (size_t i = 0; i < cells.size(); i += 3) {
        firing.points.push_back(flipped({cells[i], cells[i + 1]}));
        firing.values.push_back(cells[i + 2]);
      }
      const Dots rat{{"Rat", Ink::agent}, {flipped({rest[1], rest[2]})}, Shape::ring, 0.035};
      Panel& panel = figure.panels.emplace_back(room_panel(exploration_.plan.room, {firing, rat}));
      panel.title = rest[0] > 0 ? "Heading right" : "Heading 180° out";
      panel.scale = ColourScale{"Rate / best", ColourMap::rate, 0, 1};
      rest = rest.subspan(4 + cells.size());
    }
    return {figure};
  }

  ExplorationSetup exploration_;
  NavigatorDefinition navigator_;
  int trials_;
  int steps_;
};

}  // namespace

Experiment lost_beliefs() {
  return define_experiment<LostBeliefs, BeliefOptions>(
      {.name = "lost-beliefs",
       .title = "Where a lost rat thinks it is",
       .summary = "A rat that mistakes its heading by 180° also believes that it stands at the opposite "
                  "place: press Disorient a few times.",
       .core_seconds = 8});
}

}  // namespace wayfield::sheynikhovich
