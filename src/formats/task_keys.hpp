// Reads the values of a task's keys. Each function throws InputError, naming the key.
#pragma once

#include <map>

#include "formats/json_values.hpp"

namespace wayfield {

inline constexpr double kGreatestReward = 1e6;

// The key in double quotes.
std::string key_text(std::string_view key);
bool is_tile_letter(char letter);
bool flag_in(const Json& object, const char* key, bool otherwise = false);
// "AB" or ["A", "B"].
std::string letters_in(const Json& object, const char* key);
// The place of the key's word among `known`. A missing one is the first.
size_t word_in(const Json& object, const char* key, const std::vector<std::string>& known);

// Any number of a task may be the name of one of its parameters.
struct TaskNumbers {
  double number(const Json& value, std::string_view key, double low, double high,
                bool is_whole = false) const;
  std::optional<double> real(const Json& object, const char* key, double low, double high) const;
  int whole(const Json& object, const char* key, int low, int high, int otherwise = 0) const;

  std::map<std::string, double> parameters;
};

}  // namespace wayfield
