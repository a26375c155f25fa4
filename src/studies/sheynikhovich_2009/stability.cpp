// Simulation 1, experiment 1 (Figure 4): fields under noise, and after the cues are rotated.
#include <algorithm>

#include "studies/sheynikhovich_2009/live_forager.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kMatchPoints = 20;
constexpr double kFieldBin = 0.05;
constexpr double kLostHeading = 90 * kDegree;

enum class CueTest { familiar, rotated, dark };
enum StabilityMeasure { kPlaceMatch, kGridMatch, kRoomMatch };

struct StabilityOptions : RatOptions {
  Choices<CueTest> tests;
  int steps = 0;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "n-i");
    bind.choice(tests, "test", "Tests",
                "The room as explored; with every cue moved one wall clockwise; or with the lights off once "
                "the rat has its bearings.",
                {{CueTest::familiar, "familiar", "Familiar room", series_ink(3)},
                 {CueTest::rotated, "rotated", "Cues rotated", series_ink(1)},
                 {CueTest::dark, "dark", "In the dark", series_ink(0)}},
                {.default_text = "familiar,rotated,dark",
                 .source = Source::paper,
                 .is_list = true,
                 .is_prominent = true});
    bind(steps, "steps", "Test length", "Steps of foraging, eight to a second.",
         {.default_text = "3000", .low = 40, .high = 100000, .unit = "steps", .cost = Cost::proportional});
    declare_exploring(bind, 3);
    declare_navigating(bind);
    edits.declare(bind);
  }
};

class FieldStability final : public MeasuredSimulation {
 public:
  explicit FieldStability(const StabilityOptions& options)
      : MeasuredSimulation(
            options.rats, names_of(options.tests),
            {{"place_match", "Match of the place code to the explored one, second half", kShare},
             {"grid_match", "Share of the time that the grid bumps are in place", kShare},
             {"room_match", "Match of the place code if fields had stayed with the room", kShare},
             {"error_cm", "Median error of the believed position (cm)", kNotNegative},
             {"heading_jumps", "Heading jumps of over 90° in 100 steps", kPercentage}}),
        exploration_(options, options.rooms.front().value),
        navigator_(options.navigator),
        tests_(options.tests),
        steps_(options.steps) {}

  bool shares_work_by_run() const override { return true; }
  int worker_megabytes() const override { return exploration_.megabytes(); }
  std::optional<Lab> lab() const override {
    return rat_lab(rats, {{"rat", {"Rat"}}}, "test", kPlaceMatch, "the match of their place cells");
  }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return live_forager(exploration_,
                        {.navigator = navigator_,
                         .test_room = exploration_.plan.room,
                         .stream = Purpose::actions,
                         .plotted_steps = steps_},
                        start.run);
  }

 private:
  bool applies(size_t condition, size_t measure) const override {
    return measure != kRoomMatch || tests_[condition].value == CueTest::rotated;
  }

  Room room_in(size_t condition) const {
    Room room = exploration_.plan.room;
    if (tests_[condition].value == CueTest::rotated) room.rotate_cues();
    return room;
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const std::shared_ptr<const CognitiveMap> map = exploration_.map(run);
    Random random(exploration_.seed, run, Purpose::actions);
    Rat rat(map, navigator_, room_in(condition), Random(exploration_.seed, run, Purpose::noise));
    rat.enter(random_pose(rat.room, random));
    rat.room.is_lit = tests_[condition].value != CueTest::dark;
    const Point with_cues = tests_[condition].value == CueTest::rotated ? Point{0, 1} : Point{1, 0};
    const int place_cell = place_cell_near(*map, {0.4 * rat.room.reach().x, 0.4 * rat.room.reach().y});

    std::vector<FloorMap> fields(kExampleCells, FloorMap(rat.room, kFieldBin));
    std::vector<Moments> course(kMatchPoints);
    std::array<Moments, 3> late;
    std::vector<double> errors;
    double jumps = 0;
    for (int step = 0; step < steps_; ++step) {
      const double offset = rat.navigator().heading() - rat.pose().heading;
      rat.forage(random);
      jumps += std::abs(wrapped_angle(rat.navigator().heading() - rat.pose().heading - offset)) > kLostHeading
                   ? 1
                   : 0;
      const Point place = rat.pose().position;
      const GridPhases& phases = rat.navigator().phases();
      const GridPhases expected = map->spacings.phases_after(rotated(place, with_cues));
      const std::vector<PlaceRate> rates = rat.navigator().place_rates();
      const double match = population_match(rates, map->place_cells.active(expected));
      course[step * kMatchPoints / steps_].add(match);
      const auto examples = example_rates(*map, place_cell, phases);
      for (size_t i = 0; i < kExampleCells; ++i) fields[i].add(place, examples[i]);
      if (step < steps_ / 2) continue;
      late[kPlaceMatch].add(match);
      for (size_t i = 0; i < phases.size(); ++i)
        late[kGridMatch].add(is_in_place(phases[i] - expected[i]) ? 1 : 0);
      late[kRoomMatch].add(population_match(rates, map->rates_at(place)));
      errors.push_back(100 * length(map->decode(rates).value_or(Point{}) - rotated(place, with_cues)));
    }
    RunRecord record{{late[kPlaceMatch].mean(), late[kGridMatch].mean(), late[kRoomMatch].mean(),
                      quantile(errors, 0.5), 100 * jumps / steps_},
                     means_of(course)};
    for (const FloorMap& field : fields) {
      for (const double mean : run == 0 ? field.means() : std::vector<double>{})
        record.detail.push_back(mean);
    }
    return record;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    const double seconds = steps_ * kStepSeconds;
    const auto has = [&](CueTest wanted) {
      return std::any_of(tests_.begin(), tests_.end(),
                         [&](const auto& test) { return test.value == wanted; });
    };
    const auto has_gaps = [](const Outcome& outcome) {
      return std::count(outcome.detail.begin(), outcome.detail.end(), -1.0) > 0;
    };
    Panel course{.x = {"Time in the room (s)", 0, seconds}, .y = {"Match to the explored code", 0, 1}};
    Figure maps{
        "rate-maps",
        "Rate maps of the first rat",
        concat({"Each map is one cell's mean rate at each place.",
                has(CueTest::rotated) ? " A field that follows the cues turns by 90° clockwise." : "",
                has(CueTest::dark) ? " In the dark, nothing keeps the fields from smearing." : "",
                std::any_of(outcomes.begin(), outcomes.end(), has_gaps) ? " Grey squares were not visited."
                                                                        : ""}),
        static_cast<int>(std::max(kExampleCells, std::min<size_t>(2, outcomes.size()) * kExampleCells)),
        {},
        one_simulated("rat")};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      Curve curve{tests_[i].style()};
      for (const double mean : means_of(outcomes[i].series))
        curve.points.push_back(
            {(static_cast<double>(curve.points.size()) + 0.5) * seconds / kMatchPoints, mean});
      course.layers.emplace_back(curve);
      const FloorMap floor(room_in(i), kFieldBin);
      for (size_t cell = 0; cell * floor.size() < outcomes[i].detail.size(); ++cell) {
        Panel& panel = maps.panels.emplace_back(floor.panel(
            std::span(outcomes[i].detail).subspan(cell * floor.size(), floor.size()), kRateScale));
        panel.title = tests_[i].label;
        panel.note = example_name(cell, exploration_.plan.spacings);
      }
    }
    return {
        {"match",
         "Do the place cells keep their fields?",
         concat({"1 is a perfect match, 0 none.",
                 has(CueTest::rotated) ? " Rotated fields are compared with the explored ones turned by 90°."
                                       : ""}),
         1,
         {course}},
        maps};
  }

  ExplorationSetup exploration_;
  NavigatorDefinition navigator_;
  Choices<CueTest> tests_;
  int steps_;
};

}  // namespace

Experiment seeing_rat() {
  return define_experiment<FieldStability, StabilityOptions>(
      {.name = "seeing-rat",
       .title = "The seeing rat",
       .summary = "The rat counts its steps and turns with errors, and what it sees keeps pulling its belief "
                  "back: turn the lights off and watch the two part.",
       .core_seconds = 8});
}

}  // namespace wayfield::sheynikhovich
