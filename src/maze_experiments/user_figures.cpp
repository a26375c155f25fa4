#include "maze_experiments/user_figures.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "figure/arena_panel.hpp"
#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "figure/series.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

// Writes fields as numbers, or reads them back. A list is its length and then its items.
class NumberCarrier {
 public:
  NumberCarrier() = default;
  explicit NumberCarrier(std::span<const double> numbers) : unread_(numbers) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (one(fields), ...);
  }

  std::vector<double> written;

 private:
  double carried(double number) {
    if (!unread_) return written.emplace_back(number);
    if (unread_->empty()) throw InputError("A run's figures are damaged.");
    return std::exchange(*unread_, unread_->subspan(1)).front();
  }

  template <class Field>
  void one(Field& field) {
    if constexpr (requires { field.carry(*this); }) {
      field.carry(*this);
    } else if constexpr (requires { field.resize(0); }) {
      const double size = carried(static_cast<double>(field.size()));
      if (unread_)
        field.resize(size >= 0 && size <= static_cast<double>(unread_->size()) ? static_cast<size_t>(size)
                                                                               : 0);
      for (auto& item : field) one(item);
    } else if constexpr (std::is_same_v<Field, char>) {
      field = static_cast<char>(static_cast<unsigned char>(carried(static_cast<unsigned char>(field))));
    } else {
      field = static_cast<Field>(carried(field));
    }
  }

  std::optional<std::span<const double>> unread_;
};

// Runs can be averaged if they agree in all but their heights.
double shape_mark(UserFigure figure) {
  for (UserSeries& series : figure.series) series.y.clear();
  return static_cast<double>(Hash().add(numbers_of({figure})).value() >> 24U);
}

size_t averaged_among(std::span<const ScriptFigure> figures) {
  return static_cast<size_t>(
      std::count_if(figures.begin(), figures.end(), std::mem_fn(&ScriptFigure::is_averaged)));
}

// The heights of one condition's figure over its runs. Empty unless its runs agree on its shape.
std::vector<Moments> heights_of(const ScriptOutline& outline, size_t index, const DrawnFigures& drawn) {
  const size_t stride = averaged_among(outline.figures);
  size_t at = averaged_among(std::span(outline.figures).first(index));
  if (!outline.figures[index].is_averaged() || at >= drawn.series.size() ||
      drawn.series[at].standard_error() != 0)
    return {};
  std::vector<Moments> heights;
  for (const UserSeries& series : drawn.figures[index].series) {
    for (size_t i = 0; i < series.y.size() && (at += stride) < drawn.series.size(); ++i)
      heights.push_back(drawn.series[at]);
  }
  return heights;
}

// It takes in zero where that costs little, and is otherwise as tight as round numbers allow.
Axis axis_over(const std::string& label, std::span<const double> values, bool is_tight) {
  if (values.empty()) return {label};
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double reach = std::max(std::abs(*least), std::abs(*most));
  if (is_tight && *most - *least > 1e-9 * reach) return {label, *least, *most};
  if (*most - *least <= 1e-9 * reach || *most - *least > reach / 3)
    return {label, *least < 0 ? -round_up(-*least) : 0, *most > 0 || *least == 0 ? round_up(*most) : 0};
  const double step = round_up((*most - *least) / 4);
  return {label, step * std::floor(*least / step), step * std::ceil(*most / step)};
}

Panel world_panel(const UserMap& map, const ColourScale& scale) {
  Panel panel;
  if (map.is_maze) {
    panel = maze_panel(read_maze_spec(map.world));
    if (!map.values.empty()) panel.layers = {Heat{map.columns, map.values}, panel.layers.back()};
  } else {
    const Arena arena = read_arena_spec(map.world);
    panel = map.values.empty()
                ? arena_panel(arena.plan())
                : trimmed_arena_panel(arena.plan(),
                                      {map.columns, map.values, arena.least(), {map.side, map.side}});
  }
  if (!map.values.empty()) panel.scale = scale;
  if (!map.path.empty()) panel.layers.emplace_back(Curve{{"Path", Ink::muted, 0.7}, points_in(map.path)});
  panel.title = map.title;
  return panel;
}

ColourScale rate_scale_over(const std::string& label, std::span<const double> values) {
  ColourScale scale = scale_of_any_sign(label, values);
  if (scale.low >= 0) scale.map = ColourMap::rate;
  return scale;
}

class UserFigureMaker {
 public:
  UserFigureMaker(const ScriptOutline& outline, size_t index, std::span<const DrawnFigures> conditions)
      : declared_(outline.figures[index]),
        index_(index),
        conditions_(conditions),
        figure_{declared_.name, declared_.title, declared_.caption} {
    for (const DrawnFigures& drawn : conditions) heights_.push_back(heights_of(outline, index, drawn));
    is_averaged_ =
        std::none_of(heights_.begin(), heights_.end(), [](const auto& each) { return each.empty(); });
  }

  Figure make() {
    declared_.kind >= FigureKind::sheet  ? add_maps()
    : declared_.kind == FigureKind::bars ? add_bars()
                                         : add_series();
    if (is_averaged_ && heights_.front().front().count() > 1) {
      const bool has_interval = heights_.front().front().count() >= kLeastRunsForBand;
      say(concat({"These are means over runs", has_interval ? ", with 95% confidence intervals." : "."}));
    } else {
      if (!is_averaged_ && declared_.is_averaged())
        say("The runs differ in their points, so they cannot be averaged.");
      figure_.sample = one_simulated(conditions_.size() > 1 ? "run of each condition" : "run");
    }
    return std::move(figure_);
  }

 private:
  void say(const std::string& sentence) { figure_.caption = trim(concat({figure_.caption, " ", sentence})); }

  // `before` is the number of the figure's heights in its earlier series.
  Curve curve_of(size_t condition, const UserSeries& series, size_t before, const Style& style) {
    constexpr double kEndless = std::numeric_limits<double>::infinity();
    Curve curve = is_averaged_
                      ? series_curve(style, std::span(heights_[condition]).subspan(before, series.y.size()),
                                     -kEndless, kEndless)
                      : series_curve(style, series.y);
    for (size_t i = 0; i < curve.points.size(); ++i) {
      if (i < series.x.size()) xs_.push_back(curve.points[i].x = series.x[i]);
      ys_.push_back(curve.points[i].y);
    }
    ys_.insert(ys_.end(), curve.low.begin(), curve.low.end());
    ys_.insert(ys_.end(), curve.high.begin(), curve.high.end());
    return curve;
  }

  // Conditions with one series each share a panel. Otherwise each has its own.
  void add_series() {
    constexpr std::array kInks{3, 1, 5, 6, 2, 4, 7, 8, 9, 10, 11, 12, 13, 0};
    const bool are_apart = std::any_of(conditions_.begin(), conditions_.end(), [&](const DrawnFigures& each) {
      return each.figures[index_].series.size() > 1;
    });
    std::vector<std::string> labels;
    for (size_t condition = 0; condition < conditions_.size(); ++condition) {
      const DrawnFigures& drawn = conditions_[condition];
      if (are_apart || condition == 0)
        figure_.panels.push_back({are_apart && conditions_.size() > 1 ? drawn.style.label : ""});
      size_t before = 0;
      for (const UserSeries& series : drawn.figures[index_].series) {
        const auto known =
            static_cast<size_t>(std::find(labels.begin(), labels.end(), series.label) - labels.begin());
        if (known == labels.size()) labels.push_back(series.label);
        const Style style = are_apart || conditions_.size() == 1
                                ? Style{series.label, series_ink(kInks[known % kInks.size()])}
                                : drawn.style;
        Curve curve = curve_of(condition, series, std::exchange(before, before + series.y.size()), style);
        curve.has_dots = curve.points.size() <= 12;
        figure_.panels.back().layers.push_back(
            declared_.kind == FigureKind::curves
                ? Layer(curve)
                : Dots{style, curve.points, Shape::disc, curve.points.size() > 300 ? 1.5 : 3});
      }
    }
    for (Panel& panel : figure_.panels) {
      panel.x = axis_over(declared_.x_label, xs_, declared_.kind == FigureKind::curves);
      panel.y = axis_over(declared_.label, ys_, false);
    }
    figure_.columns = std::min(static_cast<int>(figure_.panels.size()), 3);
  }

  void add_bars() {
    Panel& panel = figure_.panels.emplace_back();
    std::vector<std::string>& names = panel.x.categories;
    const double width = 0.7 / static_cast<double>(conditions_.size());
    ys_ = {0};
    for (size_t condition = 0; condition < conditions_.size(); ++condition) {
      const UserSeries& series = conditions_[condition].figures[index_].series.at(0);
      Bars bars{conditions_[condition].style};
      if (conditions_.size() == 1) bars.style.label.clear();
      const Curve heights = curve_of(condition, series, 0, {});
      for (size_t i = 0; i < series.names.size(); ++i) {
        const auto place = std::find(names.begin(), names.end(), series.names[i]) - names.begin();
        if (place == std::ssize(names)) names.push_back(series.names[i]);
        bars.bars.push_back(
            {static_cast<double>(place) - 0.35 + (static_cast<double>(condition) + 0.5) * width, 0.9 * width,
             heights.points.at(i).y});
        if (!heights.low.empty()) bars.bars.back().interval = {heights.low[i], heights.high[i]};
      }
      panel.layers.emplace_back(bars);
    }
    panel.x = {"", -0.6, static_cast<double>(names.size()) - 0.4, false, names};
    panel.y = axis_over(declared_.label, ys_, false);
  }

  void add_maps() {
    std::vector<double> all;
    for (const DrawnFigures& drawn : conditions_) {
      for (const UserMap& map : drawn.figures[index_].maps)
        all.insert(all.end(), map.values.begin(), map.values.end());
    }
    ColourScale shared = rate_scale_over(declared_.label, all);
    if (declared_.scales_each)
      shared = {declared_.label + ", as a share of its peak", shared.map, shared.low < 0 ? -1.0 : 0.0, 1};
    std::vector<bool> are_mazes;
    for (const DrawnFigures& drawn : conditions_) {
      for (UserMap map : drawn.figures[index_].maps) {
        double peak = 0;
        for (const double value : map.values)
          peak = std::isnan(value) ? peak : std::max(peak, std::abs(value));
        for (double& value : map.values) value /= declared_.scales_each && peak > 0 ? peak : 1;
        Panel& panel = figure_.panels.emplace_back(
            declared_.kind == FigureKind::maps ? user_world_panel(map) : world_panel(map, shared));
        if (declared_.kind == FigureKind::maps) panel.title = map.title;
        if (declared_.scales_each && !map.values.empty()) panel.note = "Peak " + rounded_text(peak);
        if (conditions_.size() > 1)
          panel.note = concat({drawn.style.label, panel.note.empty() ? "" : " · ", panel.note});
        are_mazes.push_back(map.is_maze);
      }
    }
    const UserFigure& first = conditions_.front().figures[index_];
    const auto count = static_cast<int>(first.maps.size() == 1 ? conditions_.size() : first.maps.size());
    figure_.columns = first.columns > 0 ? first.columns
                                        : std::clamp(count > 6 ? (count % 5 == 0   ? 5
                                                                  : count % 6 == 0 ? 6
                                                                                   : 4)
                                                               : count,
                                                     1, 6);
    figure_.keeps_rows = first.columns > 0;
    if (declared_.kind == FigureKind::maps) figure_.columns = std::max(figure_.columns, 3);
    for (const bool is_maze : {false, true}) share_extent(are_mazes, is_maze);
  }

  // Squares and metres cannot share a scale.
  void share_extent(const std::vector<bool>& are_mazes, bool is_maze) {
    std::vector<Point> sizes;
    for (size_t i = 0; i < are_mazes.size(); ++i) {
      const Panel& panel = figure_.panels[i];
      if (are_mazes[i] == is_maze) sizes.push_back({panel.x.high - panel.x.low, panel.y.high - panel.y.low});
    }
    if (sizes.empty() || bounds_of(sizes).least == bounds_of(sizes).most) return;
    const Point most = bounds_of(sizes).most;
    for (size_t i = 0; i < are_mazes.size(); ++i) {
      for (const auto& [axis, extent] :
           {std::pair{&figure_.panels[i].x, most.x}, {&figure_.panels[i].y, most.y}}) {
        const double middle = (axis->low + axis->high) / 2;
        if (are_mazes[i] == is_maze) *axis = {axis->label, middle - extent / 2, middle + extent / 2};
      }
    }
    say(concat({"The ", is_maze ? "mazes" : "arenas", " are to one scale, and the widest is ",
                rounded_text(most.x), is_maze ? " squares" : " m", " across."}));
  }

  const ScriptFigure& declared_;
  size_t index_;
  std::span<const DrawnFigures> conditions_;
  Figure figure_;
  std::vector<std::vector<Moments>> heights_;  // of each condition
  bool is_averaged_ = false;
  std::vector<double> xs_;  // all that the axes must hold
  std::vector<double> ys_;
};

}  // namespace

std::vector<double> numbers_of(std::vector<UserFigure> figures) {
  NumberCarrier writer;
  writer(figures);
  return std::move(writer.written);
}

std::vector<UserFigure> figures_in(std::span<const double> numbers) {
  std::vector<UserFigure> figures;
  NumberCarrier{numbers}(figures);
  return figures;
}

void append_heights(std::vector<double>& series, const ScriptOutline& outline,
                    std::span<const UserFigure> figures) {
  const size_t stride = averaged_among(outline.figures);
  size_t first = series.size();
  for (size_t i = 0; i < figures.size(); ++i) {
    if (!outline.figures[i].is_averaged()) continue;
    std::vector<double> numbers{shape_mark(figures[i])};
    for (const UserSeries& own : figures[i].series) numbers.insert(numbers.end(), own.y.begin(), own.y.end());
    series.resize(std::max(series.size(), first + (numbers.size() - 1) * stride + 1));
    for (size_t j = 0; j < numbers.size(); ++j) series[first + j * stride] = numbers[j];
    ++first;
  }
}

std::vector<Figure> user_figures(const ScriptOutline& outline, std::span<const DrawnFigures> conditions) {
  std::vector<Figure> figures;
  for (size_t i = 0; i < outline.figures.size() && !conditions.empty(); ++i)
    figures.push_back(UserFigureMaker(outline, i, conditions).make());
  return figures;
}

Panel user_world_panel(const UserMap& map) {
  Panel panel = world_panel(map, map.title == "Value" ? scale_of_any_sign(map.title, map.values)
                                                      : rate_scale_over(map.title, map.values));
  panel.title.clear();
  return panel;
}

}  // namespace wayfield
