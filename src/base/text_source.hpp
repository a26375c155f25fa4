// Text that is made piece by piece, because the whole may not fit in memory.
#pragma once

#include <functional>
#include <string_view>

namespace wayfield {

using TextSink = std::function<void(std::string_view)>;
using TextSource = std::function<void(const TextSink&)>;

}  // namespace wayfield
