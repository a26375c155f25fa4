#include "app/views/transport.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield::app {
namespace {

constexpr double kLongestFrame = 0.15;  // seconds; a tab that was hidden does not catch up

const std::vector<std::string>& speed_labels() {
  static const std::vector<std::string> labels{"Slow", "Normal", "Fast", "Fastest"};
  return labels;
}

Speed speed_of(const Session& session) {
  for (size_t i = 0; i < speed_labels().size(); ++i) {
    if (lower_case(speed_labels()[i]) == session.view().speed) return static_cast<Speed>(i);
  }
  return Speed::normal;
}

}  // namespace

void draw_undo(Ui& ui, Session& session, Flow& flow) {
  if (ui.button(flow, {"undo", "Undo", "Undo (Ctrl+Z)"},
                {.icon = Icon::undo, .is_enabled = session.can_undo()}))
    session.undo();
}

Playback Transport::take_playback(const Ui& ui, const Session& session) {
  Playback playback = std::exchange(requested_, {});
  if (is_playing_ && ui.is_in_view && !held_at_)
    playback.seconds = std::min<double>(ImGui::GetIO().DeltaTime, kLongestFrame);
  playback.speed = speed_of(session);
  return playback;
}

void Transport::follow(Ui& ui, Motion motion) {
  can_play_ = motion != Motion::ended;
  is_hurrying_ = ui.is_in_view && motion == Motion::hurrying;
  if (is_hurrying_ || (ui.is_in_view && motion == Motion::moving && is_playing_)) ui.request_frame();
}

void Transport::draw_play(Ui& ui, Rect area) {
  const bool is_running = is_playing_ && can_play_;
  if (!ui.button(area, {"play", is_running ? "Pause" : "Play"},
                 {.icon = is_running ? Icon::pause : Icon::play, .is_primary = true}))
    return;
  requested_.restarts = !can_play_;
  is_playing_ = !is_running;
}

void Transport::draw_buttons(Ui& ui, Session& session, Rect area) {
  Flow buttons(area.corner(), area.width, area.height, {4, 0});
  if (ui.button(buttons, {"restart", "Restart", "Start afresh"}, {.icon = Icon::restart}))
    requested_.restarts = true;
  draw_play(ui, buttons.place(48));
  if (ui.button(buttons, {"step", "Step", "Take one step"}, {.icon = Icon::step, .is_enabled = can_play_})) {
    requested_.steps_once = true;
    is_playing_ = false;
  }
  const Name speed{"speed", "Speed", "Normal hurries while nothing new happens"};
  if (const auto chosen = ui.select(buttons.place_last(area.width - 128), speed, speed_labels(),
                                    static_cast<int>(speed_of(session)))) {
    session.show(&ViewState::speed,
                 static_cast<Speed>(*chosen) == Speed::normal ? "" : lower_case(speed_labels()[*chosen]));
  }
}

void Transport::draw_timeline(Ui& ui, Session& session, const LivePlayer& player, Rect area,
                              bool shows_label) {
  draw_slider(ui, player, draw_another(ui, session, player, area, shows_label));
}

Rect Transport::draw_another(Ui& ui, Session& session, const LivePlayer& player, Rect area,
                             bool shows_label) {
  if (player.runs() > 1) {
    const Name another{"another", "Another one", player.typical_rule()};
    const double width = ui.button_width(another.label);
    const double wanted = shows_label ? ui.canvas.text_width(player.run_label(), Face::small) + 10 : 0;
    const double label =
        std::min(wanted, std::max(0.0, area.width - width - 60));  // the rest is the slider's
    area.width -= width + label + 8;
    ui.label({area.right() + 8, area.y, label, area.height}, shows_label ? player.run_label() : "", {});
    if (ui.button({area.right() + 8 + label, area.y, width, area.height}, another))
      player.show_another(session);
  }
  return area;
}

void Transport::draw_slider(Ui& ui, const LivePlayer& player, Rect area) {
  const std::optional<double> progress = player.progress();
  if (!progress) return held_at_.reset();
  const std::vector<double> disturbed = player.disturbed_places();
  for (const double place : disturbed) {
    const Point tip = area.left_middle() + Point{kSliderKnob + place * (area.width - 2 * kSliderKnob), -7};
    ui.canvas.fill(std::array{tip, tip + Point{-4, -7}, tip + Point{4, -7}}, ui.canvas.theme[Ink::agent]);
  }
  const char* hint = disturbed.empty() ? "" : "What you did happens again at each pink mark";
  // The mirror's thumb has a hundred stops.
  const std::optional<Slide> slide =
      ui.slider(area, {"timeline", "Timeline", hint}, std::round(100 * *progress) / 100,
                fixed_text(100 * *progress, 0) + "%");
  if (slide && slide->fraction != held_at_) {
    requested_.seeks = slide->fraction;
    ui.request_frame();
  }
  held_at_ = slide && !slide->is_final ? std::optional(slide->fraction) : std::nullopt;
}

}  // namespace wayfield::app
