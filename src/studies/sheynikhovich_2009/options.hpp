// The options that most of the paper's experiments share. Each declares the groups that it uses.
#pragma once

#include "learning/navigator.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {

struct RatOptions {
  // Each level adds measures to the level before it.
  enum class Scoring { basic, full, extended };

  Choices<RoomName> rooms;
  int rats = 0;
  uint64_t seed = 0;
  Exploration exploration;  // still without its room
  NavigatorDefinition navigator;
  RoomEdits edits;
  Scoring scoring = Scoring::full;

  // This comes before every parameter in which the two models differ.
  static void declare_model(Binder& bind);
  // The parameter takes a list of rooms if its default is one.
  void declare_rooms(Binder& bind, std::string_view default_rooms);
  // Declares the rats, the seed, and how views and place cells are stored.
  void declare_exploring(Binder& bind, int default_rats);
  // `is_in_format_1` is false for an experiment that is newer than that format.
  void declare_navigating(Binder& bind, bool is_in_format_1 = true);
  // Measures that were added later need a switch, because a new measure changes the digest of a stored
  // result.
  void declare_scoring(Binder& bind, bool can_extend = false);

  Room first_room() const { return edits.applied_to(rooms.front().value); }
};

}  // namespace wayfield::sheynikhovich
