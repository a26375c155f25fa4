#include "replication/claim_exports.hpp"

#include "base/assets.hpp"
#include "replication/report.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

Json bound_json(double bound) { return std::isinf(bound) ? Json() : number_json(bound); }

void add_test(Json& json, const Estimate& estimate, const Criterion& criterion) {
  json["value"] = number_json(estimate.value);
  json["interval"] = {number_json(estimate.low), number_json(estimate.high)};
  json["criterion"] = {{"low", bound_json(criterion.low)}, {"high", bound_json(criterion.high)}};
}

Json score_json(const Score& score, std::string_view base) {
  return {{"value", number_json(score.estimate.value)},
          {"interval", {number_json(score.estimate.low), number_json(score.estimate.high)}},
          {"link", write_link(score.job->document(), base)}};
}

// A departure that a companion only describes cannot be switched off, so it has no verdict.
Json departures_json(const Finding& finding, std::string_view base) {
  Json rows = Json::array();
  for (const Departure& departure : finding.claim->departures) {
    Json row{{"name", departure.name}, {"settings", settings_json(departure.settings)}, {"without", nullptr}};
    if (rows.size() < finding.without.size()) {
      row["without"] = verdict_name(finding.without[rows.size()].verdict);
      row.update(score_json(finding.without[rows.size()], base));
    }
    rows.push_back(row);
  }
  return rows;
}

Json finding_json(const Finding& finding, const CheckOptions& options, std::string_view base) {
  const Claim& claim = *finding.claim;
  Json json{{"id", claim.id},
            {"paper", finding.paper->id},
            {"verdict", verdict_name(finding.intact.verdict)},
            {"documented", verdict_name(claim.documented)},
            {"calibrated", !claim.calibration.empty()},
            {"standing", standing_name(claim.standing())},
            {"counted", claim.is_counted()},
            {"claim", claim.statement},
            {"source", claim.source},
            {"paper_value", claim.paper_value},
            {"measure", claim.measure}};
  add_test(json, finding.intact.estimate, claim.criterion);
  json["provisos"] = Json::array();
  for (size_t i = 0; i < claim.provisos.size(); ++i) {
    add_test(json["provisos"].emplace_back(Json{{"measure", claim.provisos[i].measure}}),
             finding.intact.provisos[i], claim.provisos[i].criterion);
  }
  json["remark"] = claim.notes();
  json["link"] = write_link(finding.intact.job->document(), base);
  json["digest"] = finding.intact.job->digest();
  json["stopped_early"] = finding.intact.stopped_early;
  if (finding.printed) {
    json["printed"] = score_json(*finding.printed, base);
    json["printed"]["verdict"] = verdict_name(finding.printed->verdict);
    for (const Departure& departure : claim.departures) json["departs_in"].push_back(departure.name);
  }
  if (options.runs_departures && !claim.departures.empty())
    json["departures"] = departures_json(finding, base);
  if (finding.ablated) {
    json["control"] = {{"intact", verdict_name(finding.intact.verdict)},
                       {"ablated", verdict_name(finding.ablated->verdict)}};
    json["ablation"] = {{"link", write_link(finding.ablated->job->document(), base)}};
    add_test(json["ablation"], finding.ablated->estimate, claim.criterion);
  }
  return json;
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

}  // namespace

std::string write_replication(const Replication& replication, std::string_view base) {
  Json claims = Json::array();
  const std::vector<Finding> findings = replication.findings();
  for (const Finding& finding : findings)
    claims.push_back(finding_json(finding, replication.options(), base));
  Json left_out = Json::array();
  for (const Study* paper : replication.papers()) {
    if (const std::string missing = replication.missing_data(*paper); !missing.empty())
      left_out.push_back({{"paper", paper->id}, {"reason", missing}});
  }
  return json_text({{"format", kFormat},
                    {"version", wayfield_version()},
                    {"full", replication.options().is_full},
                    {"totals", totals_by_standing(findings)},
                    {"claims", claims},
                    {"left_out", left_out},
                    {"digest", replication.digest()}});
}

std::vector<Export> exports_of(const Replication& replication, const std::string& base) {
  return {{"report.html", [&replication, base] { return write_report(replication, base); }},
          {"claims.json", [&replication, base] { return write_replication(replication, base); }},
          {"claims.csv", [&replication] { return write_csv(claims_table(replication.findings())); }}};
}

}  // namespace wayfield
