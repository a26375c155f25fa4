#include "serialising/run_bytes.hpp"

#include "base/input_error.hpp"

namespace wayfield {

// Every supported target is little-endian, with IEEE doubles.
void append_numbers(std::string& bytes, std::span<const double> numbers) {
  const auto count = static_cast<double>(numbers.size());
  bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
  if (!numbers.empty()) bytes.append(reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes());
}

void append_record(std::string& bytes, const RunRecord& record) {
  for (const std::vector<double>* numbers : {&record.measures, &record.series, &record.detail})
    append_numbers(bytes, *numbers);
}

std::vector<double> take_numbers(std::string_view& bytes) {
  double count = -1;
  if (bytes.size() >= sizeof count) std::memcpy(&count, bytes.data(), sizeof count);
  if (!(count >= 0 && (count + 1) * sizeof count <= static_cast<double>(bytes.size())))
    throw InputError("The file's numbers are damaged.");
  std::vector<double> numbers(static_cast<size_t>(count));
  if (!numbers.empty())
    std::memcpy(numbers.data(), bytes.data() + sizeof count, numbers.size() * sizeof count);
  bytes.remove_prefix((numbers.size() + 1) * sizeof count);
  return numbers;
}

RunRecord take_record(std::string_view& bytes) {
  RunRecord record;
  for (std::vector<double>* numbers : {&record.measures, &record.series, &record.detail})
    *numbers = take_numbers(bytes);
  return record;
}

}  // namespace wayfield
