// A kernel is the product of a vertical and a horizontal one, and orientations θ and 180° − θ share both.
#include "cells/gabor_filters.hpp"

#include <numeric>

#include "numeric/angles.hpp"
#include "numeric/vectors.hpp"

namespace wayfield {
namespace {

constexpr int kFrequencies = Snapshot::kOrientations / 2 + 1;
constexpr int kFilterReach = 9;  // taps either side of the centre

// The cosine and sine halves of a complex kernel, from the centre outwards.
struct KernelPair {
  std::array<float, kFilterReach + 1> even{};
  std::array<float, kFilterReach + 1> odd{};
};

// Entry f has the frequency ω sin(f · 22.5°), so entry 4 − f has ω cos(f · 22.5°).
struct GaborBank {
  std::array<KernelPair, kFrequencies> kernels;
  std::array<float, kFrequencies> sums{};

  GaborBank() {
    std::array<double, kFilterReach + 1> envelope{};
    for (int t = 0; t <= kFilterReach; ++t)
      envelope[t] = portable::exp(-t * t / (2 * kGaborWidth * kGaborWidth));
    const double total = 2 * std::accumulate(envelope.begin(), envelope.end(), 0.0) - envelope[0];
    for (int f = 0; f < kFrequencies; ++f) {
      const double frequency = std::numbers::pi / kGaborWidth * portable::sin(f * 22.5 * kDegree);
      for (int t = 0; t <= kFilterReach; ++t) {
        const Point wave = (envelope[t] / total) * direction_at(frequency * t);
        kernels[f].even[t] = static_cast<float>(wave.x);
        kernels[f].odd[t] = static_cast<float>(wave.y);
        sums[f] += (t == 0 ? 1.0F : 2.0F) * kernels[f].even[t];
      }
    }
  }
};

// One row of filters' responses to the vertical kernels, at every column of the image.
struct alignas(64) VerticalResponses {
  std::array<std::array<float, Image::kStride>, kFrequencies> even;
  std::array<std::array<float, Image::kStride>, kFrequencies> odd;  // at a frequency of 0 there is none
};

// Which vectors of columns a row of filters sees differently from the row below. The rest, such as bare
// walls, keep their responses.
template <size_t kBytes>
class ChangedColumns {
 public:
  static constexpr int kWidth = kBytes / sizeof(float);
  static constexpr int kVectors = Image::kStride / kWidth;
  static_assert(Image::kStride % kWidth == 0);

  // Call this for each row in turn.
  void move_to(const Image& image, int row) {
    constexpr int kPitch = Image::kFilterPitch;
    const int top = row * kPitch + 2 * kFilterReach;
    if (row == 0) highest_edges_.fill(top % kPitch);
    for (int last = row == 0 ? top % kPitch + kPitch : top; last <= top; last += kPitch)
      note_edges(image, last);
    // The two rows of filters see alike if the pixels that either covers are all equal.
    const int lowest = (row - 1) * kPitch;
    int count = 0;
    for (int vector = 0; vector < kVectors; ++vector) {
      counts_[vector] = count;
      starts_[count] = vector * kWidth;
      count += highest_edges_[vector] > lowest ? 1 : 0;
    }
    counts_[kVectors] = count;
    starts_[count] = count > 0 ? starts_[count - 1] : 0;
  }

  int count() const { return counts_[kVectors]; }
  // The first slot of each. The last is repeated once.
  const int* starts() const { return starts_.data(); }

  // Whether any of the vector of filters from `first` on reads a column that has changed.
  bool reach(int first) const {
    constexpr int kFurther = 2 * kFilterReach / Image::kFilterPitch;
    int changed = 0;
    for (int phase = 0; phase < Image::kFilterPitch; ++phase) {
      const unsigned slot = Image::slot(phase) + first;
      changed += counts_[(slot + kWidth - 1 + kFurther) / kWidth + 1] - counts_[slot / kWidth];
    }
    return changed > 0;
  }

 private:
  // Looks at one pitch of rows, up to `last`.
  void note_edges(const Image& image, int last) {
    const float* rows = image.pixels[last - Image::kFilterPitch];
    for (int vector = 0; vector < kVectors; ++vector, rows += kWidth) {
      Simd<uint32_t, kBytes> differences{};
      for (int row = 1; row <= Image::kFilterPitch; ++row)
        differences |=
            vector_at<uint32_t, kBytes>(rows + row * Image::kStride) ^ vector_at<uint32_t, kBytes>(rows);
      highest_edges_[vector] = has_any_bit<kBytes>(differences) ? last : highest_edges_[vector];
    }
  }

  // No pixel above this row differs from the one below it. The lowest rows are taken to differ.
  std::array<int, kVectors> highest_edges_;
  std::array<int, kVectors + 1> counts_;  // of those that have changed, before each vector
  std::array<int, kVectors + 1> starts_;
};

// Two vectors of columns share each weight that is loaded, and one half of the kernels at a time fits the
// registers.
template <size_t kBytes, bool kIsOdd>
inline void filter_upwards(const GaborBank& bank, const float* middle_row,
                           const ChangedColumns<kBytes>& changed, VerticalResponses& responses) {
  using Floats = Simd<float, kBytes>;
  constexpr int kFirst = kIsOdd ? 1 : 0;
  for (int pair = 0; pair < changed.count(); pair += 2) {
    const std::array starts{changed.starts()[pair], changed.starts()[pair + 1]};
    const float* above = middle_row;
    const float* below = above;
    Floats sums[kFrequencies][2] = {};
    for (int f = 0; f < kFrequencies && !kIsOdd; ++f) {
      for (size_t k = 0; k < 2; ++k)
        sums[f][k] = bank.kernels[f].even[0] * vector_at<float, kBytes>(above + starts[k]);
    }
#pragma GCC unroll 1
    for (int t = 1; t <= kFilterReach; ++t) {
      above += Image::kStride;
      below -= Image::kStride;
      Floats paired[2];
      for (size_t k = 0; k < 2; ++k) {
        const Floats high = vector_at<float, kBytes>(above + starts[k]);
        const Floats low = vector_at<float, kBytes>(below + starts[k]);
        paired[k] = kIsOdd ? high - low : high + low;
      }
      for (int f = kFirst; f < kFrequencies; ++f) {
        const float weight = kIsOdd ? bank.kernels[f].odd[t] : bank.kernels[f].even[t];
        for (size_t k = 0; k < 2; ++k) sums[f][k] += weight * paired[k];
      }
    }
    for (int f = kFirst; f < kFrequencies; ++f) {
      for (size_t k = 0; k < 2; ++k)
        store(&(kIsOdd ? responses.odd : responses.even)[f][starts[k]], sums[f][k]);
    }
  }
}

template <size_t kBytes>
struct ResponsePair {
  Simd<float, kBytes> even{};
  Simd<float, kBytes> odd{};
};

// The responses of a vector of neighbouring filters. A half that is never read costs nothing.
template <size_t kBytes>
inline void filter_across(const float* row, const KernelPair& kernel, ResponsePair<kBytes>& responses) {
  responses.even = kernel.even[0] * vector_at<float, kBytes>(row + Image::slot(kFilterReach));
#pragma GCC unroll 9
  for (int t = 1; t <= kFilterReach; ++t) {
    const Simd<float, kBytes> after = vector_at<float, kBytes>(row + Image::slot(kFilterReach + t));
    const Simd<float, kBytes> before = vector_at<float, kBytes>(row + Image::slot(kFilterReach - t));
    responses.even += kernel.even[t] * (after + before);
    responses.odd =
        t == 1 ? kernel.odd[t] * (after - before) : responses.odd + kernel.odd[t] * (after - before);
  }
}

// Writes the squared amplitudes of one row of filters, orientation by orientation.
template <size_t kBytes>
inline void finish_filters(const GaborBank& bank, const VerticalResponses& vertical,
                           const ChangedColumns<kBytes>& changed, float* squares) {
  using Floats = Simd<float, kBytes>;
  constexpr int kLast = kFrequencies - 1;
  for (size_t k = 0; k < Snapshot::kColumns; k += kBytes / sizeof(float)) {
    if (!changed.reach(static_cast<int>(k))) continue;
    const auto write = [&](int orientation, const Floats& real, const Floats& imaginary) {
      store(squares + orientation * Snapshot::kColumns + k, real * real + imaginary * imaginary);
    };
    ResponsePair<kBytes> mean;
    ResponsePair<kBytes> of_even;
    ResponsePair<kBytes> of_odd;
    filter_across(&vertical.even[0][k], bank.kernels[0], mean);
    filter_across(&vertical.even[0][k], bank.kernels[kLast], of_even);
    const Floats upright_mean = bank.sums[0] * bank.sums[kLast] * mean.even;
    write(0, of_even.even - upright_mean, of_even.odd);
    filter_across(&vertical.even[kLast][k], bank.kernels[0], of_even);
    filter_across(&vertical.odd[kLast][k], bank.kernels[0], of_odd);
    write(kLast, of_even.even - upright_mean, of_odd.even);
#pragma GCC unroll 1
    for (int f = 1; f < kLast; ++f) {
      filter_across(&vertical.even[f][k], bank.kernels[kLast - f], of_even);
      filter_across(&vertical.odd[f][k], bank.kernels[kLast - f], of_odd);
      const Floats contrast = of_even.even - bank.sums[f] * bank.sums[kLast - f] * mean.even;
      write(f, contrast - of_odd.odd, of_odd.even + of_even.odd);
      write(Snapshot::kOrientations - f, contrast + of_odd.odd, of_odd.even - of_even.odd);
    }
  }
}

}  // namespace

bool Snapshot::is_blank() const {
  return std::all_of(amplitudes.begin(), amplitudes.end(), [](float amplitude) { return amplitude == 0; });
}

void apply_gabor_filters(const Image& image, Snapshot& snapshot) {
  static const GaborBank bank;
  constexpr size_t kRowOfFilters = size_t{Snapshot::kOrientations} * Snapshot::kColumns;
  on_vector_path([&](auto bytes) {
    VerticalResponses vertical;
    ChangedColumns<bytes> changed;
    alignas(64) std::array<float, kRowOfFilters> squares;
    for (int row = 0; row < Snapshot::kRows; ++row) {
      float* amplitudes = &snapshot.amplitudes[row * kRowOfFilters];
      const float* middle_row = image.pixels[row * Image::kFilterPitch + kFilterReach];
      changed.move_to(image, row);
      filter_upwards<bytes, false>(bank, middle_row, changed, vertical);
      filter_upwards<bytes, true>(bank, middle_row, changed, vertical);
      finish_filters<bytes>(bank, vertical, changed, squares.data());
      for (size_t i = 0; i < kRowOfFilters; ++i) amplitudes[i] = std::sqrt(squares[i]);
    }
  });
}

}  // namespace wayfield
