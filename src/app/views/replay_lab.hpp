#pragma once

#include "app/views/lab_layout.hpp"
#include "app/views/maze_editor.hpp"

namespace wayfield::app {

// Any experiment that offers a Replay: its world, a view of the model's insides, and its first figure.
class ReplayLab final : public View {
 public:
  Motion update(Session& session, const Playback& playback) override;
  bool is_live() const override { return true; }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  double draw_world(Ui& ui, Session& session, Point corner, double width);
  double draw_details(Ui& ui, Session& session, Rect area) const;

  int job_number_ = 0;
  int condition_ = 0;
  std::optional<Packet> scene_;
  std::unique_ptr<Replay> replay_;
  Pacer pacer_;
  MazeEditor editor_;
};

}  // namespace wayfield::app
