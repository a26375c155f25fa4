// Writes all that a reader is shown of a result as lines of text, so that a change to it has a readable diff.
// Words and short tables are given whole. A long list of numbers is given by its range and a checksum.
#pragma once

#include <algorithm>

#include "base/text.hpp"
#include "serialising/exports.hpp"

namespace wayfield {

inline std::string checksum(const Hash& hash) { return "#" + hash.hex().substr(0, 6); }

inline std::string range_text(std::string_view name, std::vector<double> values) {
  if (values.empty()) return "";
  // A gap is a NaN, whose bits differ between processors.
  Hash hash;
  for (const double value : values) hash.add(std::isnan(value) ? std::vector<double>{} : std::vector{value});
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return concat({", no ", name});
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return concat({", ", name, " ", rounded_text(*least), "..", rounded_text(*most), " ", checksum(hash)});
}

inline std::string points_text(std::span<const Point> points) {
  std::vector<double> x;
  std::vector<double> y;
  for (const Point point : points) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  return concat({" ", std::to_string(points.size()), range_text("x", x), range_text("y", y)});
}

inline std::string intervals_text(std::span<const Interval> intervals) {
  std::vector<double> ends;
  for (const Interval interval : intervals) ends.insert(ends.end(), {interval.low, interval.high});
  return range_text("intervals", ends);
}

struct LayerText {
  static std::string styled(std::string_view kind, const Style& style) {
    return concat({kind, style.label.empty() ? "" : " '" + style.label + "'",
                   style.unlisted_name.empty() ? "" : " (" + style.unlisted_name + ")", " ink ",
                   std::to_string(static_cast<int>(style.ink)), style.dashes > 0 ? " dashed:" : ":"});
  }

  std::string operator()(const Heat& heat) const {
    const Point size{heat.cell_size.x * heat.columns, heat.cell_size.y * heat.rows()};
    return concat({"heat ", std::to_string(heat.columns), "x", std::to_string(heat.rows()), ", corners",
                   points_text(std::array{heat.origin, heat.origin + size}),
                   range_text("values", heat.values)});
  }
  std::string operator()(const Curve& curve) const {
    return styled("curve", curve.style) + points_text(curve.points) + range_text("low", curve.low) +
           range_text("high", curve.high);
  }
  std::string operator()(const Lines& lines) const {
    std::vector<Point> ends;
    for (const Segment& segment : lines.segments) ends.insert(ends.end(), {segment.from, segment.to});
    return styled(lines.are_arrows ? "arrows" : "lines", lines.style) + points_text(ends);
  }
  std::string operator()(const Dots& dots) const {
    return styled("dots", dots.style) + points_text(dots.points) + range_text("values", dots.values) +
           intervals_text(dots.intervals);
  }
  std::string operator()(const Bars& bars) const {
    std::vector<Point> tops;
    std::vector<Interval> intervals;
    for (const Bar& bar : bars.bars) {
      tops.push_back({bar.x, bar.base + bar.height});
      if (bar.interval) intervals.push_back(*bar.interval);
    }
    return styled("bars", bars.style) + points_text(tops) + intervals_text(intervals);
  }
  std::string operator()(const Patches& patches) const {
    std::vector<Point> corners;
    for (const auto& polygon : patches.polygons)
      corners.insert(corners.end(), polygon.begin(), polygon.end());
    return styled("patches", patches.style) + points_text(corners) + range_text("values", patches.values);
  }
  std::string operator()(const Box& box) const {
    std::string text = concat({styled("box", box.style), " at ", rounded_text(box.x), ","});
    for (const double percentile : box.percentiles) text += " " + exact_text(percentile);
    return text + range_text("values", box.values);
  }
  std::string operator()(const Labels& labels) const {
    std::string text = "labels:";
    std::vector<Point> places;
    for (const auto& [place, label] : labels) {
      text += " '" + label + "'";
      places.push_back(place);
    }
    return text + points_text(places);
  }
};

inline std::string axis_text(const Axis& axis) {
  return concat({"'", axis.label, "' ", rounded_text(axis.low), "..", rounded_text(axis.high),
                 axis.is_logarithmic ? " log" : "", axis.categories.empty() ? "" : " of ",
                 join(axis.categories, ", ")});
}

inline std::string figure_text(const Figure& figure) {
  std::string text = concat({"\nFigure ", figure.name, ", in ", counted(figure.columns, "column"), ": ",
                             figure.title, "\n", figure.full_caption(), "\n"});
  for (const Panel& panel : figure.panels) {
    text += concat({panel.is_map ? "- Map '" : "- Plot '", panel.title, "', x ", axis_text(panel.x), ", y ",
                    axis_text(panel.y)});
    if (const auto& scale = panel.scale)
      text += ", colour " + axis_text({scale->label, scale->low, scale->high});
    text += concat({panel.note.empty() ? "" : ", note: ", panel.note, "\n"});
    for (const Layer& layer : panel.layers) text += concat({"    ", std::visit(LayerText{}, layer), "\n"});
  }
  return text;
}

inline std::string report_text(const Job& job, const Result& result) {
  Table summary{"summary", {}, {{}}};
  for (const auto& [name, value] : result.summary) {
    summary.columns.push_back({name});
    summary.rows.front().push_back(value);
  }
  std::string text = result.summary.empty() ? "" : "Summary\n" + write_csv(summary);
  for (const auto& [label, value] : result.headlines) text += concat({"Headline ", label, ": ", value, "\n"});
  for (const Note& note : result.notes)
    text += concat({"Note: ", note.text, note.offer.empty() ? "" : " [" + note.offer_label + ": ",
                    settings_text(note.offer), note.offer.empty() ? "\n" : "]\n"});
  for (const Table& table : result.tables) {
    text += concat({"\nTable ", table.name, "\n", write_csv(table)});
    if (!table.is_readable()) continue;
    for (const std::vector<std::string>& row : readable_rows(table))
      text += concat({"| ", join(row, " | "), " |\n"});
  }
  for (const DataTable& data : job.simulation().data_tables()) {
    const std::string csv = write_csv(data.make(job.outcomes()));
    text += concat({"\nData ", data.name, ", ", std::to_string(std::count(csv.begin(), csv.end(), '\n')),
                    " lines ", checksum(Hash().add_bytes(csv)), "\n", csv.substr(0, csv.find('\n') + 1)});
  }
  for (const Figure& figure : result.figures) text += figure_text(figure);
  return text;
}

}  // namespace wayfield
