// What a study implements so that one of its animals can be watched. The front-end has one lab, which draws
// any live run: its world, a gallery of its cells, views of its insides, and the result's curves.
#pragma once

#include <functional>
#include <memory>

#include "base/packet.hpp"
#include "figure/room_picture.hpp"
#include "world/state_graph.hpp"

namespace wayfield {

// A tab, a tool or a button. Links name it by its label, in lower case.
struct LabControl {
  std::string label;
  std::string hint;
  std::string parameter;  // of a tool: where a step offers this parameter, the tool sets it
};

// One of the result's figures, as the lab shows it beside the world.
struct LabPlot {
  std::string figure;  // its name
  LabControl tab;
  std::string subtitle;
};

// The lab first shows a typical run: among a condition's first few, the one with the median of a measure.
struct TypicalRule {
  int measure = 0;
  int among = 1;
  std::string meaning;  // "mean steps"
  // If true, the first run plays until the typical run is known. It stays if the reader handles the animal.
  bool first_stands_in = false;
};

inline constexpr const char* kUnfoldedByPath = "Places far apart by path are now far apart in the plane.";

// A lab's words and controls. A live run is told which control is meant by its index in these lists.
struct Lab {
  std::string heading;  // "One rat, foraging"
  std::string animal = "agent";
  std::string world_name;  // for screen readers
  std::string sample;      // over the curves: "10 rats in each room"
  // The name in links, and the style, of each condition that can be watched. These conditions come first.
  std::vector<std::pair<std::string, Style>> conditions;
  std::string first_watched;  // the last condition, unless this names another
  std::optional<int>
      first_by_greatest;  // or, once all have run, the one with the greatest sum of this measure
  std::string chooser = "Condition shown";
  std::vector<LabControl> maps;      // what colours the floor; one at a time
  std::vector<LabControl> overlays;  // drawn over it; each on or off
  std::string unfolding;             // what to say while the floor is unfolded; empty if it has no embedding
  std::vector<LabControl> tools;     // for pointing at the world; they change this one animal alone
  std::vector<LabControl> details;   // views of the model's insides; one at a time
  std::optional<int> gallery;        // the detail that is the gallery of cells
  // If none is listed, the first figure stands beside the world and the others under it.
  std::vector<LabPlot> plots;
  std::vector<std::string> figures_below;  // by name, where plots are listed
  std::string while_searching;             // the plot's subtitle until every search has ended
  TypicalRule typical;                     // among 1, it is simply the first run
  bool needs_scene = true;                 // if not, its runs start without waiting for a free worker
  bool scene_depends_on_run = false;
  bool has_perspective = false;  // its runs can draw their room that way
};

// Squares laid over the world. The probe picks one, and Unfold moves each to its place in the embedding.
struct Floor {
  GridMaze maze{1, 1};
  Point origin;
  double side = 1;
  std::vector<Point> embedded;  // one a state, in squares; empty if the floor does not unfold
  std::vector<int> folded;      // the states that overlap there

  Point place_of(Square square) const { return origin + side * centre_of(square); }
  Point in_squares(Point place) const { return (1 / side) * (place - origin); }
  // `values` has one entry a state.
  Heat heat(std::span<const double> values) const;

  // The embedding is slow to make, so it travels in the scene.
  static void write_embedding(const GridMaze& maze, PacketWriter& scene);
  void read_embedding(PacketReader& scene);
};

// The cells of a gallery, sampled at the floor's states.
struct CellSet {
  int states = 0;
  std::vector<int> offered;  // those worth showing, in order
  bool is_signed = false;    // some rates are negative
  std::string summary;       // "230 of 400 fire in this maze"
  std::string advice;        // one line under the gallery
  std::function<double(int state, int cell)> rate;
  std::function<std::string(int cell)> describe;  // "Place cell 12: width 0.25 of the maze"
  std::function<Panel(std::span<const double> rates, const ColourScale&)> draw;
};

struct LiveStart {
  int condition = 0;
  std::optional<double> setting;  // empty while the search runs, and then the run is only drawn
  Packet scene;
  int run = 0;
};

// What the reader has chosen to see.
struct LiveView {
  int map = 0;
  std::vector<bool> overlays;
  double stride = 1;  // how much of the last step to show, from 0 to 1
  bool is_unfolded = false;
};

// One run of a condition, a step at a time.
class LiveRun {
 public:
  virtual ~LiveRun() = default;

  // This is never called once the run has finished.
  virtual void step() = 0;
  virtual bool is_finished() const = 0;
  virtual bool has_diverged() const { return false; }
  // True before its timeline starts. Such steps are hurried through, and a second run may need fewer.
  virtual bool is_preparing() const { return false; }
  // True once the animal is in the document's changed maze.
  virtual bool is_after_change() const { return false; }
  // In a task, the furthest phase that it has begun, among those that are written.
  virtual int latest_phase() const { return 0; }
  // True from the moment that a step may want to open on, such as the first reward.
  virtual bool has_reached_highlight() const { return true; }
  // How far the run is along its timeline, from 0 to 1. It never falls, and is empty for a run with no end.
  virtual std::optional<double> progress() const { return {}; }
  // The steps a second at which a person can follow what matters now.
  virtual double pace() const = 0;
  virtual std::string status() const = 0;

  // The walls, over the chosen map as the first layer. A heat map has the squares of the floor.
  virtual Panel world(const LiveView& view) const = 0;
  // Adds the animal, its trail and its goals. They move with the floor when it unfolds.
  virtual void add_marks(Panel& /*world*/, const LiveView& /*view*/) const {}
  // The world and its marks together. This is called only if the lab has a perspective.
  virtual RoomPicture perspective(const LiveView& /*view*/) const { return {}; }
  virtual const Floor* floor() const { return nullptr; }
  // The gallery starts afresh whenever this returns another object. Null means that there is none yet.
  virtual std::shared_ptr<const CellSet> cells() const { return nullptr; }
  // For the gallery's index, this is shown while there are no cells.
  virtual Figure detail(int /*index*/) const { return {}; }
  // Adds this one animal to the first plot of the result.
  virtual void add_to_plot(Panel& /*plot*/) const {}

  // This is called in every frame while the pointer is held with a tool, and on its release.
  virtual void point(int /*tool*/, Point /*place*/, bool /*is_released*/) {}
  // The value that a tool has given its parameter.
  virtual std::string value_from(int /*tool*/) const { return {}; }
  virtual std::vector<LabControl> actions() const { return {}; }
  virtual void act(int /*action*/) {}
};

}  // namespace wayfield
