#include "experiment/exports.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "experiment/json.hpp"
#include "experiment/report.hpp"
#include "figure/svg.hpp"
#include "formats/figure_table.hpp"

namespace wayfield {

namespace {

void add_tables(std::vector<Export>& files, const Result& result) {
  for (const Table& table : result.tables)
    files.push_back({table.name + ".csv", [&table] { return write_csv(table); }});
}

// A table of the same name stands for a figure's numbers.
void add_figures(std::vector<Export>& files, const Result& result) {
  for (const Figure& figure : result.figures) {
    files.push_back({figure.name + ".svg", [&figure] { return write_svg(figure); }});
    const std::string name = figure.name + ".csv";
    if (std::none_of(files.begin(), files.end(), [&](const Export& file) { return file.file_name == name; }))
      files.push_back({name, [&figure] { return write_csv(figure_table(figure)); }});
  }
}

}  // namespace

std::vector<Export> exports_of(const Result& result) {
  std::vector<Export> files;
  add_tables(files, result);
  add_figures(files, result);
  return files;
}

std::vector<Export> exports_of(const Job& job, const Result& result) {
  std::vector<Export> files{{"result.json", [&job] { return write_result(job); }}};
  add_tables(files, result);
  for (const DataTable& data : job.simulation().data_tables())
    files.push_back(
        {data.name + ".csv", [&job, make = data.make] { return write_csv(make(job.outcomes())); }});
  for (Export& file : job.simulation().files()) files.push_back(std::move(file));
  add_figures(files, result);
  return files;
}

std::vector<Export> exports_of(const Replication& replication, const std::string& base) {
  return {{"report.html", [&replication, base] { return write_report(replication, base); }},
          {"claims.json", [&replication, base] { return write_replication(replication, base); }},
          {"claims.csv", [&replication] { return write_csv(claims_table(replication.findings())); }}};
}

Table claims_table(std::span<const Finding> findings) {
  Table table{"claims",
              {{"paper"},
               {"id"},
               {"claim"},
               {"source"},
               {"paper_value"},
               {"measure"},
               {"value"},
               {"value_low"},
               {"value_high"},
               {"criterion"},
               {"verdict"},
               {"calibrated"},
               {"standing"},
               {"counted"}}};
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    const Estimate& estimate = finding.intact.estimate;
    table.rows.push_back({finding.paper->id, claim.id, claim.statement, claim.source, claim.paper_value,
                          claim.measure, estimate.value, estimate.low, estimate.high, claim.needs(),
                          std::string(verdict_name(finding.intact.verdict)),
                          claim.calibration.empty() ? 0.0 : 1.0, std::string(standing_name(claim.standing())),
                          claim.is_counted() ? 1.0 : 0.0});
  }
  return table;
}

}  // namespace wayfield
