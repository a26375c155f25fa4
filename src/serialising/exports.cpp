#include "serialising/exports.hpp"

#include <algorithm>

#include "figure/svg.hpp"
#include "formats/figure_table.hpp"
#include "serialising/json.hpp"
#include "serialising/shards.hpp"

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

std::vector<Export> exports_of(const SweepPlan& plan, const SweepPoints& points, const Result& report) {
  std::vector<Export> files = exports_of(report);
  files.emplace_back("result.json", [&] { return write_sweep_result(plan, report, sweep_digest(points)); });
  files.emplace_back("sweep.csv", [&](const TextSink& sink) {
    Table tidy = tidy_sweep_table(plan);
    const std::string header = write_csv(tidy);
    sink(header);
    for (const auto& [index, point] : points) {
      tidy.rows.clear();
      add_tidy_rows(tidy, plan, index, point);
      sink(write_csv(tidy).substr(header.size()));
    }
  });
  return files;
}

}  // namespace wayfield
