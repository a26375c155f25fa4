// The rule that ends a quick check's sampling: how often it errs, and that it changes no run.
#include "replication/early_stopping.hpp"

#include <iostream>

#include "numeric/portable_math.hpp"
#include "numeric/random.hpp"
#include "replication/replication.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

struct Population {
  std::string name;
  double truth;
  std::function<double(Random&)> draw;
  std::function<Estimate(std::span<const double>)> estimate;
};

Estimate mean_of(std::span<const double> values) { return Moments(values).estimate(); }

const std::vector<Population> kPopulations{
    {"normal mean", 0, [](Random& random) { return random.normal_pair()[0]; }, mean_of},
    {"exponential mean", 1, [](Random& random) { return -portable::log(1 - random.uniform()); }, mean_of},
    {"proportion", 0.8, [](Random& random) { return random.uniform() < 0.8 ? 1.0 : 0.0; },
     [](std::span<const double> values) {
       return proportion(static_cast<int>(sum(values)), static_cast<int>(values.size()));
     }},
    {"median", 0, [](Random& random) { return random.normal_pair()[0]; },
     [](std::span<const double> values) {
       return median_estimate({values.begin(), values.end()});
     }}};

struct Percentages {
  double with_rule = 0;
  double without = 0;
};

// The truth lies on the bound, which is the worst case, so every verdict but "inconclusive" counts as wrong.
Percentages wrong_verdicts(const Population& population, int most) {
  constexpr int kChecks = 4000;
  const Claim claim{.criterion = Criterion::at_least(population.truth)};
  Random random(1, most, Purpose::noise);
  Percentages wrong;
  for (int check = 0; check < kChecks; ++check) {
    std::vector<double> values(most);
    for (double& value : values) value = population.draw(random);
    const auto measured = [&](int runs) {
      const Estimate estimate = population.estimate(std::span(values).first(runs));
      return Measurement{estimate, {}, claim.criterion.judge(estimate)};
    };
    bool is_wrong = measured(most).verdict != Verdict::inconclusive;
    wrong.without += is_wrong ? 100.0 / kChecks : 0;
    for (const int runs : looks_up_to(most))
      is_wrong = is_wrong || is_settled_early(claim, measured(runs), runs);
    wrong.with_rule += is_wrong ? 100.0 / kChecks : 0;
  }
  return wrong;
}

TEST(EarlyStopping, AddsFewWrongVerdicts) {
  for (const Population& population : kPopulations) {
    for (const int most : {8, 24, 100}) {
      const Percentages wrong = wrong_verdicts(population, most);
      std::cout << population.name << ", " << most << " runs: " << wrong.without << "% wrong, and "
                << wrong.with_rule << "% with the rule\n";
      EXPECT_LT(wrong.with_rule - wrong.without, 5) << population.name << most;
    }
  }
}

TEST(EarlyStopping, StopsAtTheSameRunsOnAnyThreadsAndChangesNone) {
  const std::array papers{&catalogue().paper("gustafson-daw-2011")};
  const CheckOptions options{.only = {papers[0]->claims.front().id}};
  const Replication alone(catalogue(), papers, options);
  const Replication together(catalogue(), papers, options);
  run_jobs(alone.jobs(), 1);
  run_jobs(together.jobs(), 3);
  EXPECT_EQ(alone.digest(), together.digest());
  const Finding finding = alone.findings().at(0);
  const Document whole = evidence_for(*finding.claim, *papers[0], catalogue(), options);
  EXPECT_LT(std::stoi(finding.intact.job->document().text("runs")), std::stoi(whole.text("runs")));
  EXPECT_EQ(finding.intact.job->digest(), run_document(finding.intact.job->document()).digest());
}

TEST(EarlyStopping, AJobThatCarriesOnEqualsAFreshOne) {
  const Document document =
      document_for("maze-learning", {{"basis", "tabular"}, {"trials", "5"}, {"runs", "7"}});
  Job earlier(document);
  Job later(document.with({{"runs", "45"}}));
  later.wait_for([&] { return earlier.is_done() ? StartDecision::run : StartDecision::wait; }, &earlier);
  int computed = 0;
  run_jobs(std::array{&earlier}, 1);
  run_jobs(std::array{&later}, 1,
           {.on_batch = [&](const Job&, const Batch& batch, const auto&) { computed += batch.count; }});
  EXPECT_EQ(computed, 38);
  EXPECT_EQ(later.digest(), run_document(later.document()).digest());
}

}  // namespace
}  // namespace wayfield
