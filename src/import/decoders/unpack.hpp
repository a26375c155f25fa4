// The only interface to the decoders of binary files. On the page they are in the module that is downloaded
// on demand, so src/worker/lua_bridge.cpp stands in for both functions. Each throws InputError.
#pragma once

#include "import/decoders/dataset.hpp"

namespace wayfield {

enum class PackedKind : uint8_t { zip, numpy, matlab };

// The dataset has no name and no fingerprint yet.
Dataset unpacked(PackedKind kind, std::string_view bytes);

struct Pixels {
  int width = 0;
  int height = 0;
  std::vector<uint8_t> channels;  // red, green, blue and alpha, row by row
};

Pixels png_pixels(std::string_view bytes);

}  // namespace wayfield
