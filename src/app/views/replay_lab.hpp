#pragma once

#include "app/views/lab_layout.hpp"
#include "app/views/world_editor.hpp"

namespace wayfield::app {

// Any experiment that offers a Replay: its world, a view of the model's insides, and its figures.
class ReplayLab final : public View {
 public:
  explicit ReplayLab(const Experiment& experiment) : editor_(make_editor(experiment)) {}

  Motion update(Session& session, const Playback& playback) override;
  bool is_live() const override { return true; }
  double draw(Ui& ui, Session& session, Point corner, double width) override;

 private:
  double draw_world(Ui& ui, Session& session, Point corner, double width);
  void draw_world_heading(Ui& ui, Session& session, Rect inner) const;
  double draw_tools(Ui& ui, Point corner, double width);
  double draw_details(Ui& ui, Session& session, Rect area) const;

  int job_number_ = 0;
  int condition_ = 0;
  std::optional<Packet> scene_;
  std::unique_ptr<Replay> replay_;
  Pacer pacer_;
  std::unique_ptr<WorldEditor> editor_;
  std::vector<Name> replay_tools_;
  std::optional<int> replay_tool_;  // one of the replay's own, in place of the editor's
  bool is_pointing_ = false;
};

}  // namespace wayfield::app
