#include "replication/scorecard.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr std::array kVerdictsShown{Verdict::differs, Verdict::inconclusive, Verdict::reproduced};

// "5A" and "6A", from "Figures 5A and 6A: a shrunk track".
std::vector<std::string> figures_named(std::string_view text) {
  std::vector<std::string> names;
  bool is_in_list = false;
  for (const std::string& word : split(text.substr(0, text.find(':')), ' ')) {
    const bool is_number = !word.empty() && word.front() >= '0' && word.front() <= '9';
    if (is_in_list && is_number) names.push_back(word.substr(0, word.find_first_of(",;")));
    is_in_list = word.starts_with("Figure") || (is_in_list && (is_number || word == "and"));
  }
  return names;
}

// Figure 11 holds Figure 11C, but Figure 1 does not.
bool holds(std::string_view whole, std::string_view part) {
  return part.starts_with(whole) && (part == whole || part[whole.size()] > '9');
}

std::optional<Measurement> documented_row(const Study& paper, const std::string& id) {
  if (!paper.has_file("documented.csv")) return {};
  for (const std::string& line : split(paper.file("documented.csv"), '\n')) {
    const std::vector<std::string> cells = split(line, ',');
    if (cells.size() != 5 || cells.front() != id) continue;
    const auto number = [&](size_t column) { return parse_number(cells[column]).value_or(kNoValue); };
    return Measurement{
        {number(1), number(2), number(3)}, {}, verdict_named(cells[4]).value_or(Verdict::inconclusive)};
  }
  return {};
}

}  // namespace

std::vector<Term> claim_terms(bool are_users) {
  std::vector<Term> terms{
      {"Reproduced", "The whole 95% interval of the measure meets the criterion."},
      {"Differs", "None of that interval meets it, or a proviso clearly fails."},
      {"Inconclusive",
       "The interval straddles it, or the answer turns on something that the paper leaves out."},
      {"As published", "The printed model, with what the paper leaves out filled in by us."},
      {"Calibrated",
       "We chose a setting, a maze or a measure with the result in view, so it is weaker evidence."},
      {"On a changed model",
       "The printed model fails, and the fewest departures that we found mend it. Both values are given."},
      {"Not counted", "Our own questions, and what is true by construction."}};
  if (are_users) terms.resize(3);  // the standings speak of us
  return terms;
}

std::optional<Measurement> documented_value(const Study& paper, const Claim& claim) {
  return documented_row(paper, claim.id);
}

std::optional<Measurement> documented_printed_value(const Study& paper, const Claim& claim) {
  return documented_row(paper, claim.id + "/printed");
}

std::optional<Measurement> value_to_quote(const Finding& finding) {
  return finding.intact.stopped_early && finding.changes.empty()
             ? documented_value(*finding.paper, *finding.claim)
             : std::nullopt;
}

std::string printed_text(const Measurement& printed) {
  return concat({"As printed: ", printed.text(), ", ", verdict_name(printed.verdict)});
}

void put_differences_first(std::vector<Finding>& findings) {
  const auto rank = [](const Finding& finding) {
    return std::pair{!finding.claim->is_counted(),
                     std::find(kVerdictsShown.begin(), kVerdictsShown.end(), finding.intact.verdict)};
  };
  std::stable_sort(findings.begin(), findings.end(),
                   [&](const Finding& a, const Finding& b) { return rank(a) < rank(b); });
}

std::vector<std::vector<std::string>> totals_table(std::span<const Finding> findings) {
  std::vector<std::vector<std::string>> rows{{"Standing", "Differs", "Inconclusive", "Reproduced"}};
  // What is not counted goes with our own questions, in the last row.
  const auto row_of = [](const Finding& finding) {
    return finding.claim->is_counted() ? finding.standing() : Standing::ours;
  };
  for (const Standing standing : kStandings) {
    std::vector row{capitalised(standing == Standing::ours ? "not counted" : standing_label(standing))};
    for (const Verdict verdict : kVerdictsShown) {
      row.push_back(std::to_string(std::count_if(findings.begin(), findings.end(), [&](const Finding& each) {
        return row_of(each) == standing && each.intact.verdict == verdict;
      })));
    }
    if (std::count(row.begin(), row.end(), "0") < std::ssize(kVerdictsShown)) rows.push_back(row);
  }
  return rows;
}

bool is_about(const Claim& claim, const Preset& preset) {
  for (const std::string& figure : figures_named(preset.title)) {
    for (const std::string& source : figures_named(claim.source)) {
      if (holds(figure, source) || holds(source, figure)) return true;
    }
  }
  return claim.evidence.preset == preset.name;
}

}  // namespace wayfield
