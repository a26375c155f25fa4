// Blocking, which the paper's discussion expects of the taxon strategy: a cue that already predicts the
// reward keeps a second one from being learned. The task is ours.
#include "figure/boxes.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kRewardedTurn = 90 * kDegree;
constexpr Landmark kFirstCue{Landmark::Form::cross, 1.8, 0.15, 0.2, 0.8};
constexpr Landmark kSecondCue{Landmark::Form::cross, 1.2, 0.15, 0.2, 0.8};

// All white, so that the cues are the only things to see.
Room room_with(std::vector<Landmark> cues) { return {.wall_shade = 1, .landmarks = std::move(cues)}; }

struct BlockingOptions {
  int pretraining = 0;
  int trials = 0;
  double learning_rate = 0;
  int rats = 0;
  uint64_t seed = 0;

  void declare(Binder& bind) {
    bind(pretraining, "pretraining", "Trials with the first cue",
         "Before the second cue is added, for one group of rats. With 0 the groups are alike.",
         {.default_text = "400", .high = 100000, .is_prominent = true, .cost = Cost::partial});
    bind(trials, "trials", "Trials with both cues",
         "The rat always starts in the same pose, and is rewarded for a quarter turn to the left.",
         {.default_text = "400", .low = 1, .high = 100000, .cost = Cost::proportional});
    bind(learning_rate, "beta", "Learning rate", "β for the filters' weights.",
         {.default_text = "0.0001", .source = Source::paper, .high = 0.002});
    bind.runs(rats, 10, "Rats in each group.");
    bind.seed(seed);
  }
};

enum BlockingGroup { kPretrained, kNaive };
enum BlockingMeasure { kSecondCueValue, kBothCuesValue };

class Blocking final : public MeasuredSimulation {
 public:
  explicit Blocking(const BlockingOptions& options)
      : MeasuredSimulation(options.rats, {"pretrained", "naive"},
                           {{"second_cue", "Value of the rewarded turn, seeing the second cue alone"},
                            {"both_cues", "Its value, seeing both cues"}}),
        options_(options) {}

 private:
  RunRecord run_rat(size_t condition, uint64_t run) const override {
    Random code(options_.seed, run, Purpose::code);
    Random random(options_.seed, run, Purpose::actions);
    TaxonLearner learner(view_scale_for({room_with({kFirstCue, kSecondCue})}, code).gain(),
                         options_.learning_rate);
    Eye eye;
    const Snapshot first = eye.look(room_with({kFirstCue}), {});
    const Snapshot second = eye.look(room_with({kSecondCue}), {});
    const Snapshot both = eye.look(room_with({kFirstCue, kSecondCue}), {});
    for (int trial = condition == kPretrained ? -options_.pretraining : 0; trial < options_.trials; ++trial)
      taxon_run(learner, trial < 0 ? first : both, 0, kRewardedTurn, random, true);
    return {{learner.values(second).at(kRewardedTurn), learner.values(both).at(kRewardedTurn)}};
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    if (condition != kPretrained || outcomes[kPretrained].runs != outcomes[kNaive].runs ||
        sum(outcomes[kNaive].measures[kSecondCueValue]) <= 0)
      return {};
    return {{{"second_cue_share", "What it learned of the second cue, over what a naive rat did"},
             ratio_of_means(outcomes[kPretrained].measures[kSecondCueValue],
                            outcomes[kNaive].measures[kSecondCueValue])}};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"", -0.6, 1.6}, .y = {"Value of the rewarded turn, second cue alone", -0.1, 0.7}};
    panel.x.categories = {"Learned the first cue before", "Met both cues at once"};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs > 0)
        add_box(panel, static_cast<double>(i), outcomes[i].measures[kSecondCueValue], {.ink = series_ink(4)});
    }
    return {{"blocking",
             "What is learned of a second cue?",
             "Dots are rats, boxes their middle half. Both groups had the same trials with both cues.",
             1,
             {panel}}};
  }

  BlockingOptions options_;
};

}  // namespace

Experiment taxon_blocking() {
  return define_experiment<Blocking, BlockingOptions>(
      {.name = "taxon-blocking",
       .title = "One cue blocks another",
       .summary = "A rat that has learned a turn from one cue is no longer surprised by the reward, so it "
                  "learns little about a second cue."});
}

}  // namespace wayfield::sheynikhovich
