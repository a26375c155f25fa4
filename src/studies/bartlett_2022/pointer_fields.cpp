// Receptive fields of neurons that read a semantic pointer (Figure 3), and the pointers' similarity kernels.
#include <algorithm>

#include "cells/rate_layer.hpp"
#include "experiment/options.hpp"
#include "numeric/kernels.hpp"
#include "studies/bartlett_2022/paper.hpp"

namespace wayfield::bartlett {
namespace {

constexpr int kSide = 49;  // odd, so that a sample lies at the centre
constexpr int kSamples = kSide * kSide;
constexpr int kShownCells = 3;
enum PointerRow { kSspRow, kGridRow, kGridCellRow };
constexpr std::array<const char*, 3> kRows{"SSP, random encoders", "Grid, random encoders",
                                           "Grid, grid-cell encoders"};

struct PointerOptions {
  int axes = 2;
  double extent = 0;
  double sparsity = 0;
  uint64_t seed = 0;

  void declare(Binder& bind) {
    bind.choice(axes, "space", "Space",
                "The plane, or a slice at one heading through the three-dimensional code that MiniGrid uses, "
                "where grids are not hexagonal.",
                {{2, "plane", "The plane"}, {3, "room", "MiniGrid's slice"}}, {.is_prominent = true});
    bind(extent, "extent", "Extent", "The side of each map. The paper's room is 6 squares.",
         {.default_text = "18", .low = 1, .high = 40, .unit = "squares", .is_prominent = true});
    bind(sparsity, "sparsity", "Sparsity", "The share of random encoders that fire at a point.",
         {.default_text = "0.25",
          .source = Source::paper,
          .low = 0.0001,
          .high = 0.9999,
          .is_prominent = true});
    bind.seed(seed);
  }
};

// One condition a row, with one run. The detail is the kernel's map, then each neuron's.
class PointerFields final : public Simulation {
 public:
  explicit PointerFields(const PointerOptions& options) : options_(options) {}

  std::vector<Condition> conditions() const override { return std::vector<Condition>(kRows.size()); }

  std::vector<RunRecord> run(const Batch& batch) const override {
    const int axes = options_.axes;
    const bool is_ssp = batch.condition == kSspRow;
    Random code_stream(options_.seed, 0, Purpose::code);
    Random neuron_stream(options_.seed, 0, Purpose::neurons);
    const SemanticPointer pointer = is_ssp ? SemanticPointer::random(axes, 256, code_stream)
                                           : SemanticPointer::hexagonal(axes, 8, 8, code_stream);
    const double pitch = (is_ssp ? 0.75 : 1) * options_.extent / kSide;
    FloatMatrix codes(kSamples, pointer.dimensions());
    for (int sample = 0; sample < kSamples; ++sample) {
      const int row = sample / kSide;
      pointer.encode(std::array{pitch * (sample % kSide), pitch * row, 0.0}, codes[sample]);
    }
    std::vector<float> similarity(kSamples);
    multiply(codes, codes[kSamples / 2], similarity.data(), kSamples);
    RunRecord record{.detail = {similarity.begin(), similarity.end()}};
    const FloatMatrix rates = layer_rates(codes, kShownCells, options_.sparsity, neuron_stream,
                                          batch.condition == kGridCellRow ? &pointer : nullptr);
    for (int neuron = 0; neuron < kShownCells; ++neuron) {
      float peak = 1e-6F;
      for (int sample = 0; sample < kSamples; ++sample) peak = std::max(peak, rates[sample][neuron]);
      for (int sample = 0; sample < kSamples; ++sample) record.detail.push_back(rates[sample][neuron] / peak);
    }
    return {record};
  }

  Result report(std::span<const Outcome> outcomes) const override {
    const double extent = options_.extent;
    const double pitch = extent / kSide;
    Figure figure{"receptive-fields",
                  "Similarity kernels and receptive fields",
                  "For each code, its similarity to the centre and then three neurons that read it. The "
                  "published grid results use random encoders.",
                  kShownCells + 1,
                  {},
                  kSimulatedCells};
    Table table{"kernels", {{"code", "Code"}, {"half_width", "Similarity halves at (squares)"}}};
    for (size_t row = 0; row < outcomes.size(); ++row) {
      if (outcomes[row].runs == 0) continue;
      const std::span<const double> detail = outcomes[row].detail;
      for (size_t map = 0; map <= kShownCells; ++map) {
        const auto values = detail.subspan(map * kSamples, kSamples);
        const ColourScale scale = map == 0 ? ColourScale{"Similarity", ColourMap::diverging, -1, 1}
                                           : ColourScale{"Rate / peak", ColourMap::rate, 0, 1};
        figure.panels.push_back({map == 0 ? kRows[row] : "Neuron " + std::to_string(map),
                                 {"x", 0, extent},
                                 {"y", 0, extent},
                                 true,
                                 scale,
                                 {Heat{kSide, {values.begin(), values.end()}, {0, 0}, {pitch, pitch}}}});
        if (map > 0) figure.panels.back().note = kRows[row];
      }
      table.rows.push_back({kRows[row], half_width(detail.subspan(kSamples / 2, kSide / 2 + 1), pitch)});
    }
    return {.tables = {table}, .figures = {figure}};
  }

 private:
  // The width is measured along x from the centre, interpolating between samples.
  static Datum half_width(std::span<const double> similarity, double pitch) {
    const double half = similarity.front() / 2;
    for (size_t i = 1; i < similarity.size(); ++i) {
      if (similarity[i] < half)
        return pitch *
               (static_cast<double>(i) - (half - similarity[i]) / (similarity[i - 1] - similarity[i]));
    }
    return {};
  }

  PointerOptions options_;
};

}  // namespace

Experiment pointer_fields() {
  return define_experiment<PointerFields, PointerOptions>(
      {.name = "pointer-fields",
       .title = "Neurons that read a semantic pointer",
       .summary = "Random encoders give scattered patches; an encoder that listens to one module of the grid "
                  "code gives a hexagonal lattice.",
       .core_seconds = 0.1});
}

}  // namespace wayfield::bartlett
