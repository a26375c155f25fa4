// What the analyses of one cell and of a whole session share: the samples that are used, their bins, and the
// spikes of each cell.
#pragma once

#include "analysis/wall_check.hpp"
#include "studies/recordings/maze_track.hpp"

namespace wayfield::recordings {

// The path within the time window, less its slow samples.
class UsedTrack {
 public:
  UsedTrack(const Track& whole, const AnalysisOptions& options, const Bins& bins);

  const BinnedTrack& binned() const { return *binned_; }

  std::vector<double> speeds;  // of its samples
  int outside_window = 0;      // samples
  int too_slow = 0;
  int gaps = 0;  // these two are of the whole window, slow samples too
  double length = 0;
  WallCheck walls;
  size_t bytes() const { return 3 * path_->bytes(); }

 private:
  std::unique_ptr<Track> path_;  // it keeps its address when this moves
  std::unique_ptr<BinnedTrack> binned_;
};

class RecordingSetup {
 public:
  // Throws OpenChoice where the files leave something in doubt.
  explicit RecordingSetup(const AnalysisOptions& given);

  bool has_spikes() const { return options.spikes.name != kNoSpikes; }
  bool is_session() const;
  // The cells that are analysed: one, or all of a session.
  size_t cells() const;
  std::string cell_name(size_t cell) const;
  // The sorter's verdict, such as good or noise. It may be empty.
  std::string cell_label(size_t cell) const;
  // A file's times are shared, since they may be millions.
  std::shared_ptr<const std::vector<double>> spike_times(size_t cell) const;
  std::shared_ptr<const UsedTrack> track() const;

  // What was read and left out, and anything about the files that makes the result doubtful.
  std::vector<Note> notes() const;
  FileReadings readings() const;
  RecordingScreen screen() const;
  void say_what_is_simulated(std::span<Figure> figures) const;

  AnalysisOptions options;
  MazeTrack maze_track;
  Bins bins;
  double smoothing = 0;  // in bins

 private:
  void check_clocks() const;
  double share_beyond_the_path() const;
  // The time from the first spike to the last, as a share of the path's. It is 1 if they are too few to
  // judge.
  double share_spanned() const;
  void add_spike_notes(std::vector<Note>& notes) const;

  std::shared_ptr<const SpikeFile> recorded_spikes_;
};

// Every cell of a recording at once: one table, and a contact sheet of rate maps.
std::unique_ptr<Simulation> session_analysis(RecordingSetup setup);

}  // namespace wayfield::recordings
