#include "running/variation.hpp"

#include <algorithm>
#include <cstdio>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "numeric/portable_math.hpp"

namespace wayfield {
namespace {

void read_range(Variation& variation, std::string_view text, bool may_draw) {
  const Parameter& parameter = variation.parameter;
  variation.is_logarithmic = text.starts_with("log:");
  const std::vector<std::string> parts = split(text.substr(variation.is_logarithmic ? 4 : 0), ':');
  const auto end = [&](size_t i) { return parse_number(parameter.canonical(parts[i])).value_or(kNoValue); };
  const double count = parts.size() == 3 ? parse_number(parts[2]).value_or(0) : 0;
  const bool is_drawn = parts.size() == 2 && may_draw;
  if (!is_drawn && (count < 2 || count > kMaxSweepPoints || count != std::floor(count)))
    throw InputError(
        concat({"A range of ", parameter.name,
                " is LOW:HIGH:COUNT, with a count of 2 or more; a random search also takes LOW:HIGH. Not ",
                in_quotes(text), "."}));
  variation.low = end(0);
  variation.high = end(1);
  if (!(variation.low < variation.high) || (variation.is_logarithmic && variation.low <= 0))
    throw InputError(
        concat({"The range of ", parameter.name, " must rise, and a log range must start above 0."}));
  for (int i = 0; i < count; ++i) variation.values.push_back(variation.at(i / (count - 1)));
  variation.values.erase(std::unique(variation.values.begin(), variation.values.end()),
                         variation.values.end());
}

}  // namespace

std::string Variation::at(double share) const {
  const double value = is_logarithmic ? low * portable::pow(high / low, share) : low + share * (high - low);
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.4g", value);
  const double rounded =
      parameter.kind == Kind::whole ? std::round(value) : parse_number(digits.data()).value_or(value);
  return exact_text(std::clamp(rounded, low, high));
}

void add_variation(std::vector<Variation>& all, const Parameter& parameter, std::string_view text,
                   bool may_draw) {
  if (parameter.kind == Kind::script || parameter.schema == Schema::features)
    throw InputError(concat({"A sweep cannot vary ", parameter.name,
                             ". Run each file by itself, or give the script a parameter."}));
  for (const Variation& other : all) {
    if (other.parameter.name == parameter.name) throw InputError(parameter.name + " is varied twice.");
  }
  Variation& variation = all.emplace_back(Variation{parameter});
  text = trim(text);
  if ((parameter.kind == Kind::real || parameter.kind == Kind::whole) &&
      text.find(':') != std::string_view::npos)
    return read_range(variation, text, may_draw);
  for (const std::string& value : split(text, ',')) variation.values.push_back(parameter.canonical(value));
}

size_t grid_size(std::span<const Variation> variations) {
  uint64_t size = 1;
  for (const Variation& variation : variations) {
    size *= variation.values.size();
    if (size > kMaxSweepPoints) throw InputError("The sweep is too large: the limit is 100,000 points.");
  }
  return static_cast<size_t>(size);
}

Settings grid_settings(std::span<const Variation> variations, size_t point) {
  Settings chosen;
  size_t stride = grid_size(variations);
  for (const Variation& variation : variations) {
    stride /= variation.values.size();
    chosen.emplace_back(variation.parameter.name, variation.values[point / stride % variation.values.size()]);
  }
  return chosen;
}

bool is_flat_along(const Outcomes& points, const std::string& name) {
  std::map<Settings, const Outcomes::value_type*> first_of_line;
  bool has_pair = false;
  for (const auto& point : points) {
    Settings others = point.first;
    std::erase_if(others, [&](const auto& setting) { return setting.first == name; });
    const auto& first = *first_of_line.emplace(others, &point).first->second;
    if (first.second != point.second) return false;
    has_pair = has_pair || first.first != point.first;
  }
  return has_pair;
}

}  // namespace wayfield
