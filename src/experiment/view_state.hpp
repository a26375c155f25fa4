// What the page shows of a document. It travels in links as view.NAME=VALUE, and never affects a result.
#pragma once

#include <map>
#include <set>

#include "experiment/simulation.hpp"

namespace wayfield {

struct ViewState {
  // Where the reader is.
  bool is_home = false;
  std::string preset;  // its full name
  std::string companion;
  std::string step;
  bool is_embedded = false;
  std::vector<std::string> controls;  // the only parameters that an embed offers; empty if it does not choose

  // What the reader has opened.
  bool shows_whole_lab = false;  // in place of the pictures chosen for the step or the preset
  bool shows_all_settings = false;
  std::string scorecard;     // the id of the paper, or of the companion, whose claims are shown
  bool edits_walls = false;  // of a recording
  bool edits_task = false;

  // The reader's choices within the lab. A text is a name or a label in lower case, and is empty by default.
  std::string condition;
  std::string map;
  std::string camera;  // "plan" or "perspective"; if it is neither, the graphics decide
  std::string detail;
  std::string figure;
  std::string speed;
  std::string tile;  // the letter that is painted, or the name of a kind of new tile
  std::set<std::string> overlays;
  bool is_unfolded = false;
  bool starts_at_change = false;
  std::optional<int> run;    // counted from 1; a typical one if empty
  std::optional<int> phase;  // of a task, counted from 1; all of them if empty
  std::optional<int> cell;   // the enlarged one
  std::optional<Square> probe;

  // Entries that mean nothing to this version, which links pass on unchanged.
  std::map<std::string, std::string> unknown;

  // Reads one entry of a link, given without its prefix.
  void read(const std::string& name, const std::string& text);
  // The entries of a link, in the order of their names.
  std::map<std::string, std::string> entries() const;

  bool operator==(const ViewState&) const = default;
};

}  // namespace wayfield
