// The live rat of every experiment but the water maze. It wanders, or runs to and fro on a track.
#pragma once

#include "studies/sheynikhovich_2009/live_rat.hpp"

namespace wayfield::sheynikhovich {

// The rat enters the room that it explored, which then changes to `test_room`.
struct Foraging {
  NavigatorDefinition navigator;
  Room test_room;
  StartRule starts;
  bool allows_half_turn = false;
  Purpose stream = Purpose::starts;   // as in the results, so that both rats start alike
  bool is_disoriented_again = false;  // every few seconds, until the reader takes over
  bool enters_test_room = false;      // the room changes before the rat is put down
  int plotted_steps = 0;              // for so long, the match of its place cells is added to the first plot
};

std::unique_ptr<LiveRun> live_forager(ExplorationSetup exploration, Foraging foraging, int run);

}  // namespace wayfield::sheynikhovich
