// Simulation 2 (Figures 9 and 10): the locale and taxon strategies, and their competition.
#include <algorithm>

#include "figure/series.hpp"
#include "studies/sheynikhovich_2009/live_rat.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

enum SwimMeasure {
  kFirstLatency,
  kLateLatency,
  kLateMedian,
  kLocaleLate,
  kNovelLatency,
  kNovelLocale,
  kTaxonEarly,
  kTaxonLate,
  kNovelTaxon,
  kLocaleWins,
  kTaxonLead,
  kRatLate,
  kFirstTrial,
  kSettlingLatency,
  kLocaleAhead,
  kEarlyLatency,
  kEarlyLead,
  kTowardsPlatform
};
enum SwimSeries { kLatencies, kLocaleAverage, kTaxonAverage, kSwimSeries };

constexpr size_t kStableAfter = 20;  // trials
constexpr size_t kAveragedTrials = 10;

const Style& locale_style() {
  static const Style style{"Locale", series_ink(1)};
  return style;
}
const Style& taxon_style() {
  static const Style style{"Taxon", series_ink(4)};
  return style;
}

Panel action_panel(const Room& room, std::vector<Segment> arrows) {
  for (Segment& arrow : arrows) arrow = {flipped(arrow.from), flipped(arrow.to)};
  return room_panel(
      room,
      {Dots{{"Platform", Ink::goal}, {flipped(kPlatform)}, Shape::disc, kPlatformRadius},
       Lines{{.ink = locale_style().ink, .width = 1.4, .unlisted_name = "Locale direction"}, arrows, true}});
}

// Over each trial and the nine before it.
std::vector<double> running_average(std::span<const double> successes) {
  std::vector<double> averages;
  for (size_t end = 1; end <= successes.size(); ++end)
    averages.push_back(sum(successes.first(end).last(std::min(end, kAveragedTrials))) / kAveragedTrials);
  return averages;
}

class LiveSwimmer final : public LiveRat {
 public:
  LiveSwimmer(const WaterMazePlan& plan, int run) : LiveRat(plan.pool, run), plan_(plan) {}

  bool is_finished() const override { return swimmer_ && swimmer_->is_done(); }
  std::optional<double> progress() const override {
    if (!swimmer_ || is_finished()) return is_finished() ? 1 : 0;
    return static_cast<double>(swimmer_->swims().size() - 1) / (plan_.trials + plan_.novel_trials);
  }
  double pace() const override {
    if (!swimmer_) return LiveRat::pace();
    return !plan_.has_locale ? 4 : swimmer_->swims().back().steps > 60 && !swimmer_->is_guided() ? 150 : 30;
  }
  void add_to_plot(Panel& plot) const override {
    if (!swimmer_ || !plan_.has_locale) return;
    const std::vector<SwimTrial>& swims = swimmer_->swims();
    Dots latencies{{"This rat", Ink::agent}, {}, Shape::disc, 2.5};
    for (int trial = 0; trial < std::min<int>(plan_.trials, std::ssize(swims)); ++trial)
      latencies.points.push_back({trial + 1.0, swims[trial].steps * kStepSeconds});
    plot.layers.emplace_back(latencies);
  }
  Figure detail(int index) const override {
    if (index < kRatDetails || !swimmer_) return LiveRat::detail(index);
    return {"actions",
            "",
            "The way that the locale learner would swim from each place.",
            1,
            {action_panel(plan_.pool.plan.room, swimmer_->action_map())}};
  }

 private:
  void add_task(Panel& world) const override {
    if (!swimmer_) return;
    const Segment& path = swimmer_->taxon_path();
    world.layers.emplace_back(
        Dots{{"Platform", Ink::goal}, {flipped(kPlatform)}, Shape::disc, kPlatformRadius});
    if (plan_.has_taxon)
      world.layers.emplace_back(
          Lines{{"Taxon run", taxon_style().ink, 1.6}, {{flipped(path.from), flipped(path.to)}}, true});
  }

  Rat& begin(std::shared_ptr<const CognitiveMap> map) override {
    WaterMazeRat& swimmer = swimmer_.emplace(plan_, std::move(map), run_index);
    swimmer.step();
    return swimmer.rat();
  }

  void advance() override {
    if (!swimmer_) return;
    const size_t trials = swimmer_->swims().size();
    swimmer_->step();
    if (swimmer_->swims().size() != trials) clear_trail();
  }

  std::string activity() const override {
    if (!swimmer_) return "";
    const auto trial = static_cast<int>(swimmer_->swims().size());
    return concat({trial > plan_.trials ? "Novel start " + std::to_string(trial - plan_.trials)
                                        : "Trial " + std::to_string(trial),
                   swimmer_->is_guided() ? ", led" : ""});
  }

  WaterMazePlan plan_;
  std::optional<WaterMazeRat> swimmer_;
};

class WaterMaze final : public MeasuredSimulation {
 public:
  explicit WaterMaze(const WaterMazeOptions& options)
      : MeasuredSimulation(
            options.rats, names_of(options.tasks),
            {{"first_latency", "Locale: latency in the first two trials (s)", kNotNegative},
             {"late_latency", "Locale: latency once stable (s)", kNotNegative},
             {"late_median", "Locale: median latency once stable (s)", kNotNegative},
             {"locale_late", "Locale: success in the last quarter", kShare},
             {"novel_latency", "Locale: latency from novel starts (s)", kNotNegative},
             {"novel_locale", "Locale: success from novel starts", kShare},
             {"taxon_early", "Taxon: success in the first ten trials", kShare},
             {"taxon_late", "Taxon: success in the last quarter", kShare},
             {"novel_taxon", "Taxon: success from novel starts", kShare},
             {"locale_wins", "Share of trials after the tenth that locale wins or ties", kShare},
             {"taxon_lead", "Taxon's success less locale's, last quarter", {-1, 1}},
             {"rat_late", "The rat's success in the last quarter", kShare},
             {"first_trial", "Locale: latency in the first trial (s)", kNotNegative},
             {"settling_latency", "Locale: latency in trials 16 to 20 (s)", kNotNegative},
             {"locale_ahead", "Share of trials after the tenth that locale wins outright", kShare},
             {"early_latency", "Locale: latency in trials 5 to 7 (s)", kNotNegative},
             {"early_lead", "Locale's success less taxon's, first 20 trials", {-1, 1}},
             {"towards_platform",
              "Locale: share of places from which it would swim within 45° of the platform", kShare}}),
        scoring_(options.scoring) {
    for (const Choice<bool>& task : options.tasks) plans_.emplace_back(options, task.value);
  }

  bool shares_work_by_run() const override { return true; }
  int worker_megabytes() const override { return plans_.front().pool.megabytes(); }
  std::optional<Lab> lab() const override {
    std::vector<std::pair<std::string, Style>> tasks;
    for (size_t i = 0; i < names.size(); ++i) tasks.emplace_back(names[i], task_style(i));
    Lab lab = rat_lab(rats, tasks, "task", kRatLate, "their success in the last quarter");
    lab.heading = "One rat, swimming";
    lab.details.push_back({"Actions"});
    return lab;
  }
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override {
    return std::make_unique<LiveSwimmer>(plans_[start.condition], start.run);
  }

 private:
  using Scoring = RatOptions::Scoring;

  Style task_style(size_t condition) const { return plans_.front().tasks[condition].style(); }

  bool applies(size_t condition, size_t measure) const override {
    const WaterMazePlan& plan = plans_[condition];
    const bool is_novel = measure == kNovelLatency || measure == kNovelLocale || measure == kNovelTaxon;
    if (is_novel && plan.novel_trials == 0) return false;
    if (measure == kRatLate) return true;
    if (measure == kFirstTrial || measure == kTowardsPlatform) return plan.has_locale;
    const bool is_long = plan.trials >= 2 * static_cast<int>(kStableAfter);
    if (measure == kSettlingLatency || measure == kEarlyLatency) return plan.has_locale && is_long;
    if (measure == kEarlyLead && !is_long) return false;
    return (plan.has_locale || (measure >= kTaxonEarly && measure <= kNovelTaxon)) &&
           (plan.has_taxon || measure < kTaxonEarly);
  }

  std::vector<std::pair<Measure, Estimate>> derived(size_t condition,
                                                    std::span<const Outcome> outcomes) const override {
    std::vector<std::pair<Measure, Estimate>> rows;
    if (scoring_ == Scoring::basic) return rows;
    const auto add = [&](const char* name, const char* label, SwimMeasure latency) {
      if (const auto share = share_of_fall(latency, condition, outcomes))
        rows.push_back({{name, label}, *share});
    };
    const bool is_variable = plans_[condition].has_variable_start;
    if (is_variable) {
      add("settling_excess", "Locale: share of the fall in latency still to come in trials 16 to 20",
          kSettlingLatency);
    } else {
      add("novel_excess",
          "Locale: novel latency, from the stable one of variable starts (0) to their first trial (1)",
          kNovelLatency);
    }
    if (scoring_ != Scoring::extended || !plans_[condition].has_locale) return rows;
    if (is_variable)
      add("early_excess", "Locale: share of the fall in latency still to come in trials 5 to 7",
          kEarlyLatency);
    const std::vector<std::vector<double>>& own = outcomes[condition].measures;
    rows.push_back({{"late_share", "Locale: stable latency over that of the first trial", kNotNegative},
                    ratio_of_means(own[kLateLatency], own[kFirstTrial])});
    return rows;
  }

  // Where a latency lies between the stable one of variable starts (0) and that of their first trial (1).
  std::optional<Estimate> share_of_fall(SwimMeasure latency, size_t condition,
                                        std::span<const Outcome> outcomes) const {
    const size_t variable =
        std::find_if(plans_.begin(), plans_.end(), std::mem_fn(&WaterMazePlan::has_variable_start)) -
        plans_.begin();
    if (variable == names.size() || !applies(condition, latency)) return {};
    const std::vector<std::vector<double>>& trained = outcomes[variable].measures;
    std::vector<double> left;
    std::vector<double> fall;
    for (int rat = 0; rat < std::min(outcomes[condition].runs, outcomes[variable].runs); ++rat) {
      left.push_back(outcomes[condition].measures[latency][rat] - trained[kLateLatency][rat]);
      fall.push_back(trained[kFirstTrial][rat] - trained[kLateLatency][rat]);
    }
    if (sum(fall) == 0) return {};
    return ratio_of_means(left, fall);
  }

  RunRecord run_rat(size_t condition, uint64_t run) const override {
    const WaterMazePlan& plan = plans_[condition];
    WaterMazeRat swimmer(plan, plan.pool.map(run), run);
    while (!swimmer.is_done()) swimmer.step();
    RunRecord record = scored(plan, swimmer.swims());
    if (scoring_ == Scoring::extended) record.measures.push_back(swimmer.share_towards_platform());
    if (run != 0) return record;
    for (const Segment& arrow : swimmer.action_map())
      append_points(record.detail, std::array{arrow.from, arrow.to});
    return record;
  }

  RunRecord scored(const WaterMazePlan& plan, std::span<const SwimTrial> swims) const {
    const auto trials = static_cast<size_t>(plan.trials);
    const size_t stable = std::min(kStableAfter, trials / 2);
    std::vector<double> latencies;
    std::vector<double> errors;
    for (const SwimTrial& swim : swims) {
      latencies.push_back(swim.steps * kStepSeconds);
      errors.push_back(swim.taxon_error);
    }
    const auto part = [](const std::vector<double>& values, size_t from, size_t to) {
      return std::span(values).subspan(from, to - from);
    };
    const auto mean = [&](const std::vector<double>& values, size_t from, size_t to) {
      return Moments(part(values, from, to)).mean();
    };
    const Moments settled(part(latencies, stable, trials));
    const double threshold = settled.mean() + settled.standard_error() * std::sqrt(settled.count());  // μ + σ
    std::vector<double> locale;
    std::vector<double> taxon;
    for (size_t i = 0; i < swims.size(); ++i) {
      locale.push_back(swims[i].has_arrived && latencies[i] <= threshold ? 1 : 0);
      taxon.push_back(plan.has_taxon && std::abs(errors[i]) <= kHeadingTolerance ? 1 : 0);
    }
    const std::vector<double> locale_average = running_average(part(locale, 0, trials));
    const std::vector<double> taxon_average = running_average(part(taxon, 0, trials));
    // The rat follows whichever strategy did better in the ten trials before; a tie goes to locale.
    std::vector<double> locale_wins;
    std::vector<double> locale_ahead;
    std::vector<double> rat;
    for (size_t i = 0; i < trials; ++i) {
      const bool is_locale = plan.has_locale && (i == 0 || locale_average[i - 1] >= taxon_average[i - 1]);
      locale_wins.push_back(is_locale ? 1 : 0);
      locale_ahead.push_back(i > 0 && locale_average[i - 1] > taxon_average[i - 1] ? 1 : 0);
      rat.push_back(is_locale ? locale[i] : taxon[i]);
    }
    const size_t late = trials - trials / 4;
    const size_t early = std::min(kAveragedTrials, trials / 2);
    RunRecord record{
        {mean(latencies, 0, 2), settled.mean(),
         quantile({latencies.begin() + static_cast<int>(stable), latencies.begin() + plan.trials}, 0.5),
         mean(locale, late, trials), mean(latencies, trials, swims.size()),
         mean(locale, trials, swims.size()), mean(taxon, 0, early), mean(taxon, late, trials),
         mean(taxon, trials, swims.size()), mean(locale_wins, early, trials),
         mean(taxon, late, trials) - mean(locale, late, trials), mean(rat, late, trials)}};
    if (scoring_ != Scoring::basic) {
      record.measures.insert(record.measures.end(),
                             {latencies.front(), mean(latencies, stable - stable / 4, stable),
                              mean(locale_ahead, early, trials)});
    }
    if (scoring_ == Scoring::extended) {
      record.measures.insert(record.measures.end(),
                             {mean(latencies, std::min<size_t>(4, stable), std::min<size_t>(7, trials)),
                              mean(locale, 0, stable) - mean(taxon, 0, stable)});
    }
    latencies.resize(trials);
    for (const std::vector<double>& series :
         {latencies, locale_average, taxon_average, angle_histogram(part(errors, 0, trials)),
          angle_histogram(part(errors, trials, swims.size()))})
      record.series.insert(record.series.end(), series.begin(), series.end());
    return record;
  }

  std::vector<Figure> figures(std::span<const Outcome> outcomes) const override {
    const WaterMazePlan& shared = plans_.front();
    const auto trials = static_cast<size_t>(shared.trials);
    const Axis trial_axis{"Trial", 1, static_cast<double>(trials)};
    const double limit = shared.step_limit * kStepSeconds;
    Panel latency{.x = trial_axis, .y = {"Escape latency (s)", 0, limit}};
    const bool has_both = shared.has_locale && shared.has_taxon;
    Figure contest{
        "competition", has_both ? "Which strategy wins?" : "How often the remaining strategy succeeds",
        concat({"Successes in the last ten trials.", has_both ? " The rat follows the higher curve." : "",
                shared.has_locale
                    ? " A locale run succeeds if it is within a standard deviation of the stable latency."
                    : "",
                shared.has_taxon ? " A taxon run succeeds if it is within 10° of the platform." : ""}),
        2};
    Figure learned{"strategies", "What each strategy learned", "", 3};
    if (shared.has_locale) learned.sample = "The locale directions are those of one simulated rat.";
    if (shared.has_taxon)
      learned.sample += concat({shared.has_locale ? " " : "", "The taxon errors are those of ",
                                counted(outcomes.front().runs, "simulated rat"), " in each task."});
    for (size_t i = 0; i < outcomes.size(); ++i) {
      const std::string task = task_style(i).label;
      Panel& panel = contest.panels.emplace_back(Panel{task, trial_axis, {"Success rate", 0, 1}});
      if (outcomes[i].runs == 0) continue;
      const auto series = [&](SwimSeries which) {
        return std::span(outcomes[i].series).subspan(which * trials, trials);
      };
      latency.layers.emplace_back(series_curve(task_style(i), series(kLatencies), 0, limit));
      if (shared.has_locale) {
        panel.layers.emplace_back(series_curve(locale_style(), series(kLocaleAverage), 0, 1));
        const std::vector<Point> ends = points_in(outcomes[i].detail);
        std::vector<Segment> arrows;
        for (size_t end = 1; end < ends.size(); end += 2) arrows.push_back({ends[end - 1], ends[end]});
        learned.panels.push_back(action_panel(shared.pool.plan.room, arrows));
        learned.panels.back().title = task + ": locale";
      }
      if (!shared.has_taxon) continue;
      panel.layers.emplace_back(series_curve(taxon_style(), series(kTaxonAverage), 0, 1));
      const auto errors = std::span(outcomes[i].series).subspan(kSwimSeries * trials);
      const std::string label = "Heading error (°)";
      learned.panels.push_back(
          angle_panel(task + ": taxon", label, errors.first(kAngleBins), taxon_style().ink));
      if (plans_[i].novel_trials > 0)
        learned.panels.push_back(
            angle_panel("Novel starts: taxon", label, errors.last(kAngleBins), taxon_style().ink));
    }
    if (!shared.has_locale) return {contest, learned};
    return {
        {"latency",
         "Time to find the platform",
         concat({"By the locale strategy.", rats > 1 ? " The shading is the 95% interval of the mean." : ""}),
         1,
         {latency}},
        contest,
        learned};
  }

  Scoring scoring_;
  std::vector<WaterMazePlan> plans_;
};

}  // namespace

Experiment water_maze() {
  return define_experiment<WaterMaze, WaterMazeOptions>(
      {.name = "water-maze",
       .title = "Two ways to a hidden platform",
       .summary = "One strategy learns where the platform is, the other which way to turn on seeing a view; "
                  "only the first copes with new starts.",
       .core_seconds = 260});
}

}  // namespace wayfield::sheynikhovich
