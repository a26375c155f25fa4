// The paper's discussion expects no blocking in the locale strategy: view cells take up a new cue without any
// reward, and can then guide the rat alone. The task is ours.
#include "figure/boxes.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr Landmark kFirstPanel{Landmark::Form::level_bars, 0.5, 2};
constexpr Landmark kSecondPanel{Landmark::Form::stripes, 1.5, 2};
constexpr double kAimTolerance = 20 * kDegree;

enum class Cues { first, second, both };
enum ExploringGroup { kKnewFirstCue, kMetBothCues };

struct NewCueOptions : RatOptions {
  int trials = 0;
  bool recruits_again = true;
  bool has_panels = true;

  void declare(Binder& bind) {
    declare_model(bind);
    bind.choice(
        recruits_again, "recruiting", "Once the second cue is added",
        "Whether a rat that has explored with the first cue stores views again. Stopped is a control.",
        {{true, "on", "Views are stored"}, {false, "stopped", "Stopped (control)"}},
        {.source = Source::paper, .is_prominent = true});
    bind.choice(has_panels, "cues", "The two cues",
                "A panel of level bars and one of upright bars, or the scattered shapes on two walls and "
                "those on the other two. The shapes look much alike to the filters.",
                {{true, "panels", "Barred panels"}, {false, "shapes", "Scattered shapes"}},
                {.is_prominent = true});
    bind(trials, "trials", "Test trials", "The rat is put down anywhere, with only the second cue left.",
         {.default_text = "200", .low = 10, .high = 100000, .cost = Cost::proportional});
    declare_exploring(bind, 4);
    edits.declare_field(bind);
  }
};

// The locale strategy is taken to know the goal's place, so it errs only as the rat's bearings do.
class NewCue final : public MeasuredSimulation {
 public:
  explicit NewCue(const NewCueOptions& options)
      : MeasuredSimulation(
            options.rats, {"pretrained", "naive"},
            {{"aimed", "Share of starts within 20° of the goal, with the second cue alone", kShare}}),
        options_(options) {}

  int worker_megabytes() const override {
    return 16 + static_cast<int>((2 * ViewStore::kBytesAView * options_.exploration.views) >> 20U);
  }

 private:
  // The large room is square, so its shape tells no wall from another.
  Room room_with(Cues cues) const {
    Room room = named_room(RoomName::n_i);
    if (options_.has_panels) room.landmarks = {kFirstPanel, kSecondPanel};
    const double first_walls = options_.has_panels ? 1 : 2;
    std::erase_if(room.landmarks, [&](const Landmark& cue) {
      return cues == (cue.place < first_walls ? Cues::second : Cues::first);
    });
    options_.edits.apply_field(room);
    return room;
  }

  CognitiveMap explored(size_t group, uint64_t run) const {
    const Room both = room_with(Cues::both);
    Exploration plan = options_.exploration;
    plan.room = group == kKnewFirstCue ? room_with(Cues::first) : both;
    if (group == kKnewFirstCue && options_.recruits_again) plan.views *= 2;
    Explorer explorer(plan, Random(options_.seed, run, Purpose::code));
    for (int view = 0; view < options_.exploration.views; ++view) explorer.step();
    explorer.change_room(both);
    return explorer.finish();
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    Random random(options_.seed, run, Purpose::starts);
    Rat rat(std::make_shared<const CognitiveMap>(explored(condition, run)), {}, room_with(Cues::second),
            random);
    const Navigator& navigator = rat.navigator();
    Moments aimed;
    for (int trial = 0; trial < options_.trials; ++trial) {
      const Pose start = random_pose(rat.room, random);
      rat.enter(start);
      const Point believed = navigator.map().decode(navigator.place_rates()).value_or(Point{});
      const double turn = angle_of(kPlatform - believed) - navigator.heading();
      const double error = wrapped_angle(start.heading + turn - angle_of(kPlatform - start.position));
      aimed.add(std::abs(error) <= kAimTolerance ? 1 : 0);
    }
    return {{aimed.mean()}};
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    if (condition != kKnewFirstCue || outcomes[kKnewFirstCue].runs != outcomes[kMetBothCues].runs ||
        sum(outcomes[kMetBothCues].measures.front()) == 0)
      return {};
    return {
        {{"second_cue_share", "That share, over a naive rat's", kNotNegative},
         ratio_of_means(outcomes[kKnewFirstCue].measures.front(), outcomes[kMetBothCues].measures.front())}};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"", -0.6, 1.6}, .y = {"Starts aimed at the goal, second cue alone", 0, 1}};
    panel.x.categories = {"Learned the first cue before", "Met both cues at once"};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs > 0)
        add_box(panel, static_cast<double>(i), outcomes[i].measures.front(), {.ink = series_ink(1)});
    }
    return {{"no-blocking",
             "Can a second cue guide the rat alone?",
             "Dots are rats, boxes their middle half. By chance, one start in nine is aimed at the goal.",
             1,
             {panel}}};
  }

  NewCueOptions options_;
};

}  // namespace

Experiment locale_blocking() {
  return define_experiment<NewCue, NewCueOptions>(
      {.name = "locale-blocking",
       .title = "A new cue joins the map",
       .summary =
           "View cells store a new cue without any reward, so the paper expects that an older cue will not "
           "block it.",
       .core_seconds = 16});
}

}  // namespace wayfield::sheynikhovich
