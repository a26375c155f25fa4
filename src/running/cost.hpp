// Guesses how long a document takes to run, to within a factor of a few, so that long work can be announced.
#pragma once

#include "experiment/document.hpp"

namespace wayfield {

// Scales Experiment::core_seconds by the sizes that the document changes. Throws InputError if the document
// cannot run.
double estimated_core_seconds(const Document& document);

inline bool is_long_work(const Document& document) { return estimated_core_seconds(document) > 180; }

// Such as "40 seconds", "3 minutes" or "5 hours".
std::string duration_text(double seconds);

// Estimates the time that is left from the pace so far, and says it seldom enough for a log.
class TimeLeft {
 public:
  // Each is empty while there is nothing to say.
  static std::string text(double seconds_spent, double share_done);
  std::string log_line(double seconds_spent, double share_done);

 private:
  double next_line_ = 10;  // seconds
};

}  // namespace wayfield
