// The front-end's widgets, placed by the caller. Each also describes itself as a Mirror: the page lays a real
// HTML control over it, which gives it a name, the keyboard, and a phone's own menus and keys.
#pragma once

#include "app/model/page_state.hpp"
#include "app/ui/icons.hpp"
#include "app/ui/imgui_canvas.hpp"
#include "app/ui/room_renderer.hpp"
#include "figure/axis.hpp"
#include "figure/flow.hpp"

namespace wayfield::app {

inline constexpr double kControlHeight = 32;
inline constexpr double kHeadingHeight = kControlHeight + 10;
inline constexpr double kCardPadding = 16;
inline constexpr double kCardGap = 14;
inline constexpr double kSliderKnob = 8;  // its radius

// What the user did to a mirror.
struct MirrorEvent {
  std::string id;
  std::string value;
  bool is_final = true;  // false while a slider is still held
};

// A control's identity, accessible name and tooltip.
struct Name {
  std::string id;
  std::string label;
  std::string hint;
};

struct Look {
  Icon icon = Icon::none;  // shown in place of the label
  std::optional<bool> is_on;
  std::optional<Ink> swatch;
  bool is_chip = false;  // one of a list: only an outline when off
  bool is_primary = false;
  bool is_enabled = true;
  bool is_bare = false;  // draws nothing; the caller does
};

struct Slide {
  double fraction = 0;
  bool is_final = false;
};

struct Pointer {
  Point at;
  bool is_over = false;
  bool was_pressed = false;
  bool is_held = false;
  bool was_released = false;
};

class Ui {
 public:
  // Call this inside a Dear ImGui window.
  void begin_frame();
  void end_frame();

  // Drawn behind everything else, so it can be added once its content's height is known.
  void card(Rect area) const;
  static Flow row(Point corner, double width) { return {corner, width, kControlHeight, {8, 8}}; }

  bool button(Rect area, const Name& name, const Look& look = {});
  bool button(Flow& flow, const Name& name, const Look& look = {});
  double button_width(const std::string& text, const Look& look = {}) const;
  // Draws the offered buttons side by side, with `current` switched on. Returns the index of a pressed
  // button.
  std::optional<int> segments(Flow& flow, std::span<const Name> names, int current);
  std::optional<int> select(Rect area, const Name& name, const std::vector<std::string>& options, int current,
                            std::optional<Ink> swatch = {});
  // Returns the text once it is entered.
  std::optional<std::string> field(Rect area, const Name& name, const std::string& text);
  std::optional<Slide> slider(Rect area, const Name& name, std::optional<double> fraction,
                              const std::string& value_text);
  Pointer surface(Rect area, const Name& name, bool takes_drags = false);
  void progress(Rect area, double share) const;

  // Draws the text, shortened with an ellipsis if it does not fit.
  void label(Rect area, std::string_view text, TextStyle style);
  // Draws a title over a quieter line, leaving `room` at the right for controls.
  void heading(Rect area, double room, std::string_view title, std::string_view detail,
               Ink detail_ink = Ink::muted);
  // Names the panel for screen readers, and reads out its values under the pointer at the end of the frame.
  void explain(const Panel& panel, const Projection& projection, const Name& name);
  void read_out_at(const Panel& panel, const Projection& projection, Point pixel,
                   const std::string& heading = "");

  // Whether the chosen pictures come with the lab's button of this label. The whole lab has them all.
  bool offers(std::string_view label) const;

  void request_frame() { wants_frame = true; }

  ImGuiCanvas canvas;
  RoomRenderer rooms;
  std::vector<Mirror> mirrors;
  std::optional<MirrorEvent> event;  // for the next frame
  bool wants_frame = false;
  const std::vector<std::string>* offered = nullptr;  // lower-case labels that offers() accepts
  double visible_height = 700;                        // the height visible without scrolling
  bool is_in_view = true;                             // nothing plays while out of view
  bool can_edit_world = true;                         // a step or an embed may offer no drawing tools
  bool has_graphics_card = false;                     // without one, a room is first shown as a plan

 private:
  std::optional<MirrorEvent> mirrored(Mirror mirror);
  static bool hit_area(Rect area, const Name& name);
  void paint_face(Rect area, const std::string& text, const Look& look, bool is_hovered);
  void paint_tooltip();

  std::vector<std::pair<std::string, Ink>> tooltip_;
  std::optional<MirrorEvent> held_slider_;
};

}  // namespace wayfield::app
