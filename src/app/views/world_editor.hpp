// Tools that change a document's world by drawing on its map.
#pragma once

#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

class MazeEditor;

class WorldEditor {
 public:
  virtual ~WorldEditor() = default;

  // With `is_active` false no tool is shown as on. True if one was picked.
  virtual bool draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) = 0;
  virtual MazeEditor* as_maze_editor() { return nullptr; }
  virtual std::string_view advice() const = 0;
  // True if a finger draws on the map instead of scrolling the page.
  virtual bool takes_drags() const = 0;
  // True once the stroke under way has changed something.
  virtual bool is_drawing() const = 0;
  // The bare world, as the stroke under way would leave it.
  virtual Panel panel(const Document& document) const = 0;
  // Chooses between the first maze and the changed one.
  virtual void aim_at_change(bool /*is_after_change*/) {}
  // A finished stroke edits the session. Returns true if the pointer only looked, and drew nothing.
  virtual bool handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) = 0;
};

// Returns null for an experiment with no maze or arena.
std::unique_ptr<WorldEditor> make_editor(const Experiment& experiment);

}  // namespace wayfield::app
