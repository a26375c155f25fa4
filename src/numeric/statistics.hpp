// Estimates means, ratios, proportions, correlations and medians, with 95% confidence intervals.
#pragma once

#include <span>
#include <vector>

namespace wayfield {

// A value with its 95% confidence interval. A quantity that involves no sampling has low = high = value.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;

  static Estimate exact(double value) { return {value, value, value}; }
  // An interval from a normal approximation can reach past what the quantity can be.
  Estimate within(double least, double most) const;
};

// Running mean and variance (Welford). The result depends on the order of the values.
class Moments {
 public:
  Moments() = default;
  explicit Moments(std::span<const double> values);

  void add(double value);
  int count() const { return count_; }
  double mean() const { return mean_; }
  // Returns zero if there are fewer than two values.
  double standard_error() const;
  // Student's t interval for the mean.
  Estimate estimate() const;

 private:
  int count_ = 0;
  double mean_ = 0;
  double squared_deviations_ = 0;
};

// The ratio of two positive estimates taken as independent, by the delta method on its logarithm.
Estimate ratio(const Estimate& numerator, const Estimate& denominator);

// Returns `from` − `taken`, for independent estimates with symmetric intervals.
Estimate difference(const Estimate& from, const Estimate& taken);

// A cautious interval for the ratio of two positive estimates with skewed intervals: from end to far end.
Estimate ratio_bounds(const Estimate& numerator, const Estimate& denominator);

// mean(numerators) / mean(denominators) for paired values, by the delta method.
Estimate ratio_of_means(std::span<const double> numerators, std::span<const double> denominators);

// Returns the share of successes, with Wilson's interval.
Estimate proportion(int successes, int total);

double sum(std::span<const double> values);

// Pearson's r; 0 where either side is constant.
double correlation(std::span<const double> a, std::span<const double> b);

// Returns Spearman's correlation, with tied values sharing their mean rank.
double rank_correlation(std::span<const double> a, std::span<const double> b);

// Returns r with its interval by Fisher's transformation.
Estimate correlation_estimate(double r, int count);

// Interpolates linearly between ranks. There must be at least one value.
double quantile(std::vector<double> values, double fraction);

// The interval uses order statistics, so it assumes no distribution. Under six values, it is their range.
Estimate median_estimate(std::vector<double> values);

}  // namespace wayfield
