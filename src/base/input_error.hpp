#pragma once

#include <stdexcept>

namespace wayfield {

// Something the user gave is wrong. The message names the cause and is shown as it stands.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace wayfield
