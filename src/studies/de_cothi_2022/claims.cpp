// The paper's statistics, and our own questions about its data. All of them need the authors' files.
#include <algorithm>

#include "base/text.hpp"
#include "experiment/measure.hpp"
#include "studies/de_cothi_2022/paper.hpp"

namespace wayfield::de_cothi {
namespace {

struct Species {
  const char* name;
  const char* file;
  double over_q;  // the printed log-likelihood ratios of the successor agent
  double over_planner;
};

constexpr std::array kSpecies{Species{"rats", "rat.mat", 842.0, 225.2},
                              Species{"people", "humans.mat", 1911.1, 538.2}};

Evidence performance_evidence() {
  return {"figure-2", {{"rats", "rat.mat"}, {"people", "humans.mat"}, {"mazes", "mazes.mat"}}};
}

Evidence fit_evidence(const char* preset, const Species& species) {
  return {preset, {{"moves", species.file}, {"mazes", "mazes.mat"}}};
}

Settings methods_agents() { return {{"table_lambda", "0.5"}, {"values", "textbook"}}; }

// The Methods and the authors' code describe different agents, so both are run before a claim may differ.
Evidence likelihood_evidence(const Species& species) {
  Evidence evidence = fit_evidence("likelihoods", species);
  evidence.alternatives = {methods_agents()};
  return evidence;
}

// The paper prints t to one decimal.
Claim t_claim(const char* quantity, const char* contrast, const char* statement, const char* source,
              double printed) {
  const std::string cell = concat({"tests[quantity=", quantity, ",contrast=", contrast, "].t"});
  return {
      .id = concat({"dc-", quantity, "-", contrast}),
      .statement = statement,
      .source = source,
      .paper_value = "t = " + fixed_text(printed, 1),
      .measure = "the same t",
      .evidence = performance_evidence(),
      .estimate =
          [cell](const Result& result) { return Estimate::exact(find_measure(result, cell).value_or(0)); },
      .criterion = {std::round(10 * printed - 1) / 10, std::round(10 * printed + 1) / 10},
      .without_mechanism = {{"labels", "mixed"}},
      .calibration = std::string_view(quantity) == "excess"
                         ? "The paper leaves open which moves count. We count all of a successful trial's, "
                           "from the square where it really began, which gives the printed values."
                         : ""};
}

// Subject by subject, a column of one model less that of another. `key` is the column that tells them apart.
Moments paired_gaps(const Result& result, const char* column, const char* key, const char* first,
                    const char* second) {
  const Table& table = result.table("subjects");
  const std::vector<size_t> firsts = rows_where(table, key, first);
  const std::vector<size_t> seconds = rows_where(table, key, second);
  Moments gaps;
  for (size_t i = 0; i < firsts.size(); ++i)
    gaps.add(table.number(firsts[i], column) - table.number(seconds[i], column));
  return gaps;
}

Estimate log_ratio(const Result& result, const char* rival) {
  const Moments gaps = paired_gaps(result, "log_likelihood", "learner", "successor", rival);
  const Estimate mean = gaps.estimate();
  return {gaps.count() * mean.value, gaps.count() * mean.low, gaps.count() * mean.high};
}

Claim ratio_claim(const Species& species, bool is_over_planner) {
  const char* rival = is_over_planner ? "planner" : "q-learning";
  return {
      .id = concat({"dc-successor-over-", rival, "-", species.name}),
      .statement = concat({"Of the agents in the authors' code, the successor agent predicts ", species.name,
                           " better than ", is_over_planner ? "the planner" : "Q-learning"}),
      .source = "Figure 3A",
      .paper_value = fixed_text(is_over_planner ? species.over_planner : species.over_q, 1),
      .measure = "the log-likelihood ratio, with an interval from its spread over subjects",
      .evidence = fit_evidence("likelihoods", species),
      .estimate = [rival](const Result& result) { return log_ratio(result, rival); },
      .criterion = Criterion::at_least(3),
      .without_mechanism = {{"beta", is_over_planner ? "fit" : "0"}},
      .remark =
          "These are the agents of the authors' code. Their Methods describe others, with eligibility "
          "traces. As we read those, the successor agent stays best for rats, but Q-learning is best for "
          "people."};
}

Claim size_claim(const Species& species) {
  return {
      .id = concat({"dc-printed-ratios-", species.name}),
      .statement = concat({"The two log-likelihood ratios for ", species.name, " are as large as printed"}),
      .source = "Figure 3A",
      .paper_value = concat({fixed_text(species.over_q, 1), " and ", fixed_text(species.over_planner, 1)}),
      .measure =
          "the larger of our two departures from them, in percent; the range spans the agents of the code "
          "and of the Methods",
      .evidence = likelihood_evidence(species),
      .estimate =
          [species](const Result& result) {
            return Estimate::exact(
                100 * std::max(std::abs(log_ratio(result, "q-learning").value / species.over_q - 1),
                               std::abs(log_ratio(result, "planner").value / species.over_planner - 1)));
          },
      .criterion = Criterion::at_most(1),
      .documented = Verdict::differs,
      .remark =
          "The fits that the authors deposited give our ratios within 4 nats, so the difference lies between "
          "their deposit "
          "and their text. It does not change the order of the agents."};
}

Claim own_question(const std::string& id, const std::string& statement, Evidence evidence, const char* key,
                   const char* better, const char* worse) {
  return {.id = id,
          .statement = statement,
          .source = "Our own question",
          .paper_value = "not asked",
          .measure = "its lead in held-out nats a move, over subjects",
          .evidence = std::move(evidence),
          .estimate =
              [=](const Result& result) {
                return paired_gaps(result, "held_out", key, worse, better).estimate();
              },
          .criterion = Criterion::at_least(0),
          .is_our_question = true};
}

}  // namespace

std::vector<Claim> claims() {
  std::vector all{
      t_claim("success", "rats", "Rats reach the goal more often in a layout's last five trials", "Figure 2C",
              4.0),
      t_claim("success", "people", "People reach the goal more often in a layout's last five trials",
              "Figure 2C", 6.3),
      t_claim("success", "groups", "People reach the goal more often than rats", "Figure 2D", 3.0),
      t_claim("excess", "rats", "Rats take shorter paths in a layout's last five trials", "Figure 2F", -4.0),
      t_claim("excess", "people", "People take shorter paths in a layout's last five trials", "Figure 2F",
              -5.0),
      t_claim("excess", "groups", "People take shorter paths than rats", "Figure 2F", -8.2),
      Claim{.id = "dc-layouts-where-rats-lead",
            .statement = "Rats do better than people in three layouts",
            .source = "Figure 2D",
            .paper_value = "2, 10 and 19",
            .measure = "whether it is in just those three (1) or not (0)",
            .evidence = performance_evidence(),
            .estimate =
                [](const Result& result) {
                  return Estimate::exact(result.summary.front().second == Datum("2, 10, 19") ? 1 : 0);
                },
            .criterion = {1, 1},
            .without_mechanism = {{"labels", "mixed"}}}};
  for (const Species& species : kSpecies) {
    all.insert(all.end(),
               {ratio_claim(species, false), ratio_claim(species, true), size_claim(species),
                own_question(concat({"dc-planner-with-temperature-", species.name}),
                             concat({"With the temperature fitted, the planner predicts ", species.name,
                                     " better than the successor agent"}),
                             fit_evidence("temperature", species), "learner", "planner", "successor")});
  }
  Evidence methods = fit_evidence("likelihoods", kSpecies.back());
  for (const auto& setting : methods_agents()) methods.both.push_back(setting);
  all.push_back(own_question("dc-methods-agents-people",
                             "Of the agents in the Methods, as we read them, Q-learning predicts people "
                             "better than the successor agent",
                             methods, "learner", "q-learning", "successor"));
  const Species& rats = kSpecies.front();
  all.insert(
      all.end(),
      {own_question("dc-path-cells-rats", "Path-distance place cells predict rats better than Euclidean ones",
                    fit_evidence("cells", rats), "basis", "path-place", "euclidean-place"),
       own_question("dc-geodesic-cells-rats",
                    "Gustafson & Daw's embedded place cells predict rats worse than Euclidean ones",
                    fit_evidence("cells", rats), "basis", "euclidean-place", "geodesic-place")});
  Evidence seen = fit_evidence("cells", rats);
  seen.both.insert(seen.both.end(), {{"knowledge", "seen"}, {"basis", "euclidean-place,path-place"}});
  all.push_back(own_question(
      "dc-path-cells-seen-rats",
      "Path-distance cells still do better if they know only the gaps that the rat has stood beside", seen,
      "basis", "path-place", "euclidean-place"));
  return all;
}

}  // namespace wayfield::de_cothi
