// The tools that draw and move the shapes of an arena.
#pragma once

#include "app/model/arena_stroke.hpp"
#include "app/views/world_editor.hpp"

namespace wayfield::app {

class ArenaEditor final : public WorldEditor {
 public:
  bool draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) override;
  std::string_view advice() const override;
  bool takes_drags() const override { return tool_.has_value(); }
  bool is_drawing() const override { return stroke_.has_value(); }
  Panel panel(const Document& document) const override;
  bool handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) override;

 private:
  std::optional<ArenaTool> tool_;  // none at first, so that a swipe scrolls
  std::optional<ArenaStroke> stroke_;
  // As they were when the stroke began.
  int job_number_ = 0;
  std::optional<Projection> pressed_in_;
};

}  // namespace wayfield::app
