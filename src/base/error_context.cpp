#include "base/error_context.hpp"

#include "base/input_error.hpp"

namespace wayfield {

void with_error_prefix(const std::string& prefix, const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    throw InputError(prefix + error.what());
  }
}

std::string input_error_of(const std::function<void()>& action) {
  try {
    action();
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace wayfield
