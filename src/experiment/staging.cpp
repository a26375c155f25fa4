#include "experiment/staging.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {

bool Staging::has(PictureKind kind) const {
  return std::any_of(pictures.begin(), pictures.end(),
                     [&](const Picture& each) { return each.kind == kind; });
}

std::optional<Figure> figure_for(const Picture& picture, const Result& result) {
  const auto found = std::find_if(result.figures.begin(), result.figures.end(), [&](const Figure& each) {
    return picture.name.empty() || each.name == picture.name;
  });
  if (found == result.figures.end() || found->panels.empty()) return {};
  Figure figure = *found;
  if (!picture.title.empty()) figure.title = picture.title;
  if (picture.panels.empty()) return figure;
  // The caption speaks of the whole figure, and the chosen panels keep their rows.
  figure.caption.clear();
  figure.sample.clear();
  figure.panels.clear();
  figure.columns = 0;
  for (const int number : picture.panels) {
    if (number > std::ssize(found->panels)) return {};
    figure.panels.push_back(found->panels[number - 1]);
    if ((number - 1) / found->columns == (picture.panels.front() - 1) / found->columns) ++figure.columns;
  }
  return figure;
}

std::optional<int> control_named(std::span<const LabControl> controls, std::string_view name) {
  for (size_t i = 0; i < controls.size(); ++i) {
    if (name.empty() || lower_case(controls[i].label) == name) return static_cast<int>(i);
  }
  return {};
}

void add_letters(Figure& figure) {
  constexpr size_t kMostLetteredPanels = 12;
  if (figure.panels.size() < 2) return;
  const size_t stride = figure.panels.size() > kMostLetteredPanels ? figure.columns : 1;
  char letter = 'a';
  for (size_t i = 0; i < figure.panels.size() && letter <= 'z'; i += stride)
    figure.panels[i].title = trim(concat({"(", std::string(1, letter++), ") ", figure.panels[i].title}));
}

}  // namespace wayfield
