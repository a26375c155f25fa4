#include "figure/svg.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"

namespace wayfield {
namespace {

std::string number(double value) { return exact_text(std::round(value * 100) / 100); }

std::string attribute(std::string_view name, std::string_view value) {
  return concat({" ", name, "=\"", value, "\""});
}
std::string attribute(std::string_view name, double value) { return attribute(name, number(value)); }

// `role` is fill or stroke.
std::string paint(std::string_view role, Colour colour) {
  std::string hex = "#";
  for (const uint8_t part : {colour.red, colour.green, colour.blue}) {
    hex += "0123456789abcdef"[part / 16];
    hex += "0123456789abcdef"[part % 16];
  }
  return attribute(role, hex) +
         (colour.alpha == 255 ? "" : attribute(concat({role, "-opacity"}), colour.alpha / 255.0));
}

std::string outline(Colour colour, double width) {
  return concat({attribute("fill", "none"), paint("stroke", colour), attribute("stroke-width", width)});
}

std::string points_attribute(std::span<const Point> points) {
  std::string text;
  for (const Point point : points)
    text += concat({text.empty() ? "" : " ", number(point.x), ",", number(point.y)});
  return attribute("points", text);
}

std::string placement(Rect area) {
  return concat({attribute("x", area.x), attribute("y", area.y), attribute("width", area.width),
                 attribute("height", area.height)});
}

std::string circle(Point centre, double radius) {
  return concat({"<circle", attribute("cx", centre.x), attribute("cy", centre.y), attribute("r", radius)});
}

class SvgCanvas final : public Canvas {
 public:
  explicit SvgCanvas(std::string_view id_prefix) : Canvas({}), id_prefix_(id_prefix) {}

  void fill(std::span<const Point> polygon, Colour colour) override {
    body += concat({"<polygon", points_attribute(polygon), paint("fill", colour), "/>\n"});
  }

  void fill_between(std::span<const Point> upper, std::span<const Point> lower, Colour colour) override {
    std::vector<Point> around(upper.begin(), upper.end());
    around.insert(around.end(), lower.rbegin(), lower.rend());
    fill(around, colour);
  }

  void stroke(std::span<const Point> points, Colour colour, double width) override {
    body += concat({"<polyline", points_attribute(points), outline(colour, width), "/>\n"});
  }

  void disc(Point centre, double radius, Colour colour) override {
    body += concat({circle(centre, radius), paint("fill", colour), "/>\n"});
  }

  void ring(Point centre, double radius, Colour colour, double width) override {
    body += concat({circle(centre, radius), outline(colour, width), "/>\n"});
  }

  void image(Rect area, int columns, std::span<const Colour> pixels) override {
    const int rows = static_cast<int>(pixels.size()) / columns;
    body += concat({"<svg", placement(area),
                    attribute("viewBox", concat({"0 0 ", number(columns), " ", number(rows)})),
                    R"( preserveAspectRatio="none" shape-rendering="crispEdges">)", "\n"});
    for (int row = 0; row < rows; ++row) {
      const auto line = pixels.subspan(static_cast<size_t>(row) * columns, columns);
      for (int first = 0, end = 0; first < columns; first = end) {
        while (end < columns && line[end] == line[first]) ++end;
        body += concat({"<path d=\"M", number(first), " ", number(row), "v1H", number(end), "v-1z\"",
                        paint("fill", line[first]), "/>"});
      }
      body += '\n';
    }
    body += "</svg>\n";
  }

  void text(Point anchor, std::string_view text, TextStyle style) override {
    if (text.empty()) return;
    constexpr std::array<std::string_view, 3> kAnchors{"start", "middle", "end"};
    body +=
        concat({"<text", attribute("x", anchor.x), attribute("y", anchor.y + 0.35 * font_size(style.face)),
                attribute("font-size", font_size(style.face)), paint("fill", theme[style.ink]),
                attribute("text-anchor", kAnchors[static_cast<size_t>(style.align)]),
                style.face == Face::heading ? attribute("font-weight", "600") : "", ">", escape_markup(text),
                "</text>\n"});
  }

  // The viewer picks the font, so this errs on the wide side.
  double text_width(std::string_view text, Face face) const override {
    return character_count(text) * font_size(face) * 0.54;
  }

  void push_clip(Rect area) override {
    const std::string id = concat({id_prefix_, "-", std::to_string(++clips_)});
    body += concat({"<clipPath", attribute("id", id), "><rect", placement(area), "/></clipPath><g",
                    attribute("clip-path", concat({"url(#", id, ")"})), ">\n"});
  }

  void pop_clip() override { body += "</g>\n"; }

  std::string body;

 private:
  std::string id_prefix_;
  int clips_ = 0;
};

}  // namespace

std::string write_svg(const Figure& figure, std::string_view id_prefix, double most_width) {
  constexpr double kMargin = 20;
  const double width = std::min(std::max(figure.columns * 340.0, 720.0), most_width - 2 * kMargin);
  SvgCanvas canvas(id_prefix);
  const double height = paint_figure(canvas, figure, {kMargin, kMargin}, width).height;
  const Rect page{0, 0, width + 2 * kMargin, std::ceil(height) + 2 * kMargin};
  return concat({R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" stroke-linejoin="round")",
                 attribute("font-family", "Inter, Helvetica, Arial, sans-serif"),
                 attribute("width", page.width), attribute("height", page.height),
                 attribute("viewBox", concat({"0 0 ", number(page.width), " ", number(page.height)})),
                 ">\n<title>", escape_markup(figure.title), "</title>\n<desc>",
                 escape_markup(figure.full_caption()), "</desc>\n<rect", placement(page),
                 paint("fill", canvas.theme[Ink::surface]), "/>\n", canvas.body, "</svg>\n"});
}

}  // namespace wayfield
