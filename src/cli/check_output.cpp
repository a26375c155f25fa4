#include "cli/check_output.hpp"

#include <iostream>

#include "base/text.hpp"
#include "cli/common.hpp"

namespace wayfield::cli {
namespace {

Table verdict_table(std::span<const Finding> findings) {
  Table table{"",
              {{"", "Claim"},
               {"", "Source"},
               {"", "Paper"},
               {"", values_heading(*findings.front().paper) + " (95% interval)"},
               {"", "Needs"},
               {"", "Verdict"},
               {"", "Standing"}}};
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    const bool is_surprise = finding.changes.empty() && finding.intact.verdict != claim.documented;
    table.rows.push_back({claim.statement, claim.source, claim.paper_value,
                          finding.intact.text() + (finding.intact.stopped_early ? " †" : ""),
                          claim.criterion.text() + (claim.provisos.empty() ? "" : " *"),
                          concat({verdict_name(finding.intact.verdict),
                                  !is_surprise              ? ""
                                  : finding.paper->is_users ? " (expected: "
                                                            : " (documented: ",
                                  is_surprise ? verdict_name(claim.documented) : "", is_surprise ? ")" : ""}),
                          standing_text(finding)});
  }
  return table;
}

Table control_table(std::span<const Finding> findings) {
  Table table{"",
              {{"", "Control of"},
               {"", "Without its mechanism"},
               {"", values_heading(*findings.front().paper) + " then"},
               {"", "Intact"},
               {"", "Ablated"}}};
  for (const Finding& finding : findings) {
    if (!finding.ablated) continue;
    const Verdict ablated = finding.ablated->verdict;
    table.rows.push_back(
        {finding.claim->id, settings_text(finding.claim->without_mechanism),
         finding.ablated->text() + (finding.claim->provisos.empty() ? "" : " *"),
         std::string(verdict_name(finding.intact.verdict)),
         concat({verdict_name(ablated), ablated == Verdict::differs ? "" : " (it must differ)"})});
  }
  return table;
}

Table departure_table(std::span<const Finding> findings) {
  Table table{
      "",
      {{"", "On a changed model"}, {"", "Departures"}, {"", "Model"}, {"", "Value then"}, {"", "Verdict"}}};
  for (const Finding& finding : findings) {
    const std::vector<Departure>& departures = finding.claim->departures;
    if (!finding.printed) continue;
    Settings all;
    for (const Departure& each : departures)
      all.insert(all.end(), each.settings.begin(), each.settings.end());
    const auto add = [&](bool is_first, const std::string& model, const Score& score) {
      const bool is_wrong = finding.changes.empty() && score.verdict == Verdict::reproduced;
      table.rows.push_back({is_first ? finding.claim->id : "", is_first ? settings_text(all) : "", model,
                            score.text() + (score.stopped_early ? " †" : ""),
                            concat({verdict_name(score.verdict), is_wrong ? " (it must not be)" : ""})});
    };
    add(true, "as printed", *finding.printed);
    for (size_t i = 0; departures.size() > 1 && i < finding.without.size(); ++i)
      add(false, "without " + departures[i].name, finding.without[i]);
  }
  return table;
}

void print_paper(const Study& paper, std::vector<Finding> findings) {
  std::erase_if(findings, [&](const Finding& finding) { return finding.paper != &paper; });
  if (findings.empty()) return;
  std::cout << paper.short_name << '\n'
            << (paper.is_users ? wrapped(kUsersClaims, 0) : "") << wrapped(totals_by_standing(findings), 0)
            << '\n'
            << write_aligned(verdict_table(findings)) << '\n';
  for (const Table& table : {departure_table(findings), control_table(findings)}) {
    if (!table.rows.empty()) std::cout << write_aligned(table) << '\n';
  }
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    if (finding.intact.verdict == Verdict::reproduced && claim.provisos.empty()) continue;
    std::cout << wrapped(concat({claim.provisos.empty() ? "" : "* ", claim.statement, ". The measure is ",
                                 claim.measure, "; it needs to be ", claim.needs(), ". ", claim.remark}),
                         0)
              << '\n';
  }
}

void print_map(const VerdictMap& map) {
  const MapTable cells = map.table(Naming::for_programs);
  Table table;
  for (const std::string& heading : cells.header)
    table.columns.push_back({"", heading.empty() ? " " : heading});
  std::map<std::string, std::vector<std::string>> points_by_remark;
  size_t point = 0;
  for (const MapRow& row : cells.rows) {
    table.rows.push_back({row.label});
    for (const MapCell& cell : row.cells) {
      const ClaimScore score = map.scores[point].value_or(ClaimScore{});
      table.rows.back().emplace_back(
          concat({cell.verdict, " ", cell.value, score.sample.empty() ? "" : " †"}));
      if (!score.remark.empty())
        points_by_remark[score.remark].push_back(settings_text(grid_settings(map.axes, point)));
      ++point;
    }
  }
  std::cout << wrapped(concat({map.claim->id, ": ", map.claim->statement, ". ",
                               map.caption(Naming::for_programs)}),
                       0)
            << '\n'
            << write_aligned(table) << '\n';
  for (const std::string& note : map.notes(Naming::for_programs)) std::cout << wrapped(note, 0) << '\n';
  for (const auto& [remark, points] : points_by_remark)
    std::cout << wrapped(concat({"At ", join(points, "; "), ": ", remark}), 0) << '\n';
}

void print_maps(const Study& paper, std::span<const VerdictMap> maps) {
  std::vector<std::string> unvaried;
  for (const VerdictMap& map : maps) {
    if (map.paper != &paper) continue;
    if (map.axes.empty()) unvaried.push_back(map.claim->id);
    if (!map.axes.empty()) print_map(map);
  }
  if (!unvaried.empty())
    std::cout << wrapped(concat({"These claims' experiments have none of the varied settings, so their "
                                 "scores cannot depend on them: ",
                                 join(unvaried, ", "), "."}),
                         0)
              << '\n';
}

}  // namespace

void print_check(const Replication& replication, std::span<const VerdictMap> maps) {
  const std::vector<Finding> findings = replication.findings();
  for (const Study* paper : replication.papers()) {
    print_paper(*paper, findings);
    const std::string missing = replication.missing_data(*paper);
    if (missing.empty()) print_maps(*paper, maps);
    if (!missing.empty()) std::cout << wrapped(missing + " Give their folder as --data DIR.", 0) << '\n';
  }
  for (const Unscored& each : replication.unscored()) std::cout << wrapped(each.text(), 0) << '\n';
  for (const std::string& note : replication.notes()) std::cout << wrapped(note, 0) << '\n';
  if (findings.empty()) return;
  const bool are_users = replication.papers().front()->is_users;
  const bool may_stop = !are_users && !replication.is_full();
  std::cout << wrapped(
                   concat(
                       {kVerdictTerms, are_users ? "" : kStandingTerms,
                        may_stop
                            ? " A † marks a value that stopped early, whose interval is a little too hopeful."
                            : ""}),
                   0)
            << '\n'
            << totals_by_standing(findings) << "\ndigest " << replication.digest() << '\n';
  if (!maps.empty()) std::cout << "digest of the points " << points_digest(maps) << '\n';
}

}  // namespace wayfield::cli
