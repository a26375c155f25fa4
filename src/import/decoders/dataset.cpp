#include "import/decoders/dataset.hpp"

#include <cmath>
#include <set>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

// Each lists a type's fields once, for writing and for reading.
auto fields_of(auto& it, std::type_identity<Array> /*type*/) {
  return std::tie(it.name, it.numbers, it.columns, it.part, it.unit, it.words, it.word_at, it.spelling,
                  it.axes, it.entry);
}
auto fields_of(auto& it, std::type_identity<Sheet> /*type*/) {
  return std::tie(it.name, it.columns, it.has_header, it.is_layered, it.lines, it.header_line,
                  it.comment_rows, it.fault, it.decimals);
}
auto fields_of(auto& it, std::type_identity<Dataset> /*type*/) {
  return std::tie(it.name, it.fingerprint, it.sheets, it.arrays, it.skipped, it.drawing);
}

template <class Field>
void put_field(PacketWriter& packet, const Field& field) {
  if constexpr (PlainData<Field>) {
    packet.put(field);
  } else if constexpr (requires { field.has_value(); }) {
    packet.put(field.has_value());
    if (field) put_field(packet, *field);
  } else if constexpr (!requires { field.data(); }) {
    std::apply([&](const auto&... each) { (put_field(packet, each), ...); },
               fields_of(field, std::type_identity<Field>()));
  } else if constexpr (PlainData<typename Field::value_type>) {
    packet.put_all(field);
  } else {
    packet.put(field.size());
    for (const auto& each : field) put_field(packet, each);
  }
}

template <class Field>
void get_field(PacketReader& packet, Field& field) {
  if constexpr (PlainData<Field>) {
    packet.get_into(field);
  } else if constexpr (requires { field.has_value(); }) {
    if (packet.get<bool>()) get_field(packet, field.emplace());
  } else if constexpr (!requires { field.data(); }) {
    std::apply([&](auto&... each) { (get_field(packet, each), ...); },
               fields_of(field, std::type_identity<Field>()));
  } else if constexpr (PlainData<typename Field::value_type>) {
    packet.get_all(field);
  } else {
    field.resize(packet.get<size_t>());
    for (auto& each : field) get_field(packet, each);
  }
}

}  // namespace

std::string Array::text(size_t row) const {
  if (word_number(row) > 0) return words[word_number(row) - 1];
  return std::isnan(numbers[row]) ? "" : exact_text(numbers[row]);
}

Array Array::transposed() const {
  Array turned{name, std::vector<double>(numbers.size()), std::max<size_t>(rows(), 1)};
  for (size_t i = 0; i < numbers.size(); ++i) turned.numbers[i % rows() * columns + i / rows()] = numbers[i];
  return turned;
}

void Sheet::reject(size_t row, std::string_view cause) const {
  throw InputError(concat({lines.empty() ? "Row " : "Line ", std::to_string(line_of(row)), ": ", cause}));
}

void Sheet::reject_header(std::string_view cause) const {
  throw InputError(header_line > 0 ? concat({"Line ", std::to_string(header_line), ": ", cause})
                                   : capitalised(cause));
}

size_t Dataset::bytes() const {
  size_t numbers = 0;
  for (const Array& array : arrays) numbers += array.numbers.size();
  for (const Sheet& sheet : sheets) numbers += sheet.rows() * sheet.columns.size();
  return numbers * sizeof(double) + drawing.size();
}

std::string Dataset::contents() const {
  constexpr size_t kMostListed = 20;
  std::vector<std::string> names;
  for (const std::vector<std::string>& list : {names_of(sheets), names_of(arrays), skipped}) {
    for (const std::string& each : list) {
      if (!each.empty() && names.size() < kMostListed) names.push_back(in_quotes(each));
    }
  }
  return names.empty() ? ""
                       : concat({" It has ", join(names, ", "),
                                 names.size() == kMostListed ? " and perhaps more." : "."});
}

std::vector<std::string> titles_of(std::span<const Dataset* const> files) {
  std::vector<std::string> titles;
  for (const int detail : {0, 1, 2}) {
    titles.clear();
    for (const Dataset* file : files)
      titles.push_back(detail == 0 ? file->stem() : detail == 1 ? file->base_name() : file->name);
    if (std::set(titles.begin(), titles.end()).size() == titles.size()) return titles;
  }
  throw InputError("Two of the files have the same name.");
}

void put_dataset(PacketWriter& packet, const Dataset& dataset) { put_field(packet, dataset); }

Dataset get_dataset(PacketReader& packet) {
  Dataset dataset;
  get_field(packet, dataset);
  return dataset;
}

}  // namespace wayfield
