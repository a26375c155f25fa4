// Defines the errors for a user's bad input. Each message names the cause and is shown as it stands.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace wayfield {

class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The file is sound, but cannot be read until the user sets a parameter.
class OpenChoice : public InputError {
 public:
  OpenChoice(const std::string& question, std::string name, std::vector<std::string> offered = {})
      : InputError(question), parameter(std::move(name)), options(std::move(offered)) {}

  std::string parameter;
  std::vector<std::string> options;  // empty for a number
};

// A user's script has failed. This need not end the other work that runs with it.
class ScriptFailure : public InputError {
 public:
  explicit ScriptFailure(const std::string& given_cause, int given_line = 0)
      : InputError("Script" + (given_line > 0 ? ", line " + std::to_string(given_line) : "") + ": " +
                   given_cause),
        cause(given_cause),
        line(given_line) {}

  std::string cause;
  int line;  // 0 if it is not known
};

// Calls `action`, and puts the prefix before the message of any InputError other than an OpenChoice.
template <class Action>
auto with_error_prefix(const std::string& prefix, Action action) {
  try {
    return action();
  } catch (const OpenChoice&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(prefix + error.what());
  }
}

template <class Read>
auto naming_file(const std::string& name, Read read) {
  return with_error_prefix(name + ": ", read);
}

}  // namespace wayfield
