#include "numeric/float_matrix.hpp"

namespace wayfield {

// Flattened, or the linker may choose a copy of the vector's code that was built for size, which clears one
// float at a time and holds the page up.
[[gnu::flatten]] void FloatMatrix::read(PacketReader& packet) {
  rows_ = packet.get<int>();
  columns_ = packet.get<int>();
  values_ = FloatVector(packet.get<size_t>());
  packet.extract(values_.data(), bytes());
}

}  // namespace wayfield
