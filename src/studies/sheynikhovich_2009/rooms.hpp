// The rooms of the paper's Figure 2, and the ways in which a user can change them.
#pragma once

#include "experiment/options.hpp"
#include "world/textured_room.hpp"

namespace wayfield::sheynikhovich {

// The last is ours: B-II with a striped panel in the middle of its north wall.
enum class RoomName {
  n_i,
  n_iia,
  n_iib,
  n_iic,
  n_iid,
  n_iie,
  n_iiia,
  n_iiib,
  n_iiic,
  n_iiid,
  n_iiie,
  b_i,
  b_ii,
  b_ii_mid_wall
};

const Choices<RoomName>& room_choices();
Room named_room(RoomName name);

// An optional field that is empty leaves the room's value unchanged.
struct RoomEdits {
  enum class Shapes { own, bars, alike };

  std::optional<double> length;
  std::optional<double> width;
  std::optional<double> wall_height;
  std::vector<std::string> landmarks;  // places, or one word
  std::optional<double> landmark_size;
  Shapes shapes = Shapes::own;
  std::optional<double> north_wall_shade;
  bool has_scattered_pool_cues = false;
  bool has_printed_field = false;

  // `is_in_format_1` is false for an experiment that is newer than that format.
  void declare(Binder& bind, bool is_in_format_1 = true);
  // The eye's vertical field alone, for an experiment whose room is fixed.
  void declare_field(Binder& bind);
  void apply_field(Room& room) const;
  // Throws InputError if the animal's floor no longer fits in the room.
  Room applied_to(RoomName name) const;
  bool moves_landmarks() const;
};

}  // namespace wayfield::sheynikhovich
