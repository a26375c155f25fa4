// The numbers of runs as bytes, in shards and in stored runs. Each list is its length and then its items.
#pragma once

#include "experiment/simulation.hpp"

namespace wayfield {

void append_numbers(std::string& bytes, std::span<const double> numbers);
void append_record(std::string& bytes, const RunRecord& record);

// Each takes its bytes off the front, and throws InputError if they end too soon.
std::vector<double> take_numbers(std::string_view& bytes);
RunRecord take_record(std::string_view& bytes);

}  // namespace wayfield
