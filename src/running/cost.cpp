#include "running/cost.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

constexpr double kScriptSlowness = 8;  // of a typical script, against the built-in learners

double runs_in_all(const Document& document) {
  double runs = 0;
  for (const Condition& condition : document.simulate()->conditions()) {
    const auto candidates = static_cast<double>(condition.settings.size());
    runs += condition.runs + (candidates > 1 ? candidates * condition.search_runs : 0);
  }
  return runs;
}

// The mean of a parameter's numbers, or of its mazes' areas. It is 0 for a word.
double mean_size(const Document& document, const Parameter& parameter) {
  Moments sizes;
  for (const std::string& item : document.items(parameter.name))
    sizes.add(parameter.role == Role::maze ? read_maze_spec(item).area() : parse_number(item).value_or(0));
  return sizes.mean();
}

}  // namespace

double estimated_core_seconds(const Document& document) {
  const Document usual(document.experiment());
  double seconds = document.experiment().core_seconds * runs_in_all(document) / runs_in_all(usual);
  for (const Parameter& parameter : document.experiment().parameters) {
    if (parameter.kind == Kind::script && document.has_value(Role::script) &&
        document.experiment().script_kind == ScriptKind::maze)
      seconds *= kScriptSlowness;
    if (&parameter == document.experiment().world() && parameter.kind == Kind::task)
      seconds *= document.task()->expected_steps() / usual.task()->expected_steps();
    const double normal = mean_size(usual, parameter);
    if (normal == 0 || parameter.find_word(document.text(parameter.name)) != nullptr) continue;
    const double ratio = mean_size(document, parameter) / normal;
    if (parameter.cost == Cost::proportional) seconds *= ratio;
    if (parameter.cost == Cost::partial) seconds *= (1 + ratio) / 2;
    if (parameter.role == Role::maze) seconds *= std::max(1.0, std::sqrt(ratio));
  }
  return seconds;
}

std::string duration_text(double seconds) {
  const auto in = [&](double unit) {
    return static_cast<int>(std::clamp(std::ceil(seconds / unit), 1.0, 1e9));
  };
  return in(5) < 12     ? counted(5 * in(5), "second")
         : in(60) < 120 ? counted(in(60), "minute")
                        : counted(in(3600), "hour");
}

std::string TimeLeft::text(double seconds_spent, double share_done) {
  constexpr double kSecondsToSettle = 3;
  if (seconds_spent < kSecondsToSettle || share_done <= 0 || share_done >= 1) return "";
  return concat({"about ", duration_text(seconds_spent * (1 - share_done) / share_done), " left"});
}

std::string TimeLeft::log_line(double seconds_spent, double share_done) {
  constexpr double kLongestSilence = 900;
  const std::string left = text(seconds_spent, share_done);
  if (seconds_spent < next_line_ || left.empty()) return "";
  next_line_ = seconds_spent + std::min(2 * seconds_spent, kLongestSilence);
  return concat({std::to_string(static_cast<int>(100 * share_done)), "% done, with ", left, "."});
}

}  // namespace wayfield
