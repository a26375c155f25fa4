// What a renderer must draw. The painters lay figures out on it, so the screen and SVG cannot drift apart.
#pragma once

#include <string_view>

#include "figure/colour.hpp"
#include "numeric/point.hpp"

namespace wayfield {

// In pixels, y downwards.
struct Rect {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;

  bool operator==(const Rect&) const = default;

  double right() const { return x + width; }
  double bottom() const { return y + height; }
  Point corner() const { return {x, y}; }
  Point left_middle() const { return {x, y + height / 2}; }
  Point centre() const { return {x + width / 2, y + height / 2}; }
  bool contains(Point point) const {
    return point.x >= x && point.x < right() && point.y >= y && point.y < bottom();
  }
  Rect inset(double margin) const {
    return {x + margin, y + margin, width - 2 * margin, height - 2 * margin};
  }
};

enum class Face { small, body, heading };
enum class Align { left, centre, right };

// The em size in pixels.
constexpr double font_size(Face face) { return face == Face::small ? 12 : face == Face::body ? 13.5 : 14; }

struct TextStyle {
  Face face = Face::small;
  Ink ink = Ink::muted;
  Align align = Align::left;
};

class Canvas {
 public:
  explicit Canvas(Theme given) : theme(given) {}
  virtual ~Canvas() = default;

  virtual void fill(std::span<const Point> convex_polygon, Colour colour) = 0;
  // The area between two curves that share their x values.
  virtual void fill_between(std::span<const Point> upper, std::span<const Point> lower, Colour colour) = 0;
  virtual void stroke(std::span<const Point> points, Colour colour, double width) = 0;
  virtual void disc(Point centre, double radius, Colour colour) = 0;
  virtual void ring(Point centre, double radius, Colour colour, double width) = 0;
  // Sharp-edged pixels, row by row from the top left.
  virtual void image(Rect area, int columns, std::span<const Colour> pixels) = 0;
  // `anchor` is at the middle of the line's height.
  virtual void text(Point anchor, std::string_view text, TextStyle style) = 0;
  virtual double text_width(std::string_view text, Face face) const = 0;
  virtual void push_clip(Rect area) = 0;
  virtual void pop_clip() = 0;

  void line(Point from, Point to, Colour colour, double width) {
    const Point points[] = {from, to};
    stroke(points, colour, width);
  }

  Theme theme;
};

}  // namespace wayfield
