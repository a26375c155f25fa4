// Draws any picture of a staging in a given area, and plays the live runs behind them.
#pragma once

#include "app/views/cell_gallery.hpp"
#include "app/views/world_card.hpp"

namespace wayfield::app {

class Pictures {
 public:
  struct World {
    LivePlayer player;
    WorldCard card;
  };

  Pictures(const Session& session, Staging given);

  Motion update(Session& session, const Playback& playback);
  // Returns the height that the picture needs, which may be more than the area's.
  double draw(Ui& ui, Session& session, size_t index, Rect area);
  std::string title(const Session& session, size_t index) const;

  const Staging staging;
  std::vector<World> worlds;            // two for a pair of worlds; one if any picture is live
  std::shared_ptr<WorldEditor> editor;  // where a world is shown, but nothing lives in it
  std::unique_ptr<Toy> toy;
  bool has_tabs = false;  // which name the pictures, so that a world needs no heading

 private:
  size_t world_of(size_t index) const { return std::min(index, worlds.size() - 1); }

  double draw_world(Ui& ui, Session& session, size_t index, Rect area);
  double draw_bare_world(Ui& ui, Session& session, const Picture& picture, Rect area);
  double draw_detail(Ui& ui, Session& session, size_t index, Rect area);
  double draw_result(Ui& ui, Session& session, Picture picture, Rect area) const;
  double draw_toy(Ui& ui, Rect area);

  CellGallery gallery_;
};

}  // namespace wayfield::app
