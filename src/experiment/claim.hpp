// A statement of a paper, with the experiment and the criterion that decide it.
#pragma once

#include <limits>

#include "experiment/simulation.hpp"

namespace wayfield {

enum class Verdict { reproduced, differs, inconclusive };

std::string_view verdict_name(Verdict verdict);
std::optional<Verdict> verdict_named(std::string_view name);

// The values that would bear the claim out, ends included.
struct Criterion {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();

  static Criterion at_most(double bound) { return {.high = bound}; }
  static Criterion at_least(double bound) { return {.low = bound}; }

  // Reproduced if the whole interval meets it, differs if none of it does.
  Verdict judge(const Estimate& estimate) const;
  std::string text() const;
};

inline constexpr const char* kOneRunIsTooFew = "A claim needs at least two runs, for its interval.";

class Document;

// A preset under the printed model, and how the quick and the full check change it.
struct Evidence {
  std::string preset;
  Settings both;
  Settings quick;
  Settings full;
  bool holds_seed = false;  // the claim is about the runs of one particular seed
  // Other ways to fill in what the paper leaves out. Each is run too, and the interval spans them all.
  std::vector<Settings> alternatives;
  std::shared_ptr<const Document> document;  // replaces the preset in a claim from a companion
};

using Estimator = std::function<Estimate(const Result&)>;

// A further condition, without which a claim's own measure could pass for the wrong reason.
struct Proviso {
  std::string measure;
  Estimator estimate;
  Criterion criterion;
};

// One change to the printed model, without which a claim is not reproduced.
struct Departure {
  std::string name;
  Settings settings;
  std::string meaning;  // a whole sentence
};

// How much a verdict says about the paper, from most to least. A companion's claim may state `none`. A
// counted claim becomes `readers` when the reader changes its settings.
enum class Standing { as_published, calibrated, changed_model, none, readers, ours };

inline constexpr std::array kStandings{Standing::as_published, Standing::calibrated, Standing::changed_model,
                                       Standing::none,         Standing::readers,    Standing::ours};

// Returns the name for programs, such as "changed-model".
std::string_view standing_name(Standing standing);
// Returns the label for people, such as "on a changed model".
std::string_view standing_label(Standing standing);

struct Claim {
  std::string id;
  std::string statement;
  std::string source;
  std::string paper_value;
  std::string measure;  // what our value is
  Evidence evidence;
  Estimator estimate;
  Criterion criterion;
  std::vector<Proviso> provisos;
  Settings without_mechanism;  // the control: with as many runs, these settings must give `differs`
  Verdict documented = Verdict::reproduced;
  std::string remark;                 // whole sentences on what is known of a difference
  std::vector<Departure> departures;  // the fewest changes that make a failing claim reproduce
  std::string calibration;            // whole sentences on what was chosen with this result in view
  bool is_our_question = false;       // the paper does not say this
  bool is_by_construction = false;    // it follows from the model's definition
  bool states_standing = true;        // false if a companion's claim states no standing

  Standing standing() const;
  bool is_counted() const { return !is_our_question && !is_by_construction; }
  bool needs_control() const { return is_counted() && documented == Verdict::reproduced; }
  // The remark, the departures and the calibration.
  std::string notes() const;
  // The criterion, and then each proviso.
  std::string needs() const;
};

std::vector<Claim> joined(std::initializer_list<std::vector<Claim>> groups);

struct Measurement {
  Estimate estimate;
  std::vector<Estimate> provisos;
  Verdict verdict = Verdict::inconclusive;

  // Writes the value with its interval, as in "0.52 (0.49 to 0.55)".
  std::string text() const;
};

// `results` holds the result of the claim's evidence, followed by the results of its alternatives. Throws
// InputError if they lack what the claim reads, which can happen under the reader's settings.
Measurement measure_claim(const Claim& claim, std::span<const Result* const> results);

// Gives a sentence for each proviso that is not met, to explain why a value that meets the criterion has
// failed.
std::string failed_provisos(const Claim& claim, const Measurement& measurement);

// An interval for the largest, or the smallest, of several quantities.
Estimate largest(std::span<const Estimate> estimates);
Estimate smallest(std::span<const Estimate> estimates);

// Reads an estimate from a table's columns NAME, NAME_low and NAME_high.
Estimate estimate_in(const Table& table, size_t row, const std::string& name);

// The rows in which a text column has the given value.
std::vector<size_t> rows_where(const Table& table, std::string_view column, std::string_view value);

}  // namespace wayfield
