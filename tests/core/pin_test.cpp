// A pin is a link as released, with its digest and the report that it gives. These tests run natively, as
// WebAssembly and on ARM, so they check both that results are the same everywhere and that links keep them.
#include <algorithm>
#include <cstdlib>

#include "experiment/measure.hpp"
#include "figure_checks.hpp"
#include "report_text.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

struct Pin {
  std::string report_name;
  std::string digest;
  std::string link;
};

// An entry is pinned again whenever its link changes, and its later reports are numbered.
std::vector<Pin> pins() {
  std::vector<Pin> all;
  std::map<std::string, int> counts;
  for (const Study& study : catalogue().studies()) {
    for (const std::string& line : study_lines(study, "pins.txt")) {
      const std::vector<std::string> parts = split(line, ' ');
      const int count = ++counts[parts.at(0)];
      all.push_back({concat({join(split(parts.at(0), '/'), "."), count > 1 ? "." : "",
                             count > 1 ? std::to_string(count) : ""}),
                     parts.at(1), parts.at(2)});
    }
  }
  return all;
}

bool has_non_number(const std::string& text) {
  for (const std::string_view word : {"nan", "inf"}) {
    for (size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
      if (std::isalpha(text[at - 1]) == 0 && std::isalpha(text[at + word.size()]) == 0) return true;
    }
  }
  return false;
}

class EveryPin : public testing::TestWithParam<Pin> {};

TEST_P(EveryPin, GivesItsDigestAndItsReportInAnyOrder) {
  const Document document = read_link(GetParam().link, catalogue());
  EXPECT_FALSE(Job(document).is_done());
  Job(document).result();
  const Job job = run_out_of_order(document);
  EXPECT_EQ(job.digest(), GetParam().digest);
  const Result result = job.result();
  EXPECT_FALSE(result.figures.empty());
  check_figures(job, result);
  const std::string& main = document.experiment().main_measure;
  EXPECT_TRUE(main.empty() || main_measure(measures_of(result), main).first.ends_with(main)) << main;
  for (const Export& file : exports_of(job, result))
    EXPECT_FALSE(has_non_number(file.bytes())) << file.file_name;

  const std::string report = report_text(job, result);
  const std::string path = concat({"reports/", GetParam().report_name, ".txt"});
  if (std::getenv("WAYFIELD_WRITE_REPORTS") != nullptr)
    std::ofstream(WAYFIELD_TEST_DATA "/" + path) << report;
  EXPECT_EQ(test_file(path), report) << "If this change is meant, ./run pin rewrites tests/data/" << path;
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryPin, testing::ValuesIn(pins()),
                         [](const auto& pin) { return test_name(pin.param.report_name); });

}  // namespace
}  // namespace wayfield
