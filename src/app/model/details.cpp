// What the page asks for only when a dialog or a figure's table is opened.
#include <algorithm>

#include "app/model/claim_rows.hpp"
#include "app/model/page.hpp"
#include "base/text.hpp"
#include "experiment/measure.hpp"
#include "formats/figure_table.hpp"
#include "serialising/command_line.hpp"

namespace wayfield::app {
namespace {

constexpr size_t kMostMeasures = 2000;  // whose intervals are looked for, each of which takes a search

// Round the present value, so that a first sweep costs about what the open experiment did.
std::string suggested_values(const Parameter& parameter, const std::string& present) {
  if (parameter.kind == Kind::choice) return join(names_of(parameter.words), ",");
  if (parameter.declares() || parameter.schema == Schema::features || parameter.schema == Schema::trials)
    return "";  // they cannot be swept
  if (parameter.kind == Kind::maze) return "open-field,barrier,two-rooms,four-rooms";
  if (parameter.kind != Kind::real && parameter.kind != Kind::whole) return present;
  if (parameter.name == "seed") return "1:5:5";
  const double value = parse_number(present).value_or(0);
  if (value <= 0 || parameter.high <= 1)
    return concat(
        {exact_text(parameter.low), ":", exact_text(std::min(parameter.high, parameter.low + 100)), ":6"});
  const auto end = [&](double factor) {
    return exact_text(std::clamp(parameter.kind == Kind::whole ? std::ceil(factor * value) : factor * value,
                                 parameter.low, parameter.high));
  };
  return concat({end(0.5), ":", end(2), ":4"});
}

// A claim's own value comes among them, so that the map has a point to compare with.
std::string values_around(const Parameter& parameter, const std::string& present) {
  if (parameter.kind == Kind::maze && present.find(',') != std::string::npos) return present;
  if (parameter.kind == Kind::maze) return present + (present == "open-field" ? ",barrier" : ",open-field");
  const double own = parse_number(present).value_or(0);
  if (own <= 0 || parameter.name == "seed") return suggested_values(parameter, present);
  std::vector<std::string> values;
  for (const double factor : {0.25, 0.5, 1.0, 2.0}) {
    const double value = parameter.kind == Kind::whole ? std::ceil(factor * own) : factor * own;
    values.push_back(exact_text(std::clamp(value, parameter.low, parameter.high)));
  }
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return join(values, ",");
}

// Outside a staged view, the world is taken, with the detail or the figure that the reader has chosen.
void add_pictures(Details& details, const Session& session) {
  std::vector<Picture>& all = details.pictures;
  std::vector<Picture>& shown = details.staging.pictures;
  if (const std::optional<Lab> lab = session.work.job().simulation().lab()) {
    all.push_back({PictureKind::world, "", "The live " + lab->animal});
    shown.push_back({PictureKind::world});
    for (const LabControl& detail : lab->details)
      all.push_back({PictureKind::detail, lower_case(detail.label), detail.label});
  }
  for (const Figure& figure : session.work.result().figures)
    all.push_back({PictureKind::figure, figure.name, figure.title});
  const bool shows_detail = !session.view().detail.empty() && session.view().figure.empty();
  shown.push_back({shows_detail ? PictureKind::detail : PictureKind::figure,
                   shows_detail ? session.view().detail : session.view().figure});
  details.staging.buttons = {"watch", "wall", "erase"};
  if (session.document().has_value(Role::task))
    details.staging.buttons = {"watch", "wall", "erase", "tile", "phases"};
  if (session.document().experiment().script_kind != ScriptKind::maze)
    details.staging.buttons = {"watch", "move", "stretch", "wall", "erase"};
  if (session.is_staged()) details.staging = session.staging();
}

}  // namespace

Details details_of(const Session& session) {
  const Document& document = session.document();
  Details details{command_line(document)};
  for (const Parameter& parameter : document.parameters()) {
    if (parameter.kind == Kind::script && !document.has_value(Role::script)) continue;
    details.parameters.push_back(
        {parameter.name, parameter.label, suggested_values(parameter, document.text(parameter.name)),
         session.controls() ? session.allows(parameter.name) : parameter.is_prominent});
  }
  const Measures measures = measures_of(session.work.result());
  for (const auto& measure : measures)
    details.measures.push_back(
        {measure.first, measure_label(measure.first),
         measures.size() < kMostMeasures && find_estimate(session.work.result(), measure.first).has_value()});
  for (const std::string& name : session.work.result().suggested_measures)
    details.measures.push_back({name, measure_label(name), true});
  if (!measures.empty())
    details.main_measure = main_measure(measures, document.experiment().main_measure).first;
  add_pictures(details, session);
  return details;
}

std::vector<ParameterEntry> claim_parameters(const Session& session, const std::string& id) {
  const auto [paper, claim] = shown_claim(session, id);
  const Document evidence = evidence_for(*claim, *paper, catalogue());
  std::multimap<int, ParameterEntry> ranked;
  for (const Parameter& parameter : evidence.parameters()) {
    const std::string& present = evidence.text(parameter.name);
    // Several values of a list are the conditions that the claim compares.
    const bool is_compared =
        parameter.is_list && parameter.kind != Kind::maze && evidence.items(parameter.name).size() > 1;
    if (is_compared || parameter.declares() || parameter.kind == Kind::file ||
        !evidence.has_effect(parameter))
      continue;
    // A reviewer asks first about the model, and then about the paper's own numbers.
    const bool is_scalable = parameter.kind == Kind::real && parse_number(present).value_or(0) > 0;
    const int rank = parameter.role == Role::model || parameter.source == Source::script ||
                             parameter.source == Source::task
                         ? 0
                     : !is_scalable                      ? 3
                     : parameter.source == Source::paper ? 1
                                                         : 2;
    ranked.emplace(rank, ParameterEntry{parameter.name, parameter.label, values_around(parameter, present)});
  }
  std::vector<ParameterEntry> entries;
  for (const auto& [rank, entry] : ranked) entries.push_back(entry);
  return entries;
}

std::optional<FigureNumbers> figure_numbers(const Session& session, std::string_view figure_name) {
  constexpr size_t kMostRows = 500;
  for (const Figure& figure : session.work.result().figures) {
    if (figure.name != figure_name) continue;
    Table table = figure_table(figure);
    const auto rows = static_cast<int>(table.rows.size());
    table.rows.resize(std::min(table.rows.size(), kMostRows));
    return FigureNumbers{rows, readable_rows(table)};
  }
  return {};
}

}  // namespace wayfield::app
