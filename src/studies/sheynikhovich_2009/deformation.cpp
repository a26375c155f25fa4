// Simulation 1, experiments 2 to 5 (Figures 5 to 7): place and grid cells in shrunk and stretched boxes.
#include <algorithm>

#include "base/input_error.hpp"
#include "studies/sheynikhovich_2009/live_forager.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/passes.hpp"

namespace wayfield::sheynikhovich {
namespace {

enum DeformationMeasure {
  kEndPeak,
  kMiddlePeak,
  kSplit,
  kDoubled,
  kHeadingError,
  kRescaling,
  kEndMatch,
  kMiddleMatch,
  kCrossing,
  kBasicMeasures,
  kFieldsGained = kBasicMeasures,
  kAnchored,
  kWayGap,  // of the first module, and then of the second
  kModuleRescaling = kWayGap + 2,
  kAllMeasures = kModuleRescaling + kGridModules
};

constexpr double kPassBin = 0.025;  // over a step, so that every pass visits every bin
constexpr double kEndZone = 0.1;    // metres from an end wall
constexpr double kMiddleZone = 0.03;
constexpr size_t kMostCellsMeasured = 30;
constexpr std::array kTrackCells{-0.9, -0.2, 0.0, 0.9};  // as shares of the explored half-length
constexpr std::array kWays{Way::eastward, Way::westward};

constexpr Criterion kRescalingRange{-0.5, 1.5};  // that grid_rescaling searches
constexpr std::array kAllModules{0, 1, 2, 3, 4, 5};
// Those whose cells Figure 7 shows. The paper counts them from 1.
constexpr std::array kShownShrunk{1, 3, 5};
constexpr std::array kShownStretched{0, 1, 3};

std::vector<Measure> deformation_measures() {
  std::vector<Measure> measures{
      {"end_peak", "Peak rate of cells from the ends", kShare},
      {"middle_peak", "Peak rate of cells from the middle", kShare},
      {"split_cm", "Middle cells: westward peak east of eastward peak by (cm)"},
      {"doubled", "Share of middle cells with two peaks", kShare},
      {"heading_error", "Mean heading error, apart from a half turn on entering (°)", {0, 180}},
      {"rescaling", "One rescaling of all six grids, as a share of the box's", kRescalingRange},
      {"end_match", "Population match at the ends", kShare},
      {"middle_match", "Best population match to the old middle", kShare},
      {"crossing", "Share of the run done at that best match", kShare},
      {"fields_gained", "Fields gained from wall to wall, by the three grids that Figure 7 shows"},
      {"anchored", "Share of passes that end with those grids in place at the wall", kShare},
      {"way_gap_1", "Grid 1: gap between eastward and westward fields (periods)", kShare},
      {"way_gap_2", "Grid 2: gap between eastward and westward fields (periods)", kShare}};
  for (const int module : kAllModules) {
    const std::string number = std::to_string(module + 1);
    measures.push_back(
        {"rescaling_" + number,
         concat({"Grid ", number, ": its bump's extra travel, as a share of the box's change"})});
  }
  return measures;
}

struct DeformationOptions : RatOptions {
  std::vector<double> test_lengths;
  bool is_on_track = true;
  int laps = 0;
  bool is_dark = false;
  bool enters_deformed = false;
  int turn_steps = 0;
  bool judges_turn_by_passes = false;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-iia");
    bind(test_lengths, "test_length", "Test lengths",
         "The box's length in each test, after the rat has explored the room as it was.",
         {.default_text = "1.72,1.42,1.12,0.82,0.52",
          .source = Source::paper,
          .low = 0.3,
          .high = 4,
          .unit = "m",
          .is_prominent = true});
    bind.choice(is_on_track, "path", "Path",
                "A track along the middle of the box, or a zigzag over its whole floor.",
                {{true, "track", "Linear track"}, {false, "floor", "Zigzag"}}, {.source = Source::paper});
    bind(laps, "passes", "Laps",
         "Runs there and back: all on the track, or each on its own line across the floor.",
         {.default_text = "16", .low = 1, .high = 80, .cost = Cost::proportional});
    bind.choice(is_dark, "lights", "Lights in the test", "They go off once the walls have moved.",
                {{false, "on", "On"}, {true, "off", "Off"}}, {.source = Source::paper});
    bind.choice(enters_deformed, "box_entered", "Box that the rat enters",
                "The paper puts the rat into each deformed box. Ours finds its bearings in the box that it "
                "explored, and then the walls move.",
                {{false, "explored", "Explored (ours)"}, {true, "deformed", "Deformed (paper)"}},
                {.printed_default = "deformed"});
    bind(turn_steps, "turn_steps", "An about-turn takes",
         "On the paper's track the rat only ever faces east or west, so it turns in one step.",
         {.default_text = "4", .low = 1, .high = 16, .unit = "steps", .printed_default = "1"});
    bind.choice(
        judges_turn_by_passes, "half_turn", "Half turns are judged",
        "A rat that has the box the wrong way round has its record turned by 180° before it is measured. "
        "Its first look can mislead, because a rat that enters a quarter turn out may settle either way. "
        "The claims judge by the passes.",
        {{false, "entry", "By the first look"}, {true, "passes", "By the passes"}});
    declare_scoring(bind);
    declare_exploring(bind, 3);
    declare_navigating(bind);
    edits.declare(bind);
  }
};

class Deformation final : public MeasuredSimulation {
 public:
  explicit Deformation(const DeformationOptions& options)
      : MeasuredSimulation(options.rats, {}, deformation_measures()),
        exploration_(options, options.rooms.front().value, options.is_on_track),
        navigator_(options.navigator),
        is_fully_scored_(options.scoring != RatOptions::Scoring::basic) {
    if (home().floor != Room::Floor::whole)
      throw InputError("Only a box can be deformed: choose a plain one, or one with marked corners.");
    for (const double length : options.test_lengths) {
      names.push_back(exact_text(length));
      plans_.push_back({home(), is_track() ? 1 : options.laps, is_track() ? options.laps : 1, options.is_dark,
                        options.enters_deformed, options.turn_steps, options.judges_turn_by_passes});
      plans_.back().room.length = length;
    }
  }

  bool shares_work_by_run() const override { return true; }
  int worker_megabytes() const override { return exploration_.megabytes(); }
  std::optional<Lab> lab() const override {
    std::vector<std::pair<std::string, Style>> boxes;
    for (const std::string& name : names) boxes.push_back({name, {name + " m"}});
    return rat_lab(rats, boxes, "box", kMiddlePeak, "the peak rate of their middle cells");
  }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    const PassPlan& plan = plans_[start.condition];
    return live_forager(exploration_,
                        {.navigator = navigator_,
                         .test_room = plan.room,
                         .allows_half_turn = true,
                         .enters_test_room = plan.enters_deformed},
                        start.run);
  }

 private:
  const Room& home() const { return exploration_.plan.room; }
  bool is_track() const { return exploration_.plan.is_on_track; }
  static int bins_along(const Room& room) { return static_cast<int>(room.length / kPassBin) - 1; }
  FloorMap floor_in(size_t condition) const {
    return {plans_[condition].room, bins_along(plans_[condition].room), plans_[condition].rows};
  }
  FloorMap home_track() const { return {home(), bins_along(home()), 1}; }

  bool applies(size_t condition, size_t measure) const override {
    const bool is_deformed = plans_[condition].room.length != home().length;
    if (measure >= kBasicMeasures) return !is_track() && (is_deformed || measure < kModuleRescaling);
    return measure == kRescaling ? is_deformed : is_track() || measure < kEndMatch;
  }

  // A bump either stretches or slips by whole periods, so a mean over rats would describe none of them.
  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    if (!is_fully_scored_ || !applies(condition, kModuleRescaling)) return {};
    const Outcome& outcome = outcomes[condition];
    const auto& shown = plans_[condition].room.length < home().length ? kShownShrunk : kShownStretched;
    int rescaled = 0;
    for (int rat = 0; rat < outcome.runs; ++rat) {
      const auto rescales = [&](int module) {
        return std::abs(outcome.measures[kModuleRescaling + module][rat] - 1) <= 0.5;
      };
      rescaled += std::all_of(shown.begin(), shown.end(), rescales) ? 1 : 0;
    }
    return {{{"rats_rescaled", "Share of rats in which the three grids of Figure 7 all rescale with the box",
              kShare},
             proportion(rescaled, outcome.runs)}};
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const std::shared_ptr<const CognitiveMap> map = exploration_.map(run);
    Random random(exploration_.seed, run, Purpose::starts);
    Rat rat(map, navigator_, home(), Random(exploration_.seed, run, Purpose::noise));
    const std::vector<Pass> passes = run_passes(rat, plans_[condition], random);

    RunRecord record{std::vector<double>(is_fully_scored_ ? kAllMeasures : kBasicMeasures)};
    measure_fields(*map, floor_in(condition), passes, record.measures);
    Moments errors;
    for (const Pass& pass : passes) {
      for (const PassSample& sample : pass.samples) errors.add(std::abs(sample.heading_error) / kDegree);
    }
    record.measures[kHeadingError] = errors.mean();
    if (applies(condition, kRescaling))
      record.measures[kRescaling] =
          grid_rescaling(passes, map->spacings, home().length / plans_[condition].room.length);
    if (is_fully_scored_ && !is_track())
      measure_grids(plans_[condition].room.length, passes, record.measures);
    if (is_track()) correlate(*map, floor_in(condition), passes, record);
    if (run == 0) record.detail = examples(*map, floor_in(condition), passes);
    return record;
  }

  void measure_grids(double length, std::span<const Pass> passes, std::vector<double>& measures) const {
    const GridSpacings& spacings = exploration_.plan.spacings;
    const double cut = home().length - length;
    for (const int module : kAllModules) {
      if (cut != 0) measures[kModuleRescaling + module] = extra_travel(passes, spacings, module) / cut;
    }
    for (const int module : cut > 0 ? kShownShrunk : kShownStretched) {
      measures[kFieldsGained] += (extra_travel(passes, spacings, module) - cut) / spacings.of(module) / 3;
      measures[kAnchored] += share_anchored(passes, spacings, module, cut / 2) / 3;
    }
    for (const int module : {0, 1})
      measures[kWayGap + module] = gap_between_ways(passes, spacings, module, length / 6);
  }

  // Every cell's peak in the explored room is 1.
  void measure_fields(const CognitiveMap& map, const FloorMap& floor, std::span<const Pass> passes,
                      std::vector<double>& measures) const {
    std::array<Moments, kDoubled + 1> found;
    const size_t columns = floor.size() / plans_.front().rows;
    for (int cell = 0; cell < map.place_cells.size(); ++cell) {
      const double from_middle = std::abs(map.place_centres[cell].x);
      const bool is_middle = from_middle < kMiddleZone;
      Moments& peaks = found[is_middle ? kMiddlePeak : kEndPeak];
      if ((!is_middle && from_middle < home().length / 2 - kEndZone) || peaks.count() == kMostCellsMeasured)
        continue;
      const auto field = [&](Way way) {
        return rate_map(floor, passes, way,
                        [&](const GridPhases& phases) { return map.place_cells.rate(cell, phases); });
      };
      const auto peak_bin = [](const std::vector<double>& rates) {
        return static_cast<size_t>(std::max_element(rates.begin(), rates.end()) - rates.begin());
      };
      const std::vector<double> east = field(Way::eastward);
      const std::vector<double> west = field(Way::westward);
      peaks.add((east[peak_bin(east)] + west[peak_bin(west)]) / 2);
      if (!is_middle) continue;
      const std::vector<double> both = field(Way::both);
      found[kSplit].add(100 * (floor.centre(peak_bin(west)).x - floor.centre(peak_bin(east)).x));
      found[kDoubled].add(
          has_two_peaks(std::span(both).subspan(peak_bin(both) / columns * columns, columns)) ? 1 : 0);
    }
    for (size_t i = 0; i < found.size(); ++i) measures[i] = found[i].mean();
  }

  // The series is c_xy for each way: a row for each place on the explored track, whose code is taken without
  // noise.
  void correlate(const CognitiveMap& map, const FloorMap& floor, std::span<const Pass> passes,
                 RunRecord& record) const {
    const FloorMap explored = home_track();
    std::vector<std::vector<PlaceRate>> references;
    for (size_t y = 0; y < explored.size(); ++y) references.push_back(map.rates_at(explored.centre(y)));
    const size_t bins = floor.size();
    for (const Way way : kWays) {
      std::vector<std::vector<PlaceRate>> population(bins);
      for (int cell = 0; cell < map.place_cells.size(); ++cell) {
        const std::vector<double> field = rate_map(
            floor, passes, way, [&](const GridPhases& phases) { return map.place_cells.rate(cell, phases); });
        for (size_t x = 0; x < bins; ++x) {
          if (field[x] > 0) population[x].push_back({cell, field[x]});
        }
      }
      for (const std::vector<PlaceRate>& reference : references) {
        for (size_t x = 0; x < bins; ++x) record.series.push_back(population_match(population[x], reference));
      }
      const auto matrix = std::span(record.series).last(bins * references.size());
      const auto middle = matrix.subspan(references.size() / 2 * bins, bins);
      const auto best = std::max_element(middle.begin(), middle.end());
      const double share = (static_cast<double>(best - middle.begin()) + 0.5) / static_cast<double>(bins);
      // The rat may turn round before the outermost bin, which basic scoring counts as no match.
      const auto at_end = [&](double outermost, double next) {
        return outermost == 0 && is_fully_scored_ ? next : outermost;
      };
      record.measures[kEndMatch] +=
          (at_end(matrix[0], matrix[1]) + at_end(matrix.back(), matrix[matrix.size() - 2])) / 4;
      record.measures[kMiddleMatch] += *best / 2;
      record.measures[kCrossing] += (way == Way::eastward ? share : 1 - share) / 2;
    }
  }

  // On the track, four place cells eastwards. On the floor, a middle place cell each way, then the example
  // cells.
  std::vector<double> examples(const CognitiveMap& map, const FloorMap& floor,
                               std::span<const Pass> passes) const {
    std::vector<double> maps;
    const auto add = [&](Way way, int cell, size_t kind) {
      const auto rate = [&](const GridPhases& phases) { return example_rates(map, cell, phases)[kind]; };
      for (const double mean : rate_map(floor, passes, way, rate)) maps.push_back(mean);
    };
    if (is_track()) {
      for (const double share : kTrackCells)
        add(Way::eastward, place_cell_near(map, {share * home().length / 2, 0}), 0);
      return maps;
    }
    for (const Way way : kWays) add(way, place_cell_near(map, {}), 0);
    for (size_t kind = 0; kind < kExampleCells; ++kind) add(Way::both, place_cell_near(map, {}), kind);
    return maps;
  }

  Figure peaks(std::span<const Outcome> outcomes) const {
    std::vector<size_t> order;
    for (size_t i = 0; i < outcomes.size(); ++i) order.push_back(i);
    std::sort(order.begin(), order.end(),
              [&](size_t a, size_t b) { return plans_[a].room.length < plans_[b].room.length; });
    Panel panel{.x = {"Length of the box (m)", plans_[order.front()].room.length - 0.1,
                      plans_[order.back()].room.length + 0.1},
                .y = {"Peak rate, or share", 0, 1.05}};
    for (const auto& [measure, style] : {std::pair{kEndPeak, Style{"Peak, end cells", series_ink(5)}},
                                         {kMiddlePeak, {"Peak, middle cells", series_ink(1)}},
                                         {kDoubled, {"Middle fields doubled", series_ink(3), 2, 1}}}) {
      Curve curve{.style = style, .has_dots = true};
      for (const size_t i : order) {
        if (outcomes[i].runs > 0)
          curve.points.push_back({plans_[i].room.length, Moments(outcomes[i].measures[measure]).mean()});
      }
      panel.layers.emplace_back(curve);
    }
    return {"peaks",
            "Which fields survive?",
            concat({"The rats explored a box ", exact_text(home().length), " m long."}),
            1,
            {panel}};
  }

  // One row of each matrix of matches.
  Figure old_middle(std::span<const Outcome> outcomes) const {
    Figure figure{"old-middle", "Where the cells of the old middle fire",
                  "The match of all place cells to their firing at the middle of the explored track.",
                  static_cast<int>(outcomes.size())};
    const size_t rows = home_track().size();
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const FloorMap floor = floor_in(i);
      const double length = plans_[i].room.length;
      Panel& panel =
          figure.panels.emplace_back(Panel{names[i] + " m", {"Place (m)", 0, length}, {"Match", 0, 1}});
      for (size_t way = 0; way < kWays.size() && outcomes[i].runs > 0; ++way) {
        Curve curve{way == 0 ? Style{"Running east", series_ink(3)}
                             : Style{"Running west", series_ink(1), 2, 1}};
        for (size_t x = 0; x < floor.size(); ++x)
          curve.points.push_back({floor.centre(x).x + length / 2,
                                  outcomes[i].series[(way * rows + rows / 2) * floor.size() + x].mean()});
        panel.layers.emplace_back(curve);
      }
    }
    return figure;
  }

  std::vector<Figure> track_figures(std::span<const Outcome> outcomes) const {
    const int columns = static_cast<int>(outcomes.size());
    Figure fields{"track-fields",
                  "Four place cells, running east",
                  "They are named by where they fired on the explored track.",
                  columns,
                  {},
                  one_simulated("rat")};
    Figure matches{"cross-correlations", "Where on the old track is the rat, by its place cells?",
                   "The population's match c between each place on this track and each on the explored one. "
                   "The dashed line is the old middle.",
                   columns};
    const std::array<std::string, 4> labels{"West end", "West of middle", "Middle", "East end"};
    const FloorMap explored = home_track();
    for (const Way way : kWays) {
      for (size_t i = 0; i < outcomes.size(); ++i) {
        if (outcomes[i].runs == 0) continue;
        const FloorMap floor = floor_in(i);
        const double length = plans_[i].room.length;
        const size_t size = floor.size() * explored.size();
        const Heat heat{
            static_cast<int>(floor.size()),
            means_of(std::span(outcomes[i].series).subspan(way == Way::eastward ? 0 : size, size)),
            {},
            {length / static_cast<double>(floor.size()),
             home().length / static_cast<double>(explored.size())}};
        matches.panels.push_back(
            {.title = concat({names[i], way == Way::eastward ? " m, eastward" : " m, westward"}),
             .x = {"Now (m)", 0, length},
             .y = {"Explored (m)", 0, home().length},
             .scale = ColourScale{"Match c", ColourMap::value, 0, 1},
             .layers = {heat, Lines{{.width = 1, .dashes = 1},
                                    {{{0, home().length / 2}, {length, home().length / 2}}}}}});
        if (way == Way::westward) continue;
        Panel& panel =
            fields.panels.emplace_back(Panel{names[i] + " m", {"Place (m)", 0, length}, {"Rate", 0, 1}});
        for (size_t cell = 0; cell < labels.size(); ++cell) {
          Curve curve{{labels[cell], series_ink(static_cast<int>(cell) + 1)}};
          for (size_t x = 0; x < floor.size(); ++x)
            curve.points.push_back(
                {floor.centre(x).x + length / 2, std::max(0.0, outcomes[i].detail[cell * floor.size() + x])});
          panel.layers.emplace_back(curve);
        }
      }
    }
    return {peaks(outcomes), fields, matches, old_middle(outcomes)};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    if (is_track()) return track_figures(outcomes);
    const int columns = static_cast<int>(outcomes.size());
    Figure place{"place-fields",
                 "A place cell from the middle",
                 "Its field is shown for each way of running, and for both.",
                 columns,
                 {},
                 one_simulated("rat")};
    Figure grid{"grid-fields",
                "Two grid cells",
                "Their fields are shown for both ways of running together.",
                columns,
                {},
                one_simulated("rat")};
    const std::array<std::string, 5> notes{"Eastward", "Westward", "Both ways",
                                           example_name(1, exploration_.plan.spacings),
                                           example_name(2, exploration_.plan.spacings)};
    double longest = 0;
    for (const PassPlan& plan : plans_) longest = std::max(longest, plan.room.length);
    for (size_t row = 0; row < notes.size(); ++row) {
      for (size_t i = 0; i < outcomes.size(); ++i) {
        if (outcomes[i].runs == 0) continue;
        const FloorMap floor = floor_in(i);
        Panel panel =
            floor.panel(std::span(outcomes[i].detail).subspan(row * floor.size(), floor.size()), kRateScale);
        panel.x = {"x", -longest / 2, longest / 2};
        panel.note = concat({names[i], " m · ", notes[row]});
        (row < 3 ? place : grid).panels.push_back(panel);
      }
    }
    return {peaks(outcomes), place, grid};
  }

  ExplorationSetup exploration_;
  NavigatorDefinition navigator_;
  bool is_fully_scored_;
  std::vector<PassPlan> plans_;
};

}  // namespace

Experiment room_deformation() {
  return define_experiment<Deformation, DeformationOptions>(
      {.name = "room-deformation",
       .title = "Shrunk and stretched boxes",
       .summary = "In a deformed box, the eyes and the legs disagree about where the rat is. If it keeps its "
                  "heading, its fields vanish or double. The printed rat loses it on the open floor, and its "
                  "fields smear.",
       .core_seconds = 12});
}

}  // namespace wayfield::sheynikhovich
