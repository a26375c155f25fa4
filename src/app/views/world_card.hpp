// The animal in its world, with the controls that choose, unfold and change that picture.
#pragma once

#include "app/model/live_player.hpp"
#include "app/views/room_view.hpp"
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
  void draw_options(Ui& ui, Session& session, const LivePlayer& player, Flow& flow);
  void draw_tools(Ui& ui, Session& session, LivePlayer& player, Flow& flow);
  std::string_view advice(const Ui& ui, const Session& session, const LivePlayer& player) const;
  // The legend goes in the column, or else under the map, within the area.
  void draw_map(Ui& ui, Session& session, LivePlayer& player, Rect area, const std::string& name,
                std::optional<Rect> legend_column = {});
  // The last plan's height over its width, or 0 if the picture was no plan.
  double shape() const { return shape_; }
  // False once the legend has proved too long to stand beside a map of this height.
  bool fits_column(double height) const { return height > too_low_for_column_; }

  static double chooser_width(const Ui& ui, const Lab& lab);
  // Puts the first of the run's own tools that is offered into the reader's hand.
  void pick_up_tool(const Ui& ui, const Lab& lab);

 private:
  // Returns the y below what it drew.
  double draw_heading(Ui& ui, Session& session, const LivePlayer& player, Rect inner) const;
  void follow_view(Ui& ui, const Session& session, const LivePlayer& player);
  Panel picture(const Session& session, const LivePlayer& player) const;
  bool is_in_perspective(const Ui& ui, const Session& session, const Lab& lab) const;
  void draw_legend(Ui& ui, Panel panel, Rect area, Rect drawn, std::optional<Rect> column);
  void probe(Session& session, const LivePlayer& player, Point place) const;
  void handle(Ui& ui, Session& session, LivePlayer& player, const Projection& projection,
              const Pointer& pointer);
  // The share of the way to the embedding, eased at both ends.
  double unfolded_share() const { return unfolding_ * unfolding_ * (3 - 2 * unfolding_); }

  std::shared_ptr<WorldEditor> editor_;
  std::string id_;
  LiveView view_;
  RoomView room_;
  double shape_ = 1;
  double too_low_for_column_ = 0;
  bool was_drawn_ = false;  // since the options last were
  // As it was when a tool was pressed. If a drag rescaled the map under itself, it would run away.
  std::optional<Projection> held_projection_;
  std::optional<int> tool_;   // one of the live run's own, in place of the editor's
  bool shows_floor_ = false;  // in the last picture
  double unfolding_ = 0;      // rises evenly from 0 to 1
  Point legend_size_;         // the largest so far at this width, so that the map holds still
};

}  // namespace wayfield::app
