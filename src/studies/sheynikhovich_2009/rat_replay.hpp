// The live rat: it explores as the first rat of the results does, and then goes its own way.
#pragma once

#include <deque>

#include "studies/sheynikhovich_2009/panels.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {

class RatReplay : public Replay {
 public:
  explicit RatReplay(Upbringing given);

  void step() final;
  bool is_finished() const override { return false; }
  double pace() const override { return map_ ? 16 : 2000; }
  std::string status() const final;
  Panel world() const final;
  std::vector<std::string> detail_names() const override { return {"Sight", "Sheets", "Fields"}; }
  Figure detail(int index) const override;
  std::vector<std::pair<std::string, std::string>> tools() const override;
  void point(int tool, Point place, bool is_released) final;
  std::vector<std::pair<std::string, std::string>> actions() const final;
  void act(int action) final;

 protected:
  // Once, when the exploration ends.
  virtual Rat& begin(std::shared_ptr<const CognitiveMap> map) = 0;
  virtual void advance() = 0;
  virtual std::string activity() const = 0;
  virtual void decorate(Panel& /*world*/) const {}

  bool has_explored() const { return map_ != nullptr; }
  void clear_trail() { trail_.clear(); }

  Upbringing upbringing;
  Random random;
  StartRule starts;  // for Disorient

 private:
  void explore();
  void observe();
  void clear_fields();
  Figure sight() const;
  Figure sheets() const;
  Figure fields() const;

  std::optional<Explorer> explorer_;
  std::shared_ptr<const CognitiveMap> map_;
  Rat* rat_ = nullptr;
  std::deque<Point> trail_;
  std::vector<AttractorSheet> sheets_;
  std::vector<FloorMap> fields_;
  int place_cell_ = 0;
  std::optional<size_t> held_landmark_;
};

// The rat enters the room that it explored, which then changes to `test_room`.
std::unique_ptr<Replay> foraging_replay(Upbringing upbringing, NavigatorDefinition navigator, Room test_room,
                                        StartRule starts = {});

}  // namespace wayfield::sheynikhovich
