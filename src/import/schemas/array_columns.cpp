#include "import/schemas/array_columns.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostArrayColumns = 12;  // a wider matrix holds waveforms or the like, or a session's cells
constexpr size_t kMostCellColumns = 2000;

const std::string& source_of(const Array& column) { return column.part.empty() ? column.name : column.part; }

bool names_place(const Array& column) {
  const Heading field(field_of(column));
  return !field.is(names::kNoPlace) &&
         (field.is(names::kX) || field.is(names::kY) || point_named(field_of(column), 'x') ||
          point_named(field_of(column), 'y') || (field.is(names::kPlace) && !names_times(column)));
}

// Whether it goes up and down, under a name that does not rule out a place.
bool may_be_place(const Array& column) {
  const Heading field(field_of(column));
  return !names_spikes(column) && !field.is(names::kNoPlace) && !field.is(names::kHeading) &&
         !field.is(names::kLikelihood) && (names_place(column) || !never_falls(column.numbers));
}

// Positions need two columns that may be places, or a time and one. They rank higher if their names say so.
int position_rank(const ColumnList& group) {
  const auto count = [&](auto has) {
    return std::count_if(group.begin(), group.end(), [&](const Array* column) { return has(*column); });
  };
  if (group.front()->numbers.size() < 2) return 0;
  const auto places = count([](const Array& column) { return may_be_place(column) && names_place(column); });
  if (places >= 2) return 2;
  if (count(names_spikes) > 0 && places == 0) return 0;
  const auto clocks = count([](const Array& column) { return names_times(column) && rises_evenly(column); });
  const auto wandering = count([](const Array& column) {
    return !never_falls(column.numbers) && !names_spikes(column) &&
           !Heading(field_of(column)).is(names::kCalcium);
  });
  return (wandering >= 2 && (clocks > 0 || count(is_like_labels) == 0)) || (places == 1 && clocks > 0) ? 1
                                                                                                       : 0;
}

// A matrix of x and y, or of t, x and y, is taken so if its name says so, or no other two columns could be
// the place.
void name_axes(std::span<Array> matrix, size_t rivals) {
  const size_t x = matrix.size() == 3 && never_falls(matrix[0].numbers) ? 1 : 0;
  if (matrix.size() != x + 2 || !may_be_place(matrix[x]) || never_falls(matrix[x].numbers) ||
      never_falls(matrix[x + 1].numbers) || (rivals > 1 && !names_place(matrix[x])))
    return;
  if (x > 0) matrix[0].name = matrix[0].part + "_time";
  matrix[x].name = matrix[x].part + "_x";
  matrix[x + 1].name = matrix[x].part + "_y";
}

Sheet position_sheet(const ColumnList& group) {
  Sheet sheet{.has_header = !group.front()->part.empty() || group.front()->name != "1"};
  for (const Array* column : group) sheet.columns.emplace_back(*column).part = source_of(*column);
  for (auto first = sheet.columns.begin(); first != sheet.columns.end() && sheet.has_header;) {
    const auto is_other = [&](const Array& column) { return column.part != first->part; };
    const auto end = std::find_if(first, sheet.columns.end(), is_other);
    name_axes({&*first, static_cast<size_t>(end - first)},
              std::count_if(sheet.columns.begin(), sheet.columns.end(), [&](const Array& column) {
                return is_other(column) && may_be_place(column) && !is_like_labels(column);
              }));
    first = end;
  }
  const auto last_name = [](const Array& column) { return column.name.substr(column.name.rfind('.') + 1); };
  std::set<std::string> last_names;
  for (const Array& column : sheet.columns) last_names.insert(last_name(column));
  for (Array& column : sheet.columns) {
    if (last_names.size() == group.size()) column.name = last_name(column);
  }
  return sheet;
}

// Counting the frames would hide that the file has times, which are a few too many or too few.
std::string mismatch_of_times(const ColumnList& positions, const ColumnList& all) {
  const size_t frames = positions.front()->numbers.size();
  std::string fault;
  for (const Array* column : all) {
    const size_t length = column->numbers.size();
    if (!names_times(*column) || names_spikes(*column) || lower_case(field_of(*column)) == "ts") continue;
    if (length == frames) return "";
    if (std::max(length, frames) - std::min(length, frames) <= frames / 50 + 1)
      fault = concat({in_quotes(column->name), " has ", std::to_string(length), " values, but ",
                      in_quotes(positions.front()->name), " has ", std::to_string(frames),
                      ". Save the times and the positions with one length."});
  }
  return fault;
}

}  // namespace

std::string field_of(const Array& column) {
  const std::string field = source_of(column).substr(source_of(column).rfind('.') + 1);
  return field.substr(0, field.find('{'));
}

bool names_spikes(const Array& column) {
  std::string name = column.name;
  std::replace(name.begin(), name.end(), '(', '_');
  return Heading(name).is(names::kSpikes);
}

bool names_times(const Array& column) {
  const Heading field(field_of(column));
  return field.is(names::kTimeArray) && !field.is(names::kFactOfCells);
}

bool never_falls(std::span<const double> numbers) {
  return std::adjacent_find(numbers.begin(), numbers.end(), std::greater<>()) == numbers.end() &&
         numbers.front() != numbers.back();
}

ArrayColumns::ArrayColumns(const Dataset& file) {
  for (const Array& array : file.arrays) {
    const size_t width = std::min(array.rows(), array.columns);
    const bool may_be_cells = names_spikes(array) && !Heading(field_of(array)).is(names::kFactOfCells);
    if ((array.axes && !array.entry) || width > (may_be_cells ? kMostCellColumns : kMostArrayColumns))
      continue;
    if (array.columns == 1) {
      all_.push_back(&array);
      continue;
    }
    const Array turned = array.columns > array.rows() ? array.transposed() : Array{};
    for (size_t i = 0; i < width; ++i) {
      const std::span<const double> numbers = (turned.numbers.empty() ? array : turned).column(i);
      all_.push_back(&made_.emplace_back(
          Array{.name = concat({array.name, array.name.empty() ? "" : "_", std::to_string(i + 1)}),
                .numbers = {numbers.begin(), numbers.end()},
                .part = array.name}));
    }
  }
  for (const Array* column : all_) position_groups_[column->numbers.size()].push_back(column);
  std::map<size_t, int> ranks;
  int best_rank = 1;
  for (const auto& [length, group] : position_groups_) {
    // The columns of a lone matrix have no names to judge them by.
    const bool is_bare = file.arrays.front().name.empty();
    ranks[length] = !is_bare ? position_rank(group) : group.size() > 1 ? 1 : 0;
    best_rank = std::max(best_rank, ranks[length]);
  }
  std::erase_if(position_groups_, [&](const auto& each) { return ranks[each.first] != best_rank; });
}

std::vector<Sheet> ArrayColumns::position_sheets() const {
  std::vector<Sheet> sheets;
  for (const auto& [length, group] : position_groups_) {
    const std::string& first = group.front()->name;
    Sheet& sheet = sheets.emplace_back(position_sheet(group));
    sheet.name = position_groups_.size() > 1 ? "positions:" + first.substr(0, first.rfind('.')) : "";
    sheet.fault = mismatch_of_times(group, all_);
  }
  return sheets;
}

}  // namespace wayfield
