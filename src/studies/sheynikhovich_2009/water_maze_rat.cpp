#include "studies/sheynikhovich_2009/water_maze_rat.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kStartRadius = 0.55;
constexpr double kWallReward = -0.5;
constexpr double kPitch = 0.09;  // of the action map
enum Start { kEast, kNorth, kWest, kSouth };

double any_angle(Random& random) { return random.uniform(-kTurn / 2, kTurn / 2); }

std::vector<Point> mapped_places() {
  std::vector<Point> places;
  for (int i = 0; i < 13 * 13; ++i) {
    const int row = i / 13;
    const Point place = kPitch * Point{i % 13 - 6.0, row - 6.0};
    if (length(place) <= kStartRadius) places.push_back(place);
  }
  return places;
}

}  // namespace

double taxon_run(TaxonLearner& learner, const Snapshot& view, double heading, double target, Random& random,
                 bool learns) {
  const ActionProfile values = learner.values(view);
  const double random_turn = any_angle(random);
  const bool explores = random.uniform() < kRandomActionShare && learns;
  const double turn = explores ? random_turn : values.peak_direction().value_or(random_turn);
  const double error = wrapped_angle(heading + turn - target);
  if (learns) learner.learn(view, turn, (std::abs(error) <= kHeadingTolerance ? 1 : 0) - values.at(turn));
  return error;
}

void WaterMazeOptions::declare(Binder& bind) {
  declare_model(bind);
  bind.choice(
      tasks, "starts", "Tasks", "Four starting places in random order, or always the southern one.",
      {{true, "variable", "Variable start", series_ink(3)},
       {false, "constant", "Constant start", series_ink(5)}},
      {.default_text = "variable,constant", .source = Source::paper, .is_list = true, .is_prominent = true});
  bind.choice(lesion, "lesion", "Lesion",
              "Without the hippocampus only the taxon strategy is left; without the dorsal striatum, only "
              "the locale strategy.",
              {{Lesion::none, "none", "None"},
               {Lesion::hippocampus, "hippocampus", "Hippocampus"},
               {Lesion::striatum, "striatum", "Dorsal striatum"}},
              {.source = Source::paper, .is_prominent = true});
  bind(trials, "trials", "Trials", "Training trials.",
       {.default_text = "200", .source = Source::paper, .low = 4, .high = 10000, .cost = Cost::proportional});
  bind(novel_trials, "novel_trials", "Novel-start trials",
       "After constant-start training, from the west and the east in turn, with no more learning. The paper "
       "ran 200.",
       {.default_text = "20", .high = 1000, .cost = Cost::partial});
  bind.choice(tests_novel_starts, "test_starts", "Starts of those trials",
              "The trained start, a control, takes their novelty away.",
              {{true, "novel", "West and east"}, {false, "trained", "South, as trained"}},
              {.source = Source::paper});
  bind(time_limit, "time_limit", "Time limit",
       "Of one locale run. The paper gives none; with a shorter one, learning takes more trials.",
       {.default_text = "120",
        .source = Source::calibrated,
        .low = 5,
        .high = 600,
        .unit = "s",
        .cost = Cost::partial,
        .format_1_default = "60"});
  bind.choice(
      search, "search", "Before it finds the platform",
      "In the paper a random action lasts one step, and the rat then hardly ever meets the platform. The "
      "paper does not say what becomes of a rat whose time is up. Guided leads it to the platform, as "
      "experimenters do. Persistent instead holds each random direction for a second, and turns at "
      "random from walls.",
      {{Search::persistent, "persistent", "Persistent (ours)"},
       {Search::guided, "guided", "Guided"},
       {Search::literal, "literal", "No help"}},
      {.format_1_default = "guided", .printed_default = "guided"});
  bind(held_steps, "held_steps", "Random directions held for",
       "How long a persistent rat keeps a random direction. Eight steps are a second.",
       {.default_text = "8", .low = 1, .high = 100, .unit = "steps", .needs = {"search", "persistent"}});
  bind.choice(taxon_facing, "taxon_start", "Taxon start heading",
              "The paper draws it at random, and each heading must then be learned separately. Repeated, "
              "ours, departs from that in the constant-start task alone, where the rat always faces north. "
              "North faces within 10° of north in both tasks.",
              {{Facing::repeated, "repeated", "Repeated (ours)"},
               {Facing::random, "random", "Random (paper)"},
               {Facing::about_north, "north", "North ±10° (ours)"}},
              {.format_1_default = "north", .printed_default = "random"});
  bind(locale_rate, "beta", "Locale learning rate", "β for the place cells' weights.",
       {.default_text = "0.0001", .source = Source::paper, .high = 0.01});
  bind(taxon_rate, "taxon_beta", "Taxon learning rate", "β for the filters' weights.",
       {.default_text = "0.0001", .source = Source::paper, .high = 0.002});
  declare_scoring(bind, true);
  declare_exploring(bind, 10);
  declare_navigating(bind);
  edits.declare(bind);
}

WaterMazePlan::WaterMazePlan(const WaterMazeOptions& options, bool varies)
    : WaterMazeOptions(options),
      pool(options, RoomName::b_i),
      has_variable_start(varies),
      has_locale(lesion != Lesion::hippocampus),
      has_taxon(lesion != Lesion::striatum),
      step_limit(static_cast<int>(time_limit / kStepSeconds)) {
  if (varies) novel_trials = 0;
  if (varies && taxon_facing == Facing::repeated) taxon_facing = Facing::random;
  if (!has_locale) pool.plan.views = 1;  // the taxon learner needs only the filters' scale
}

WaterMazeRat::WaterMazeRat(const WaterMazePlan& plan, std::shared_ptr<const CognitiveMap> map, uint64_t run)
    : plan_(plan),
      rat_(std::move(map), plan.navigator, plan.pool.plan.room, Random(plan.pool.seed, run, Purpose::noise)),
      locale_(rat_.navigator().map().place_cells.size(), plan.locale_rate),
      taxon_(rat_.navigator().map().views.scale().gain(), plan.taxon_rate),
      starts_(plan.pool.seed, run, Purpose::starts),
      actions_(plan.pool.seed, run, Purpose::actions),
      taxon_random_(plan.pool.seed, run, Purpose::neurons) {}

void WaterMazeRat::step() { is_swimming_ ? swim() : start_trial(); }

void WaterMazeRat::start_trial() {
  SwimTrial& trial = swims_.emplace_back();
  const int drawn = starts_.below(4);
  const int start = !is_training() && plan_.tests_novel_starts ? (swims_.size() % 2 == 0 ? kEast : kWest)
                    : plan_.has_variable_start                 ? drawn
                                                               : kSouth;
  const Point place = kStartRadius * direction_at(start * kTurn / 4);
  const double heading = any_angle(starts_);
  if (plan_.has_taxon) {
    Pose pose{place, plan_.taxon_facing == WaterMazePlan::Facing::random ? heading : kTurn / 4};
    if (plan_.taxon_facing == WaterMazePlan::Facing::about_north)
      pose.heading += heading * kHeadingTolerance / (kTurn / 2);
    const double target = angle_of(kPlatform - place);
    trial.taxon_error =
        taxon_run(taxon_, rat_.look_from(pose), pose.heading, target, taxon_random_, is_training());
    const Point way = direction_at(target + trial.taxon_error);
    taxon_path_ = {place, rat_.room.kept_inside(place + length(kPlatform - place) * way)};
  }
  if (plan_.has_locale) rat_.enter({place, heading});
  is_swimming_ = plan_.has_locale;
  reward_ = 0;
  held_steps_ = 0;
}

// The direction is in the rat's own compass, since it does not know its true heading.
double WaterMazeRat::choose_direction(const std::vector<PlaceRate>& rates) {
  const double ahead = rat_.navigator().heading();
  if (is_guided())
    return ahead + wrapped_angle(angle_of(kPlatform - rat_.pose().position) - rat_.pose().heading);
  const bool persists = plan_.search == WaterMazePlan::Search::persistent;
  const bool hit_wall = reward_ < 0;
  if (held_steps_ > 0 && !hit_wall) {
    --held_steps_;
    return ahead;
  }
  if (actions_.uniform() < kRandomActionShare || (persists && hit_wall)) {
    held_steps_ = persists ? plan_.held_steps - 1 : 0;
    return any_angle(actions_);
  }
  return locale_.values(rates).population_direction().value_or(ahead);
}

void WaterMazeRat::swim() {
  SwimTrial& trial = swims_.back();
  const bool was_guided = is_guided();
  std::vector<PlaceRate> rates = rat_.navigator().place_rates();
  for (PlaceRate& each : rates) each.rate *= rat_.navigator().map().place_cells.peak();
  const double direction = choose_direction(rates);
  if (is_training()) locale_.act(reward_, rates, direction);
  reward_ = rat_.move(wrapped_angle(direction - rat_.navigator().heading())) ? 0 : kWallReward;
  if (!was_guided) ++trial.steps;
  if (length(rat_.pose().position - kPlatform) <= kPlatformRadius) {
    locale_.end_trial(1);
    trial.has_arrived = !was_guided;
    is_swimming_ = false;
  } else if (trial.steps == plan_.step_limit &&
             (plan_.search != WaterMazePlan::Search::guided || !is_training())) {
    locale_.forget();
    is_swimming_ = false;
  }
}

std::optional<double> WaterMazeRat::direction_from(Point place) const {
  return locale_.values(rat_.navigator().map().rates_at(place)).population_direction();
}

double WaterMazeRat::share_towards_platform() const {
  Moments share;
  for (const Point place : mapped_places()) {
    const auto direction = direction_from(place);
    share.add(
        direction && std::abs(wrapped_angle(*direction - angle_of(kPlatform - place))) <= kTurn / 8 ? 1 : 0);
  }
  return share.mean();
}

std::vector<Segment> WaterMazeRat::action_map() const {
  std::vector<Segment> arrows;
  for (const Point place : mapped_places()) {
    const auto direction = direction_from(place);
    if (!direction) continue;
    const Point half = 0.36 * kPitch * direction_at(*direction);
    arrows.push_back({place - half, place + half});
  }
  return arrows;
}

}  // namespace wayfield::sheynikhovich
