// The one or two pictures chosen for a step, a preset or the home page, fitted to the window, over a bar with
// the few controls that its text speaks of.
#pragma once

#include "app/views/cell_gallery.hpp"
#include "app/views/transport.hpp"
#include "app/views/view.hpp"
#include "app/views/world_card.hpp"

namespace wayfield::app {

class StagedView final : public View {
 public:
  StagedView(const Session& session, Staging staging, Transport& transport);

  Motion update(Session& session, const Playback& playback) override;
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  struct World {
    LivePlayer player;
    WorldCard card;
  };

  World& world_of(size_t picture) { return worlds_[std::min(picture, worlds_.size() - 1)]; }
  std::string short_title(const Session& session, const Picture& picture) const;

  // Each returns the height that it needs, which may be more than the area's.
  double draw_picture(Ui& ui, Session& session, size_t index, Rect area);
  double draw_world(Ui& ui, Session& session, size_t index, const Picture& picture, Rect area);
  double draw_bare_world(Ui& ui, Session& session, const Picture& picture, Rect area);
  double draw_detail(Ui& ui, Session& session, const Picture& picture, Rect area);
  double draw_result(Ui& ui, Session& session, const Picture& picture, Rect area) const;
  double draw_toy(Ui& ui, Rect area);
  double draw_bar(Ui& ui, Session& session, Point corner, double width);

  Staging staging_;
  Transport& transport_;
  std::vector<World> worlds_;            // two for a pair of worlds; one if any picture is live
  std::shared_ptr<WorldEditor> editor_;  // where a world is shown, but nothing lives in it
  CellGallery gallery_;
  std::unique_ptr<Toy> toy_;
  size_t tab_ = 0;             // the picture shown, where there is room for only one
  double bar_height_ = 0;      // in the last frame
  bool has_stand_in_ = false;  // a live run is shown until a slow figure has its first results
  bool has_drawn_ = false;
};

}  // namespace wayfield::app
