#include "app/ui/ui.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

#include "base/text.hpp"
#include "figure/read_out.hpp"

namespace wayfield::app {
namespace {

constexpr double kRadius = 7;
constexpr double kSwatchRoom = 16;
enum DrawChannel { kBackground, kContent, kChannels };

void show_hint(const Name& name) {
  if (name.hint.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_DelayNormal) || !ImGui::BeginTooltip())
    return;
  ImGui::PushTextWrapPos(320);
  ImGui::TextUnformatted(name.hint.c_str());
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

}  // namespace

void Ui::begin_frame() {
  mirrors.clear();
  rooms.begin_frame();
  tooltip_.clear();
  wants_frame = false;
  ImGui::GetWindowDrawList()->ChannelsSplit(kChannels);
  ImGui::GetWindowDrawList()->ChannelsSetCurrent(kContent);
}

void Ui::end_frame() {
  paint_tooltip();
  ImGui::GetWindowDrawList()->ChannelsMerge();
  event.reset();
}

void Ui::card(Rect area) const {
  ImGui::GetWindowDrawList()->ChannelsSetCurrent(kBackground);
  ImGuiCanvas::rounded(area, canvas.theme[Ink::surface], 12);
  ImGuiCanvas::rounded_outline(area, canvas.theme[Ink::rule], 12);
  ImGui::GetWindowDrawList()->ChannelsSetCurrent(kContent);
}

std::optional<MirrorEvent> Ui::mirrored(Mirror mirror) {
  const bool is_addressed = event && event->id == mirror.id && mirror.is_enabled;
  mirrors.push_back(std::move(mirror));
  if (!is_addressed) return {};
  request_frame();
  return std::exchange(event, std::nullopt);
}

bool Ui::hit_area(Rect area, const Name& name) {
  ImGui::SetCursorScreenPos(to_imgui(area.corner()));
  const bool is_clicked = ImGui::InvisibleButton(
      name.id.c_str(), to_imgui(Point{std::max(area.width, 1.0), std::max(area.height, 1.0)}));
  show_hint(name);
  return is_clicked;
}

void Ui::paint_face(Rect area, const std::string& text, const Look& look, bool is_hovered) {
  const Theme& theme = canvas.theme;
  const bool is_on = look.is_on.value_or(false);
  Ink ink = look.is_primary ? Ink::surface : is_on && !look.swatch ? Ink::accent : Ink::text;
  if (look.is_primary) {
    ImGuiCanvas::rounded(area, theme[Ink::accent].faded(is_hovered ? 0.88 : 1), kRadius);
  } else if (look.is_chip && !is_on) {
    ImGuiCanvas::rounded_outline(area, theme[is_hovered ? Ink::muted : Ink::rule], kRadius);
    ink = Ink::muted;
  } else {
    ImGuiCanvas::rounded(
        area,
        ink == Ink::accent ? theme[Ink::accent].faded(0.16) : theme[is_hovered ? Ink::rule : Ink::control],
        kRadius);
  }
  if (look.icon != Icon::none)
    return paint_icon(canvas, look.icon, area.centre(), theme[ink].faded(look.is_enabled ? 1 : 0.3));
  Point middle = area.centre();
  if (look.swatch) {
    const Point dot = area.left_middle() + Point{15, 0};
    is_on ? canvas.disc(dot, 5, theme[*look.swatch]) : canvas.ring(dot, 4.5, theme[*look.swatch], 1.5);
    middle.x += kSwatchRoom / 2;
  }
  canvas.text(middle, text, {Face::body, look.is_enabled ? ink : Ink::muted, Align::centre});
}

bool Ui::button(Rect area, const Name& name, const Look& look) {
  const bool is_clicked = hit_area(area, name) && look.is_enabled;
  if (!look.is_bare) paint_face(area, name.label, look, look.is_enabled && ImGui::IsItemHovered());
  const std::string state = !look.is_on ? "" : *look.is_on ? "true" : "false";
  if (is_clicked) request_frame();
  return mirrored({name.id, MirrorRole::button, name.label, area, state, name.hint, {}, look.is_enabled}) ||
         is_clicked;
}

bool Ui::button(Flow& flow, const Name& name, const Look& look) {
  return button(flow.place(button_width(name.label, look)), name, look);
}

double Ui::button_width(const std::string& text, const Look& look) const {
  if (look.icon != Icon::none) return kControlHeight + 2;
  return std::ceil(canvas.text_width(text, Face::body)) + 22 + (look.swatch ? kSwatchRoom : 0);
}

bool Ui::offers(std::string_view label) const {
  return offered == nullptr || std::count(offered->begin(), offered->end(), lower_case(label)) > 0;
}

std::optional<int> Ui::segments(Flow& flow, std::span<const Name> names, int current) {
  constexpr double kInset = 2;
  double wanted = 2 * kInset;
  double count = 0;
  for (const Name& name : names) {
    if (!offers(name.label)) continue;
    wanted += button_width(name.label) - kInset;
    ++count;
  }
  if (count == 0) return {};
  const Rect whole = flow.place(wanted);
  const double squeeze = (wanted - whole.width) / count;
  ImGuiCanvas::rounded(whole, canvas.theme[Ink::control], kRadius);
  std::optional<int> pressed;
  double x = whole.x + kInset;
  for (int i = 0; i < static_cast<int>(names.size()); ++i) {
    if (!offers(names[i].label)) continue;
    const Rect part{x, whole.y + kInset, button_width(names[i].label) - kInset - squeeze,
                    whole.height - 2 * kInset};
    x += part.width;
    if (button(part, names[i], {.is_on = i == current, .is_bare = true})) pressed = i;
    if (i == current) ImGuiCanvas::rounded(part, canvas.theme[Ink::surface], kRadius - 1);
    canvas.text(part.centre(), names[i].label,
                {Face::body, i == current ? Ink::accent : Ink::text, Align::centre});
  }
  return pressed;
}

std::optional<int> Ui::select(Rect area, const Name& name, const std::vector<std::string>& options,
                              int current, std::optional<Ink> swatch) {
  const std::string popup = name.id + "/options";
  if (hit_area(area, name)) ImGui::OpenPopup(popup.c_str());
  ImGuiCanvas::rounded(area, canvas.theme[ImGui::IsItemHovered() ? Ink::rule : Ink::control], kRadius);
  const double indent = swatch ? 11 + kSwatchRoom : 11;
  if (swatch) canvas.disc(area.left_middle() + Point{15, 0}, 5, canvas.theme[*swatch]);
  label({area.x + indent, area.y, area.width - indent - 26, area.height}, options.at(current),
        {Face::body, Ink::text});
  paint_icon(canvas, Icon::down, {area.right() - 15, area.centre().y}, canvas.theme[Ink::muted]);

  std::optional<int> chosen;
  if (ImGui::IsPopupOpen(popup.c_str())) ImGui::SetNextWindowPos(to_imgui(Point{area.x, area.bottom() + 4}));
  ImGui::SetNextWindowSizeConstraints(
      {static_cast<float>(area.width), 0},
      {FLT_MAX, std::max(120.0F, ImGui::GetIO().DisplaySize.y - static_cast<float>(area.bottom()) - 12)});
  if (ImGui::BeginPopup(popup.c_str())) {
    for (int i = 0; i < static_cast<int>(options.size()); ++i) {
      if (ImGui::Selectable(concat({options[i], "##", std::to_string(i)}).c_str(), i == current)) chosen = i;
    }
    ImGui::EndPopup();
  }
  if (const auto picked = mirrored(
          {name.id, MirrorRole::select, name.label, area, std::to_string(current), name.hint, options})) {
    const auto found = std::find(options.begin(), options.end(), picked->value);
    if (found != options.end()) chosen = static_cast<int>(found - options.begin());
  }
  return chosen == current ? std::nullopt : chosen;
}

std::optional<std::string> Ui::field(Rect area, const Name& name, const std::string& text) {
  ImGui::SetCursorScreenPos(to_imgui(area.corner()));
  ImGui::SetNextItemWidth(static_cast<float>(area.width));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {9, (static_cast<float>(area.height) - ImGui::GetFontSize()) / 2});
  std::string edited = text;
  ImGui::InputText(("##" + name.id).c_str(), &edited, ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopStyleVar();
  const bool is_entered = ImGui::IsItemDeactivatedAfterEdit();
  show_hint(name);
  if (const auto typed = mirrored({name.id, MirrorRole::field, name.label, area, text, name.hint}))
    return typed->value;
  return is_entered && edited != text ? std::optional(edited) : std::nullopt;
}

std::optional<Slide> Ui::slider(Rect area, const Name& name, std::optional<double> fraction,
                                const std::string& value_text) {
  const Point start = area.left_middle() + Point{kSliderKnob, 0};
  const double span = area.width - 2 * kSliderKnob;
  hit_area(area, name);
  std::optional<Slide> slide;
  if (ImGui::IsItemActive() || ImGui::IsItemDeactivated())
    slide = {std::clamp((ImGui::GetMousePos().x - start.x) / span, 0.0, 1.0), ImGui::IsItemDeactivated()};
  if (auto moved = mirrored({name.id,
                             MirrorRole::slider,
                             name.label,
                             area,
                             exact_text(fraction.value_or(0)),
                             name.hint,
                             {value_text}})) {
    held_slider_ = std::move(moved);
  }
  if (held_slider_ && held_slider_->id == name.id) {
    slide = {std::clamp(parse_number(held_slider_->value).value_or(0), 0.0, 1.0), held_slider_->is_final};
    if (slide->is_final) held_slider_.reset();
  }
  if (slide) fraction = slide->fraction;
  progress({start.x, start.y - 2, span, 4}, fraction.value_or(0));
  if (fraction) {
    canvas.disc(start + Point{*fraction * span, 0}, kSliderKnob, canvas.theme[Ink::accent]);
    canvas.disc(start + Point{*fraction * span, 0}, kSliderKnob - 2.5, canvas.theme[Ink::surface]);
  }
  return slide;
}

Pointer Ui::surface(Rect area, const Name& name, bool takes_drags) {
  hit_area(area, {name.id});
  mirrors.push_back({name.id, takes_drags ? MirrorRole::pad : MirrorRole::figure, name.label, area});
  return {from_imgui(ImGui::GetMousePos()), ImGui::IsItemHovered(), ImGui::IsItemActivated(),
          ImGui::IsItemActive() && ImGui::IsMousePosValid(), ImGui::IsItemDeactivated()};
}

void Ui::progress(Rect area, double share) const {
  ImGuiCanvas::rounded(area, canvas.theme[Ink::rule], area.height / 2);
  if (share > 0)
    ImGuiCanvas::rounded({area.x, area.y, area.width * share, area.height}, canvas.theme[Ink::accent],
                         area.height / 2);
}

void Ui::label(Rect area, std::string_view text, TextStyle style) {
  std::string shown(text);
  while (!text.empty() && canvas.text_width(shown, style.face) > area.width) {
    const int characters = character_count(text);
    while (character_count(text) == characters) text.remove_suffix(1);
    shown = concat({trim(text), "…"});
  }
  const double x = style.align == Align::left    ? area.x
                   : style.align == Align::right ? area.right()
                                                 : area.centre().x;
  canvas.text({x, area.centre().y}, shown, style);
}

void Ui::heading(Rect area, double room, std::string_view title, std::string_view detail, Ink detail_ink) {
  label({area.x, area.y - 4, area.width - room, kLineHeight}, title, {Face::heading, Ink::text});
  label({area.x, area.y + 15, area.width - room, kLineHeight}, detail, {.ink = detail_ink});
}

void Ui::explain(const Panel& panel, const Projection& projection, const Name& name) {
  const Pointer pointer = surface(projection.area(), name);
  if (pointer.is_over) read_out_at(panel, projection, pointer.at);
}

void Ui::read_out_at(const Panel& panel, const Projection& projection, Point pixel,
                     const std::string& heading) {
  if (!heading.empty()) tooltip_.emplace_back(heading, Ink::muted);
  for (const ReadOutLine& line : read_out(panel, projection, pixel)) {
    tooltip_.emplace_back(line.text, line.ink);
    if (!line.marker) continue;
    canvas.disc(*line.marker, 5.5, canvas.theme[Ink::surface]);
    canvas.disc(*line.marker, 4, canvas.theme[line.ink]);
  }
}

void Ui::paint_tooltip() {
  if (tooltip_.empty()) return;
  constexpr double kLine = 18;
  const auto indent = [](Ink ink) { return ink >= Ink::first_series ? 14.0 : 0.0; };
  Rect box{0, 0, 0, kLine * static_cast<double>(tooltip_.size()) + 12};
  for (const auto& [text, ink] : tooltip_)
    box.width = std::max(box.width, canvas.text_width(text, Face::small) + indent(ink) + 20);
  const Point pointer = from_imgui(ImGui::GetMousePos());
  const Point room = from_imgui(ImGui::GetIO().DisplaySize);
  box.x = std::round(
      std::max(2.0, pointer.x + 16 + box.width < room.x ? pointer.x + 16 : pointer.x - 16 - box.width));
  box.y = std::round(std::max(2.0, pointer.y - 12 - box.height));
  ImGuiCanvas::rounded(box, canvas.theme[Ink::surface].faded(0.96), kRadius);
  ImGuiCanvas::rounded_outline(box, canvas.theme[Ink::rule], kRadius);
  Point at{box.x + 10, box.y + 6 + kLine / 2};
  for (const auto& [text, ink] : tooltip_) {
    if (indent(ink) > 0) canvas.disc(at + Point{4, 0}, 4, canvas.theme[ink]);
    canvas.text(at + Point{indent(ink), 0}, text, {.ink = ink == Ink::muted ? Ink::muted : Ink::text});
    at.y += kLine;
  }
}

}  // namespace wayfield::app
