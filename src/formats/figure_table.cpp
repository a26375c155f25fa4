#include "formats/figure_table.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"

namespace wayfield {
namespace {

// One row of the table, in the panel's coordinates.
struct FigureMark {
  const char* kind = "";
  std::string series;
  Point place;
  std::optional<Interval> interval;
  double value = kNoValue;
  std::string group;
  std::optional<Point> end;
};

Datum if_finite(double number) { return std::isfinite(number) ? number : Datum{}; }
Datum if_worded(const std::string& text) { return trim(text).empty() ? Datum{} : text; }

// Turns a position into what the axis shows there.
class AxisReading {
 public:
  AxisReading(const Axis& axis, bool is_flipped)
      : axis_(axis),
        is_flipped_(is_flipped),
        has_numbered_categories_(
            std::any_of(axis.categories.begin(), axis.categories.end(),
                        [](const std::string& name) { return parse_number(name).has_value(); })) {}

  // Categories that are all words are counted from 0. Among numbers, such a count would pass for one of them.
  Datum number(double position) const {
    if (axis_.categories.empty()) return if_finite(is_flipped_ ? 0 - position : position);
    const std::optional<size_t> category = category_at(axis_, position);
    if (!category) return {};
    if (!has_numbered_categories_) return static_cast<double>(*category);
    return if_finite(parse_number(axis_.categories[*category]).value_or(kNoValue));
  }

  std::string name(double position) const {
    const std::optional<size_t> category = category_at(axis_, position);
    return category && !parse_number(axis_.categories[*category]) ? axis_.categories[*category] : "";
  }

 private:
  const Axis& axis_;
  bool is_flipped_;
  bool has_numbered_categories_;
};

class RowWriter {
 public:
  RowWriter(Table& table, double panel_number, const Panel& panel)
      : table_(table),
        panel_number_(panel_number),
        panel_(panel),
        x_(panel.x, false),
        y_(panel.y, panel.is_flipped) {}

  void operator()(const Heat& heat) const {
    for (int row = 0; row < heat.rows(); ++row) {
      for (int column = 0; column < heat.columns; ++column) {
        const double value = heat.values[row * heat.columns + column];
        const Point centre =
            heat.origin + Point{(column + 0.5) * heat.cell_size.x, (row + 0.5) * heat.cell_size.y};
        if (!std::isnan(value)) add({"bin", scale_label(), centre, {}, value});
      }
    }
  }

  void operator()(const Curve& curve) const {
    for (size_t i = 0; i < curve.points.size() && !curve.is_outline; ++i) {
      FigureMark mark{"curve", curve.style.name(), curve.points[i]};
      if (!curve.low.empty()) mark.interval = {curve.low[i], curve.high[i]};
      add(mark);
    }
  }

  void operator()(const Dots& dots) const {
    for (size_t i = 0; i < dots.points.size(); ++i) {
      FigureMark mark{"dot", dots.style.name(), dots.points[i]};
      if (!dots.intervals.empty()) mark.interval = dots.intervals[i];
      if (!dots.values.empty()) mark.value = dots.values[i];
      if (!dots.values.empty() && mark.series.empty()) mark.series = scale_label();
      add(mark);
    }
  }

  void operator()(const Bars& bars) const {
    for (const Bar& bar : bars.bars) add({"bar", bars.style.name(), {bar.x, bar.height}, bar.interval});
  }

  void operator()(const Box& box) const {
    const std::string group = box.style.name().empty() ? x_.name(box.x) : box.style.name();
    const auto& [least, lower, median, upper, most] = box.percentiles;
    add({"box", "median and quartiles", {box.x, median}, Interval{lower, upper}, kNoValue, group});
    add({"whiskers",
         "median, 5th and 95th percentiles",
         {box.x, median},
         Interval{least, most},
         kNoValue,
         group});
    for (const double value : box.values) add({"dot", "", {box.x, value}, {}, kNoValue, group});
  }

  // Lines without a name are walls and guides.
  void operator()(const Lines& lines) const {
    if (lines.style.name().empty()) return;
    for (const Segment& line : lines.segments)
      add({.kind = lines.are_arrows ? "arrow" : "line",
           .series = lines.style.name(),
           .place = line.from,
           .end = line.to});
  }

  void operator()(const Labels& /*labels*/) const {}
  void operator()(const Patches& /*patches*/) const {}

 private:
  std::string scale_label() const { return panel_.scale ? panel_.scale->label : ""; }

  void add(const FigureMark& mark) const {
    const Interval interval = mark.interval.value_or(Interval{kNoValue, kNoValue});
    table_.rows.push_back(
        {panel_number_, if_worded(panel_.title), if_worded(mark.series), x_.number(mark.place.x),
         y_.number(mark.place.y), if_finite(interval.low), if_finite(interval.high), if_finite(mark.value),
         mark.kind, if_worded(mark.group), if_worded(x_.name(mark.place.x)), if_worded(y_.name(mark.place.y)),
         mark.end ? x_.number(mark.end->x) : Datum{}, mark.end ? y_.number(mark.end->y) : Datum{},
         panel_.is_map ? Datum{} : if_worded(panel_.x.label),
         panel_.is_map ? Datum{} : if_worded(panel_.y.label), if_worded(panel_.note)});
  }

  Table& table_;
  double panel_number_;
  const Panel& panel_;
  AxisReading x_;
  AxisReading y_;
};

}  // namespace

Table figure_table(const Figure& figure) {
  Table table{figure.name};
  // Programs read the first eight by their places.
  for (const char* name : {"panel", "title", "series", "x", "y", "low", "high", "value", "mark", "group",
                           "x_name", "y_name", "x_end", "y_end", "x_label", "y_label", "note"})
    table.columns.push_back({name});
  double number = 0;
  for (const Panel& panel : figure.panels) {
    const RowWriter writer(table, ++number, panel);
    for (const Layer& layer : panel.layers) std::visit(writer, layer);
  }
  for (size_t i = 0; i < table.columns.size(); ++i) {
    const auto is_filled = [i](const auto& row) { return !std::holds_alternative<std::monostate>(row[i]); };
    if (std::any_of(table.rows.begin(), table.rows.end(), is_filled))
      table.columns[i].label = table.columns[i].name;
  }
  // An axis's label that never changes is read out once, as its column's heading.
  for (const char* axis : {"x", "y"}) {
    const size_t i = table.column(concat({axis, "_label"}));
    const auto differs = [&](const auto& row) { return row[i] != table.rows.front()[i]; };
    if (table.columns[i].label.empty() || std::any_of(table.rows.begin(), table.rows.end(), differs))
      continue;
    Column& names = table.columns[table.column(concat({axis, "_name"}))];
    Column& numbers = table.columns[table.column(axis)];
    (numbers.label.empty() ? names : numbers).label = std::get<std::string>(table.rows.front()[i]);
    table.columns[i].label.clear();
  }
  return table;
}

}  // namespace wayfield
