// One claim's verdicts over a grid of settings, and the forms in which they are shown.
#pragma once

#include "experiment/catalogue.hpp"
#include "running/sweep.hpp"

namespace wayfield {

// The command line calls settings by their names, and pages by their labels.
enum class Naming { for_programs, for_people };

struct MapCell {
  std::string verdict;  // "not scored" if the settings leave nothing to measure; empty until it is known
  std::string value;    // with its interval
  std::string remark;
  std::string link;  // a fragment
};

struct MapRow {
  std::string label;
  std::vector<MapCell> cells;
};

// With several settings, the columns are the last one's values and the rows are those of the others.
struct MapTable {
  std::vector<std::string> header;
  std::vector<MapRow> rows;
};

struct VerdictMap {
  const Study* paper = nullptr;
  const Claim* claim = nullptr;
  Settings fixed;                                 // the reader's settings that hold at every point
  std::vector<Variation> axes;                    // the varied settings that its experiment has
  Settings own;                                   // the claim's value for each of the axes
  std::vector<std::string> absent;                // the names of the varied settings that it lacks
  std::vector<std::optional<ClaimScore>> scores;  // in the grid's order, each empty until it is known

  // The fixed settings, and then the varied ones.
  Settings settings(size_t point) const;
  // Says what the values are, what they need to be, and where the claim itself lies.
  std::string caption(Naming naming) const;
  // Sentences on each setting that the score does not depend on, and on what its intervals span.
  std::vector<std::string> notes(Naming naming) const;
  MapTable table(Naming naming) const;
  Figure figure(Naming naming) const;
};

// Covers the runs of every point that is known.
std::string points_digest(std::span<const VerdictMap> maps);

// The tidy table `robustness`, and each map's figure and notes.
Result map_report(std::span<const VerdictMap> maps, Naming naming);

}  // namespace wayfield
