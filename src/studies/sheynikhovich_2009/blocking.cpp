// Blocking, which the paper's discussion expects of the taxon strategy: a cue that already predicts the
// reward keeps a second one from being learned. The task is ours.
#include "figure/boxes.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/swimmer.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kRewardedTurn = 90 * kDegree;
constexpr Landmark kFirstCue{Landmark::Form::cross, 1.8, 0.15, 0.2, 0.8};
constexpr Landmark kSecondCue{Landmark::Form::cross, 1.2, 0.15, 0.2, 0.8};

// All white, so that the cues are the only things to see.
Room room_with(std::vector<Landmark> cues) { return {.wall_shade = 1, .landmarks = std::move(cues)}; }

class Blocking final : public MeasuredStudy {
 public:
  explicit Blocking(const Document& document)
      : MeasuredStudy(document.whole("runs"), {"pretrained", "naive"},
                      {{"second_cue", "Value of the rewarded turn, seeing the second cue alone"},
                       {"both_cues", "Its value, seeing both cues"}}),
        pretraining_(document.whole("pretraining")),
        trials_(document.whole("trials")),
        learning_rate_(document.number("beta")),
        seed_(document.seed()) {}

 private:
  RunRecord run_rat(size_t condition, uint64_t run) const override {
    Random code(seed_, run, Purpose::code);
    Random random(seed_, run, Purpose::actions);
    TaxonLearner learner(view_scale_for({room_with({kFirstCue, kSecondCue})}, code).gain(), learning_rate_);
    Eye eye;
    const Snapshot first = eye.look(room_with({kFirstCue}), {});
    const Snapshot second = eye.look(room_with({kSecondCue}), {});
    const Snapshot both = eye.look(room_with({kFirstCue, kSecondCue}), {});
    for (int trial = condition == 0 ? -pretraining_ : 0; trial < trials_; ++trial)
      taxon_run(learner, trial < 0 ? first : both, 0, kRewardedTurn, random, true);
    return {{learner.values(second).at(kRewardedTurn), learner.values(both).at(kRewardedTurn)}};
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    if (condition != 0 || outcomes[0].runs != outcomes[1].runs || sum(outcomes[1].measures[0]) <= 0)
      return {};
    return {{{"second_cue_share", "What it learned of the second cue, over what a naive rat did"},
             ratio_of_means(outcomes[0].measures[0], outcomes[1].measures[0])}};
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    Panel panel{.x = {"", -0.6, 1.6}, .y = {"Value of the rewarded turn, second cue alone", -0.1, 0.7}};
    panel.x.categories = {"Learned the first cue before", "Met both cues at once"};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].runs > 0)
        add_box(panel, static_cast<double>(i), outcomes[i].measures[0], {.ink = series_ink(4)});
    }
    return {{"blocking",
             "What is learned of a second cue?",
             "Dots are rats, boxes their middle half. Both groups had the same trials with both cues.",
             1,
             {panel}}};
  }

  int pretraining_;
  int trials_;
  double learning_rate_;
  uint64_t seed_;
};

}  // namespace

Experiment taxon_blocking() {
  return {"taxon-blocking",
          "One cue blocks another",
          "A rat that has learned a turn from one cue is no longer surprised by the reward, so it learns "
          "little about a second cue.",
          {{.name = "pretraining",
            .label = "Trials with the first cue",
            .meaning = "Before the second cue is added, for one group of rats. With 0 the groups are alike.",
            .kind = Kind::whole,
            .default_text = "400",
            .high = 100000,
            .is_prominent = true},
           {"trials", "Trials with both cues",
            "The rat always starts in the same pose, and is rewarded for a quarter turn to the left.",
            Kind::whole, "400", Source::ours, 1, 100000},
           {"beta", "Learning rate", "β for the filters' weights.", Kind::real, "0.0001", Source::paper, 0,
            0.002},
           runs_parameter(10, "Rats in each group."),
           seed_parameter()},
          simulate_with<Blocking>,
          1};
}

}  // namespace wayfield::sheynikhovich
