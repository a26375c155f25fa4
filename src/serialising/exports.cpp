#include "serialising/exports.hpp"

#include <algorithm>

#include "figure/svg.hpp"
#include "formats/figure_table.hpp"
#include "serialising/json.hpp"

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

}  // namespace wayfield
