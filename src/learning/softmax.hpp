// The softmax over four moves, for four agents at once: one vector lane an agent. No lane affects another.
#pragma once

#include "numeric/float4.hpp"

namespace wayfield {

inline constexpr float kShutMove = -1e30F;
inline constexpr int kChoicesAtOnce = 4;

struct Choice {
  Float4 values{};    // of the four moves; kShutMove where a wall is in the way
  float uniform = 0;  // the random number that decides
};

using Choices = std::array<Choice, kChoicesAtOnce>;

inline Float4 open_values(Float4 neighbours, const std::array<int, 4>& moves, int state) {
  return same_bits<Int4>(moves) != state ? neighbours : splat(kShutMove);
}

// exp(β(V − max V)), one vector a move. `sharpness` is β · log₂e.
[[gnu::always_inline]] inline std::array<Float4, 4> softmax_weights(const Choices& choices, float sharpness) {
  std::array<Float4, 4> moves =
      transposed(choices[0].values, choices[1].values, choices[2].values, choices[3].values);
  const Float4 best = max4(max4(moves[0], moves[1]), max4(moves[2], moves[3]));
  for (Float4& move : moves)
    move = masked(exp2_negative(max4(sharpness * (move - best), splat(-100))), move > kShutMove);
  return moves;
}

// For each agent, the first move whose running total of weight exceeds its share of the whole.
[[gnu::always_inline]] inline Int4 sample_moves(const Choices& choices, float sharpness) {
  const std::array<Float4, 4> weights = softmax_weights(choices, sharpness);
  const Float4 two = weights[0] + weights[1];
  const Float4 three = two + weights[2];
  const Float4 uniform{choices[0].uniform, choices[1].uniform, choices[2].uniform, choices[3].uniform};
  const Float4 drawn = uniform * (three + weights[3]);
  return -((drawn >= weights[0]) + (drawn >= two) + (drawn >= three));  // a true lane is −1
}

}  // namespace wayfield
