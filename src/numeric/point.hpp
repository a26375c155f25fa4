// Defines points, segments and bounding boxes in the plane, with their arithmetic.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace wayfield {

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point p) { return {factor * p.x, factor * p.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double length(Point p) { return std::sqrt(dot(p, p)); }
inline Point blend(Point from, Point to, double fraction) { return from + fraction * (to - from); }

struct Segment {
  Point from;
  Point to;
};

struct Bounds {
  Point least;
  Point most;
};

// There must be at least one point.
inline Bounds bounds_of(std::span<const Point> points) {
  Bounds bounds{points.front(), points.front()};
  for (const Point point : points) {
    bounds.least = {std::min(bounds.least.x, point.x), std::min(bounds.least.y, point.y)};
    bounds.most = {std::max(bounds.most.x, point.x), std::max(bounds.most.y, point.y)};
  }
  return bounds;
}

// Points travel among a run's numbers as x, y, x, y, …
inline void append_points(std::vector<double>& numbers, std::span<const Point> points) {
  for (const Point point : points) numbers.insert(numbers.end(), {point.x, point.y});
}

inline std::vector<Point> points_in(std::span<const double> numbers) {
  std::vector<Point> points;
  for (size_t i = 0; i + 1 < numbers.size(); i += 2) points.push_back({numbers[i], numbers[i + 1]});
  return points;
}

}  // namespace wayfield
