// A maze learner whose every method is a call to a script.
#include <algorithm>

#include "scripts/running_script.hpp"
#include "scripts/script.hpp"

namespace wayfield {
namespace {

// A script's values have no known scale, so only a runaway counts as divergence, unless it calls diverge().
constexpr double kRunawayPreference = 1e12;
constexpr size_t kReplaysKept = 40;

class ScriptLearner final : public MazeLearner {
 public:
  ScriptLearner(const ScriptSource& source, ScriptTraits traits, const LearnerSetup& setup,
                const LearnerWorld& first)
      : traits_(traits), script_(setup.is_watched), entered_(first.serial) {
    script_.open(LuaTopic::open, source, setup,
                 [&](LuaCall call) { return call.with_world(first, cells_of(first)); });
  }

  void pretrain() override { act(LuaTopic::pretrain); }
  void begin_trial(int square) override { act(LuaTopic::begin_trial, square); }
  void look(int square) override {
    if (traits_.has_look) act(LuaTopic::look, square);
    is_choosing_ = true;
  }
  bool wants_next_move() const override { return traits_.wants_next_move; }
  void learn(const Transition& step) override { act(LuaTopic::learn, step); }
  void rest(int steps) override { act(LuaTopic::rest, steps); }

  // Only the call that follows look() leads to a move. Any other is for a picture.
  MoveValues preferences(int square) const override {
    const bool is_chosen_from = std::exchange(is_choosing_, false);
    const auto found = ask<MoveValues>(LuaTopic::preferences, square, !is_chosen_from);
    for (const double each : found)
      has_diverged_ = has_diverged_ || (is_chosen_from && std::abs(each) > kRunawayPreference);
    return found;
  }

  double value(int square) const override { return ask<double>(LuaTopic::value, square); }
  bool has_diverged() const override { return has_diverged_ || !failure().empty(); }
  InnerWork inner_work(int /*square*/) const override { return {latest_}; }

  UserReport user_report(bool with_pictures) const override {
    return ask<UserReport>(LuaTopic::report, with_pictures);
  }

  std::vector<int> take_replays() override { return std::exchange(untaken_, {}); }
  std::string failure() const override { return script_.failure(); }

 private:
  const Basis* cells_of(const LearnerWorld& world) const {
    return traits_.uses_features ? world.basis.get() : nullptr;
  }

  template <class Answer, class... Fields>
  Answer ask(LuaTopic topic, const Fields&... fields) const {
    if (std::exchange(entered_, world().serial) != world().serial)
      script_.tell(LuaTopic::enter,
                   [&](LuaCall call) { return call.with_world(world(), cells_of(world())); });
    return script_.ask<Answer>(topic, fields...);
  }

  template <class... Fields>
  void act(LuaTopic topic, const Fields&... fields) {
    if (has_diverged_) return;
    const auto events = ask<ScriptEvents>(topic, fields...);
    has_diverged_ = events.has_diverged;
    if (events.replayed.empty()) return;
    if (untaken_.size() < kReplaysKept)
      untaken_.insert(untaken_.end(), events.replayed.begin(), events.replayed.end());
    for (const int step : events.replayed) latest_.emplace_back(step / 4, step % 4);
    latest_.erase(latest_.begin(), latest_.end() - static_cast<int>(std::min(latest_.size(), kReplaysKept)));
  }

  ScriptTraits traits_;
  RunningScript script_;
  std::vector<int> untaken_;
  std::vector<std::pair<int, int>> latest_;
  mutable uint64_t entered_;
  mutable bool is_choosing_ = false;
  mutable bool has_diverged_ = false;
};

class ScriptLearnerMaker final : public UserLearner {
 public:
  ScriptLearnerMaker(ScriptSource source, double field_scale)
      : source_(std::move(source)), traits_(outline_of(source_.text).traits), field_scale_(field_scale) {}

  std::unique_ptr<MazeLearner> make(const LearnerRule& rule, const LearningRates& rates,
                                    const LearnerWorld& world, Random random) const override {
    return std::make_unique<ScriptLearner>(
        source_, traits_, LearnerSetup{rates, rule.planning_steps, field_scale_, rule.is_watched, random},
        world);
  }

 private:
  ScriptSource source_;
  ScriptTraits traits_;
  double field_scale_;
};

}  // namespace

std::shared_ptr<const UserLearner> scripted_learner(const ScriptSource& source, double field_scale) {
  return std::make_shared<ScriptLearnerMaker>(source, field_scale);
}

}  // namespace wayfield
