// Reads a level 5 MAT-file, as MathWorks' "MAT-File Format" describes it. MATLAB's -v6 and -v7 write it.
#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"
#include "import/decoders/binary/packed_files.hpp"

namespace wayfield {
namespace {

constexpr size_t kMatlabHeader = 128;
constexpr int kDeepestNesting = 6;
constexpr size_t kMostArrays = 100000;
enum MatlabType : uint32_t { kMatrixType = 14, kCompressedType = 15 };
enum MatlabClass : uint32_t {
  kCellClass = 1,
  kStructClass = 2,
  kFirstNumericClass = 6,
  kLastNumericClass = 15
};
constexpr uint32_t kComplexFlag = 0x800;

[[noreturn]] void reject_matlab() { throw InputError("The MATLAB file is damaged or cut off."); }

// Nothing unless there are three, of a size that could be subjects, layouts and trials.
std::optional<std::array<size_t, 3>> three_axes(const std::vector<double>& shape) {
  const auto is_length = [](double length) { return length >= 1 && length == std::floor(length); };
  if (shape.size() != 3 || !std::all_of(shape.begin(), shape.end(), is_length) ||
      shape[0] * shape[1] * shape[2] > 1e6)
    return {};
  return {{static_cast<size_t>(shape[0]), static_cast<size_t>(shape[1]), static_cast<size_t>(shape[2])}};
}

class MatlabReader {
 public:
  MatlabReader(bool is_big_endian, UnpackedSize& size, Dataset& dataset)
      : is_big_endian_(is_big_endian), size_(size), arrays_(dataset.arrays), skipped_(dataset.skipped) {}

  void read(std::string_view rest) {
    while (!rest.empty()) {
      const Element element = take(rest);
      if (element.type != kCompressedType) {
        add(element, "", 0);
        continue;
      }
      const std::string plain = inflated(element.data, size_);
      std::string_view inner = plain;
      add(take(inner), "", 0);
    }
  }

 private:
  struct Element {
    uint32_t type = 0;
    std::string_view data;
  };

  uint32_t word(std::string_view bytes) const {
    if (bytes.size() < 4) reject_matlab();
    uint32_t value = 0;
    for (size_t k = 0; k < 4; ++k)
      value = value << 8U | static_cast<unsigned char>(bytes[is_big_endian_ ? k : 3 - k]);
    return value;
  }

  // An element is a type, a length and data, padded to eight bytes. A short one has all three within eight.
  Element take(std::string_view& rest) const {
    if (rest.size() < 8) reject_matlab();
    const uint32_t first = word(rest);
    const bool is_short = first >> 16U != 0;
    const size_t start = is_short ? 4 : 8;
    const size_t length = is_short ? first >> 16U : word(rest.substr(4));
    if (length > rest.size() - start) reject_matlab();
    const Element element{first & 0xFFFFU, rest.substr(start, length)};
    const size_t end = element.type == kCompressedType ? start + length : (start + length + 7) / 8 * 8;
    rest.remove_prefix(std::min(end, rest.size()));
    return element;
  }

  std::vector<double> numbers(const Element& element) {
    // By the number of the element's type.
    constexpr std::array<NumberType, 14> kTypes{{{0, 0},
                                                 {'i', 1},
                                                 {'u', 1},
                                                 {'i', 2},
                                                 {'u', 2},
                                                 {'i', 4},
                                                 {'u', 4},
                                                 {'f', 4},
                                                 {0, 0},
                                                 {'f', 8},
                                                 {0, 0},
                                                 {0, 0},
                                                 {'i', 8},
                                                 {'u', 8}}};
    if (element.type >= kTypes.size() || kTypes[element.type].bytes == 0) reject_matlab();
    return numbers_in(element.data, {kTypes[element.type].kind, kTypes[element.type].bytes, is_big_endian_},
                      size_);
  }

  void add(const Element& matrix, std::string name, int depth) {
    if (matrix.type != kMatrixType || matrix.data.empty() || depth > kDeepestNesting) return;
    std::string_view rest = matrix.data;
    const uint32_t flags = word(take(rest).data);
    const uint32_t kind = flags & 0xFFU;
    const bool is_real =
        kind >= kFirstNumericClass && kind <= kLastNumericClass && (flags & kComplexFlag) == 0;
    if (kind > kLastNumericClass) return skip(name.empty() ? "an object" : name);
    std::vector<double> shape = numbers(take(rest));
    name += take(rest).data.substr(0, 64);
    if (name.empty()) return;  // MATLAB's own store for objects
    if (!is_real && kind != kCellClass && kind != kStructClass) return skip(name);
    if (kind == kStructClass) return add_fields(rest, name, shape != std::vector{1.0, 1.0}, depth);
    const std::optional<std::array<size_t, 3>> axes = three_axes(shape);
    for (size_t entry = 0; kind == kCellClass && !rest.empty(); ++entry) {
      const size_t before = arrays_.size();
      add(take(rest), concat({name, "{", std::to_string(entry + 1), "}"}), depth + 1);
      if (!axes || arrays_.size() != before + 1) continue;
      arrays_.back().axes = axes;
      arrays_.back().entry = entry;
    }
    if (!is_real) return;
    if (axes) shape = {shape[0] * shape[1] * shape[2], 1};
    if (shape.size() != 2) return skip(name);
    std::vector<double> values = numbers(take(rest));
    if (values.empty()) return;
    const auto is_length = [](double length) { return length >= 1 && length == std::floor(length); };
    if (!is_length(shape[0]) || !is_length(shape[1]) ||
        shape[0] * shape[1] != static_cast<double>(values.size()))
      reject_matlab();
    if (arrays_.size() == kMostArrays) throw InputError("The MATLAB file holds over 100,000 arrays.");
    arrays_.push_back({.name = name,
                       .numbers = std::move(values),
                       .columns = shape[0] == 1 ? 1 : static_cast<size_t>(shape[1]),
                       .axes = axes});
  }

  void skip(const std::string& name) {
    if (skipped_.size() < kMostArrays) skipped_.push_back(name);
  }

  void add_fields(std::string_view rest, const std::string& name, bool is_array, int depth) {
    const size_t width = word(take(rest).data);
    const std::string_view names = take(rest).data;
    if (width == 0 || names.size() < width) return;
    const size_t fields = names.size() / width;
    for (size_t i = 0; !rest.empty(); ++i) {
      const std::string_view field = names.substr(i % fields * width, std::min<size_t>(width, 64));
      const std::string entry = is_array ? concat({"(", std::to_string(i / fields + 1), ")"}) : "";
      add(take(rest), concat({name, entry, ".", field.substr(0, field.find('\0'))}), depth + 1);
    }
  }

  bool is_big_endian_;
  UnpackedSize& size_;
  std::vector<Array>& arrays_;
  std::vector<std::string>& skipped_;
};

}  // namespace

void decode_matlab(std::string_view bytes, UnpackedSize& size, Dataset& dataset) {
  if (bytes.size() < kMatlabHeader) reject_matlab();
  MatlabReader(bytes[kMatlabHeader - 2] == 'M', size, dataset).read(bytes.substr(kMatlabHeader));
}

}  // namespace wayfield
