#include "teaching/companion_paper.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "editing/edits.hpp"
#include "experiment/measure.hpp"

namespace wayfield {
namespace {

std::string checked_doi(std::string_view given) {
  const size_t start = given.find("10.");
  const std::string before = lower_case(trim(given.substr(0, start)));
  const std::string_view doi = start == std::string_view::npos ? "" : given.substr(start);
  if (doi.find('/') == std::string_view::npos || doi.find_first_of(" \"#?") != std::string_view::npos ||
      !(before.empty() || before == "doi:" || before.ends_with("doi.org/")))
    throw InputError(concat({"A DOI looks like 10.1234/example, unlike ", in_quotes(given), "."}));
  return std::string(doi);
}

// A number from sampling is judged by its interval, so one that has none cannot carry a claim.
Estimate claimed_estimate(const Result& result, const std::string& name, bool is_sampled) {
  if (const std::optional<Estimate> found = find_estimate(result, name)) return *found;
  const std::optional<double> value = find_measure(result, name);
  if (value && !is_sampled) return Estimate::exact(*value);
  std::vector<std::string> usable;
  for (const auto& measure : measures_of(result)) {
    if (usable.size() < 12 && find_estimate(result, measure.first)) usable.push_back(measure.first);
  }
  throw InputError(concat({"The measure ", in_quotes(name),
                           " has no 95% interval, so no claim can rest on it. These have one: ",
                           usable.empty() ? "none" : join(usable, "; "), "."}));
}

Estimator estimator_for(const Goal& goal, const std::string& taken, bool is_sampled) {
  return [=](const Result& result) {
    const std::string other = taken + goal.over;
    if (!other.empty() && result.run_values && result.run_values(goal.measure) && result.run_values(other))
      return claimed_estimate(result, concat({goal.measure, taken.empty() ? " / " : " - ", other}),
                              is_sampled);
    const Estimate first = claimed_estimate(result, goal.measure, is_sampled);
    if (!taken.empty()) return difference(first, claimed_estimate(result, taken, is_sampled));
    if (goal.over.empty()) return first;
    const Estimate second = claimed_estimate(result, goal.over, is_sampled);
    if (first.value <= 0 || second.low <= 0)
      throw InputError(concat({"The ratio to ", in_quotes(goal.over),
                               " needs both measures to be above 0. Use \"minus\" in place of \"over\"."}));
    return ratio(first, second);
  };
}

std::vector<Departure> departures_in(const Json& json) {
  const std::string meaning = text_in(json, "departure");
  if (meaning.empty()) return {};
  // Each change must be needed by itself. One sentence explains them all.
  std::vector<Departure> departures;
  for (const auto& change : settings_in(json, "changes")) departures.push_back({change.first, {change}});
  if (departures.empty()) departures.push_back({"departure"});
  departures.front().meaning = meaning;
  return departures;
}

}  // namespace

std::string slug_of(std::string_view title) {
  std::string slug;
  for (const char letter : lower_case(title)) {
    const bool is_kept =
        (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || (letter & 0x80) != 0;
    if (is_kept || (!slug.empty() && slug.back() != '-')) slug += is_kept ? letter : '-';
  }
  return slug.substr(0, slug.find_last_not_of('-') + 1);
}

About read_about(std::string_view about) {
  const std::array<std::string, 4> keys{"authors", "citation", "doi", "runs"};
  About given;
  for (const std::string& line : split(about, '\n')) {
    if (trim(line).empty()) continue;
    const size_t colon = std::min(line.find(':'), line.size());
    const std::string key = lower_case(trim(line.substr(0, colon)));
    if (std::count(keys.begin(), keys.end(), key) == 0 || colon == line.size() || given.contains(key))
      throw InputError(
          concat({"The about block has one line each for Authors:, Citation:, DOI: and Runs:, unlike ",
                  in_quotes(line), "."}));
    given[key] = trim(line.substr(colon + 1));
  }
  return given;
}

Study read_paper(const Companion& companion, About given) {
  Study paper{
      .id = companion.id, .short_name = given["authors"], .citation = given["citation"], .is_users = true};
  if (paper.citation.empty() && !paper.short_name.empty())
    paper.citation = concat({paper.short_name, ". ", companion.title, "."});
  if (paper.short_name.empty()) paper.short_name = companion.title;
  if (given["doi"].empty()) return paper;
  const std::string doi = checked_doi(given["doi"]);
  paper.address = "https://doi.org/" + doi;
  if (paper.citation.find(doi) == std::string::npos)
    paper.citation = trim(concat({paper.citation, " doi:", doi}));
  return paper;
}

Goal read_goal(const Json& json, std::string_view what) {
  Goal goal{text_in(json, "label"), text_in(json, "measure"), text_in(json, "over")};
  goal.criterion = {number_in(json, "at_least").value_or(goal.criterion.low),
                    number_in(json, "at_most").value_or(goal.criterion.high)};
  if (goal.measure.empty() || (std::isinf(goal.criterion.low) && std::isinf(goal.criterion.high)))
    throw InputError(concat({"A ", what, R"( needs a "measure", and "at_least" or "at_most".)"}));
  if (goal.label.empty()) goal.label = goal.measure;
  return goal;
}

Claim read_claim(Json json, const Document& evidence, const FileFinder& find_file) {
  check_keys(json, "claim",
             {"statement", "source", "paper_value", "label", "measure", "over", "minus", "at_least",
              "at_most", "experiment", "settings", "control", "expect", "remark", "calibration", "departure",
              "changes", "standing"});
  // A task, a maze or a script may be given by its file's name.
  for (const char* key : {"settings", "control", "changes"}) {
    for (const auto& [name, value] : settings_in(json, key)) {
      const Parameter* own = evidence.experiment().find(name);
      if (own != nullptr && (own->declares() || own->kind == Kind::maze))
        json[key][name] = evidence.with({{name, value}}, find_file).text(name);
    }
  }
  const Goal goal = read_goal(json, "claim");
  const std::string taken = text_in(json, "minus");
  const std::string expected = text_in(json, "expect");
  Document document = evidence.with(settings_in(json, "settings"));
  document.view = {};
  const bool is_sampled = document.experiment().find("seed") != nullptr;
  Claim claim{.id = slug_of(text_in(json, "statement")),
              .statement = text_in(json, "statement"),
              .source = text_in(json, "source"),
              .paper_value = text_in(json, "paper_value"),
              .measure = json.contains("label") ? goal.label
                                                : concat({goal.measure, goal.over.empty() ? "" : " over ",
                                                          goal.over, taken.empty() ? "" : " minus ", taken}),
              .evidence = {.document = std::make_shared<Document>(document)},
              .estimate = estimator_for(goal, taken, is_sampled),
              .criterion = goal.criterion,
              .without_mechanism = settings_in(json, "control"),
              .documented = verdict_named(expected).value_or(Verdict::reproduced),
              .remark = text_in(json, "remark"),
              .departures = departures_in(json),
              .calibration = text_in(json, "calibration")};
  const std::string standing = text_in(json, "standing");
  claim.states_standing = !standing.empty() || !claim.departures.empty() || !claim.calibration.empty();
  if (!standing.empty() && standing != standing_name(claim.standing()))
    throw InputError(
        R"(A claim's "standing" is as-published, or calibrated with a "calibration", or changed-model with a "departure".)");
  const Document scored = document.with(settings_in(json, "changes"));
  // A script with no learner may draw no random numbers, and then one run is exact.
  const bool needs_runs =
      document.experiment().find("runs") != nullptr && document.experiment().script_kind != ScriptKind::alone;
  const char* fault =
      claim.id.empty()                           ? R"(A claim needs a "statement".)"
      : !taken.empty() && !goal.over.empty()     ? R"(A claim takes "over" or "minus", and not both.)"
      : goal.criterion.low > goal.criterion.high ? R"(A claim's "at_least" lies above its "at_most".)"
      : !expected.empty() && expected != verdict_name(claim.documented)
          ? R"(A claim's "expect" is reproduced, differs or inconclusive.)"
      : needs_runs && document.text("runs") == "1" ? kOneRunIsTooFew
      : json.contains("changes") && claim.departures.empty()
          ? R"(A claim's "changes" need a "departure" that says why they are made.)"
      : json.contains("changes") && scored.same_run_as(document)
          ? R"(A claim's "changes" change nothing. Its experiment and "settings" should be the printed model.)"
      : claim.needs_control() && scored.with(claim.without_mechanism).same_run_as(scored)
          ? R"(A claim needs a "control": settings that take its mechanism away, under which it must fail.)"
          : nullptr;
  if (fault != nullptr) throw InputError(fault);
  // A claim's own settings may swap the user's model for a built-in one, as a baseline.
  const std::string unused = unused_user_model(scored);
  const bool has_cells = scored.experiment().has(Role::codes);
  if (!unused.empty() && (!unused_user_model(evidence).empty() || !has_user_model(evidence)))
    throw InputError(
        concat({unused == "script" ? "The script is never run" : "The file of features is never used",
                ", so the claim would be about a built-in model. List ", unused, " in ",
                unused == "script" ? R"("learner")" : "", unused == "script" && has_cells ? ", or in " : "",
                has_cells ? R"("basis" with a learner that uses cells.)" : "."}));
  return claim;
}

}  // namespace wayfield
