// Reads a .npy file, as numpy.lib.format describes it: a header that is a Python dictionary, then the
// numbers.
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "import/decoders/binary/packed_files.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

[[noreturn]] void reject_numpy() { throw InputError("The NumPy array is damaged or cut off."); }

// The text that follows a key of the header.
std::string_view after_key(std::string_view header, std::string_view key) {
  const size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) reject_numpy();
  return trim(header.substr(colon + 1));
}

// From a description such as '<f8'.
std::optional<NumberType> numpy_type(std::string_view description) {
  if (description.size() < 5 || description[4] != description[0]) return {};
  const char kind = description[2] == 'b' ? 'u' : description[2];
  const std::string_view sizes = kind == 'f' ? "48" : kind == 'i' || kind == 'u' ? "1248" : "";
  if (sizes.find(description[3]) == std::string_view::npos) return {};
  return NumberType{kind, static_cast<size_t>(description[3] - '0'), description[1] == '>'};
}

// The lengths of the axes, less those of 1.
std::vector<double> numpy_shape(std::string_view tuple) {
  if (!tuple.starts_with('(')) reject_numpy();
  std::vector<double> lengths;
  for (std::string part : split(tuple.substr(1, tuple.find(')') - 1), ',')) {
    std::erase(part, 'L');  // as Python 2 wrote long integers
    if (trim(part).empty()) continue;
    if (trim(part).find_first_not_of("0123456789") != std::string_view::npos) reject_numpy();
    const double length = parse_number(trim(part)).value_or(0);
    if (length != 1) lengths.push_back(length);
  }
  return lengths;
}

// A length of time or a date, such as '<m8[ns]', is a whole number of its unit. Dates count from 1970.
std::optional<Array> numpy_times(std::string_view description, std::string_view bytes, UnpackedSize& size) {
  constexpr double kSecondsTo2000 = 946684800;
  for (const auto& [unit, per_second] :
       {std::pair{"8[s]", 1.0}, {"8[ms]", 1e3}, {"8[us]", 1e6}, {"8[ns]", 1e9}}) {
    if (!description.substr(3).starts_with(unit)) continue;
    const bool is_date = description[2] == 'M';
    Array array{"", numbers_in(bytes, {'i', 8, description[1] == '>'}, size)};
    for (double& time : array.numbers)
      time =
          time == -0x1p63 ? std::nan("") : (time - (is_date ? kSecondsTo2000 * per_second : 0)) / per_second;
    array.spelling.add(is_date ? Form::date : Form::clock, 0);
    return array;
  }
  return {};
}

// Texts of one length, as '<U8' describes them, in UTF-32 and padded with zeros.
Array numpy_words(std::span<const double> letters, size_t length) {
  Array array;
  std::map<std::string, uint32_t> known;
  for (; letters.size() >= length; letters = letters.subspan(length)) {
    std::string word;
    for (const double letter : letters.first(length)) {
      if (letter > 0) append_utf8(word, static_cast<unsigned>(std::min<double>(letter, 0x10FFFF)));
    }
    const auto [entry, is_new] = known.try_emplace(word, static_cast<uint32_t>(known.size() + 1));
    if (is_new) array.words.push_back(word);
    array.word_at.push_back(entry->second);
    array.numbers.push_back(std::nan(""));
  }
  array.spelling.add(Form::word, 0);
  return array;
}

std::optional<Array> numpy_values(std::string_view description, std::string_view bytes, bool is_vector,
                                  UnpackedSize& size) {
  if (const std::optional<NumberType> type = numpy_type(description))
    return Array{"", numbers_in(bytes, *type, size)};
  if (description.size() < 5 || !is_vector) return {};
  if (description[2] == 'm' || description[2] == 'M') return numpy_times(description, bytes, size);
  const double length =
      parse_number(description.substr(3, description.find(description[0], 1) - 3)).value_or(0);
  if (description[2] != 'U' || length < 1 || length > 1000) return {};
  return numpy_words(numbers_in(bytes, {'u', 4, description[1] == '>'}, size), static_cast<size_t>(length));
}

}  // namespace

void decode_numpy(std::string_view bytes, std::string name, UnpackedSize& size, Dataset& dataset) {
  constexpr size_t kBeforeLength = 8;
  if (bytes.size() < 12) reject_numpy();
  const size_t length_bytes = bytes[6] == 1 ? 2 : 4;
  const double length =
      numbers_in(bytes.substr(kBeforeLength, length_bytes), {'u', length_bytes}, size).front();
  bytes.remove_prefix(kBeforeLength + length_bytes);
  if (length > static_cast<double>(bytes.size())) reject_numpy();
  const std::string_view header = bytes.substr(0, static_cast<size_t>(length));
  bytes.remove_prefix(header.size());

  std::vector<double> shape = numpy_shape(after_key(header, "shape"));
  std::optional<Array> array = shape.size() > 2
                                   ? std::nullopt
                                   : numpy_values(after_key(header, "descr"), bytes, shape.size() < 2, size);
  if (!array) return dataset.skipped.push_back(std::move(name));
  shape.resize(2, 1);
  if (shape[0] * shape[1] != static_cast<double>(array->numbers.size())) reject_numpy();
  if (array->numbers.empty()) return;
  const bool is_by_column = shape[1] == 1 || after_key(header, "fortran_order").starts_with("True");
  array->name = std::move(name);
  array->columns = static_cast<size_t>(shape[is_by_column ? 1 : 0]);
  dataset.arrays.push_back(is_by_column ? std::move(*array) : array->transposed());
}

}  // namespace wayfield
