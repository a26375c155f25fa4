#include "studies/sheynikhovich_2009/rat.hpp"

#include "base/memo.hpp"
#include "numeric/hash.hpp"

namespace wayfield::sheynikhovich {
namespace {

// Natively all threads share these maps. On the page each worker has its own.
constexpr size_t kMapBudgetBytes = size_t{sizeof(void*) == 4 ? 80 : 320} << 20U;
constexpr double kForagingTurn = 14 * kDegree;  // standard deviation a step

}  // namespace

ExplorationSetup::ExplorationSetup(const RatOptions& options, RoomName room, bool is_on_track)
    : plan(options.exploration), seed(options.seed) {
  plan.room = options.edits.applied_to(room);
  plan.is_on_track = is_on_track;
}

std::string ExplorationSetup::key(uint64_t run) const {
  const Room& room = plan.room;
  std::vector<double> numbers{room.length,
                              room.width,
                              room.wall_height,
                              room.wall_shade,
                              room.floor_shade,
                              room.arena_size,
                              room.pool_wall_height,
                              plan.field_width,
                              room.north_wall_shade.value_or(-1),
                              plan.spacings.finest,
                              plan.spacings.increment,
                              room.seen_slopes[1]};
  for (const Landmark& mark : room.landmarks)
    numbers.insert(numbers.end(),
                   {mark.place, mark.half_width, mark.bottom, mark.top, static_cast<double>(mark.form)});
  for (const bool choice :
       {plan.stores_true_heading, plan.view_sum == ViewCompass::Sum::plain, plan.scales_place_rates})
    numbers.push_back(choice ? 1 : 0);
  return Hash().add(numbers).add(seed).add(run).add(plan.views).add(plan.is_on_track ? 1 : 0).hex();
}

std::shared_ptr<const CognitiveMap> ExplorationSetup::map(uint64_t run) const {
  static Memo<CognitiveMap> maps(kMapBudgetBytes);
  return maps.get(key(run), [&] { return explorer(run).finish(); });
}

int ExplorationSetup::megabytes() const {
  return 16 + static_cast<int>((2 * ViewStore::kBytesAView * plan.views) >> 20U);
}

const Snapshot& Rat::look_from(const Pose& at) {
  pose_ = at;
  return eye_.look(room, pose_);
}

void Rat::enter(const Pose& at) {
  if (navigator_.definition().entry_rule == EntryRule::told) return navigator_.assume(at, look_from(at));
  navigator_.enter(look_from(at));
}

void Rat::carry_to(Point place) {
  pose_.position = room.kept_inside(place);
  move(0, 0);
}

bool Rat::move(double turn, double distance) {
  pose_.heading = wrapped_angle(pose_.heading + turn);
  const Point target = pose_.position + distance * direction_at(pose_.heading);
  const bool is_free = room.is_free(target);
  if (is_free) pose_.position = target;
  navigator_.move(turn, is_free ? distance : 0, eye_.look(room, pose_));
  return is_free;
}

void Rat::forage(Random& random) {
  double turn = kForagingTurn * random.normal_pair()[0];
  // At a wall it tries ever wider turns.
  for (int tries = 1; !room.is_free(pose_.position + kStepLength * direction_at(pose_.heading + turn));
       ++tries)
    turn = std::min(tries * 30 * kDegree, kTurn / 2) * random.uniform(-1, 1);
  move(turn);
}

Pose random_pose(const Room& room, Random& random) {
  const Point place = room.random_place(random);
  return {place, random.uniform(-kTurn / 2, kTurn / 2)};
}

std::array<Point, StartRule::kStarts> StartRule::places(const Room& room, double margin) {
  const Point far = room.reach() - Point{margin, margin};
  return {{{0, 0}, {far.x, 0}, {0, far.y}, {-far.x, 0}, {0, -far.y}}};
}

Pose StartRule::draw(const Room& room, Random& random) const {
  Pose pose = random_pose(room, random);
  if (margin) pose.position = places(room, *margin)[random.below(kStarts)];
  return pose;
}

Reorienting outcome_of(double heading_error) {
  constexpr double kWithin = 20 * kDegree;
  const double size = std::abs(wrapped_angle(heading_error));
  return size < kWithin               ? Reorienting::correct
         : size > kTurn / 2 - kWithin ? Reorienting::rotational
                                      : Reorienting::miss;
}

}  // namespace wayfield::sheynikhovich
