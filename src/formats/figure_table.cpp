#include "formats/figure_table.hpp"

namespace wayfield {
namespace {

struct RowWriter {
  Table& table;
  double panel_number;
  const Panel& panel;

  void add(const std::string& series, Point point, Datum low = {}, Datum high = {}, Datum value = {}) const {
    table.rows.push_back({panel_number, panel.title, series, point.x, point.y, std::move(low),
                          std::move(high), std::move(value)});
  }

  void operator()(const Heat& heat) const {
    for (int row = 0; row < heat.rows(); ++row) {
      for (int column = 0; column < heat.columns; ++column) {
        const double value = heat.values[row * heat.columns + column];
        const Point centre =
            heat.origin + Point{(column + 0.5) * heat.cell_size.x, (row + 0.5) * heat.cell_size.y};
        if (!std::isnan(value)) add(panel.scale ? panel.scale->label : "", centre, {}, {}, value);
      }
    }
  }

  void operator()(const Curve& curve) const {
    for (size_t i = 0; i < curve.points.size(); ++i) {
      const bool has_band = !curve.low.empty();
      add(curve.style.label, curve.points[i], has_band ? curve.low[i] : Datum{},
          has_band ? curve.high[i] : Datum{});
    }
  }

  void operator()(const Dots& dots) const {
    for (size_t i = 0; i < dots.points.size(); ++i)
      add(dots.style.label, dots.points[i], {}, {}, dots.values.empty() ? Datum{} : dots.values[i]);
  }

  void operator()(const Box& box) const {
    add("median and quartiles", {box.x, box.percentiles[2]}, box.percentiles[1], box.percentiles[3]);
  }

  void operator()(const Labels& /*labels*/) const {}
  void operator()(const Lines& /*lines*/) const {}
  void operator()(const Patches& patches) const {
    if (panel.is_map) return;
    for (const std::vector<Point>& bar : patches.polygons) {
      const auto [least, most] = bounds_of(bar);
      add(patches.style.label, {(least.x + most.x) / 2, most.y});
    }
  }
};

}  // namespace

Table figure_table(const Figure& figure) {
  Table table{figure.name, {{"panel"}, {"title"}, {"series"}, {"x"}, {"y"}, {"low"}, {"high"}, {"value"}}};
  double number = 0;
  for (const Panel& panel : figure.panels) {
    const RowWriter writer{table, ++number, panel};
    for (const Layer& layer : panel.layers) std::visit(writer, layer);
  }
  return table;
}

}  // namespace wayfield
