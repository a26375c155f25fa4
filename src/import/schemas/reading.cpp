#include "import/schemas/reading.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace wayfield {

void Reading::leave(const std::string& name) {
  if (!name.empty()) unused.push_back(in_quotes(name));
}

std::string Reading::unused_sentence(const Reading& other) const {
  constexpr size_t kMostListed = 60;
  std::set<std::string> known(used.begin(), used.end());
  known.insert(other.used.begin(), other.used.end());
  std::vector<std::string> names;
  for (const Reading* reading : {this, &other}) {
    std::copy_if(reading->unused.begin(), reading->unused.end(), std::back_inserter(names),
                 [&](const std::string& name) { return known.insert(name).second; });
  }
  if (names.empty()) return "";
  const std::string more = names.size() > kMostListed
                               ? concat({" and ", std::to_string(names.size() - kMostListed), " more"})
                               : "";
  names.resize(std::min(names.size(), kMostListed));
  return concat({" Not used: ", join(names, ", "), more, "."});
}

}  // namespace wayfield
