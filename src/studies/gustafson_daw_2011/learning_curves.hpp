// The maze-learning and maze-comparison experiments: steps to the goal, trial by trial (Figures 1 and 3).
#pragma once

#include "studies/gustafson_daw_2011/learners.hpp"

namespace wayfield::gustafson_daw {

// One population's cells in one maze, for the live view.
struct MazeScene {
  std::shared_ptr<const Basis> basis;
  std::vector<Point> embedded;
  std::vector<int> folded;
};

// One scene, or two where the maze changes.
std::vector<MazeScene> read_scenes(const Packet& packet);

// The conditions are every contender on the first course, then on the second, and so on; then, if a geodesic
// basis is among them, one for each course's embedding.
class LearningCurves final : public Simulation {
 public:
  enum Measure { kMeanSteps, kTotalSteps, kLastTrials, kAfterChange, kTimedOut, kDiverged, kValueError };
  static constexpr int kWindow = 10;  // trials in kLastTrials and kAfterChange

  explicit LearningCurves(const Document& document);

  std::vector<Condition> conditions() const override;
  std::vector<RunRecord> run(const Batch& batch) const override;
  Result report(std::span<const Outcome> outcomes) const override;
  std::vector<DataTable> data_tables() const override;
  int worker_megabytes() const override;
  Packet scene(int condition) const override;

  const Document& document() const { return document_; }
  const std::vector<Course>& courses() const { return courses_; }
  const std::vector<Contender>& contenders() const { return contenders_; }
  const std::optional<Course>& changed_course() const { return changed_; }

  size_t learner_count() const { return courses_.size() * contenders_.size(); }
  const Course& course_of(size_t condition) const { return courses_[condition / contenders_.size()]; }
  const Contender& contender_of(size_t condition) const {
    return contenders_[condition % contenders_.size()];
  }

  // `bases` holds the condition's cells before any change and, if there is one, after it.
  AgentDefinition agent(int condition, double alpha,
                        std::span<const std::shared_ptr<const Basis>> bases) const;

 private:
  std::vector<const GridMaze*> mazes_of(int condition) const;
  RunRecord record_of(const FinishedRun& finished, const AgentDefinition& definition) const;

  Document document_;
  std::vector<Course> courses_;
  std::vector<Contender> contenders_;
  std::optional<Course> changed_;
  int change_after_ = 0;
};

}  // namespace wayfield::gustafson_daw
