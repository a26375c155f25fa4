#include "figure/summary.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/axis.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostPanelsSummarised = 6;

std::string span_of(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return "no values yet";
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return concat({"from ", rounded_text(*least), " to ", rounded_text(*most)});
}

// Such as "Boundary cells, run 2".
std::string box_name(const Panel& panel, const Box& box) {
  std::vector<std::string> names{box.style.name()};
  const std::optional<size_t> category = category_at(panel.x, box.x);
  if (category && (!panel.x.label.empty() || names.front().empty()))
    names.emplace_back(trim(concat({lower_case(panel.x.label), " ", panel.x.categories[*category]})));
  std::erase(names, "");
  return names.empty() ? "a box" : join(names, ", ");
}

std::string layer_summary(const Panel& panel, const Layer& layer) {
  const auto named = [](const Style& style, std::string_view otherwise) {
    return style.name().empty() ? otherwise : style.name();
  };
  if (const auto* heat = std::get_if<Heat>(&layer))
    return concat(
        {"a map of ", panel.scale ? lower_case(panel.scale->label) : "values", ", ", span_of(heat->values)});
  if (panel.is_map) return "";
  if (const auto* curve = std::get_if<Curve>(&layer); curve != nullptr && !curve->points.empty()) {
    return concat({named(curve->style, "the curve"), " goes from ", rounded_text(curve->points.front().y),
                   " to ", rounded_text(curve->points.back().y)});
  }
  if (const auto* box = std::get_if<Box>(&layer))
    return concat({box_name(panel, *box), " has median ", rounded_text(box->percentiles[2])});
  std::vector<double> values;
  if (const auto* dots = std::get_if<Dots>(&layer); dots != nullptr && !dots->points.empty()) {
    const bool is_level = !panel.y.categories.empty();
    for (const Point point : dots->points) values.push_back(is_level ? point.x : point.y);
    const std::optional<size_t> row = category_at(panel.y, dots->points.front().y);
    if (row && values.size() == 1)
      return concat({panel.y.categories[*row], ", ", lower_case(named(dots->style, "a point")), ", at ",
                     rounded_text(values.front())});
    return concat({named(dots->style, "points"), " ", span_of(values)});
  }
  if (const auto* bars = std::get_if<Bars>(&layer)) {
    for (const Bar& bar : bars->bars) values.push_back(bar.height);
    return concat({named(bars->style, "bars"), " ", span_of(values)});
  }
  return "";
}

}  // namespace

std::string text_summary(const Figure& figure) {
  std::vector<std::string> sentences;
  for (const Panel& panel :
       std::span(figure.panels).first(std::min(figure.panels.size(), kMostPanelsSummarised))) {
    std::vector<std::string> parts;
    for (const Layer& layer : panel.layers) parts.push_back(layer_summary(panel, layer));
    std::erase(parts, "");
    const bool has_both = !panel.x.label.empty() && !panel.y.label.empty();
    const std::string axes =
        panel.is_map ? "" : concat({panel.y.label, has_both ? " against " : "", lower_case(panel.x.label)});
    std::vector<std::string> names{panel.title, panel.note, axes};
    std::erase(names, "");
    sentences.push_back(concat({names.empty() ? "Panel" : join(names, ", "), ": ",
                                parts.empty() ? "a plan of the world" : join(parts, "; "), "."}));
  }
  if (figure.panels.size() > kMostPanelsSummarised)
    sentences.push_back(
        concat({"The table has ",
                counted(static_cast<int>(figure.panels.size() - kMostPanelsSummarised), "more panel"), "."}));
  if (!figure.sample.empty()) sentences.push_back(figure.sample);
  return join(sentences, " ");
}

}  // namespace wayfield
