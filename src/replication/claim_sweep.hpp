// Claims scored at every point of a grid of settings, which shows how robust each one is.
#pragma once

#include "replication/replication.hpp"
#include "replication/verdict_map.hpp"

namespace wayfield {

class ClaimSweep {
 public:
  // `variations` are as a sweep takes them. Throws InputError for a parameter that none of the claims has, a
  // value that is not allowed, or too many points.
  ClaimSweep(const Catalogue& catalogue, std::span<const Study* const> papers, CheckOptions options,
             const Settings& variations);

  size_t size() const { return size_; }
  // The check of one point, or null if it has nothing new to score. A claim is left out where it would only
  // repeat an earlier point, because its experiment lacks the setting in which they differ.
  std::unique_ptr<Replication> check_at(size_t point) const;
  // A map for each claim, with the points that are known.
  std::vector<VerdictMap> maps(const SweepPoints& points) const;

 private:
  struct Target {
    PaperClaim chosen;
    Document evidence;
  };

  bool scores_at(const Target& target, size_t point) const;

  const Catalogue* catalogue_;
  std::vector<const Study*> papers_;
  CheckOptions options_;
  std::vector<Target> targets_;
  std::vector<Variation> variations_;
  size_t size_ = 0;
};

ClaimScore claim_score(const Finding& finding);
// The scores of the claims that a check has decided.
SweepPoint point_from(const Replication& check);

// One claim's small sweep, all at once.
class LiveClaimSweep final : public JobSet {
 public:
  explicit LiveClaimSweep(ClaimSweep sweep);

  static constexpr std::string_view kKind = "claim-sweep";
  std::string_view kind() const override { return kKind; }
  std::string title() const override;
  Result report() const override { return map_report(std::array{map()}, Naming::for_people); }
  VerdictMap map() const;

 private:
  ClaimSweep sweep_;
  std::map<size_t, std::unique_ptr<Replication>> checks_;
};

}  // namespace wayfield
