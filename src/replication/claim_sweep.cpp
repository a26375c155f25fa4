#include "replication/claim_sweep.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "serialising/link.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostLiveClaimPoints = 100;

}  // namespace

ClaimSweep::ClaimSweep(const Catalogue& catalogue, std::span<const Study* const> papers, CheckOptions options,
                       const Settings& variations)
    : catalogue_(&catalogue), papers_(papers.begin(), papers.end()), options_(std::move(options)) {
  const std::vector<PaperClaim> claims = chosen_claims(papers, options_.only);
  for (const PaperClaim& each : claims)
    targets_.push_back({each, evidence_for(*each.claim, *each.paper, catalogue, options_)});
  for (const auto& [name, text] : variations)
    add_variation(variations_, parameter_among(claims, catalogue, name), text);
  size_ = grid_size(variations_);
  for (const Variation& variation : variations_) {
    const std::string& name = variation.parameter.name;
    for (const auto& setting : options_.settings) {
      if (parameter_among(claims, catalogue, setting.first).name == name)
        throw InputError(name + " is both set and varied.");
    }
    // Two experiments may have parameters of one name with other limits.
    for (const Target& target : targets_) {
      const Parameter* own = target.evidence.find(name);
      for (size_t i = 0; own != nullptr && i < variation.values.size(); ++i)
        naming_claim(*target.chosen.claim, [&] { own->canonical(variation.values[i]); });
    }
  }
}

bool ClaimSweep::scores_at(const Target& target, size_t point) const {
  bool is_varied = false;
  for (auto variation = variations_.rbegin(); variation != variations_.rend(); ++variation) {
    const bool is_known = target.evidence.find(variation->parameter.name) != nullptr;
    if (!is_known && point % variation->values.size() > 0) return false;
    is_varied = is_varied || is_known;
    point /= variation->values.size();
  }
  return is_varied;
}

std::unique_ptr<Replication> ClaimSweep::check_at(size_t point) const {
  CheckOptions options = options_;
  options.only.clear();
  for (const auto& setting : grid_settings(variations_, point)) options.settings.push_back(setting);
  for (const Target& target : targets_) {
    if (scores_at(target, point)) options.only.push_back(target.chosen.claim->id);
  }
  if (options.only.empty()) return nullptr;
  return std::make_unique<Replication>(*catalogue_, papers_, options, Scoring::one_point);
}

std::vector<VerdictMap> ClaimSweep::maps(const SweepPoints& points) const {
  std::vector<VerdictMap> all;
  for (const Target& target : targets_) {
    VerdictMap& map = all.emplace_back(VerdictMap{target.chosen.paper, target.chosen.claim});
    map.fixed = known_to(target.evidence, options_.settings);
    for (const Variation& variation : variations_) {
      const Parameter* own = target.evidence.find(variation.parameter.name);
      if (own == nullptr) {
        map.absent.push_back(variation.parameter.name);
        continue;
      }
      map.axes.push_back({*own, variation.values});
      map.own.emplace_back(own->name, target.evidence.text(own->name));
    }
    for (size_t point = 0; point < size_; ++point) {
      if (!scores_at(target, point)) continue;
      std::optional<ClaimScore>& cell = map.scores.emplace_back();
      if (!points.contains(point)) continue;
      for (const ClaimScore& score : points.at(point).claims) {
        if (score.id == map.claim->id) cell = score;
      }
    }
  }
  return all;
}

ClaimScore claim_score(const Finding& finding) {
  const Score& score = finding.intact;
  return {.id = finding.claim->id,
          .estimate = score.estimate,
          .verdict = score.verdict,
          .sample = score.sample_text(),
          .remark = failed_provisos(*finding.claim, score),
          .link = write_fragment(score.job->document()),
          .digest = score.job->digest()};
}

SweepPoint point_from(const Replication& check) {
  SweepPoint point{check.digest()};
  for (const Finding& finding : check.findings()) point.claims.push_back(claim_score(finding));
  for (const Unscored& each : check.unscored())
    point.claims.push_back({.id = each.claim->id, .remark = each.reason});
  return point;
}

LiveClaimSweep::LiveClaimSweep(ClaimSweep sweep) : sweep_(std::move(sweep)) {
  if (sweep_.size() > kMostLiveClaimPoints)
    throw InputError("The page scores a claim at up to 100 points. For more, use wayfield replicate --vary.");
  for (size_t point = 0; point < sweep_.size(); ++point) {
    std::unique_ptr<Replication> check = sweep_.check_at(point);
    if (!check) continue;
    if (const std::string missing = check->missing_data(*check->papers().front()); !missing.empty())
      throw InputError(missing + " Drop them on this page, and try again.");
    include(*check);
    checks_[point] = std::move(check);
  }
}

std::string LiveClaimSweep::title() const {
  const VerdictMap empty = sweep_.maps({}).front();
  return concat({"How robust is this? ", empty.claim->statement, " (", empty.paper->short_name, ")"});
}

VerdictMap LiveClaimSweep::map() const {
  SweepPoints points;
  for (const auto& [point, check] : checks_) points[point] = point_from(*check);
  return sweep_.maps(points).front();
}

}  // namespace wayfield
