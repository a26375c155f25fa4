// What the page asks for only when a dialog or a figure's table is opened.
#include <algorithm>

#include "app/model/page.hpp"
#include "base/text.hpp"
#include "experiment/measure.hpp"
#include "formats/figure_table.hpp"
#include "serialising/command_line.hpp"

namespace wayfield::app {
namespace {

// Round the present value, so that a first sweep costs about what the open experiment did.
std::string suggested_values(const Parameter& parameter, const std::string& present) {
  std::vector<std::string> values;
  if (parameter.kind == Kind::choice) {
    for (const Word& word : parameter.words) values.push_back(word.name);
    return join(values, ",");
  }
  if (parameter.kind == Kind::maze) return "open-field,barrier,two-rooms,four-rooms";
  if (parameter.kind != Kind::real && parameter.kind != Kind::whole) return present;
  if (parameter.name == "seed") return "1:5:5";
  const double value = parse_number(present).value_or(0);
  if (value == 0 || parameter.high <= 1)
    return concat(
        {exact_text(parameter.low), ":", exact_text(std::min(parameter.high, parameter.low + 100)), ":6"});
  const auto end = [&](double factor) {
    return exact_text(std::clamp(parameter.kind == Kind::whole ? std::ceil(factor * value) : factor * value,
                                 parameter.low, parameter.high));
  };
  return concat({end(0.5), ":", end(2), ":4"});
}

}  // namespace

Details details_of(const Session& session) {
  const Document& document = session.document();
  Details details{command_line(document)};
  for (const Parameter& parameter : document.experiment().parameters) {
    details.parameters.push_back(
        {parameter.name, parameter.label, suggested_values(parameter, document.text(parameter.name)),
         session.controls() ? session.allows(parameter.name) : parameter.is_prominent});
  }
  const Measures measures = measures_of(session.work.result());
  for (const auto& measure : measures)
    details.measures.push_back({measure.first, measure_label(measure.first)});
  if (!measures.empty())
    details.main_measure = main_measure(measures, document.experiment().main_measure).first;
  return details;
}

std::optional<FigureNumbers> figure_numbers(const Session& session, std::string_view figure_name) {
  constexpr size_t kMostRows = 500;
  for (const Figure& figure : session.work.result().figures) {
    if (figure.name != figure_name) continue;
    Table table = figure_table(figure);
    const auto rows = static_cast<int>(table.rows.size());
    table.rows.resize(std::min(table.rows.size(), kMostRows));
    for (Column& column : table.columns) column.label = column.name;
    return FigureNumbers{rows, readable_rows(table)};
  }
  return {};
}

}  // namespace wayfield::app
