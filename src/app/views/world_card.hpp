// The animal in its world, with the controls that choose, unfold and change that picture.
#pragma once

#include "app/model/live_player.hpp"
#include "app/views/world_editor.hpp"

namespace wayfield::app {

// Draws tabs, if there are several, whose choice the view keeps. Returns the index of the one on.
int draw_tabs(Ui& ui, Flow& flow, Session& session, const std::string& id, std::string ViewState::*choice,
              std::span<const LabControl> tabs);

class WorldCard {
 public:
  // The editor may be null. Cards side by side share one, and so a stroke shows in both.
  explicit WorldCard(std::shared_ptr<WorldEditor> editor, std::string id = "map")
      : editor_(std::move(editor)), id_(std::move(id)) {}

  // The lab's card, with every control. It fits the height if it can, and returns the height that it needs.
  double draw(Ui& ui, Session& session, LivePlayer& player, Rect inner);

  // Its parts, for a view that places them itself. The map comes last, since a stroke may replace the job.
  void draw_chooser(Ui& ui, Session& session, const LivePlayer& player, Rect area) const;
  void draw_options(Ui& ui, Session& session, const LivePlayer& player, Flow& flow) const;
  void draw_tools(Ui& ui, Session& session, const LivePlayer& player, Flow& flow);
  std::string_view advice(const Ui& ui, const Session& session, const LivePlayer& player) const;
  // The legend goes under the map, within the area.
  void draw_map(Ui& ui, Session& session, LivePlayer& player, Rect area, const std::string& name);

  static double chooser_width(const Ui& ui, const Lab& lab);
  // Puts the first of the run's own tools that is offered into the reader's hand.
  void pick_up_tool(const Ui& ui, const Lab& lab);

 private:
  // Returns the y below what it drew.
  double draw_heading(Ui& ui, Session& session, const LivePlayer& player, Rect inner) const;
  void follow_view(Ui& ui, const Session& session, const LivePlayer& player);
  Panel picture(const Session& session, const LivePlayer& player) const;
  void handle(Ui& ui, Session& session, LivePlayer& player, const Projection& projection,
              const Pointer& pointer);
  // The share of the way to the embedding, eased at both ends.
  double unfolded_share() const { return unfolding_ * unfolding_ * (3 - 2 * unfolding_); }

  std::shared_ptr<WorldEditor> editor_;
  std::string id_;
  LiveView view_;
  std::optional<int> tool_;   // one of the live run's own, in place of the editor's
  bool shows_floor_ = false;  // in the last picture
  double unfolding_ = 0;      // rises evenly from 0 to 1
  Point legend_size_;         // the largest so far at this width, so that the map holds still
};

}  // namespace wayfield::app
