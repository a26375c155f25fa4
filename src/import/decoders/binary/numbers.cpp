// Decodes the numbers of a binary array.
#include <cmath>
#include <cstring>

#include "import/decoders/binary/packed_files.hpp"

namespace wayfield {
namespace {

double number_from(uint64_t bits, NumberType type) {
  if (type.kind == 'u') return static_cast<double>(bits);
  if (type.kind == 'i') {
    const uint64_t sign = uint64_t{1} << (8 * type.bytes - 1);
    return static_cast<double>(static_cast<int64_t>((bits ^ sign) - sign));
  }
  double wide = 0;
  float narrow = 0;
  const auto low_bits = static_cast<uint32_t>(bits);
  std::memcpy(&wide, &bits, sizeof wide);
  std::memcpy(&narrow, &low_bits, sizeof narrow);
  return type.bytes == sizeof wide ? wide : narrow;
}

}  // namespace

std::vector<double> numbers_in(std::string_view bytes, NumberType type, UnpackedSize& size) {
  size.add(bytes.size() / type.bytes * sizeof(double));
  std::vector<double> numbers(bytes.size() / type.bytes);
  for (size_t i = 0; i < numbers.size(); ++i) {
    uint64_t bits = 0;
    for (size_t k = 0; k < type.bytes; ++k)
      bits = bits << 8U | static_cast<unsigned char>(
                              bytes[i * type.bytes + (type.is_big_endian ? k : type.bytes - 1 - k)]);
    const double number = number_from(bits, type);
    numbers[i] = std::isfinite(number) ? number : std::numeric_limits<double>::quiet_NaN();
  }
  return numbers;
}

}  // namespace wayfield
