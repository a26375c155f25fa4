// The live rat: it explores as one rat of the results does, and then goes its own way.
#pragma once

#include <deque>

#include "studies/sheynikhovich_2009/panels.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"
#include "studies/sheynikhovich_2009/room_tools.hpp"

namespace wayfield::sheynikhovich {

enum RatDetail { kSight, kSheets, kFields, kCellGallery, kTally, kRatDetails };

// `condition_noun` says what the conditions are, such as "room". The typical rat is the median by the
// ranking.
Lab rat_lab(int rats, std::vector<std::pair<std::string, Style>> conditions, std::string_view condition_noun,
            int ranking_measure, std::string ranking);

class LiveRat : public LiveRun {
 public:
  LiveRat(ExplorationSetup given, int run);

  void step() final;
  bool is_finished() const override { return false; }
  bool is_preparing() const final { return !map_; }
  std::optional<double> progress() const override;

  double pace() const override { return 16; }
  std::string status() const final;
  Panel world(const LiveView& view) const final;
  void add_marks(Panel& world, const LiveView& view) const final;
  RoomPicture perspective(const LiveView& view) const final;
  const Floor* floor() const final { return &floor_; }
  std::shared_ptr<const CellSet> cells() const final { return cells_; }
  Figure detail(int index) const override;
  void point(int tool, Point place, bool is_released) final;
  std::string value_from(int tool) const final;
  std::vector<LabControl> actions() const final;
  void act(int action) final;

 protected:
  // This is called once, when the exploration ends, and puts the rat down.
  virtual Rat& begin(std::shared_ptr<const CognitiveMap> map) = 0;
  virtual void advance() = 0;
  virtual std::string activity() const = 0;
  // Adds what its task has put on the floor.
  virtual void add_task(Panel& /*world*/) const {}

  void clear_trail() { trail_.clear(); }

  ExplorationSetup exploration;
  int run_index;
  Random random;
  StartRule starts;       // for Disorient
  int steps = 0;          // since it explored
  Point with_cues{1, 0};  // the turn that carries the cues back to where it explored them

  // A plain box looks the same after a half turn, so the rat's belief may be turned by 180°. If true, the
  // picture of its belief allows for the turn, as the results do, until the reader disorients it.
  bool allows_half_turn = false;
  bool is_disoriented_again = false;

 private:
  void put_down_again();
  std::optional<Pose> belief() const;
  Heat match_map() const;
  void add_floor_marks(Panel& world, const LiveView& view, double dot_radius) const;
  Point as_shown(Point believed) const { return is_turned_ ? -1 * believed : believed; }
  Figure tally() const;
  void explore();
  void sample_cells();
  void observe();
  void clear_fields();
  Figure sight() const;
  Figure sheets() const;
  Figure fields() const;

  std::optional<Explorer> explorer_;
  std::shared_ptr<const CognitiveMap> map_;
  Floor floor_;
  std::vector<std::vector<PlaceRate>> codes_;  // at each state of the floor, as explored
  std::shared_ptr<const CellSet> cells_;
  Rat* rat_ = nullptr;
  std::deque<Point> trail_;
  std::vector<AttractorSheet> sheets_;
  std::vector<FloorMap> fields_;
  int place_cell_ = 0;
  bool is_turned_ = false;
  std::array<int, 3> disorientations_{};  // by their outcome, since the room last changed
  RoomTools tools_;
  // Before the last step, so that the picture can glide. They are empty after a disturbance.
  std::optional<Pose> last_pose_;
  std::optional<Pose> last_belief_;
};

}  // namespace wayfield::sheynikhovich
