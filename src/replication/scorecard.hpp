// A paper's claims as the page and the report show them: what we recorded, beside what a check has measured.
#pragma once

#include "replication/gauge.hpp"
#include "replication/replication.hpp"

namespace wayfield {

struct Term {
  std::string word;
  std::string meaning;
};

// The words of a scorecard, defined.
std::vector<Term> claim_terms(bool are_users);

// A value of the stored full check, from the study's documented.csv. Empty if it has none for the claim.
std::optional<Measurement> documented_value(const Study& paper, const Claim& claim);
// The same on the printed model, for a claim that departs from it.
std::optional<Measurement> documented_printed_value(const Study& paper, const Claim& claim);

// Returns the documented value, which rests on more runs, if the claim stopped early and the reader changed
// none of its settings. Otherwise returns nothing.
std::optional<Measurement> value_to_quote(const Finding& finding);

// "As printed: 0.14 (0.13 to 0.15), differs".
std::string printed_text(const Measurement& printed);

// Counted claims come before the others; within each, those that differ, then the inconclusive ones.
void put_differences_first(std::vector<Finding>& findings);

// A row for each standing and a column for each verdict, under a row of headings.
std::vector<std::vector<std::string>> totals_table(std::span<const Finding> findings);

// Whether the claim rests on the preset, or its source is a figure that the preset's title names.
bool is_about(const Claim& claim, const Preset& preset);

}  // namespace wayfield
