#include "replication/claim_exports.hpp"

#include "base/assets.hpp"
#include "base/text.hpp"
#include "figure/svg.hpp"
#include "replication/claim_sweep.hpp"
#include "replication/report.hpp"
#include "replication/scorecard.hpp"
#include "serialising/json_tools.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

Json bound_json(double bound) { return std::isinf(bound) ? Json() : number_json(bound); }

Json estimate_json(const Estimate& estimate) {
  return {{"value", number_json(estimate.value)},
          {"interval", {number_json(estimate.low), number_json(estimate.high)}}};
}

void add_test(Json& json, const Estimate& estimate, const Criterion& criterion) {
  json.update(estimate_json(estimate));
  json["criterion"] = {{"low", bound_json(criterion.low)}, {"high", bound_json(criterion.high)}};
}

Json score_json(const Score& score, std::string_view base) {
  Json json = estimate_json(score.estimate);
  json.update({{"stopped_early", score.stopped_early}, {"link", write_link(score.job->document(), base)}});
  return json;
}

Json point_json(const Settings& settings, const ClaimScore& score, std::string_view base) {
  Json json{{"settings", settings_json(settings)}};
  json.update(estimate_json(score.estimate));
  json.update({{"verdict", score.verdict_text()},
               {"stopped_early", !score.sample.empty()},
               {"remark", score.remark},
               {"link", score.link.empty() ? "" : link_to(score.link, base)}});
  return json;
}

// With settings and no sweep, the claim as it was scored is the one point.
Json points_json(const Finding& finding, std::span<const VerdictMap> maps, std::string_view base) {
  Json rows = Json::array();
  if (maps.empty() && !finding.changes.empty())
    rows.push_back(point_json(finding.changes, claim_score(finding), base));
  for (const VerdictMap& map : maps) {
    for (size_t point = 0; map.claim == finding.claim && point < map.scores.size(); ++point) {
      if (const std::optional<ClaimScore>& score = map.scores[point])
        rows.push_back(point_json(map.settings(point), *score, base));
    }
  }
  return rows;
}

// A departure that cannot be switched off has no verdict.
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
            {"standing", standing_name(finding.standing())},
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
  if (finding.intact.job->is_stored) json["stored"] = true;
  if (const auto documented = value_to_quote(finding))
    json["documented_value"] = estimate_json(documented->estimate);
  if (finding.printed) {
    json["printed"] = score_json(*finding.printed, base);
    json["printed"]["verdict"] = verdict_name(finding.printed->verdict);
    json["printed"]["remark"] = failed_provisos(claim, *finding.printed);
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

Table claims_table(const Replication& replication) {
  const std::vector<Finding> findings = replication.findings();
  Table table{"claims",
              {{"paper"},
               {"id"},
               {"claim"},
               {"source"},
               {"paper_value"},
               {"measure"},
               estimate_column({"value"}, false),
               {"criterion"},
               {"verdict"},
               {"calibrated"},
               {"standing"},
               {"counted"},
               {"stopped_early"},
               {"documented_value"},
               {"printed_value"},
               {"printed_verdict"}}};
  for (const Finding& finding : findings) {
    const Claim& claim = *finding.claim;
    const Estimate& estimate = finding.intact.estimate;
    const std::optional<Measurement> documented = value_to_quote(finding);
    table.rows.push_back(
        {finding.paper->id, claim.id, claim.statement, claim.source, claim.paper_value, claim.measure,
         estimate.value, estimate.low, estimate.high, claim.needs(),
         std::string(verdict_name(finding.intact.verdict)), claim.calibration.empty() ? 0.0 : 1.0,
         std::string(standing_name(finding.standing())), claim.is_counted() ? 1.0 : 0.0,
         finding.intact.stopped_early ? 1.0 : 0.0, documented ? Datum(documented->estimate.value) : Datum{},
         finding.printed ? Datum(finding.printed->estimate.value) : Datum{},
         std::string(finding.printed ? verdict_name(finding.printed->verdict) : "")});
  }
  const auto is_stored = [](const Finding& finding) { return finding.intact.job->is_stored; };
  if (std::none_of(findings.begin(), findings.end(), is_stored)) return table;
  const bool has_failed = replication.audit() != nullptr && !replication.audit()->mismatch().empty();
  table.add_columns({{"stored"}, {"audit_failed"}});
  for (size_t i = 0; i < findings.size(); ++i)
    table.rows[i].insert(table.rows[i].end(), {is_stored(findings[i]) ? 1.0 : 0.0, has_failed ? 1.0 : 0.0});
  return table;
}

}  // namespace

std::string write_replication(const Replication& replication, std::string_view base,
                              std::span<const VerdictMap> maps) {
  const CheckOptions& options = replication.options();
  const bool has_points = !maps.empty() || !options.settings.empty();
  Json claims = Json::array();
  const std::vector<Finding> findings = replication.findings();
  for (const Finding& finding : findings) {
    claims.push_back(finding_json(finding, options, base));
    if (has_points) claims.back()["points"] = points_json(finding, maps, base);
  }
  Json left_out = Json::array();
  for (const Study* paper : replication.papers()) {
    if (const std::string missing = replication.missing_data(*paper); !missing.empty())
      left_out.push_back({{"paper", paper->id}, {"reason", missing}});
  }
  for (const Unscored& each : replication.unscored())
    left_out.push_back({{"paper", each.paper->id}, {"id", each.claim->id}, {"reason", each.text()}});
  Json json{{"format", kFormat},
            {"version", wayfield_version()},
            {"full", replication.is_full()},
            {"totals", totals_by_standing(findings)},
            {"claims", claims},
            {"left_out", left_out},
            {"digest", replication.digest()}};
  if (has_points) json["settings"] = settings_json(options.settings);
  if (const Audit* audit = replication.audit()) {
    const AuditCounts counts = audit->counts();
    json["audit"] = {{"runs", counts.runs},
                     {"recomputed", counts.recomputed},
                     {"identical", counts.identical},
                     {"experiments", counts.experiments},
                     {"experiments_recomputed", counts.experiments_recomputed}};
    if (const Job* job = audit->mismatched_job())
      json["audit"]["mismatch"] = write_link(job->document(), base);
  }
  if (has_points || options.runs_departures || replication.audit() != nullptr)
    json["notes"] = replication.notes();
  if (!maps.empty()) json["points_digest"] = points_digest(maps);
  for (const Note& note : map_report(maps, Naming::for_programs).notes) json["notes"].push_back(note.text);
  return json_text(json);
}

std::vector<Export> exports_of(const Replication& replication, const std::string& base,
                               std::span<const VerdictMap> maps) {
  std::vector<Export> files{
      {"report.html", [&replication, base, maps] { return write_report(replication, base, maps); }},
      {"claims.json", [&replication, base, maps] { return write_replication(replication, base, maps); }},
      {"claims.csv", [&replication] { return write_csv(claims_table(replication)); }}};
  if (maps.empty()) return files;
  const Result report = map_report(maps, Naming::for_programs);
  files.push_back({"robustness.csv", [table = report.tables.front()] { return write_csv(table); }});
  for (const Figure& figure : report.figures)
    files.push_back({figure.name + ".svg", [figure] { return write_svg(figure); }});
  return files;
}

}  // namespace wayfield
