// Finds the spike times of a table.
#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "import/schemas/position_columns.hpp"
#include "import/schemas/spike_trains.hpp"

namespace wayfield {
namespace {

bool has_digit(const std::string& name) { return name.find_first_of("0123456789") != std::string::npos; }

// Whether each column has a name such as cell1.
bool has_cell_columns(const Sheet& sheet) {
  return sheet.columns.size() > 1 &&
         std::all_of(sheet.columns.begin(), sheet.columns.end(), [](const Array& column) {
           return Heading(column.name).is(names::kCell) && has_digit(column.name);
         });
}

// pandas writes the rows' numbers under no name.
bool is_one_list(const Sheet& sheet) {
  return sheet.columns.size() == 1 || (sheet.columns.size() == 2 && sheet.columns.front().name.empty() &&
                                       sheet.columns.back().name == "0");
}

std::vector<SpikeTrain> cell_columns(const Sheet& sheet, const RecordingOptions& options) {
  std::vector<size_t> all(sheet.columns.size());
  std::iota(all.begin(), all.end(), 0);
  check_numbers(sheet, all);
  std::vector<SpikeTrain> trains;
  for (const size_t i : all) {
    const Array& column = sheet.columns[i];
    if (!options.spike_rate) seconds_per_unit(sheet, i, options.seconds_per_unit);
    if (heading_of(column).unit != heading_of(sheet.columns.front()).unit)
      sheet.reject_header("the cells' times are in different units.");
    if (share_falling(without_padding(column)) > 0.2)
      refuse_signal(concat({"The numbers of ", in_quotes(column.name), " rise and fall"}));
    trains.push_back({column.name, &column, {}, heading_of(column).seconds(), true});
  }
  return trains;
}

// Spikes come at uneven times. Rows at even times, with something measured in each, are frames or bins.
void check_rows_are_spikes(const Sheet& sheet, size_t time) {
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    const Array& column = sheet.columns[i];
    const Heading heading(column.name);
    // One zero may begin a running number.
    if (i != time && heading.is(names::kSpikeCount) &&
        std::count(column.numbers.begin(), column.numbers.end(), 0) > 1)
      sheet.reject_header(concat(
          {in_quotes(column.name), " looks like counts in bins. Give a row for each spike, with its time."}));
    const bool is_named = heading.is(names::kCalcium);
    const bool is_label = heading.is(names::kCell) && !has_digit(column.name);
    const bool is_framed = time == kNoColumn ? is_named
                           : is_named
                               ? i == time || rises_evenly(sheet.columns[time])
                               : i != time && sheet.rows() >= 50 && rises_evenly(sheet.columns[time], 1.2);
    if (is_framed && !is_label && !column.has(Form::word) && share_falling(column.numbers) > 0.01)
      refuse_signal(concat({in_quotes(column.name), " has a value for each frame"}));
  }
}

size_t spike_time_column(const Sheet& sheet, const RecordingOptions& options) {
  const size_t time = is_one_list(sheet) && options.spike_time_column.empty()
                          ? sheet.columns.size() - 1
                          : column_for(sheet, kSpikeTimeRole, options.spike_time_column);
  check_rows_are_spikes(sheet, time);
  if (time != kNoColumn) return time;
  std::vector<size_t> likeliest;
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    if (!is_like_labels(sheet.columns[i]) && !is_whole(sheet.columns[i])) likeliest.push_back(i);
  }
  ask_for_column(sheet, kSpikeTimeRole,
                 sheet.has_header ? "No column of the spikes is called t or time. "
                                  : "The spikes have several columns and no header. ",
                 likeliest);
}

// The cell changes from one spike to the next, or the times begin again when it does. What the animal is
// doing changes slowly.
bool may_name_cells(const Array& column, const Array& times) {
  const Heading heading(column.name);
  if (!is_like_labels(column) || heading.is(names::kEvent) || heading.is(names::kFactOfCells) ||
      heading.is(names::kNoPlace) || heading.is(names::kPlace) || heading.is(names::kX) ||
      heading.is(names::kHeading) || heading.is("*phase*"))
    return false;
  const size_t rows = std::min<size_t>(column.numbers.size(), 100000);
  size_t changes = 0;
  for (size_t row = 1; row < rows; ++row) {
    if (column.text(row) == column.text(row - 1)) continue;
    if (times.numbers[row] < times.numbers[row - 1]) return true;
    ++changes;
  }
  return heading.is(names::kPerhapsCell) || 4 * changes > rows;
}

// The columns that together tell one cell from another, such as a tetrode and a cluster.
std::vector<size_t> identity_columns(const Sheet& sheet, size_t time, const RecordingOptions& options) {
  if (const size_t given = column_for(sheet, kCellRole, options.cell_column); !options.cell_column.empty()) {
    if (given == time)
      ask_for_column(sheet, kCellRole, concat({in_quotes(options.cell_column), " is the time already. "}));
    return given == kNoColumn ? std::vector<size_t>() : std::vector{given};
  }
  std::vector<size_t> named;
  std::vector<size_t> doubtful;
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    const Array& column = sheet.columns[i];
    const Heading heading(column.name);
    if (i == time) continue;
    if (heading.is(names::kCell) || heading.is(names::kSite) || heading.is(names::kRecording)) {
      named.push_back(i);
      continue;
    }
    const bool varies =
        column.words.size() > 1 ||
        std::adjacent_find(column.numbers.begin(), column.numbers.end(),
                           [](double a, double b) { return a < b || a > b; }) != column.numbers.end();
    if (varies && (!sheet.has_header || may_name_cells(column, sheet.columns[time]))) doubtful.push_back(i);
  }
  if (!has_column(sheet, names::kCell) && !doubtful.empty())
    ask_for_column(sheet, kCellRole,
                   concat({in_quotes(sheet.columns[doubtful.front()].name), " may tell cells apart. "}),
                   doubtful);
  return named;
}

// Rows such as 1,5 are times with decimal commas, if they are in order.
SpikeTrain decimal_list(const Sheet& sheet, const Array& times) {
  const auto fall = std::adjacent_find(times.numbers.begin(), times.numbers.end(), std::greater<>());
  if (fall != times.numbers.end())
    sheet.reject(
        fall - times.numbers.begin() + 1,
        "the times are out of order, so its comma may part two columns. Add a header, such as t or unit,t.");
  check_numbers({.columns = {times}, .lines = sheet.lines}, {}, 0);
  return {"", &times};
}

}  // namespace

std::span<const double> without_padding(const Array& times) {
  std::span<const double> numbers = times.numbers;
  while (!numbers.empty() && (numbers.back() == 0 || std::isnan(numbers.back())))
    numbers = numbers.first(numbers.size() - 1);
  return numbers;
}

double share_falling(std::span<const double> numbers) {
  double falls = 0;
  for (size_t i = 1; i < numbers.size(); ++i) falls += numbers[i] < numbers[i - 1] ? 1 : 0;
  return falls / static_cast<double>(std::max<size_t>(numbers.size(), 1));
}

bool is_spike_sheet(const Sheet& sheet) {
  if (sheet.rows() == 0 || names_positions(sheet) || is_like_track(sheet)) return false;
  if (has_column(sheet, names::kTime) || has_column(sheet, names::kCalcium) || has_cell_columns(sheet))
    return true;
  // A maze may be rows of 0 and 1, or have its size above it.
  const Array& last = sheet.decimals ? *sheet.decimals : sheet.columns.back();
  if (sheet.columns.size() > 2 || last.spelling.first(Form::word).value_or(2) < 2 ||
      (sheet.rows() < 2 && !sheet.has_header))
    return false;
  for (size_t row = 0; row < std::min<size_t>(sheet.rows(), 1000); ++row) {
    if (last.text(row).find_first_of("23456789") != std::string::npos) return true;
  }
  return false;
}

std::vector<SpikeTrain> trains_in_sheet(const Dataset& source, const Sheet& sheet,
                                        const RecordingOptions& options, SpikeFile& file) {
  if (!sheet.fault.empty()) throw InputError(sheet.fault);
  if (names_positions(sheet) && options.spike_time_column.empty())
    throw InputError("This is a table of positions, not of spike times.");
  file.missing_rows += sheet.comment_rows;
  file.reading.used.push_back(in_quotes(sheet.name));
  if (sheet.decimals && options.spike_time_column.empty() &&
      (!sheet.has_header || never_falls(sheet.decimals->numbers))) {
    if (sheet.has_header)
      file.warnings.emplace_back(
          "The spikes' commas were taken as decimal marks, under a title. If they part two columns, set "
          "`spike_time_column`.");
    return {decimal_list(sheet, *sheet.decimals)};
  }
  if (has_cell_columns(sheet)) return cell_columns(sheet, options);
  const size_t time = spike_time_column(sheet, options);
  check_numbers(sheet, {}, time);
  const Heading heading = heading_of(sheet.columns[time]);
  // The line above a lone list may be a title, whose brackets hold no unit.
  if (!options.spike_rate && (heading.is(names::kTime) || heading.is(names::kSpikeHeading)))
    seconds_per_unit(sheet, time, options.seconds_per_unit);
  SpikeTrain train{"", &sheet.columns[time], {}, heading.seconds()};
  std::vector<size_t> used = identity_columns(sheet, time, options);
  std::vector<std::string> names;
  for (const size_t column : used) names.push_back(train.labels.emplace_back(&sheet.columns[column])->name);
  if (!is_one_list(sheet)) {
    file.reading.choices = {choice_of(sheet, kSpikeTimeRole, time),
                            choice_of(sheet, kCellRole, used.empty() ? kNoColumn : used.front())};
    if (used.size() > 1)
      file.reading.choices.back().words.emplace_back(file.reading.choices.back().chosen = kAsk,
                                                     join(names, " and "));
  }
  used.push_back(time);
  list_unused(source, sheet, used, file.reading);
  return {train};
}

}  // namespace wayfield
