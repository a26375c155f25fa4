// The rat's sense of where it is (Sheynikhovich et al., equations A6 to A14). It is given what the eye sees
// and what the legs did, and nothing of the room or of its true pose.
#pragma once

#include "cells/attractor_sheet.hpp"
#include "learning/cognitive_map.hpp"

namespace wayfield {

enum class HeadingRule {
  tracked,  // against the views that were active a moment ago, no farther than dead reckoning can have erred;
            // ours
  refined,  // the same views, but by A10's product and always within 60°, which can slip in a corner; ours
  nearby,   // A10, but only near the dead-reckoned heading; ours
  literal,  // A10
  printed   // A10, with ties going to the dead-reckoned heading
};

enum class EntryRule {
  printed,  // A10, and then the view cells' place
  search,   // under the first two heading rules, the heading at which any one stored view fits best; ours
  told      // a control: the rat is given its true pose
};

struct NavigatorDefinition {
  HeadingRule heading_rule = HeadingRule::tracked;
  double noise = 0.1;  // σ_η and σ_ζ, as shares of the step and the turn
  double heading_correction = kHeadingCorrection;
  double position_correction = 0.1;  // α_pos
  bool uses_attractor = false;
  EntryRule entry_rule = EntryRule::printed;
};

class Navigator {
 public:
  Navigator(std::shared_ptr<const CognitiveMap> map, const NavigatorDefinition& definition, Random noise);

  // Reorients the rat from what it sees. In the dark it keeps its old beliefs.
  void enter(const Snapshot& snapshot);
  // Sets the believed pose directly, for the control that takes reorientation away.
  void assume(const Pose& pose, const Snapshot& snapshot);
  // Updates the beliefs for a turn, then a step, and then the view from the new pose.
  void move(double turn, double distance, const Snapshot& snapshot);

  const CognitiveMap& map() const { return *map_; }
  const NavigatorDefinition& definition() const { return definition_; }
  double heading() const { return heading_; }
  const GridPhases& phases() const { return phases_; }
  // The views within 0.3 of the best view's rate, the best first. The rest are taken as silent.
  const std::vector<ViewMatch>& active_views() const { return active_views_; }
  std::vector<PlaceRate> place_rates() const { return map_->place_cells.active(phases_); }

 private:
  double best_matching_heading(const Snapshot& snapshot, double first_guess) const;
  double seen_heading(const Snapshot& snapshot, double turn) const;
  void match_views(const Snapshot& snapshot);
  GridPhases seen_phases() const;
  void set_phases(const GridPhases& phases);

  std::shared_ptr<const CognitiveMap> map_;
  NavigatorDefinition definition_;
  Random noise_;
  double heading_ = 0;
  GridPhases phases_{};
  std::vector<AttractorSheet> sheets_;
  std::vector<ViewMatch> active_views_;
};

}  // namespace wayfield
