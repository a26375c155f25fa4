// Stored views, and their response to the present one (Sheynikhovich et al., equation A12).
#pragma once

#include "cells/view_sketch.hpp"

namespace wayfield {

// The paper's σ_vc has no meaning without a scale for the filters, so it is fitted to each room.
struct ViewScale {
  SketchAxes axes{};
  double half_distance = 1;  // ‖Δr‖² a column, in levels, at which a cell's rate is halved

  // What amplitudes are multiplied by, for σ_vc = 0.6.
  double gain() const;
};

// Fits the scale to the views from pairs of poses, each pair half a field's width apart.
ViewScale fit_view_scale(const Room& room, std::span<const std::pair<Pose, Pose>> pairs);

struct ViewMatch {
  int view = 0;
  double log_rate = 0;
};

class ViewStore {
 public:
  static constexpr size_t kBytesAView = sizeof(Panorama) + sizeof(Sketches);

  ViewStore(const ViewScale& scale, int capacity);

  const ViewScale& scale() const { return scale_; }
  int size() const { return static_cast<int>(facings_.size()); }
  size_t bytes() const { return facings_.size() * kBytesAView; }
  // Stores the panorama, and returns the members of `views` whose log rate for it is at least `floor`.
  std::vector<ViewMatch> add(const Panorama& panorama, std::span<const int> views = {}, double floor = 0);
  int first_column(int view) const { return first_columns_[view]; }
  const uint8_t* levels(int view) const { return &whole_.rows[view * Panorama::kSize]; }

  double log_rate(const Panorama& now, int view) const;
  double rate(const Panorama& now, int view) const;
  // Those of `views` whose log rates are at least `floor`, and within `margin` of the best, in the order
  // given.
  std::vector<ViewMatch> matches(const Panorama& now, std::span<const int> views, double floor,
                                 double margin) const;
  // Works like matches(), but sorts the best match first.
  std::vector<ViewMatch> best_matches(const Panorama& now, std::span<const int> views, double floor,
                                      double margin) const;

 private:
  // Every view, at one level of detail.
  template <class Number>
  struct Shelf {
    Shelf(size_t row_length, size_t capacity);
    void add(std::span<const Number> row, const SharedEnergies& own);

    std::vector<Number, CacheLineAllocator<Number>> rows;
    std::array<std::vector<uint32_t>, kRingColumns> energies;  // by the other view's first column
  };

  template <class Number>
  std::vector<uint32_t> distances(const Shelf<Number>& shelf, std::span<const Number> row,
                                  const SharedEnergies& energies, int first,
                                  std::span<const int> views) const;
  double turned_away(const Panorama& now, int view) const;
  // The squared distance that takes 1 off a log rate.
  double distance_unit(const Panorama& now, int first) const;
  std::vector<ViewMatch> log_rates(const Panorama& now, std::span<const int> views) const;
  std::vector<ViewMatch> matches(const Panorama& now, const Sketches& sketches, std::span<const int> views,
                                 double floor, double margin) const;
  // Returns the views that their sketches do not rule out, after raising `floor` by the most promising one.
  template <class AnySketch>
  std::vector<int> sift(const Shelf<int16_t>& shelf, const AnySketch& sketch, const Panorama& now,
                        std::span<const int> views, double& floor, double margin) const;

  ViewScale scale_;
  Shelf<uint8_t> whole_;
  Shelf<int16_t> fine_;
  Shelf<int16_t> coarse_;
  std::vector<Point> facings_;
  std::vector<int> first_columns_;
};

}  // namespace wayfield
