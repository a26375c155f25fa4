#include "experiment/view_state.hpp"

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr std::array<std::pair<std::string_view, std::string ViewState::*>, 11> kViewTexts{
    {{"preset", &ViewState::preset},
     {"companion", &ViewState::companion},
     {"step", &ViewState::step},
     {"claims", &ViewState::scorecard},
     {"watch", &ViewState::condition},
     {"map", &ViewState::map},
     {"camera", &ViewState::camera},
     {"detail", &ViewState::detail},
     {"figure", &ViewState::figure},
     {"tile", &ViewState::tile},
     {"speed", &ViewState::speed}}};

struct ViewFlag {
  std::string_view name;
  std::string_view word;
  bool ViewState::*field;
  bool takes_any_word = false;
};

constexpr std::array kViewFlags{ViewFlag{"page", "home", &ViewState::is_home},
                                ViewFlag{"embed", "1", &ViewState::is_embedded, true},
                                ViewFlag{"lab", "open", &ViewState::shows_whole_lab, true},
                                ViewFlag{"more", "open", &ViewState::shows_all_settings},
                                ViewFlag{"edit", "walls", &ViewState::edits_walls},
                                ViewFlag{"task", "open", &ViewState::edits_task},
                                ViewFlag{"embedding", "on", &ViewState::is_unfolded},
                                ViewFlag{"from", "change", &ViewState::starts_at_change}};

std::optional<int> view_number(std::string_view text) {
  const double number = parse_number(text).value_or(-1);
  return number >= 0 && number <= 1e6 ? std::optional(static_cast<int>(number)) : std::nullopt;
}

std::optional<Square> view_square(std::string_view text) {
  const std::vector<std::string> parts = split(text, ',');
  const std::optional<int> x = view_number(parts.front());
  const std::optional<int> y = view_number(parts.back());
  return parts.size() == 2 && x && y ? std::optional(Square{*x, *y}) : std::nullopt;
}

}  // namespace

void ViewState::read(const std::string& name, const std::string& text) {
  if (text.empty()) return;
  if (name == "more" && text != "open") shows_whole_lab = true;  // where those settings are
  for (const auto& [key, field] : kViewTexts) {
    if (key != name) continue;
    this->*field = text;
    return;
  }
  for (const ViewFlag& flag : kViewFlags) {
    if (flag.name != name) continue;
    this->*flag.field = flag.takes_any_word || text == flag.word;
    return;
  }
  if (name == "controls") {
    controls = split(text, ',');
  } else if (name == "run") {
    run = view_number(text);
  } else if (name == "phase") {
    phase = view_number(text);
  } else if (name == "cell") {
    cell = view_number(text);
  } else if (name == "probe") {
    probe = view_square(text);
  } else if (text == "on") {
    overlays.insert(name);
  } else {
    unknown[name] = text;
  }
}

std::map<std::string, std::string> ViewState::entries() const {
  std::map<std::string, std::string> all = unknown;
  for (const auto& [key, field] : kViewTexts) {
    if (!(this->*field).empty()) all.emplace(key, this->*field);
  }
  for (const ViewFlag& flag : kViewFlags) {
    if (this->*flag.field) all.emplace(flag.name, flag.word);
  }
  for (const std::string& overlay : overlays) all[overlay] = "on";
  if (!controls.empty()) all["controls"] = join(controls, ",");
  if (run) all["run"] = std::to_string(*run);
  if (phase) all["phase"] = std::to_string(*phase);
  if (cell) all["cell"] = std::to_string(*cell);
  if (probe) all["probe"] = concat({std::to_string(probe->x), ",", std::to_string(probe->y)});
  return all;
}

}  // namespace wayfield
