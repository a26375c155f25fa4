#include "app/ui/imgui_canvas.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "app/ui/app_assets.hpp"
#include "app/ui/renderer.hpp"

namespace wayfield::app {
namespace {

// Dear ImGui sizes a font by its line, which in Inter is this many ems.
constexpr double kLinePerEm = 1.21;

float line_size(Face face) { return static_cast<float>(font_size(face) * kLinePerEm); }

ImDrawList& draw_list() { return *ImGui::GetWindowDrawList(); }

}  // namespace

void ImGuiCanvas::prepare(double pixel_ratio, Theme new_theme) {
  theme = new_theme;
  textures_used_ = 0;
  if (std::exchange(pixel_ratio_, pixel_ratio) != pixel_ratio) load_fonts();
  apply_theme();
}

void ImGuiCanvas::forget_textures() {
  textures_.clear();
  font_texture_ = 0;
  pixel_ratio_ = 0;
}

void ImGuiCanvas::load_fonts() {
  static constexpr std::array<ImWchar, 9> kGlyphs{0x20,   0xFF,   0x391,  0x3C9, 0x2010,
                                                  0x2026, 0x2190, 0x2265, 0};
  ImGuiIO& io = ImGui::GetIO();
  io.Fonts->Clear();
  for (const Face face : {Face::small, Face::body, Face::heading}) {
    const std::string_view bytes =
        asset(face == Face::heading ? "fonts/Inter-SemiBold.otf" : "fonts/Inter-Regular.otf", font_assets());
    void* owned = IM_ALLOC(bytes.size());
    std::memcpy(owned, bytes.data(), bytes.size());
    ImFontConfig config;
    config.RasterizerMultiply = 1.15F;
    fonts_[static_cast<size_t>(face)] = io.Fonts->AddFontFromMemoryTTF(
        owned, static_cast<int>(bytes.size()), line_size(face) * static_cast<float>(pixel_ratio_), &config,
        kGlyphs.data());
  }
  io.FontDefault = fonts_[static_cast<size_t>(Face::body)];
  io.FontGlobalScale = static_cast<float>(1 / pixel_ratio_);
  unsigned char* rgba = nullptr;
  int width = 0;
  int height = 0;
  io.Fonts->GetTexDataAsRGBA32(&rgba, &width, &height);
  font_texture_ = upload_texture(font_texture_, width, height, rgba, true);
  io.Fonts->SetTexID(font_texture_);
}

void ImGuiCanvas::apply_theme() const {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {10, 8};
  style.WindowBorderSize = 0;
  style.PopupRounding = 8;
  style.FrameRounding = 7;
  style.ItemSpacing = {8, 8};
  style.ScrollbarSize = 12;
  style.AntiAliasedLinesUseTex = pixel_ratio_ == 1;  // the baked lines are one pixel per point
  const auto set = [&](ImGuiCol slot, Colour colour) {
    style.Colors[slot] = ImGui::ColorConvertU32ToFloat4(to_imgui(colour));
  };
  set(ImGuiCol_Text, theme[Ink::text]);
  set(ImGuiCol_PopupBg, theme[Ink::surface]);
  set(ImGuiCol_Border, theme[Ink::rule]);
  set(ImGuiCol_FrameBg, theme[Ink::control]);
  set(ImGuiCol_Header, theme[Ink::accent].faded(0.2));
  set(ImGuiCol_HeaderHovered, theme[Ink::control]);
  set(ImGuiCol_HeaderActive, theme[Ink::rule]);
  set(ImGuiCol_ScrollbarBg, theme[Ink::page]);
  set(ImGuiCol_ScrollbarGrab, theme[Ink::rule]);
}

const std::vector<ImVec2>& ImGuiCanvas::converted(std::span<const Point> points) {
  scratch_.clear();
  for (const Point point : points) scratch_.push_back(to_imgui(point));
  return scratch_;
}

void ImGuiCanvas::fill(std::span<const Point> convex_polygon, Colour colour) {
  converted(convex_polygon);
  // Dear ImGui smooths an edge outwards only if the polygon runs clockwise.
  const Point a = convex_polygon[1] - convex_polygon[0];
  const Point b = convex_polygon[2] - convex_polygon[1];
  if (a.x * b.y < a.y * b.x) std::reverse(scratch_.begin(), scratch_.end());
  draw_list().AddConvexPolyFilled(scratch_.data(), static_cast<int>(scratch_.size()), to_imgui(colour));
}

void ImGuiCanvas::fill_between(std::span<const Point> upper, std::span<const Point> lower, Colour colour) {
  const ImVec2 white = ImGui::GetFontTexUvWhitePixel();
  for (size_t i = 1; i < upper.size(); ++i) {
    draw_list().PrimReserve(6, 4);  // without smoothing, which would show the seams
    draw_list().PrimQuadUV(to_imgui(upper[i - 1]), to_imgui(upper[i]), to_imgui(lower[i]),
                           to_imgui(lower[i - 1]), white, white, white, white, to_imgui(colour));
  }
}

void ImGuiCanvas::stroke(std::span<const Point> points, Colour colour, double width) {
  const std::vector<ImVec2>& line = converted(points);
  // A line under one point wide is drawn fainter instead.
  draw_list().AddPolyline(line.data(), static_cast<int>(line.size()),
                          to_imgui(colour.faded(std::min(width, 1.0))), 0, static_cast<float>(width));
}

void ImGuiCanvas::disc(Point centre, double radius, Colour colour) {
  draw_list().AddCircleFilled(to_imgui(centre), static_cast<float>(radius), to_imgui(colour));
}

void ImGuiCanvas::ring(Point centre, double radius, Colour colour, double width) {
  draw_list().AddCircle(to_imgui(centre), static_cast<float>(radius), to_imgui(colour), 0,
                        static_cast<float>(width));
}

void ImGuiCanvas::image(Rect area, int columns, std::span<const Colour> pixels) {
  if (textures_used_ == textures_.size()) textures_.emplace_back();
  Texture& texture = textures_[textures_used_++];
  if (texture.columns != columns ||
      !std::equal(pixels.begin(), pixels.end(), texture.pixels.begin(), texture.pixels.end())) {
    texture.columns = columns;
    texture.pixels.assign(pixels.begin(), pixels.end());
    texture.name = upload_texture(texture.name, columns, static_cast<int>(pixels.size()) / columns,
                                  pixels.data(), false);
  }
  draw_list().AddImage(texture.name, to_imgui(area.corner()), to_imgui(Point{area.right(), area.bottom()}));
}

void ImGuiCanvas::text(Point anchor, std::string_view text, TextStyle style) {
  if (text.empty()) return;
  const double shift =
      style.align == Align::left ? 0 : text_width(text, style.face) / (style.align == Align::centre ? 2 : 1);
  const Point corner{std::round(anchor.x - shift), std::round(anchor.y - line_size(style.face) / 2 - 0.4)};
  draw_list().AddText(fonts_[static_cast<size_t>(style.face)], line_size(style.face), to_imgui(corner),
                      to_imgui(theme[style.ink]), text.data(), text.data() + text.size());
}

double ImGuiCanvas::text_width(std::string_view text, Face face) const {
  if (text.empty()) return 0;
  return fonts_[static_cast<size_t>(face)]
      ->CalcTextSizeA(line_size(face), FLT_MAX, 0, text.data(), text.data() + text.size())
      .x;
}

void ImGuiCanvas::push_clip(Rect area) {
  draw_list().PushClipRect(to_imgui(area.corner()), to_imgui(Point{area.right(), area.bottom()}), true);
}

void ImGuiCanvas::pop_clip() { draw_list().PopClipRect(); }

void ImGuiCanvas::rounded(Rect area, Colour colour, double radius) {
  draw_list().AddRectFilled(to_imgui(area.corner()), to_imgui(Point{area.right(), area.bottom()}),
                            to_imgui(colour), static_cast<float>(radius));
}

void ImGuiCanvas::rounded_outline(Rect area, Colour colour, double radius, double width) {
  draw_list().AddRect(to_imgui(area.corner()), to_imgui(Point{area.right(), area.bottom()}), to_imgui(colour),
                      static_cast<float>(radius), 0, static_cast<float>(width));
}

}  // namespace wayfield::app
