#include "figure/figure_painter.hpp"

#include <set>

#include "base/text.hpp"
#include "figure/flow.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield {
namespace {

constexpr double kGap = 16;
constexpr double kWidestPanel = 760;

void paint_key(Canvas& canvas, Flow& flow, const Layer& layer, const Style& style) {
  constexpr double kSample = 18;
  const Point at = flow.place(kSample + 6 + canvas.text_width(style.label, Face::small)).left_middle();
  const Point middle = at + Point{kSample / 2, 0};
  const Colour colour = canvas.theme[style.ink].faded(style.opacity);
  if (const auto* dots = std::get_if<Dots>(&layer)) {
    paint_shape(canvas, dots->shape, middle, dots->shape == Shape::star ? 5.5 : 4.5, colour);
  } else if (std::holds_alternative<Patches>(layer) || std::holds_alternative<Bars>(layer) ||
             std::holds_alternative<Box>(layer)) {
    paint_shape(canvas, Shape::square, middle, 5.5, colour);
  } else {
    paint_stroke(canvas, std::array{at, at + Point{kSample, 0}}, style);
  }
  canvas.text(at + Point{kSample + 6, 0}, style.label, {.ink = Ink::text});
}

void paint_colour_bar(Canvas& canvas, Flow& flow, const ColourScale& scale) {
  constexpr int kShades = 48;
  constexpr double kBar = 64;
  const std::string start = rounded_text(scale.low);
  const std::string end = rounded_text(scale.high);
  const double before = canvas.text_width(scale.label, Face::small) + (scale.label.empty() ? 0 : 10) +
                        canvas.text_width(start, Face::small) + 6;
  const Point at = flow.place(before + kBar + 6 + canvas.text_width(end, Face::small)).left_middle();
  canvas.text(at, scale.label, {.ink = Ink::text});
  std::array<Colour, kShades> shades;
  for (int i = 0; i < kShades; ++i) shades[i] = canvas.theme.mapped(scale.map, i / (kShades - 1.0));
  const Rect bar{std::round(at.x + before), std::round(at.y - 4), kBar, 9};
  canvas.fill(rectangle(bar.corner() - Point{1, 1}, {bar.right() + 1, bar.bottom() + 1}),
              canvas.theme[Ink::rule]);
  canvas.image(bar, kShades, shades);
  canvas.text({bar.x - 6, at.y}, start, {.align = Align::right});
  canvas.text({bar.right() + 6, at.y}, end, {});
}

const Style* style_of(const Layer& layer) {
  return std::visit(
      [](const auto& kind) -> const Style* {
        if constexpr (requires { kind.style; }) return &kind.style;
        return nullptr;
      },
      layer);
}

// Prefers a divisor of the full count, so that a row of the figure breaks into whole lines.
int fitting_columns(const Figure& figure, double width) {
  if (figure.keeps_rows) return figure.columns;
  const bool all_maps =
      std::all_of(figure.panels.begin(), figure.panels.end(), [](const Panel& p) { return p.is_map; });
  const bool is_bare =
      std::all_of(figure.panels.begin(), figure.panels.end(), [](const Panel& p) { return p.title.empty(); });
  const int room = std::clamp(static_cast<int>((width + kGap) / (!all_maps ? 290
                                                                 : is_bare ? 100
                                                                           : 150)),
                              1, figure.columns);
  for (int columns = room; columns > 1; --columns) {
    if (figure.columns % columns == 0) return columns;
  }
  return room;
}

double shape_of(const Panel& panel) {
  return panel.is_map ? (panel.y.high - panel.y.low) / (panel.x.high - panel.x.low) : 0.7;
}

// For a figure of one row, the columns that make its panels largest within that size.
int roomiest_columns(const Figure& figure, Point size) {
  std::pair best{0.0, 1};
  const int count = static_cast<int>(figure.panels.size());
  for (int columns = 1; columns <= count; ++columns) {
    const double row = size.y / std::ceil(1.0 * count / columns) - 2 * kLineHeight;
    const double width = size.x / columns - kGap;
    if (columns > 1 && width < (figure.panels.front().is_map ? 90 : 230)) break;
    const bool leaves_one_alone = columns > 1 && count % columns == 1;
    if (leaves_one_alone && (count == 4 || size.x / count > 280)) continue;
    best = std::max(best, {std::min(width, row / shape_of(figure.panels.front())), columns});
  }
  return best.second;
}

double fitted_height(const Panel& panel, double width, double room) {
  constexpr double kLeastMapWidth = 110;
  if (!panel.is_map) return std::max(least_plot_height(panel), std::min(room, 1.15 * width));
  const double least = natural_height(panel, std::min(width, kLeastMapWidth));
  return std::max(least, std::min(room, least + (width - kLeastMapWidth) * shape_of(panel)));
}

double line_spacing(Face face) { return std::round(font_size(face) * 1.45); }

std::vector<std::string> wrapped_lines(Canvas& canvas, std::string_view text, double width, Face face) {
  std::vector<std::string> lines;
  for (const std::string& word : split(text, ' ')) {
    if (!lines.empty() && canvas.text_width(concat({lines.back(), " ", word}), face) <= width) {
      lines.back() += " " + word;
    } else if (!word.empty()) {
      lines.push_back(word);
    }
  }
  return lines;
}

}  // namespace

double paint_legend(Canvas& canvas, std::span<const Panel> panels, Point corner, double width) {
  Flow flow(corner, width, kLineHeight, {kGap, 0});
  std::vector<ColourScale> scales;
  for (const Panel& panel : panels) {
    if (!panel.scale || std::count(scales.begin(), scales.end(), *panel.scale) > 0) continue;
    scales.push_back(*panel.scale);
    paint_colour_bar(canvas, flow, *panel.scale);
  }
  std::set<std::string> labels{""};
  for (const Panel& panel : panels) {
    for (const Layer& layer : panel.layers) {
      const Style* style = style_of(layer);
      if (style != nullptr && labels.insert(style->label).second) paint_key(canvas, flow, layer, *style);
    }
  }
  return flow.height();
}

double paragraph_height(Canvas& canvas, std::string_view text, double width, Face face) {
  return static_cast<double>(wrapped_lines(canvas, text, width, face).size()) * line_spacing(face);
}

double paint_paragraph(Canvas& canvas, std::string_view text, Point corner, double width, TextStyle style) {
  const double spacing = line_spacing(style.face);
  double height = 0;
  for (const std::string& line : wrapped_lines(canvas, text, width, style.face)) {
    canvas.text(corner + Point{0, height + spacing / 2}, line, style);
    height += spacing;
  }
  return height;
}

PaintedFigure paint_figure(Canvas& canvas, const Figure& figure, Point corner, double width,
                           std::optional<double> height) {
  PaintedFigure painted;
  double y = corner.y;
  y += paint_paragraph(canvas, figure.title, {corner.x, y}, width, {Face::heading, Ink::text}) + 4;
  y += paint_legend(canvas, figure.panels, {corner.x, y}, width) + 8;
  const size_t count = figure.panels.size();
  const std::string caption = figure.full_caption();

  const double room =
      height.value_or(0) - (y - corner.y) - paragraph_height(canvas, caption, width, Face::small);
  size_t columns = fitting_columns(figure, width);
  if (height && std::ssize(figure.panels) <= figure.columns)
    columns = roomiest_columns(figure, {width, room});
  // Two rows that do not fit become two columns, which keeps each panel beside its counterpart.
  const auto full = static_cast<size_t>(figure.columns);
  const bool is_transposed = columns < full && columns > 1 && count == 2 * full;
  if (is_transposed) columns = 2;
  const auto index_of = [&](size_t slot) { return is_transposed ? slot % 2 * full + slot / 2 : slot; };
  const double panel_width =
      std::min(height ? width : kWidestPanel, (width + kGap) / static_cast<double>(columns) - kGap);
  const double row_room =
      room / std::ceil(static_cast<double>(count) / static_cast<double>(columns)) - kGap / 2;
  std::vector<Rect> places(count);
  for (size_t first = 0; first < count; first += columns) {
    const size_t end = std::min(first + columns, count);
    double row_height = 0;
    for (size_t slot = first; slot < end; ++slot) {
      const Panel& panel = figure.panels[index_of(slot)];
      row_height = std::max(row_height, height ? fitted_height(panel, panel_width, row_room)
                                               : natural_height(panel, panel_width));
    }
    for (size_t slot = first; slot < end; ++slot) {
      places[index_of(slot)] = {corner.x + static_cast<double>(slot - first) * (panel_width + kGap), y,
                                panel_width, row_height};
    }
    y += row_height + kGap / 2;
  }
  for (size_t i = 0; i < count; ++i)
    painted.projections.push_back(paint_panel(canvas, figure.panels[i], places[i]));
  y += paint_paragraph(canvas, caption, {corner.x, y}, width, {});
  painted.height = y - corner.y;
  return painted;
}

}  // namespace wayfield
