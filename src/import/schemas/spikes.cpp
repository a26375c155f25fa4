// Parts lists of spike times into cells, checks that they can be spike times, and picks the cells asked for.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "import/schemas/sorters.hpp"
#include "import/schemas/spike_trains.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

using Cells = std::vector<RecordedCell>;

// Times in no order may have been shuffled. But each value of a signal resembles the one before, and counts
// and labels come again and again.
void check_unsorted(std::span<const double> times) {
  times = times.first(std::min<size_t>(times.size(), 10000));
  const size_t repeats = times.size() / std::set(times.begin(), times.end()).size();
  if (repeats >= (share_falling(times) > 0.01 ? 2 : 20))
    throw InputError(
        "These look like counts in bins, a calcium signal or the labels of clusters, as in a .clu file, and "
        "not like "
        "spike times. Give the time of each spike.");
  if (times.size() < 30 || share_falling(times) < 0.2 || share_falling(times) > 0.9) return;
  const double centre = sum(times) / static_cast<double>(times.size());
  double square = 0;
  double product = 0;
  for (size_t i = 1; i < times.size(); ++i) {
    square += (times[i] - centre) * (times[i] - centre);
    product += (times[i] - centre) * (times[i - 1] - centre);
  }
  // Times that are only jittered out of order still rise from first to last.
  const size_t third = times.size() / 3;
  const bool rises_overall =
      *std::max_element(times.begin(), times.begin() + static_cast<std::ptrdiff_t>(third)) <
      *std::min_element(times.end() - static_cast<std::ptrdiff_t>(third), times.end());
  if (!rises_overall && product > square * 4 / std::sqrt(static_cast<double>(times.size())))
    refuse_signal("These numbers rise and fall like a rate");
}

// Counts the falls by over a quarter of the range, with which times that count from each trial's start begin
// again.
int restarts_in(const std::vector<double>& times) {
  const auto [least, most] = std::minmax_element(times.begin(), times.end());
  int restarts = 0;
  for (size_t i = 1; i < times.size(); ++i)
    restarts += 4 * (times[i - 1] - times[i]) > *most - *least ? 1 : 0;
  return restarts;
}

class SpikeReader {
 public:
  SpikeReader(std::span<const Dataset> files, const RecordingOptions& options)
      : files_(files), options_(options) {}

  Cells read(const Dataset& source, const Dataset* clusters) {
    const ArrayColumns columns(source);
    std::vector<SpikeTrain> trains = trains_in(source, columns);
    mark_used(&source);
    bool is_neuroscope = false;
    Array labels;
    if (clusters != nullptr) {
      labels = labels_of(*clusters, trains, is_neuroscope);
      trains.front() = {"", trains.front().times, {&labels}, trains.front().seconds};
    }
    Cells cells;
    for (const SpikeTrain& train : trains) add_cells(source, train, cells);
    if (cells.empty()) throw InputError("The file has no spike times.");
    std::map<std::string, std::string> verdicts;
    if (is_neuroscope) verdicts = {{"0", "artefact"}, {"1", "noise"}};
    if (const Dataset* table = part_for(source, files_, SorterPart::labels);
        table != nullptr && clusters != nullptr)
      verdicts = labels_in(*mark_used(table));
    for (RecordedCell& cell : cells) cell.label = verdicts[cell.name];
    may_pool = is_neuroscope;
    const bool has_company = std::any_of(files_.begin(), files_.end(), [&](const Dataset& other) {
      return is_sorted_with(source.name, other.name);
    });
    if (has_company && clusters == nullptr)
      file.warnings.push_back(concat({"Warning: ", source.base_name(),
                                      " is a sorter's list of all its spikes, and no file gives their "
                                      "clusters. They are taken as one cell's."}));
    return cells;
  }

  SpikeFile file;
  bool may_pool = false;
  int restarts = 0;

 private:
  const Dataset* mark_used(const Dataset* used) {
    file.reading.used.push_back(in_quotes(used->base_name()));
    return used;
  }

  std::vector<SpikeTrain> trains_in(const Dataset& source, const ArrayColumns& columns) {
    std::vector<SpikeTrain> trains;
    if (!source.arrays.empty()) trains = trains_in_arrays(source, columns, options_, file);
    const auto sheets = std::count_if(source.sheets.begin(), source.sheets.end(), is_spike_sheet);
    for (const Sheet& sheet : source.sheets) {
      file.reading.leave(sheet.name);
      if (source.sheets.size() > 1 && !is_spike_sheet(sheet)) continue;
      for (SpikeTrain& train : trains_in_sheet(source, sheet, options_, file)) {
        if (sheets > 1) train.name = concat({sheet.name, train.name.empty() ? "" : "/", train.name});
        trains.push_back(std::move(train));
      }
    }
    if (!trains.empty()) return trains;
    std::vector<std::string> rising;
    for (const Array* column : columns.all()) {
      if (!source.arrays.front().name.empty() && !columns.are_positions(column->numbers.size()) &&
          never_falls(column->numbers))
        rising.push_back(column->name);
    }
    if (!rising.empty())
      throw OpenChoice("No array has a name such as spikes or cell1. Which holds the times of the spikes?",
                       "spike_time_column", rising);
    if (source.arrays.empty() && source.sheets.empty())
      throw InputError("No spike times were found. Give one a line, or a table with a column called t.");
    for (const Array& array : source.arrays) {
      if (Heading(field_of(array)).is(names::kCalcium))
        refuse_signal(concat({"The file has the array ", in_quotes(array.name)}));
      if (array.name.empty() && share_falling(array.numbers) > 0.2)
        refuse_signal("The numbers of this matrix rise and fall");
    }
    throw InputError(
        "The file holds no spike times. Beside positions, they need a name such as spikes or cell1." +
        source.contents());
  }

  // One label for each of the spikes. A .clu file has the number of its clusters before them.
  Array labels_of(const Dataset& clusters, const std::vector<SpikeTrain>& trains, bool& has_count) {
    mark_used(&clusters);
    if (trains.size() > 1 || !trains.front().labels.empty())
      throw InputError(
          "A file of clusters goes with one list of spike times, and this file has cells of its own.");
    const bool is_table = clusters.sheets.size() == 1 && clusters.sheets.front().fault.empty();
    const std::vector<Array>& columns = is_table ? clusters.sheets.front().columns : clusters.arrays;
    if (columns.size() != 1 || columns.front().columns != 1 || !is_whole(columns.front()) ||
        columns.front().has(Form::word))
      throw InputError(
          concat({"Its clusters, in ", clusters.base_name(), ", are not one whole number for each spike."}));
    Array labels{"clusters", columns.front().numbers};
    const size_t spikes = trains.front().times->numbers.size();
    has_count = labels.numbers.size() == spikes + 1 && is_table;
    if (has_count) labels.numbers.erase(labels.numbers.begin());
    if (labels.numbers.size() != spikes)
      throw InputError(
          concat({"It has ", std::to_string(spikes), " spikes, but its file of clusters has ",
                  std::to_string(labels.numbers.size()), " lines. They do not belong together."}));
    return labels;
  }

  double seconds_for(const Dataset& source, const SpikeTrain& train) {
    if (train.times->has(Form::clock) || train.times->has(Form::date)) {
      file.is_whole = false;
      return 1;
    }
    const bool may_count = !train.seconds && is_whole(*train.times);
    const Dataset* settings = may_count ? part_for(source, files_, SorterPart::settings) : nullptr;
    const double rate = settings != nullptr ? sample_rate_in(*settings) : 0;
    file.is_whole = file.is_whole && may_count && rate == 0;
    if (settings != nullptr && rate > 0) {
      const bool is_overruled = options_.spike_rate.value_or(rate) != rate;
      (is_overruled ? file.warnings : file.remarks)
          .push_back(concat({mark_used(settings)->base_name(), " gives ", exact_text(rate),
                             " samples a second", is_overruled ? ", but your rate is used." : "."}));
    }
    if (options_.spike_rate || rate > 0) return 1 / options_.spike_rate.value_or(rate);
    return train.seconds.value_or(options_.seconds_per_unit.value_or(1));
  }

  void add_cells(const Dataset& source, const SpikeTrain& train, Cells& cells) {
    std::span<const double> times = train.is_padded ? without_padding(*train.times) : train.times->numbers;
    const bool has_dates = train.times->has(Form::date);
    if (std::exchange(has_cells_, true) && has_dates != file.has_dates)
      throw InputError("Some spike times are dates and some are not, so they share no clock.");
    file.has_dates = has_dates;
    // pandas heads a column that has no name with 0.
    if (source.sheets.size() == 1 && !source.sheets.front().has_header && train.labels.empty() &&
        times.size() > 1 && train.times->text(0) == "0" && train.times->spelling.point_row == 1) {
      times = times.subspan(1);
      ++file.missing_rows;
    }
    const double seconds = seconds_for(source, train);
    const std::optional<RowGroups> groups =
        train.labels.empty() ? std::nullopt : std::optional(RowGroups(train.labels));
    Cells found(groups ? groups->names.size() : 1, {train.name});
    for (size_t i = 0; i < found.size(); ++i) {
      if (groups) found[i].name += concat({train.name.empty() ? "" : "/", groups->names[i]});
      found[i].times.reserve(groups ? groups->sizes[i] : times.size());
    }
    for (size_t row = 0; row < times.size(); ++row) {
      if (std::isnan(times[row])) {
        file.missing_rows += train.is_padded ? 0 : 1;
      } else {
        found[groups ? groups->of_row[row] : 0].times.push_back(times[row] * seconds);
      }
    }
    for (RecordedCell& cell : found) {
      if (!std::is_sorted(cell.times.begin(), cell.times.end())) sort_times(cell.times);
      if (!cell.times.empty()) cells.push_back(std::move(cell));
    }
  }

  void sort_times(std::vector<double>& times) {
    const double falling = share_falling(times);
    check_unsorted(times);
    if (falling > 0.3 && falling <= 0.9) file.is_unsorted = file.is_unsorted || times.size() >= 30;
    if (falling <= 0.3 && times.size() >= 10) restarts = std::max(restarts, restarts_in(times));
    std::sort(times.begin(), times.end());
  }

  std::span<const Dataset> files_;
  const RecordingOptions& options_;
  bool has_cells_ = false;
};

// As in "Their labels are good (0, 3) and noise (1)." Empty if no cell has one.
std::string labels_sentence(const Cells& cells) {
  constexpr size_t kMostListed = 20;
  std::map<std::string, std::vector<std::string>> by_label;
  for (const RecordedCell& cell : cells) {
    if (!cell.label.empty()) by_label[cell.label].push_back(cell.name);
  }
  std::vector<std::string> parts;
  for (const auto& [label, names] : by_label)
    parts.push_back(concat({in_quotes(label), " for ",
                            names.size() > kMostListed ? counted(static_cast<int>(names.size()), "cluster")
                                                       : join(names, ", ")}));
  return parts.empty() ? "" : concat({"The sorter's labels are ", join(parts, "; "), "."});
}

// A cell may also be asked for by any part of its name that only it has.
size_t cell_called(const SpikeFile& file, const std::string& wanted) {
  const std::vector<std::string>& names = file.names;
  if (names.size() == 1 && (wanted.empty() || names.front().empty())) return 0;
  std::vector<size_t> partly_named;
  for (size_t i = 0; i < names.size() && !wanted.empty(); ++i) {
    const std::vector<std::string> parts = split(names[i], '/');
    if (names[i] == wanted) return i;
    const bool is_same_number = parse_number(wanted) && parse_number(wanted) == parse_number(names[i]);
    if (is_same_number || std::count(parts.begin(), parts.end(), wanted) > 0) partly_named.push_back(i);
  }
  if (partly_named.size() == 1) return partly_named.front();
  std::vector<std::string> offered = names;
  offered.emplace_back(kEveryCell);
  const std::string labels = labels_sentence(file.cells);
  throw OpenChoice(concat({"The spike file holds several cells, or not the one named. ", labels,
                           labels.empty() ? "" : " ", "Which is to be analysed?"}),
                   "unit", offered);
}

// Unless one is chosen, Neuroscope's clusters are taken together, apart from those of artefacts and noise.
void choose_cells(SpikeFile& file, const std::string& wanted, bool may_pool) {
  std::stable_sort(file.cells.begin(), file.cells.end(), [](const RecordedCell& a, const RecordedCell& b) {
    return natural_key(a.name) < natural_key(b.name);
  });
  file.names = names_of(file.cells);
  if (const auto twice = std::adjacent_find(file.names.begin(), file.names.end()); twice != file.names.end())
    throw InputError(concat({"Two cells have the same name, ", in_quotes(*twice), "."}));
  if (const std::string labels = labels_sentence(file.cells); !labels.empty()) file.remarks.push_back(labels);
  file.is_session = wanted == kEveryCell && std::count(file.names.begin(), file.names.end(), wanted) == 0;
  if (file.is_session) return;
  Cells kept;
  for (RecordedCell& cell : file.cells) {
    if (may_pool && wanted.empty() && cell.label.empty()) kept.push_back(std::exchange(cell, {}));
  }
  if (kept.empty()) kept.push_back(std::exchange(file.cells[cell_called(file, wanted)], {}));
  for (const RecordedCell& cell : file.cells) file.other_unit_rows += static_cast<int>(cell.times.size());
  if (kept.size() > 1) {
    RecordedCell pool;
    for (const RecordedCell& cell : kept)
      pool.times.insert(pool.times.end(), cell.times.begin(), cell.times.end());
    std::sort(pool.times.begin(), pool.times.end());
    file.pooled_clusters = static_cast<int>(kept.size());
    kept = {pool};
  }
  file.cells = std::move(kept);
}

}  // namespace

void refuse_signal(std::string_view cause) {
  throw InputError(
      concat({cause,
              ", so this seems to be a calcium signal or the like: values for each frame, and not times. "
              "Wayfield analyses only spike times."}));
}

bool holds_spikes(const Dataset& file) {
  SpikeFile ignored;
  return std::any_of(file.sheets.begin(), file.sheets.end(), is_spike_sheet) ||
         (!file.arrays.empty() && !trains_in_arrays(file, ArrayColumns(file), {}, ignored).empty());
}

SpikeFile read_spikes(std::span<const Dataset> files, const RecordingOptions& options,
                      const Dataset* clusters) {
  std::vector<const Dataset*> sources = spike_sources(files);
  // A folder may also hold notes, positions or a silent cell's empty file. They are listed as unused.
  const auto is_other = [](const Dataset* source) { return !holds_spikes(*source); };
  if (sources.size() > 1 && options.spike_time_column.empty() &&
      !std::all_of(sources.begin(), sources.end(), is_other))
    std::erase_if(sources, is_other);
  if (sources.empty())
    throw InputError(
        "These are the labels of clusters, or a sorter's other files. Give the spike times as the spikes.");
  if (sources.size() > 1 && clusters != nullptr)
    throw InputError("One file of clusters cannot go with several files of spikes.");
  SpikeReader reader(files, options);
  SpikeFile& file = reader.file;
  const std::vector<std::string> titles = titles_of(sources);
  for (size_t i = 0; i < sources.size(); ++i) {
    const Dataset& source = *sources[i];
    const Dataset* own =
        clusters != nullptr || !options.pairs_clusters ? clusters : clusters_for(source, files);
    Cells cells = with_error_prefix(sources.size() > 1 ? source.base_name() + ": " : "",
                                    [&] { return reader.read(source, own); });
    for (RecordedCell& cell : cells) {
      if (sources.size() > 1) cell.name = cells.size() > 1 ? concat({titles[i], "/", cell.name}) : titles[i];
      file.cells.push_back(std::move(cell));
    }
  }
  for (const Dataset& each : files) file.reading.leave(each.base_name());
  if (sources.size() > 1) file.reading.choices.clear();
  if (options.spike_rate)
    file.reading.choices.push_back({"spike_rate", "Samples a second", exact_text(*options.spike_rate)});
  if (reader.restarts > 0)
    file.warnings.push_back(
        concat({"Warning: a cell's spike times start again ", counted(reader.restarts, "time"),
                ". If they count from the start of each trial, or several cells' lists were joined, these "
                "results are wrong."}));
  if (file.is_unsorted)
    file.warnings.emplace_back(
        "The spike times were in no order, and have been sorted. Check that they are times.");
  choose_cells(file, sources.size() > 1 && options.unit.empty() ? kEveryCell : options.unit, reader.may_pool);
  return std::move(file);
}

}  // namespace wayfield
