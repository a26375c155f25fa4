// Finds the spike times among the arrays of a MATLAB or NumPy file.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "import/schemas/spike_trains.hpp"

namespace wayfield {
namespace {

bool is_indexed(const Array& column) {
  return column.name.find_first_of("({") != std::string::npos && !Heading(column.name).seconds();
}
std::string owner_of(const Array& column) { return column.name.substr(0, column.name.find_first_of(".({")); }
// The entry of an array of structs that holds it, such as tetrode(2).
std::string entry_of(const Array& column) {
  const size_t dot = column.name.rfind('.');
  return is_indexed(column) && dot != std::string::npos ? column.name.substr(0, dot) : "";
}

bool is_padded(const Array& column) {
  const std::span<const double> times = without_padding(column);
  return !column.part.empty() && !times.empty() && times.size() < column.numbers.size() &&
         std::adjacent_find(times.begin(), times.end(), std::greater<>()) == times.end() &&
         2 * std::set(times.begin(), times.end()).size() > times.size();
}

bool is_label(const Array& column) {
  const Heading field(field_of(column));
  if (names_times(column) && column.part.empty()) return false;
  if (column.name.find('{') != std::string::npos || is_padded(column)) return false;
  const bool is_named = column.part.empty() && (field.is(names::kCell) || field.is("*label* *id"));
  return (is_named && is_whole(column) && (column.numbers.size() > 1 || !is_indexed(column))) ||
         is_like_labels(column);
}

// A struct with a list of times for each cell, as CellExplorer's is, has the cells' other facts beside them.
// Its field ts counts samples, and gives way to one called times.
void drop_facts_of_cells(ColumnList& columns) {
  std::map<std::string, std::string> time_fields;  // by struct
  for (const Array* column : columns) {
    if (!is_indexed(*column) || column->name.find('.') == std::string::npos || !names_times(*column))
      continue;
    std::string& field = time_fields[owner_of(*column)];
    if (field.empty() || Heading(field_of(*column)).is("time times spiketimes")) field = field_of(*column);
  }
  std::erase_if(columns, [&](const Array* column) {
    const auto listed = time_fields.find(owner_of(*column));
    const bool labels_entry = column->name.find(").") != std::string::npos && is_like_labels(*column) &&
                              Heading(field_of(*column)).is(names::kCell);
    return listed != time_fields.end() && field_of(*column) != listed->second && !labels_entry;
  });
}

// Among columns of one length: the times, and each that tells the cells apart, whatever it is called.
SpikeTrain labelled_train(const ColumnList& group) {
  SpikeTrain train{entry_of(*group.front())};
  ColumnList others;
  for (const Array* column : group) {
    if (!is_label(*column)) {
      others.push_back(column);
    } else if (!Heading(field_of(*column)).is(names::kEvent)) {
      train.labels.push_back(column);
    }
  }
  auto times =
      std::find_if(others.begin(), others.end(), [](const Array* column) { return names_times(*column); });
  if (times == others.end())
    times = std::find_if(others.begin(), others.end(), [&](const Array* column) {
      return never_falls(column->numbers) || (others.size() == 1 && !is_whole(*column));
    });
  if (!train.labels.empty() && times != others.end() && (*times)->name.find('{') == std::string::npos)
    train.times = *times;
  return train;
}

// Its name without digits, which the cells of one file share.
std::string pattern_of(const Array& column) {
  std::string name = column.name;
  std::erase_if(name, [](char letter) { return letter >= '0' && letter <= '9'; });
  return name;
}

// Each list in order is a cell, and so is one out of order if its name says that it is.
void add_lists(const ColumnList& columns, bool needs_name, std::vector<SpikeTrain>& trains) {
  std::set<std::string> patterns;
  ColumnList unsorted;
  for (const Array* column : columns) {
    const bool is_named = names_spikes(*column) || lower_case(field_of(*column)) == "ts";
    const bool is_lone_spike = column->numbers.size() == 1 && is_indexed(*column) &&
                               (column->name.ends_with('}') || names_times(*column));
    if (!is_named && (needs_name || Heading(field_of(*column)).is(names::kEvent))) continue;
    const double falling = share_falling(column->numbers);
    if (is_lone_spike || is_padded(*column) || never_falls(column->numbers) ||
        (column->part.empty() && falling > 0 && falling < 0.1 && !is_like_labels(*column))) {
      trains.push_back({.name = column->name, .times = column, .is_padded = !column->part.empty()});
      patterns.insert(pattern_of(*column));
    } else if (is_named && column->part.empty() && falling > 0) {
      unsorted.push_back(column);
    }
  }
  const bool are_all_unsorted = trains.empty() && !needs_name;
  for (const Array* column : unsorted) {
    if (are_all_unsorted || patterns.contains(pattern_of(*column))) trains.push_back({column->name, column});
  }
}

std::vector<SpikeTrain> named_trains(const ArrayColumns& arrays) {
  ColumnList columns = arrays.all();
  const bool has_positions = std::erase_if(columns, [&](const Array* column) {
                               return arrays.are_positions(column->numbers.size());
                             }) > 0;
  std::erase_if(columns, [](const Array* column) {
    const Heading field(field_of(*column));
    return field.is(names::kFactOfCells) || field.is(names::kCalcium);
  });
  drop_facts_of_cells(columns);
  std::map<std::pair<std::string, size_t>, ColumnList> groups;  // by entry and length
  for (const Array* column : columns) groups[{entry_of(*column), column->numbers.size()}].push_back(column);
  std::vector<SpikeTrain> trains;
  columns.clear();
  for (const auto& [key, group] : groups) {
    if (const SpikeTrain train = labelled_train(group); train.times != nullptr) {
      trains.push_back(train);
    } else {
      columns.insert(columns.end(), group.begin(), group.end());
    }
  }
  // Two labelled lists may use the same numbers for different cells.
  for (SpikeTrain& train : trains) train.name = trains.size() > 1 ? train.times->name : "";
  // Beside labelled spikes, a short list of whole numbers describes their cells.
  std::erase_if(columns, [&](const Array* column) {
    constexpr size_t kMostCells = 2000;
    return (!trains.empty() || Heading(field_of(*column)).is("*ids uid")) && is_whole(*column) &&
           column->numbers.size() <= kMostCells;
  });
  add_lists(columns, has_positions, trains);
  return trains;
}

// Whether each column is in order, and some are shorter than others.
bool are_padded_lists(const ColumnList& columns) {
  const auto is_list = [](const Array* column) { return share_falling(without_padding(*column)) == 0; };
  const auto is_short = [](const Array* column) {
    return without_padding(*column).size() < column->numbers.size();
  };
  return std::all_of(columns.begin(), columns.end(), is_list) &&
         std::any_of(columns.begin(), columns.end(), is_short);
}

// The arrays as the columns of a table with no rows, to be chosen by name.
Sheet names_as_sheet(const ColumnList& columns) {
  Sheet sheet;
  for (const Array* column : columns) sheet.columns.push_back({column->name});
  return sheet;
}

// Applies the user's choice of the times and of their labels, and offers it.
void choose_arrays(const ColumnList& all, const RecordingOptions& options, std::vector<SpikeTrain>& trains,
                   Reading& reading) {
  const auto place_in = [](const ColumnList& list, const Array* column) -> size_t {
    return std::find(list.begin(), list.end(), column) - list.begin();
  };
  if (!options.spike_time_column.empty()) {
    const Array* times = all[column_for(names_as_sheet(all), kSpikeTimeRole, options.spike_time_column)];
    std::erase_if(trains, [&](const SpikeTrain& train) { return train.times != times; });
    if (trains.empty()) trains.push_back({"", times});
  }
  if (trains.size() != 1 || all.size() == 1) return;
  SpikeTrain& train = trains.front();
  ColumnList beside = all;
  std::erase_if(beside, [&](const Array* column) {
    return column == train.times || column->numbers.size() != train.times->numbers.size();
  });
  reading.choices = {choice_of(names_as_sheet(all), kSpikeTimeRole, place_in(all, train.times))};
  if (beside.empty()) return;
  const Sheet labels = names_as_sheet(beside);
  if (const size_t given = column_for(labels, kCellRole, options.cell_column); !options.cell_column.empty())
    train.labels = given == kNoColumn ? ColumnList() : ColumnList{beside[given]};
  ReadingChoice& choice = reading.choices.emplace_back(choice_of(
      labels, kCellRole, train.labels.empty() ? kNoColumn : place_in(beside, train.labels.front())));
  if (train.labels.size() > 1)
    choice.words.emplace_back(choice.chosen = kAsk,
                              join(names_of(names_as_sheet(train.labels).columns), " and "));
}

}  // namespace

std::vector<SpikeTrain> trains_in_arrays(const Dataset& source, const ArrayColumns& columns,
                                         const RecordingOptions& options, SpikeFile& file) {
  const ColumnList& all = columns.all();
  std::vector<SpikeTrain> trains;
  if (!source.arrays.front().name.empty()) {
    trains = named_trains(columns);
  } else if (all.size() == 1) {
    trains = {{"", all.front()}};
  } else if (all.size() == 2 && is_whole(*all[0]) != is_whole(*all[1]) &&
             labelled_train(all).times != nullptr) {
    trains = {labelled_train(all)};
  } else if (are_padded_lists(all)) {
    for (const Array* column : all)
      trains.push_back({.name = column->name, .times = column, .is_padded = true});
  }
  choose_arrays(all, options, trains, file.reading);
  if (trains.size() == 1 && all.size() > 1)
    file.remarks.push_back(concat({"The times are those of ", in_quotes(trains.front().times->name), "."}));
  std::set<const Array*> used;
  for (SpikeTrain& train : trains) {
    train.seconds = Heading(field_of(*train.times)).seconds();
    used.insert(train.times);
    used.insert(train.labels.begin(), train.labels.end());
  }
  std::set<std::string> split_up;  // the matrices of which some column is used
  for (const Array* column : used) {
    file.reading.used.push_back(in_quotes(column->name));
    if (!column->part.empty()) file.reading.used.push_back(in_quotes(*split_up.insert(column->part).first));
  }
  for (const Array* column : all) file.reading.leave(split_up.contains(column->part) ? column->name : "");
  for (const Array& array : source.arrays) file.reading.leave(array.name);
  for (const std::string& name : source.skipped) file.reading.leave(name);
  return trains;
}

}  // namespace wayfield
