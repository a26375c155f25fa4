// The live rat: it explores as one rat of the results does, and then goes its own way.
#pragma once

#include <deque>

#include "studies/sheynikhovich_2009/panels.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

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
  std::optional<double> progress() const override;

  double pace() const override { return map_ ? 16 : 2000; }
  std::string status() const final;
  Panel world(const LiveView& view) const final;
  void add_marks(Panel& world, const LiveView& view) const override;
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

  void clear_trail() { trail_.clear(); }

  ExplorationSetup exploration;
  int run_index;
  Random random;
  StartRule starts;  // for Disorient

  // A plain box looks the same after a half turn, so the rat's belief may be turned by 180°. If true, the
  // picture of its belief allows for the turn, as the results do.
  bool allows_half_turn = false;
  bool is_disoriented_again = false;

 private:
  void put_down_again();
  void note_entry();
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
  int steps_ = 0;  // since it explored
  int place_cell_ = 0;
  bool is_turned_ = false;
  std::array<int, 3> disorientations_{};  // by their outcome, since the room last changed
  std::optional<size_t> held_landmark_;
};

// The rat enters the room that it explored, which then changes to `test_room`.
struct Foraging {
  NavigatorDefinition navigator;
  Room test_room;
  StartRule starts;
  bool allows_half_turn = false;
  Purpose stream = Purpose::starts;   // as in the results, so that both rats start alike
  bool is_disoriented_again = false;  // every few seconds, until the reader takes over
  bool enters_test_room = false;      // the room changes before the rat is put down
};

std::unique_ptr<LiveRun> live_forager(ExplorationSetup exploration, Foraging foraging, int run);

}  // namespace wayfield::sheynikhovich
