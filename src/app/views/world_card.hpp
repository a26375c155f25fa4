// Draws the lab's first card: the animal in its world, with controls to choose, unfold and change the
// picture.
#pragma once

#include "app/model/live_player.hpp"
#include "app/views/world_editor.hpp"

namespace wayfield::app {

// Draws tabs, if there are several, whose choice the link keeps under `key`. Returns the index of the one on.
int draw_tabs(Ui& ui, Flow& flow, Session& session, const std::string& key, std::span<const LabControl> tabs);

class WorldCard {
 public:
  explicit WorldCard(const Experiment& experiment) : editor_(make_editor(experiment)) {}

  // Returns the height that its content needs.
  double draw(Ui& ui, Session& session, LivePlayer& player, Point corner, double width);

 private:
  // Each of these three returns the y below what it drew.
  double draw_heading(Ui& ui, Session& session, const LivePlayer& player, Rect inner) const;
  double draw_options(Ui& ui, Session& session, const LivePlayer& player, Rect row);
  double draw_tools(Ui& ui, Session& session, const LivePlayer& player, Rect row);
  Panel picture(const Session& session, const LivePlayer& player) const;
  void handle(Ui& ui, Session& session, LivePlayer& player, const Projection& projection,
              const Pointer& pointer);
  // The share of the way to the embedding, eased at both ends.
  double unfolded_share() const { return unfolding_ * unfolding_ * (3 - 2 * unfolding_); }

  std::unique_ptr<WorldEditor> editor_;
  LiveView view_;
  std::optional<int> tool_;  // one of the live run's own, in place of the editor's
  double unfolding_ = 0;     // rises evenly from 0 to 1
  Point legend_size_;        // the largest so far at this width, so that the tools hold still
};

}  // namespace wayfield::app
