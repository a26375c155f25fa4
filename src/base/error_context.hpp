// Handles errors for code that may not catch one itself.
#pragma once

#include <functional>
#include <string>

namespace wayfield {

// Runs the action, and puts the prefix before the message of any InputError that it throws.
void with_error_prefix(const std::string& prefix, const std::function<void()>& action);

// Runs the action, and returns the message of any InputError that it throws, or nothing.
std::string input_error_of(const std::function<void()>& action);

}  // namespace wayfield
