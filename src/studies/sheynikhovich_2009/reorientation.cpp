// Simulation 3, experiment 1 (Figures 11C and 12): finding the heading by sight after disorientation.
#include <algorithm>

#include "studies/sheynikhovich_2009/live_forager.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kFieldHeadings = 8;
constexpr size_t kOutcomes = 3;

std::vector<ExplorationSetup> explorations_of(const RatOptions& options) {
  std::vector<ExplorationSetup> all;
  for (const Choice<RoomName>& room : options.rooms) all.emplace_back(options, room.value);
  return all;
}

struct ReorientationOptions : RatOptions {
  int trials = 0;
  std::optional<double> start_margin;
  bool scores_second_look = false;
  bool tallies_by_start = false;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-i,n-iiia,b-ii");
    bind(trials, "trials", "Trials", "Reorientations of each rat.",
         {.default_text = "1000",
          .source = Source::paper,
          .low = 10,
          .high = 100000,
          .cost = Cost::proportional});
    bind(start_margin, "start_margin", "Starts from the wall",
         "In B-II the rat starts at the centre, or this far from the middle of a wall. Elsewhere it starts "
         "anywhere.",
         {.default_text = exact_text(kStartMargin),
          .source = Source::calibrated,
          .low = 0.011,
          .high = 0.14,
          .unit = "m",
          .words = {{"anywhere", "Anywhere"}}});
    bind.choice(scores_second_look, "scored", "Heading scored",
                "Equation A10's, as in the paper, which is the rat's on entering; or the rat's once it has "
                "had a second look.",
                {{false, "literal", "First look (paper)"}, {true, "refined", "After a second look"}},
                {.source = Source::paper});
    bind.choice(tallies_by_start, "tally", "Tally",
                "By start also counts the rotational errors at each of B-II's five starts.",
                {{false, "together", "All starts together"}, {true, "by-start", "By start"}});
    declare_exploring(bind, 10);
    declare_navigating(bind);
    edits.declare(bind);
  }
};

class Reorientation final : public MeasuredSimulation {
 public:
  explicit Reorientation(const ReorientationOptions& options)
      : MeasuredSimulation(options.rats, names_of(options.rooms),
                           {{"correct", "Correct (%)", kPercentage},
                            {"rotational", "Rotational errors (%)", kPercentage},
                            {"miss", "Misses (%)", kPercentage},
                            {"rotational_centre", "Rotational errors at the centre (%)", kPercentage},
                            {"rotational_east", "Rotational errors by the east wall (%)", kPercentage},
                            {"rotational_north", "Rotational errors by the north wall (%)", kPercentage},
                            {"rotational_west", "Rotational errors by the west wall (%)", kPercentage},
                            {"rotational_south", "Rotational errors by the south wall (%)", kPercentage}}),
        explorations_(explorations_of(options)),
        options_(options) {}

  int worker_megabytes() const override { return explorations_.front().megabytes(); }
  std::optional<Lab> lab() const override {
    std::vector<std::pair<std::string, Style>> rooms;
    for (const Choice<RoomName>& room : options_.rooms)
      rooms.emplace_back(room.name, Style{std::string(room.label)});
    return rat_lab(rats, rooms, "room", static_cast<int>(Reorienting::correct), "their correct trials");
  }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_forager(explorations_[start.condition],
                        {.navigator = options_.navigator,
                         .test_room = explorations_[start.condition].plan.room,
                         .starts = starts_in(start.condition),
                         .is_disoriented_again = true},
                        start.run);
  }

 private:
  StartRule starts_in(size_t condition) const {
    return options_.rooms[condition].value >= RoomName::b_ii ? StartRule{options_.start_margin} : StartRule{};
  }

  bool applies(size_t condition, size_t measure) const override {
    return measure < kOutcomes || starts_in(condition).margin;
  }

  double heading_found(Rat& rat, const Pose& start) const {
    // A10's heading is the first step of Rat::enter. The rest is slow, and does not change it.
    if (!options_.scores_second_look) return rat.navigator().map().compass.heading(rat.look_from(start));
    rat.enter(start);
    if (options_.navigator.entry_rule != EntryRule::search)
      rat.move(0, 0);  // the search ends with a second look
    return rat.navigator().heading();
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const ExplorationSetup& exploration = explorations_[condition];
    Random random(exploration.seed, run, Purpose::starts);
    Rat rat(exploration.map(run), options_.navigator, exploration.plan.room, random);
    std::vector<double> errors;
    std::vector<double> percents(kOutcomes);
    const StartRule starts = starts_in(condition);
    const auto places = StartRule::places(rat.room, starts.margin.value_or(0));
    std::array<Moments, StartRule::kStarts> by_start;
    for (int trial = 0; trial < options_.trials; ++trial) {
      const Pose start = starts.draw(rat.room, random);
      errors.push_back(wrapped_angle(heading_found(rat, start) - start.heading));
      const Reorienting outcome = outcome_of(errors.back());
      percents[static_cast<size_t>(outcome)] += 100.0 / options_.trials;
      for (size_t i = 0; i < places.size(); ++i) {
        if (start.position == places[i]) by_start[i].add(outcome == Reorienting::rotational ? 100 : 0);
      }
    }
    for (size_t i = 0; i < by_start.size() && options_.tallies_by_start; ++i)
      percents.push_back(by_start[i].mean());
    return {percents, angle_histogram(errors)};
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    const auto percents = [&](Reorienting kind) {
      return outcomes[condition].measures[static_cast<size_t>(kind)];
    };
    if (sum(percents(Reorienting::correct)) == 0) return {};
    return {{{"error_ratio", "Rotational errors over correct choices", kNotNegative},
             ratio_of_means(percents(Reorienting::rotational), percents(Reorienting::correct))}};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel bars{.x = {"", -0.5, static_cast<double>(names.size()) - 0.5}, .y = {"Trials (%)", 0, 100}};
    Figure errors{"heading-errors", "Heading errors", "A peak at ±180° is the rotational error.",
                  static_cast<int>(std::min<size_t>(4, names.size()))};
    std::array kinds{Bars{{"Correct", series_ink(3)}}, Bars{{"Rotational error", series_ink(1)}},
                     Bars{{"Miss", series_ink(0)}}};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const std::string label(options_.edits.moves_landmarks() && names.size() == 1
                                  ? "With these landmarks"
                                  : options_.rooms[i].label);
      bars.x.categories.push_back(label.substr(0, label.find(',')));
      errors.panels.push_back(
          angle_panel(label, "Estimated less true heading (°)", outcomes[i].series, Ink::accent));
      for (size_t kind = 0; kind < std::min(kOutcomes, outcomes[i].measures.size()); ++kind) {
        const double x = static_cast<double>(i) - 0.27 + 0.26 * static_cast<double>(kind);
        kinds[kind].bars.push_back({x, 0.24, Moments(outcomes[i].measures[kind]).mean()});
      }
    }
    bars.layers.assign(kinds.begin(), kinds.end());
    return {{"outcomes",
             "Which way does the rat think it faces?",
             "Correct is within 20°, rotational over 160° out. Cheng's rats scored 46, 28 and 26% in a box "
             "with marked corners.",
             1,
             {bars}},
            errors};
  }

  std::vector<ExplorationSetup> explorations_;
  ReorientationOptions options_;
};

struct ViewFieldOptions : RatOptions {
  bool is_heading_known = false;
  double bin = 0;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-i,n-iiia,b-ii");
    bind.choice(is_heading_known, "heading", "Heading",
                "Estimated by equation A10 (Figure 12), or given to the rat (Figure 3).",
                {{false, "estimated", "Estimated"}, {true, "known", "Known"}}, {.source = Source::paper});
    bind(bin, "bin", "Map squares", "The side of the squares at whose centres the field is sampled.",
         {.default_text = "0.04", .low = 0.02, .high = 0.3, .unit = "m"});
    declare_exploring(bind, 3);
    edits.declare(bind);
  }
};

class ViewFields final : public MeasuredSimulation {
 public:
  explicit ViewFields(const ViewFieldOptions& options)
      : MeasuredSimulation(
            options.rats, names_of(options.rooms),
            {{"opposite", "Firing at the opposite place, over that at the cell's own", kNotNegative},
             {"mirrored", "Firing at the mirror place, over that at the cell's own", kNotNegative}}),
        explorations_(explorations_of(options)),
        options_(options) {}

  int worker_megabytes() const override { return explorations_.front().megabytes(); }

 private:
  // The mean over eight headings, each found anew by A10.
  double rate_at(const CognitiveMap& map, const Room& room, int view, Point place, Eye& eye) const {
    double total = 0;
    for (int i = 0; i < kFieldHeadings; ++i) {
      const Pose pose{place, kTurn * i / kFieldHeadings};
      const Snapshot& snapshot = eye.look(room, pose);
      const double heading = options_.is_heading_known ? pose.heading : map.compass.heading(snapshot);
      total += map.views.rate(Panorama(snapshot, heading), view);
    }
    return total / kFieldHeadings;
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    constexpr size_t kCellsMeasured = 20;
    const Room& room = explorations_[condition].plan.room;
    const std::shared_ptr<const CognitiveMap> map = explorations_[condition].map(run);
    // Off both axes, so that a cell's own, opposite and mirror places are well apart.
    std::vector<int> cells = map->view_cells;
    std::stable_partition(cells.begin(), cells.end(), [&](int view) {
      const Point place = map->poses[view].position;
      return std::min(std::abs(place.x) / room.reach().x, std::abs(place.y) / room.reach().y) > 0.35;
    });
    cells.resize(std::min(cells.size(), kCellsMeasured));
    Eye eye;
    std::array<double, 3> totals{};
    for (const int view : cells) {
      const Point own = map->poses[view].position;
      const std::array places{own, -1 * own, flipped(own)};
      for (size_t i = 0; i < places.size(); ++i) totals[i] += rate_at(*map, room, view, places[i], eye);
    }
    RunRecord record{{totals[1] / totals[0], totals[2] / totals[0]}};
    if (run != 0) return record;
    const FloorMap floor(room, options_.bin);
    for (size_t bin = 0; bin < floor.size(); ++bin) {
      const Point place = floor.centre(bin);
      record.detail.push_back(room.is_free(place) ? rate_at(*map, room, cells.front(), place, eye) : -1);
    }
    const double peak = *std::max_element(record.detail.begin(), record.detail.end());
    for (double& rate : record.detail) rate = rate < 0 ? rate : rate / peak;
    append_points(record.detail, std::array{flipped(map->poses[cells.front()].position)});
    return record;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Figure figure{"view-fields",
                  "One view cell's field in each room",
                  "The rat is put down at every place, facing eight ways. Where it mistakes its heading by "
                  "180°, the cell fires at the opposite place too.",
                  3,
                  {},
                  one_simulated("rat in each room")};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs == 0) continue;
      const FloorMap floor(explorations_[i].plan.room, options_.bin);
      const std::span<const double> detail = outcomes[i].detail;
      Panel& panel = figure.panels.emplace_back(
          floor.panel(detail.first(floor.size()), {"Rate / peak", ColourMap::rate, 0, 1}));
      panel.layers.emplace_back(
          Dots{{"Where its view was stored", Ink::accent}, points_in(detail.last(2)), Shape::ring, 0.03});
      panel.title = options_.rooms[i].label;
    }
    return {figure};
  }

  std::vector<ExplorationSetup> explorations_;
  ViewFieldOptions options_;
};

}  // namespace

Experiment reorientation() {
  return define_experiment<Reorientation, ReorientationOptions>(
      {.name = "reorientation",
       .title = "Lost in a box",
       .summary = "A rectangle looks much the same from opposite places, so a disoriented rat often faces "
                  "the wrong way by 180°: press Disorient a few times.",
       .core_seconds = 21});
}

Experiment view_fields() {
  return define_experiment<ViewFields, ViewFieldOptions>(
      {.name = "view-fields",
       .title = "View cells with two fields",
       .summary = "A view cell fires where its stored view is seen again, and in a symmetric room that "
                  "happens in two places.",
       .core_seconds = 5});
}

}  // namespace wayfield::sheynikhovich
