#pragma once

#include <deque>

#include "app/views/lab_layout.hpp"
#include "studies/gustafson_daw_2011/learning_curves.hpp"

namespace wayfield::app {

// Run 0 of one condition of maze-learning, replayed at a pace that people can follow.
class LiveAgent {
 public:
  // Follows the session's job and the watched condition, and advances by the playback.
  void update(Session& session, const Playback& playback);

  const gustafson_daw::LearningCurves& study() const { return *study_; }
  int condition() const { return condition_; }
  const gustafson_daw::Contender& contender() const { return study_->contender_of(condition_); }
  // The maze that the agent is in now.
  const gustafson_daw::Course& course() const;
  bool is_after_change() const { return skips_to_change_ || (agent_ && agent_->run().changed); }
  // Null until a worker has made the cells.
  const gustafson_daw::MazeScene* scene() const;
  // Null until then, and until the learning rate is known.
  const RunState* run() const { return agent_ ? &agent_->run() : nullptr; }
  bool is_finished() const { return agent_ && agent_->run().finished; }

  std::vector<double> values() const;
  std::vector<double> true_values() const;
  // The states just visited, oldest first.
  const std::deque<int>& trail() const { return trail_; }
  // How much of the last move is shown, from 0 to 1.
  double stride() const { return is_gliding_ ? pacer_.fraction() : 1; }
  std::string status() const;

 private:
  void restart();
  void step();

  const gustafson_daw::LearningCurves* study_ = nullptr;
  int job_number_ = 0;
  int condition_ = 0;
  std::vector<gustafson_daw::MazeScene> scenes_;
  std::optional<double> alpha_;
  std::unique_ptr<Agent> agent_;
  std::deque<int> trail_;
  Pacer pacer_;
  bool skips_to_change_ = false;
  bool is_gliding_ = false;
  bool was_rewarded_ = false;
};

}  // namespace wayfield::app
