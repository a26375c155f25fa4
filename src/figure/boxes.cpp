#include "figure/boxes.hpp"

#include <numbers>

#include "numeric/statistics.hpp"

namespace wayfield {

void add_box(Panel& panel, double x, const std::vector<double>& values, const Style& style, double width) {
  if (values.empty()) return;
  panel.layers.emplace_back(Box{style,
                                x,
                                {quantile(values, 0.05), quantile(values, 0.25), quantile(values, 0.5),
                                 quantile(values, 0.75), quantile(values, 0.95)},
                                width,
                                values});
}

Dots scattered_dots(const Box& box) {
  constexpr size_t kMaxDots = 200;
  Dots dots{.style = {.ink = box.style.ink, .opacity = 0.6}, .radius = 2};
  for (size_t i = 0; i < std::min(box.values.size(), kMaxDots); ++i) {
    const double turns = static_cast<double>(i) * std::numbers::phi;  // spreads them evenly without chance
    dots.points.push_back({box.x + 0.72 * box.width * (turns - std::floor(turns) - 0.5), box.values[i]});
  }
  return dots;
}

}  // namespace wayfield
