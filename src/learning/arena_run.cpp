#include "learning/arena_run.hpp"

#include "numeric/angles.hpp"

namespace wayfield {

ArenaRun::ArenaRun(const ArenaSetup& setup, uint64_t run)
    : setup_(setup),
      draws_(setup.seed, run),
      actions_(setup.seed, run, Purpose::actions),
      own_(setup.seed, run, Purpose::noise),
      outcomes_(setup.seed, run, Purpose::outcomes) {
  begin_phase();
}

void ArenaRun::advance() {
  if (stage_ == Stage::over) return end_trial();
  stage_ == Stage::guided ? guide() : search();
}

const ArenaTile* ArenaRun::step_along(std::span<const Point> way, bool is_guided) {
  const ArenaFloor& own = floor();
  ArenaStep step{.from = here_, .reward = own.step_reward, .is_guided = is_guided};
  const ArenaTile* entered = nullptr;
  Point reached = here_.place;
  for (Point next : way) {
    for (const ArenaTile& tile : own.tiles) {
      // A guided animal is carried over every tile but the goal.
      if (is_guided ? tile.centre != own.target : !tile.ends && tile.covers(here_.place)) continue;
      const std::optional<Point> contact = entered == nullptr ? tile.contact({reached, next}) : std::nullopt;
      if (!contact) continue;
      entered = &tile;
      if (tile.reward && (tile.chance == 1 || outcomes_.uniform() < tile.chance)) step.reward = *tile.reward;
      step.ends = tile.ends;
      if (tile.ends) next = *contact;
    }
    if (!is_guided) {
      numbers_[kPathLength] += length(next - reached);
      path_.push_back(next);
    }
    reached = next;
    if (step.ends) break;
  }
  here_ = {reached, reached - here_.place, angle_of(heading_), here_.time + own.time_step};
  if (!is_guided) trial_.earned += step.reward;
  if (entered != nullptr && !entered->destinations.empty())
    here_.place = entered->destinations[outcomes_.below(static_cast<int>(entered->destinations.size()))];
  step.to = here_;
  if (phase().learns && !animal_->has_diverged()) animal_->learn(step);
  return entered;
}

void ArenaRun::search() {
  const ArenaFloor& own = floor();
  Point wish = animal_->has_diverged() ? Point{} : animal_->direction(here_);
  if (animal_->has_diverged() || (phase().epsilon && actions_.uniform() < *phase().epsilon))
    wish = direction_at(actions_.uniform(0, kTurn));
  ArenaBody body = own.moved({here_.place, heading_}, wish);
  heading_ = body.heading;
  body.bounces.push_back(body.place);
  const ArenaTile* entered = step_along(body.bounces, false);
  ++trial_.steps;
  for (size_t zone = 0; zone < own.zones.size(); ++zone)
    numbers_[kFirstZone + zone] += own.is_in(own.zones[zone], path_.back()) ? 1 : 0;
  if (entered != nullptr && entered->ends) {
    trial_.ending = entered->letter;
    trial_.is_at_goal = entered->is_drawn_goal;
    stage_ = Stage::over;
  } else if (trial_.steps == phase().step_limit) {
    stage_ = own.guidance == Guidance::none ? Stage::over : Stage::guided;
  }
}

// An animal that has no way to the goal is put on it.
void ArenaRun::guide() {
  const ArenaFloor& own = floor();
  const Point target = own.target.value_or(here_.place);
  std::optional<Point> waypoint;
  if (own.guidance == Guidance::lead)
    waypoint = ways_.try_emplace(floor_number(), own.arena, target, kBodyRadius)
                   .first->second.next_from(here_.place);
  if (!waypoint) here_ = {target, {}, here_.heading, here_.time};
  const Point way = waypoint.value_or(target) - here_.place;
  if (length(way) > 0) heading_ = unit_along(way);
  const double stride = own.speed * own.time_step;
  const Point next = length(way) <= stride ? waypoint.value_or(target) : here_.place + stride * heading_;
  if (step_along({&next, 1}, true) != nullptr || !waypoint) stage_ = Stage::over;
}

void ArenaRun::end_trial() {
  PhaseLog& own = log_.back();
  if (phase().redoes(trial_.ending, redone_)) {
    ++redone_;
    return begin_trial(start_);
  }
  redone_ = 0;
  own.trials.push_back(trial_);
  own.numbers.insert(own.numbers.end(), {trial_.steps * floor().time_step, numbers_[kPathLength]});
  for (const double steps : std::span(numbers_).subspan(kFirstZone))
    own.numbers.push_back(steps * floor().time_step);
  for (const double steps : std::span(numbers_).subspan(kFirstZone))
    own.numbers.push_back(steps / trial_.steps);
  if (std::ssize(own.trials) == phase().trials) {
    is_finished_ = log_.size() == setup_.task->phases.size();
    if (!is_finished_) begin_phase();
    return;
  }
  draws_.follow_trial(own.trials.size());
  begin_trial(draws_.draw_start(floor().start_names));
}

void ArenaRun::begin_phase() {
  log_.emplace_back();
  draws_.begin(phase());
  const Arena& arena = *floor().arena;
  if (!animal_ || phase().forgets) {
    animal_ = setup_.make_animal(arena, Random(own_.bits(), 0, Purpose::noise));
  } else if (arena.plan() != entered_->plan()) {
    animal_->enter(arena);
  }
  entered_ = &arena;
  if (phase().rest > 0 && !animal_->has_diverged()) animal_->rest(phase().rest);
  begin_trial(draws_.draw_start(floor().start_names));
}

void ArenaRun::begin_trial(int start) {
  start_ = start;
  stage_ = Stage::searching;
  trial_ = {};
  numbers_.assign(kFirstZone + floor().zones.size(), 0);
  heading_ = {};
  here_ = {floor().starts[start]};
  path_ = {here_.place};
  if (!animal_->has_diverged()) animal_->begin_trial(here_);
}

}  // namespace wayfield
