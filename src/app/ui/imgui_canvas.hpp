// Implements the figures' Canvas by drawing into the current Dear ImGui window.
#pragma once

#include <imgui.h>

#include <array>

#include "figure/canvas.hpp"

namespace wayfield::app {

inline ImVec2 to_imgui(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
inline Point from_imgui(ImVec2 point) { return {point.x, point.y}; }
inline ImU32 to_imgui(Colour colour) { return IM_COL32(colour.red, colour.green, colour.blue, colour.alpha); }

class ImGuiCanvas final : public Canvas {
 public:
  ImGuiCanvas() : Canvas({}) {}

  // Call this before each frame. Fonts are baked for the screen's pixels per point.
  void prepare(double pixel_ratio, Theme new_theme);
  // Call this after the GL context has been lost and restored.
  void forget_textures();

  void fill(std::span<const Point> convex_polygon, Colour colour) override;
  void fill_between(std::span<const Point> upper, std::span<const Point> lower, Colour colour) override;
  void stroke(std::span<const Point> points, Colour colour, double width) override;
  void disc(Point centre, double radius, Colour colour) override;
  void ring(Point centre, double radius, Colour colour, double width) override;
  void image(Rect area, int columns, std::span<const Colour> pixels) override;
  void text(Point anchor, std::string_view text, TextStyle style) override;
  double text_width(std::string_view text, Face face) const override;
  void push_clip(Rect area) override;
  void pop_clip() override;

  static void rounded(Rect area, Colour colour, double radius);
  static void rounded_outline(Rect area, Colour colour, double radius, double width = 1);

 private:
  // The n-th image of a frame reuses the n-th texture, and is uploaded only if it changed.
  struct Texture {
    unsigned name = 0;
    int columns = 0;
    std::vector<Colour> pixels;
  };

  void load_fonts();
  void apply_theme() const;
  const std::vector<ImVec2>& converted(std::span<const Point> points);

  double pixel_ratio_ = 0;
  std::array<ImFont*, 3> fonts_{};  // by Face
  unsigned font_texture_ = 0;
  std::vector<Texture> textures_;
  size_t textures_used_ = 0;
  std::vector<ImVec2> scratch_;
};

}  // namespace wayfield::app
