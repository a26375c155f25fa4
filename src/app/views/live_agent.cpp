#include "app/views/live_agent.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace wayfield::app {
namespace {

constexpr size_t kTrailLength = 70;
constexpr int kMostSkippedSteps = 25000;  // in one frame

// The one named in the link, else the first that shows the paper's idea.
int watched_condition(const Session& session, std::span<const gustafson_daw::Contender> contenders) {
  for (const std::string& wanted : {session.view("watch"), std::string("geodesic-place")}) {
    for (size_t i = 0; i < contenders.size(); ++i) {
      if (contenders[i].name == wanted) return static_cast<int>(i);
    }
  }
  return static_cast<int>(contenders.size()) - 1;
}

}  // namespace

void LiveAgent::update(Session& session, const Playback& playback) {
  study_ = &dynamic_cast<const gustafson_daw::LearningCurves&>(session.job().simulation());
  const int watched = watched_condition(session, study_->contenders());
  if (job_number_ != session.job_number() || condition_ != watched) {
    job_number_ = session.job_number();
    condition_ = watched;
    scenes_.clear();
    restart();
    session.want_scene(condition_);
  }
  if (const std::optional<Packet> packet = session.take_scene())
    scenes_ = gustafson_daw::read_scenes(*packet);
  alpha_ = session.job().outcomes()[condition_].setting;
  const bool skips = study_->changed_course() && session.view("from") == "change";
  if (std::exchange(skips_to_change_, skips) != skips || playback.restarts) restart();
  if (!agent_) {
    if (scenes_.empty() || !alpha_) return;
    const std::array bases{scenes_.front().basis, scenes_.back().basis};
    agent_ = make_agent(study_->agent(condition_, *alpha_, bases), 0);
    trail_ = {agent_->run().state};
  }
  if (skips_to_change_ && !agent_->run().changed) {
    for (int i = 0; i < kMostSkippedSteps && !agent_->run().changed; ++i) step();
    return;
  }
  // A short trial can be followed by eye and a lost one is hurried, most of all before anything is learned.
  const double pace = was_rewarded_ ? 24 + 2.5 * agent_->run().steps : 4000;
  for (int due = pacer_.steps_due(playback, pace); due > 0; --due) step();
  is_gliding_ = playback.seconds > 0 && !is_finished();
}

void LiveAgent::restart() {
  agent_.reset();
  trail_.clear();
  was_rewarded_ = false;
}

void LiveAgent::step() {
  if (is_finished()) return;
  was_rewarded_ = was_rewarded_ || course().task->goal_distances[agent_->run().state] == 0;
  agent_->advance();
  if (is_finished()) return;
  if (agent_->run().steps == 0) trail_.clear();
  trail_.push_back(agent_->run().state);
  if (trail_.size() > kTrailLength) trail_.pop_front();
}

const gustafson_daw::Course& LiveAgent::course() const {
  const auto& changed = study_->changed_course();
  return changed && is_after_change() ? *changed : study_->courses().front();
}

const gustafson_daw::MazeScene* LiveAgent::scene() const {
  if (scenes_.empty()) return nullptr;
  return is_after_change() ? &scenes_.back() : &scenes_.front();
}

std::vector<double> LiveAgent::values() const {
  return agent_ ? agent_->values() : std::vector<double>(course().task->graph.size());
}

std::vector<double> LiveAgent::true_values() const {
  return course().task->true_values(discount_of(study_->document(), study_->courses().front()));
}

std::string LiveAgent::status() const {
  if (!agent_) return scenes_.empty() ? "Making the cells…" : "Searching for the best learning rate…";
  const RunState& state = agent_->run();
  const std::string rate = concat({" · α = ", exact_text(alpha_.value_or(0))});
  if (state.diverged) return "Diverged" + rate + " is too large";
  if (state.finished) return concat({"Done · last trial ", counted(state.trial_steps.back(), "step"), rate});
  return concat({"Trial ", std::to_string(state.trial_steps.size() + 1), " of ",
                 study_->document().text("trials"), rate, " · step ", std::to_string(state.steps)});
}

}  // namespace wayfield::app
