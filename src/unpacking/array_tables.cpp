// Decides which of a file's arrays are positions and which are spikes, and writes them as tables.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <map>
#include <set>

#include "base/text.hpp"
#include "formats/binary_files.hpp"
#include "formats/text_file.hpp"
#include "unpacking/named_arrays.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostArrayColumns = 12;  // a wider matrix holds waveforms or the like

struct ArrayColumn {
  std::string name;
  std::span<const double> values;
  bool is_in_matrix = false;

  std::string last_name() const { return name.substr(name.rfind('.') + 1); }
  bool mentions(std::initializer_list<const char*> words) const {
    const std::string lowered = lower_case(name);
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return lowered.find(word) != std::string::npos; });
  }
  // Gaps, written as NaN, are allowed.
  bool is_rising() const {
    return std::adjacent_find(values.begin(), values.end(), std::greater<>()) == values.end() &&
           values.front() != values.back();
  }
  // Whole numbers that come again and again, as the clusters or tetrodes of spikes do.
  bool is_like_labels() const {
    return is_whole() && 2 * std::set(values.begin(), values.end()).size() <= values.size();
  }
  bool is_whole() const {
    return std::all_of(values.begin(), values.end(), [](double value) { return value == std::floor(value); });
  }
};
using ArrayColumns = std::vector<ArrayColumn>;

void append_number(std::string& text, double value) {
  std::array<char, 32> digits{};
  if (std::isfinite(value)) std::snprintf(digits.data(), digits.size(), "%.17g", value);
  text += std::isfinite(value) ? digits.data() : "NaN";
  check_file_size(text.size());
}

// A name must not break the table that it heads.
std::string as_field(std::string name) {
  for (char& letter : name) letter = static_cast<unsigned char>(letter) < ' ' || letter == '"' ? '_' : letter;
  return name;
}

void append_rows(std::string& text, const ArrayColumns& columns, const std::string& before = "") {
  for (size_t row = 0; row < columns.front().values.size(); ++row) {
    text += before;
    for (const ArrayColumn& column : columns) {
      append_number(text, column.values[row]);
      text += &column == &columns.back() ? '\n' : '\t';
    }
  }
}

ArrayColumns columns_of(const NamedArray& array) {
  ArrayColumns columns;
  for (size_t i = 0; i < array.columns; ++i)
    columns.push_back({array.name + (array.columns > 1 ? "_" + std::to_string(i + 1) : ""), array.column(i),
                       array.columns > 1});
  const bool has_time = columns.size() == 3 && columns[0].is_rising();
  const size_t x = has_time ? 1 : 0;
  if (columns.size() != x + 2 || columns[x].is_rising() || columns[x + 1].is_rising()) return columns;
  if (has_time) columns[0].name = array.name + "_time";
  columns[x].name = array.name + "_x";
  columns[x + 1].name = array.name + "_y";
  return columns;
}

bool names_spikes(const ArrayColumn& column) {
  return column.mentions({"spik", "spk", "cell", "unit", "neuron", "clu"});
}

bool names_times(const ArrayColumn& column) {
  const std::string last = lower_case(column.last_name());
  return last.find("time") != std::string::npos || last == "t" || last == "ts" || last == "st" ||
         last == "res" || last == "post";
}

// Among columns of one length: each that may tell the cells apart, whatever it is called, and then the times.
ArrayColumns sorted_spikes(const ArrayColumns& group) {
  ArrayColumns sorted;
  ArrayColumns others;
  for (const ArrayColumn& column : group) {
    if (column.mentions({"{"})) continue;
    const bool is_named = column.is_whole() && column.mentions({"clu", "unit", "label", "_id"}) &&
                          !column.mentions({"("}) && !column.is_in_matrix;
    const bool is_label = !names_times(column) && (is_named || column.is_like_labels());
    if (!is_label) others.push_back(column);
    const std::string own = lower_case(column.last_name());
    if (is_label && !own.starts_with("trial") && !own.starts_with("lap")) sorted.push_back(column);
  }
  auto times = std::find_if(others.begin(), others.end(), names_times);
  if (times == others.end())
    times = std::find_if(others.begin(), others.end(), [&](const ArrayColumn& column) {
      return column.is_rising() || (others.size() == 1 && !column.is_whole());
    });
  if (sorted.empty() || times == others.end()) return {};
  sorted.push_back(*times);
  return sorted;
}

// The fields of a label are joined by slashes. Those that never change are left out, unless all are so.
std::string sorted_rows(ArrayColumns labels) {
  const ArrayColumn times = labels.back();
  labels.pop_back();
  const auto is_constant = [](const ArrayColumn& column) {
    return std::adjacent_find(column.values.begin(), column.values.end(), std::not_equal_to<>()) ==
           column.values.end();
  };
  if (!std::all_of(labels.begin(), labels.end(), is_constant)) std::erase_if(labels, is_constant);
  std::string text;
  for (size_t row = 0; row < times.values.size(); ++row) {
    for (const ArrayColumn& label : labels) {
      append_number(text, label.values[row]);
      text += &label == &labels.back() ? '\t' : '/';
    }
    append_number(text, times.values[row]);
    text += '\n';
  }
  return text;
}

// Positions need two columns that go up and down. They rank higher if their names suggest them.
int position_rank(const ArrayColumns& group) {
  int wandering = 0;
  int named = 0;
  for (const ArrayColumn& column : group) {
    if (names_spikes(column)) continue;
    const bool is_named =
        column.mentions({"pos"}) || lower_case(column.last_name()).find_first_of("xy") != std::string::npos;
    wandering += is_named || !column.is_rising() ? 1 : 0;
    named += is_named ? 1 : 0;
  }
  return wandering < 2 ? 0 : named < 2 ? 1 : 2;
}

std::string position_sheet(const ArrayColumns& group, bool is_one_of_several) {
  std::set<std::string> last_names;
  for (const ArrayColumn& column : group) last_names.insert(column.last_name());
  std::vector<std::string> names;
  for (const ArrayColumn& column : group)
    names.push_back(as_field(last_names.size() == group.size() ? column.last_name() : column.name));
  const std::string owner = as_field(group.front().name.substr(0, group.front().name.rfind('.')));
  std::string text = concat(
      {kSheetMark, kArrayPositions, is_one_of_several ? ":" + owner : "", "\n", join(names, "\t"), "\n"});
  append_rows(text, group);
  return text;
}

// Counting the frames would hide that the file has times, which are a few too many or too few.
void check_times_match(const ArrayColumns& positions, const std::map<size_t, ArrayColumns>& groups) {
  if (std::any_of(positions.begin(), positions.end(), names_times)) return;
  const size_t frames = positions.front().values.size();
  for (const auto& [length, group] : groups) {
    if (length == frames || std::max(length, frames) - std::min(length, frames) > frames / 50 + 1) continue;
    for (const ArrayColumn& column : group) {
      if (names_times(column) && !names_spikes(column) && lower_case(column.last_name()) != "ts")
        throw InputError(concat({in_quotes(column.name), " has ", std::to_string(length), " values, but ",
                                 in_quotes(positions.front().name), " has ", std::to_string(frames),
                                 ". Save the times and the positions with one length."}));
    }
  }
}

// Beside positions, only a vector whose name suggests it is taken for spikes.
std::string spike_rows(const ArrayColumns& group, bool needs_name) {
  if (const ArrayColumns sorted = sorted_spikes(group); !sorted.empty()) return sorted_rows(sorted);
  std::string text;
  for (const ArrayColumn& column : group) {
    const bool is_named = names_spikes(column) || lower_case(column.last_name()) == "ts";
    const bool is_lone_spike = column.values.size() == 1 && column.name.ends_with('}');
    if ((column.is_rising() || is_lone_spike) && (is_named || !needs_name))
      append_rows(text, {column}, as_field(column.name) + '\t');
  }
  return text;
}

// A struct with a list of times for each cell, as CellExplorer's is, has the cells' other facts beside them.
bool describes_listed_cells(const NamedArray& array, const std::set<std::string>& owners) {
  const std::string owner = array.name.substr(0, array.name.find('.'));
  return owners.contains(owner) && !array.name.starts_with(owner + ".times{");
}

}  // namespace

std::string bare_table(const NamedArray& array) {
  if (array.values.empty()) throw InputError("The array is empty.");
  // A few long rows are columns that lie on their side.
  const bool is_on_side =
      array.rows == 1 || (array.rows <= kMostArrayColumns && array.columns > 4 * array.rows &&
                          !ArrayColumn{"", array.values}.is_whole());
  const NamedArray upright = is_on_side ? array.transposed() : array;
  const ArrayColumns columns = columns_of(upright);
  if (columns.size() == 2 && columns[0].is_whole() != columns[1].is_whole() &&
      !sorted_spikes(columns).empty())
    return "unit\tt\n" + sorted_rows(sorted_spikes(columns));
  std::string text;
  append_rows(text, columns);
  return text;
}

std::string tables_of(const std::vector<NamedArray>& arrays) {
  std::vector<NamedArray> upright;
  std::vector<std::string> names;
  std::set<std::string> owners;
  for (const NamedArray& array : arrays) {
    const size_t list = array.name.find(".times{");
    if (list != std::string::npos && lower_case(array.name).starts_with("spike"))
      owners.insert(array.name.substr(0, list));
  }
  for (const NamedArray& array : arrays) {
    if (names.size() < 20) names.push_back(in_quotes(array.name));
    const bool has_three_axes = !array.axes.empty() && !array.entry;
    if (!array.values.empty() && !has_three_axes &&
        std::min(array.rows, array.columns) <= kMostArrayColumns && !describes_listed_cells(array, owners))
      upright.push_back(array.columns > array.rows ? array.transposed() : array);
  }
  std::map<size_t, ArrayColumns> groups;  // by length
  for (const NamedArray& array : upright) {
    for (ArrayColumn& column : columns_of(array)) groups[array.rows].push_back(std::move(column));
  }
  int best_rank = 1;
  const auto rank_of = [](const ArrayColumns& group) {
    const int rank = group.front().values.size() > 1 ? position_rank(group) : 0;
    return rank == 1 && !sorted_spikes(group).empty() ? 0 : rank;
  };
  for (const auto& [length, group] : groups) best_rank = std::max(best_rank, rank_of(group));
  const auto tracks = std::count_if(groups.begin(), groups.end(),
                                    [&](const auto& each) { return rank_of(each.second) == best_rank; });
  std::string positions;
  std::string spikes;
  for (const auto& [length, group] : groups) {
    if (rank_of(group) != best_rank) {
      spikes += spike_rows(group, tracks > 0);
      continue;
    }
    check_times_match(group, groups);
    positions += position_sheet(group, tracks > 1);
  }
  if (positions.empty() && spikes.empty())
    throw InputError(
        concat({"The file has neither x and y of one length, nor spike times in rising order. Its arrays of "
                "numbers are: ",
                names.empty() ? "none" : join(names, ", "), "."}));
  return positions + (spikes.empty() ? "" : concat({kSheetMark, "spikes\nunit\tt\n", spikes}));
}

}  // namespace wayfield
