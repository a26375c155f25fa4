#include "studies/sheynikhovich_2009/swimmer.hpp"

#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {
namespace {

constexpr double kStartRadius = 0.55;
constexpr double kWallReward = -0.5;
enum Start { kEast, kNorth, kWest, kSouth };

double any_angle(Random& random) { return random.uniform(-kTurn / 2, kTurn / 2); }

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

WaterMazePlan::WaterMazePlan(const Document& document, bool varies)
    : upbringing(document, edited_room("b-i", document)),
      navigator(navigator_of(document)),
      has_variable_start(varies),
      has_locale(document.text("lesion") != "hippocampus"),
      has_taxon(document.text("lesion") != "striatum"),
      taxon_facing(document.text("taxon_start") == "north"                 ? Facing::about_north
                   : document.text("taxon_start") == "repeated" && !varies ? Facing::north
                                                                           : Facing::random),
      tests_novel_starts(document.text("test_starts") == "novel"),
      search(document.text("search") == "guided"       ? Search::guided
             : document.text("search") == "persistent" ? Search::persistent
                                                       : Search::literal),
      trials(document.whole("trials")),
      novel_trials(varies ? 0 : document.whole("novel_trials")),
      step_limit(static_cast<int>(document.number("time_limit") / kStepSeconds)),
      held_steps(document.whole("held_steps")),
      locale_rate(document.number("beta")),
      taxon_rate(document.number("taxon_beta")) {
  if (!has_locale) upbringing.plan.views = 1;  // the taxon learner needs only the filters' scale
}

Swimmer::Swimmer(const WaterMazePlan& plan, std::shared_ptr<const CognitiveMap> map, uint64_t run)
    : plan_(plan),
      rat_(std::move(map), plan.navigator, plan.upbringing.plan.room,
           Random(plan.upbringing.seed, run, Purpose::noise)),
      locale_(rat_.navigator().map().place_cells.size(), plan.locale_rate),
      taxon_(rat_.navigator().map().views.scale().gain(), plan.taxon_rate),
      starts_(plan.upbringing.seed, run, Purpose::starts),
      actions_(plan.upbringing.seed, run, Purpose::actions),
      taxon_random_(plan.upbringing.seed, run, Purpose::neurons) {}

void Swimmer::step() { is_swimming_ ? swim() : start_trial(); }

void Swimmer::start_trial() {
  Swim& trial = swims_.emplace_back();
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

// In the rat's own compass, which is all that it has.
double Swimmer::choose_direction(const std::vector<PlaceRate>& rates) {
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

void Swimmer::swim() {
  Swim& trial = swims_.back();
  const bool was_guided = is_guided();
  const std::vector<PlaceRate> rates = rat_.navigator().place_rates();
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

std::vector<Segment> Swimmer::action_map() const {
  constexpr double kPitch = 0.09;
  std::vector<Segment> arrows;
  for (int i = 0; i < 13 * 13; ++i) {
    const int row = i / 13;
    const Point place = kPitch * Point{i % 13 - 6.0, row - 6.0};
    if (length(place) > kStartRadius) continue;
    const auto direction = locale_.values(rat_.navigator().map().rates_at(place)).population_direction();
    if (!direction) continue;
    const Point half = 0.36 * kPitch * direction_at(*direction);
    arrows.push_back({place - half, place + half});
  }
  return arrows;
}

}  // namespace wayfield::sheynikhovich
