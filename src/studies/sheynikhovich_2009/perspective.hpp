// The parts of the rat's room in perspective.
#pragma once

#include "figure/room_picture.hpp"
#include "learning/cognitive_map.hpp"

namespace wayfield::sheynikhovich {

// The room with nothing in it. Where it is not the size that the rat explored, that floor is outlined.
RoomPicture empty_room(const Room& room, const Room& explored);

// Lights the floor round the centre of each firing cell's field. `way` is −1 if the picture allows for a half
// turn, and otherwise 1.
void add_glow(RoomPicture& picture, const CognitiveMap& map, const std::vector<PlaceRate>& rates, double way);

// Where the rat and its ghost have parted, this ties them together and says how far the belief has turned.
void add_rat(RoomPicture& picture, const Pose& rat, const std::optional<Pose>& ghost);

// The pose part of the way through a step. A jump is not smoothed.
Pose pose_between(const Pose& from, const Pose& to, double share);

}  // namespace wayfield::sheynikhovich
