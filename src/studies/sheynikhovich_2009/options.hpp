// The options that most of the paper's experiments share. Each declares the groups that it uses.
#pragma once

#include "learning/navigator.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"

namespace wayfield::sheynikhovich {

struct RatOptions {
  Choices<RoomName> rooms;
  int rats = 0;
  uint64_t seed = 0;
  Exploration exploration;  // still without its room
  NavigatorDefinition navigator;
  RoomEdits edits;
  bool is_fully_scored = true;

  // The parameter takes a list of rooms if its default is one.
  void declare_rooms(Binder& bind, std::string_view default_rooms);
  // Declares the rats, the seed, the stored views and their fields' width.
  void declare_exploring(Binder& bind, int default_rats);
  // `is_in_format_1` is false for an experiment that is newer than that format.
  void declare_navigating(Binder& bind, bool is_in_format_1 = true);
  // Format 2 added measures to two experiments, and a digest covers every measure.
  void declare_scoring(Binder& bind);

  Room first_room() const { return edits.applied_to(rooms.front().value); }
};

}  // namespace wayfield::sheynikhovich
