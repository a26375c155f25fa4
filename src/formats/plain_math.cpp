#include "formats/plain_math.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace wayfield {
namespace {

std::string_view tex_symbol(std::string_view name) {
  // Only what the bundled font can draw.
  static const std::map<std::string_view, std::string_view> symbols{
      {"alpha", "α"},   {"beta", "β"},      {"gamma", "γ"},      {"delta", "δ"},
      {"epsilon", "ε"}, {"eta", "η"},       {"theta", "θ"},      {"lambda", "λ"},
      {"mu", "μ"},      {"pi", "π"},        {"rho", "ρ"},        {"sigma", "σ"},
      {"tau", "τ"},     {"phi", "φ"},       {"psi", "ψ"},        {"omega", "ω"},
      {"Delta", "Δ"},   {"Phi", "Φ"},       {"sum", "Σ"},        {"sqrt", "√"},
      {"cdot", "·"},    {"times", "×"},     {"approx", "≈"},     {"le", "≤"},
      {"ge", "≥"},      {"leftarrow", "←"}, {"rightarrow", "→"}, {"propto", "is proportional to"},
      {"lVert", "|"},   {"rVert", "|"},     {",", " "},          {"quad", "; "},
      {"qquad", "; "},  {"left", ""},       {"right", ""},       {"mathbf", ""},
      {"mathrm", ""},   {"text", ""},       {"frac", ""}};
  const auto found = symbols.find(name);
  return found == symbols.end() ? name : found->second;
}

std::string plain_math(std::string_view tex) {
  enum class Group { unmarked, bracketed, numerator };
  std::vector<Group> open;
  Group next = Group::unmarked;  // what a brace here would begin
  std::string plain;
  for (size_t at = 0; at < tex.size();) {
    const char letter = tex[at++];
    const Group group = std::exchange(next, Group::unmarked);
    if (letter == '\\') {
      constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
      const size_t end = std::min(std::max(tex.find_first_not_of(kLetters, at), at + 1), tex.size());
      const std::string_view name = tex.substr(at, end - at);
      at = end;
      plain += tex_symbol(name);
      if (name == "frac") next = Group::numerator;
      if (name == "sqrt") next = Group::bracketed;
    } else if (letter == '{') {
      open.push_back(group);
      if (group != Group::unmarked) plain += '(';
    } else if (letter == '}' && !open.empty()) {
      if (open.back() != Group::unmarked) plain += open.back() == Group::numerator ? ")/" : ")";
      if (open.back() == Group::numerator) next = Group::bracketed;
      open.pop_back();
    } else {
      plain += letter;
      if (letter == '^' || letter == '_') next = Group::bracketed;
    }
  }
  return plain;
}

}  // namespace

std::string text_with_plain_math(const Markup& markup) {
  if (markup.tag.ends_with("math")) return plain_math(markup.plain_text());
  if (markup.children.empty()) return markup.plain_text();
  std::string all;
  for (const Markup& child : markup.children) all += text_with_plain_math(child);
  return all;
}

}  // namespace wayfield
