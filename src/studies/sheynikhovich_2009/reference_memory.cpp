// Simulation 3, experiment 2 (Figure 11D): from a fixed start, the taxon strategy learns to use the
// landmarks.
#include <algorithm>
#include <numeric>

#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr int kTrialBlocks = 20;

constexpr size_t kComparedTrials = 10;

enum class MemoryTask { fixed, lesioned, varied };

struct MemoryOptions : RatOptions {
  int trials = 0;
  double learning_rate = 0;
  Choices<MemoryTask> tasks;

  void declare(Binder& bind) {
    declare_model(bind);
    declare_rooms(bind, "b-ii");
    bind(trials, "trials", "Trials", "The paper's number is only in its figure.",
         {.default_text = "4000",
          .source = Source::calibrated,
          .low = 100,
          .high = 100000,
          .cost = Cost::proportional});
    bind(learning_rate, "beta", "Learning rate",
         "β, which is 0.0001 in the paper. At that rate the errors take tens of thousands of trials to fall. "
         "Its effect grows with the square of the filters' scale, which the paper does not give.",
         {.default_text = "0.001",
          .source = Source::calibrated,
          .high = 0.002,
          .is_prominent = true,
          .printed_default = "0.0001"});
    declare_exploring(bind, 10);
    bind.choice(
        tasks, "task", "Tasks",
        "The paper's rat, which starts at the centre and uses the taxon strategy; one whose taxon pathway is "
        "lesioned; and one with five starts, which follows the strategy that did better in the last ten "
        "trials. The locale strategy is taken to know the corner's place, and errs as equation A10 does.",
        {{MemoryTask::fixed, "fixed", "Fixed start", series_ink(5)},
         {MemoryTask::lesioned, "lesioned", "Taxon pathway lesioned", series_ink(2)},
         {MemoryTask::varied, "varied", "Five starts", series_ink(4)}},
        {.source = Source::paper, .is_list = true});
    edits.declare(bind);
  }
};

// The paper's own task goes by the name of its room.
std::vector<std::string> condition_names(const MemoryOptions& options) {
  std::vector<std::string> names;
  for (const Choice<MemoryTask>& task : options.tasks)
    names.emplace_back(task.value == MemoryTask::fixed ? options.rooms.front().name : task.name);
  return names;
}

// Each strategy's successes in the last few trials. A tie goes to the locale strategy.
class Competition {
 public:
  bool is_taxon_ahead() const { return std::accumulate(leads_.begin(), leads_.end(), 0) > 0; }
  void add(bool taxon_succeeded, bool locale_succeeded) {
    leads_[trials_++ % leads_.size()] = (taxon_succeeded ? 1 : 0) - (locale_succeeded ? 1 : 0);
  }

 private:
  std::array<int, kComparedTrials> leads_{};
  size_t trials_ = 0;
};

class ReferenceMemory final : public MeasuredSimulation {
 public:
  explicit ReferenceMemory(const MemoryOptions& options)
      : MeasuredSimulation(
            options.rats, condition_names(options),
            {{"early_ratio", "Rotational errors over correct turns, first twentieth", kNotNegative},
             {"late_ratio", "Rotational errors over correct turns, last quarter", kNotNegative},
             {"late_correct", "Correct turns in the last quarter", kShare}}),
        exploration_(options, options.rooms.front().value),
        tasks_(options.tasks),
        trials_(options.trials),
        learning_rate_(options.learning_rate) {}

  bool shares_work_by_run() const override { return true; }
  int worker_megabytes() const override {
    return 32 +
           (tasks_.size() == 1 && tasks_.front().value == MemoryTask::fixed ? 0 : exploration_.megabytes());
  }

 private:
  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const Room& room = exploration_.plan.room;
    const bool has_taxon = tasks_[condition].value != MemoryTask::lesioned;
    const bool is_varied = tasks_[condition].value == MemoryTask::varied;
    const std::shared_ptr<const CognitiveMap> map =
        tasks_[condition].value == MemoryTask::fixed ? nullptr : exploration_.map(run);
    Random code(exploration_.seed, run, Purpose::code);
    Random random(exploration_.seed, run, Purpose::actions);
    TaxonLearner learner(view_scale_for(exploration_.plan, code).gain(), learning_rate_);
    Eye eye;
    std::vector<Snapshot> from_centre;  // a degree apart
    for (int degree = 0; degree < 360 && !is_varied; ++degree)
      from_centre.push_back(eye.look(room, {{}, degree * kDegree}));
    std::array<std::optional<double>, 360> headings;  // as equation A10 last found them, by the true one
    Competition competition;
    std::array<Moments, size_t{2} * kTrialBlocks> shares;  // correct, then rotational
    for (int trial = 0; trial < trials_; ++trial) {
      const int degree = random.below(360);
      const Pose pose{is_varied ? StartRule{kStartMargin}.draw(room, random).position : Point{},
                      degree * kDegree};
      const Snapshot& view = is_varied ? eye.look(room, pose) : from_centre[degree];
      const Reorienting by_taxon = has_taxon ? taxon_outcome(learner, view, pose, random) : Reorienting::miss;
      std::optional<double>& believed = headings[degree];
      if (map && (is_varied || !believed)) believed = map->compass.heading(view);
      const Reorienting by_locale = believed ? outcome_of(*believed - pose.heading) : Reorienting::miss;
      const Reorienting outcome = !map || competition.is_taxon_ahead() ? by_taxon : by_locale;
      competition.add(by_taxon == Reorienting::correct, by_locale == Reorienting::correct);
      const int block = trial * kTrialBlocks / trials_;
      shares[block].add(outcome == Reorienting::correct ? 1 : 0);
      shares[kTrialBlocks + block].add(outcome == Reorienting::rotational ? 1 : 0);
    }
    const std::vector<double> series = means_of(shares);
    const auto total = [&](size_t first, size_t count) {
      return sum(std::span(series).subspan(first, count));
    };
    const double one_trial = static_cast<double>(kTrialBlocks) / trials_;  // keeps a ratio finite
    const auto ratio_in = [&](size_t first, size_t count) {
      return total(kTrialBlocks + first, count) / std::max(total(first, count), one_trial);
    };
    return {{ratio_in(0, 1), ratio_in(15, 5), total(15, 5) / 5}, series};
  }

  Reorienting taxon_outcome(TaxonLearner& learner, const Snapshot& view, const Pose& pose,
                            Random& random) const {
    const Point corner = exploration_.plan.room.wall_point(3);
    const double target = angle_of(corner - pose.position);
    const double error = taxon_run(learner, view, pose.heading, target, random, true);
    if (std::abs(error) <= kHeadingTolerance) return Reorienting::correct;
    const double from_opposite = wrapped_angle(target + error - angle_of(-1 * corner - pose.position));
    return std::abs(from_opposite) <= kHeadingTolerance ? Reorienting::rotational : Reorienting::miss;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    const Axis trials{"Trial", 0, static_cast<double>(trials_)};
    const Lines cheng{{"Cheng's trained rats", Ink::muted, 1.2, 1},
                      {{{0, 22.0 / 76}, {trials.high, 22.0 / 76}}}};
    Figure figure{"reference-memory", "Turning to one corner",
                  "Each trial starts at a random heading. A taxon turn counts if it ends within 10° of the "
                  "north-west corner, or of the opposite one.",
                  2};
    for (size_t i = 0; i < outcomes.size(); ++i) {
      Curve correct{{"Correct", series_ink(3)}};
      Curve rotational{{"Rotational error", series_ink(1)}};
      Curve ratio{{"Rotational / correct", series_ink(5)}};
      const std::vector<double> means = means_of(outcomes[i].series);
      for (size_t block = 0; block < means.size() / 2; ++block) {
        const double x = (static_cast<double>(block) + 0.5) * trials_ / kTrialBlocks;
        correct.points.push_back({x, means[block]});
        rotational.points.push_back({x, means[kTrialBlocks + block]});
        if (means[block] > 0) ratio.points.push_back({x, means[kTrialBlocks + block] / means[block]});
      }
      const std::string title(tasks_.size() > 1 ? tasks_[i].label : "");
      figure.panels.push_back(
          {.title = title, .x = trials, .y = {"Share of trials", 0, 1}, .layers = {correct, rotational}});
      figure.panels.push_back(
          {.title = title, .x = trials, .y = {"Rotational / correct", 0, 1.5}, .layers = {cheng, ratio}});
    }
    return {figure};
  }

  ExplorationSetup exploration_;
  Choices<MemoryTask> tasks_;
  int trials_;
  double learning_rate_;
};

}  // namespace

Experiment reference_memory() {
  return define_experiment<ReferenceMemory, MemoryOptions>(
      {.name = "reference-memory",
       .title = "Learning to use the landmarks",
       .summary = "Rewarded for turning to the same corner every time, the rat slowly stops confusing it "
                  "with the opposite one.",
       .core_seconds = 3});
}

}  // namespace wayfield::sheynikhovich
