#include "import/decoders/names.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

bool fits_pattern(std::string_view name, std::string_view pattern) {
  const bool is_open_before = pattern.starts_with('*');
  const bool is_open_after = pattern.ends_with('*');
  pattern.remove_prefix(is_open_before ? 1 : 0);
  pattern.remove_suffix(is_open_after ? 1 : 0);
  if (is_open_before)
    return is_open_after ? name.find(pattern) != std::string_view::npos : name.ends_with(pattern);
  return is_open_after ? name.starts_with(pattern) : name == pattern;
}

bool is_listed_in(std::string_view name, Names names) {
  for (size_t end = 0; !names.empty() && !name.empty();
       names.remove_prefix(std::min(end + 1, names.size()))) {
    end = std::min(names.find(' '), names.size());
    if (fits_pattern(name, names.substr(0, end))) return true;
  }
  return false;
}

}  // namespace

Heading::Heading(std::string_view text) {
  const std::string lowered = lower_case(text);
  size_t cut = lowered.find_first_of("([");
  const size_t last_word = lowered.find_last_of("_ /.-");
  if (cut == std::string::npos && last_word != std::string::npos &&
      is_listed_in(
          std::string_view(lowered).substr(last_word + 1),
          "s sec secs seconds ms msec milliseconds us usec ns min frames m cm mm px pixels deg degrees "
          "rad radians"))
    cut = last_word;
  for (size_t i = 0; i < lowered.size(); ++i) {
    const char letter = lowered[i];
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0)
      (i < cut ? name : unit) += letter;
  }
}

bool Heading::is(Names names) const { return is_listed_in(name, names); }

std::optional<double> Heading::seconds() const {
  for (const auto& [units, length] : {std::pair{"s sec secs seconds", 1.0},
                                      {"ms msec milliseconds", 1e-3},
                                      {"us µs μs usec", 1e-6},
                                      {"ns", 1e-9},
                                      {"min", 60.0}}) {
    if (is_listed_in(unit, units)) return length;
  }
  return {};
}

std::optional<std::string> point_named(std::string_view heading, char axis) {
  std::string text(trim(lower_case(heading.substr(0, heading.find_first_of("([")))));
  if (text.starts_with(concat({"pos", {&axis, 1}}))) text.erase(0, 3);
  const auto is_letter = [&](size_t i) { return i < text.size() && text[i] >= 'a' && text[i] <= 'z'; };
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != axis || is_letter(i - 1) || is_letter(i + 1)) continue;
    text.erase(i, 1);
    const size_t first = text.find_first_not_of("_.- ");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of("_.- ") - first + 1);
  }
  return {};
}

bool is_known_heading(std::string_view heading) {
  using namespace names;
  const Heading plain(heading);
  const auto is_it = [&](Names each) { return plain.is(each); };
  const std::array all{kTime,    kFrame,   kX,       kY,      kLinearPlace, kHeading, kAnimal,  kSpikeHeading,
                       kCell,    kSite,    kSubject, kLayout, kSession,     kTrial,   kSuccess, kStep,
                       kSquareX, kSquareY, kNextX,   kNextY,  kMoves,       kStates};
  return std::any_of(all.begin(), all.end(), is_it) || point_named(heading, 'x') || point_named(heading, 'y');
}

}  // namespace wayfield
