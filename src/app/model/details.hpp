// What the page's Share and Sweep dialogs need, made when one is opened.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

struct ParameterEntry {
  std::string name;
  std::string label;
  std::string suggested_values;  // for a sweep
  bool is_shown = false;
};

struct Details {
  std::string command_line;
  std::vector<ParameterEntry> parameters;
  std::vector<std::string> measures;
  std::string main_measure;
};

Details details_of(const Session& session);

}  // namespace wayfield::app
