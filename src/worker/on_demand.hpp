// The requests that the module for scripts takes besides those of lua/requests.hpp, whose topics are smaller
// numbers. A reply starts with a bool in the same way.
#pragma once

#include <cstdint>

namespace wayfield {

enum class FileTopic : uint8_t {
  unpack = 200,  // a PackedKind, and then the file's bytes → a Dataset
  png            // likewise, with any kind → its width, its height and its channels
};

}  // namespace wayfield
