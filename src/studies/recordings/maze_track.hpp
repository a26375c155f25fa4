// A path, recorded or simulated, with the maze laid over it and model cells to drive along it.
#pragma once

#include "analysis/rate_maps.hpp"
#include "studies/recordings/options.hpp"

namespace wayfield::recordings {

// Reads the file, or remembers having read it, and throws OpenChoice if the file is not at hand.
std::shared_ptr<const SpikeFile> spikes_in(const TrackOptions& options);

class MazeTrack {
 public:
  // Reads a recorded path, but leaves a simulated one until it is asked for.
  explicit MazeTrack(const TrackOptions& options);

  // Null for a simulated path.
  const PositionFile* file() const { return recorded_.get(); }
  std::shared_ptr<const PositionFile> path() const;
  // The maze's squares in the path's coordinates.
  const Bins& squares() const { return squares_; }
  bool has_walls() const { return has_walls_; }
  std::string unit() const { return recorded_ ? recorded_->length_unit : "cm"; }
  // For labels: " (cm)", or nothing if the file does not say.
  std::string unit_suffix() const;
  // How the file was read, and what was left out. `of_spikes` is given if the same file holds the spikes.
  std::vector<Note> notes(const Reading& of_spikes = {}) const;
  FileReadings readings() const;

  std::unique_ptr<Population> population(int kind, int cells) const;
  // Calls `visit(sample, rates)` along the path.
  void drive(const Population& population, const std::function<void(size_t, const float*)>& visit) const;
  // Poisson spikes of each cell, or of one alone. Each cell has its own random stream.
  std::vector<std::vector<double>> spikes(const Population& population, uint64_t stream,
                                          std::optional<int> only = {}) const;

 private:
  TrackOptions options_;
  std::shared_ptr<const PositionFile> recorded_;
  Bins squares_;
  bool has_walls_;
  bool is_misshapen_ = false;
};

// At most a few thousand of the items, evenly spaced.
template <class Item>
std::vector<Item> thinned(const std::vector<Item>& items) {
  constexpr size_t kMostShown = 4000;
  std::vector<Item> kept;
  for (size_t i = 0; i < items.size(); i += items.size() / kMostShown + 1) kept.push_back(items[i]);
  return kept;
}

}  // namespace wayfield::recordings
