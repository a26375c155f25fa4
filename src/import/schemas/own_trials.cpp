#include "import/schemas/own_trials.hpp"

#include <cmath>
#include <map>

#include "base/text.hpp"
#include "import/schemas/columns.hpp"

namespace wayfield {

bool holds_own_trials(const Dataset& file) {
  return file.sheets.size() == 1 && has_column(file.sheets.front(), names::kReturn) &&
         !has_column(file.sheets.front(), names::kSquareX);
}

OwnTrials read_own_trials(const Dataset& file) {
  const auto lack = [] {
    return InputError(
        "A table of trials needs a column called return or steps, and may have run and ending.");
  };
  if (file.sheets.size() != 1) throw lack();
  const Sheet& sheet = file.sheets.front();
  if (!sheet.fault.empty()) throw InputError(sheet.fault);
  const auto column = [&](Names usual) {
    const std::vector<size_t> found = columns_among(sheet, usual);
    if (found.size() > 1)
      sheet.reject_header(
          concat({in_quotes(sheet.columns[found[0]].name), " and ", in_quotes(sheet.columns[found[1]].name),
                  " mean the same. Keep one of them."}));
    return found.empty() ? kNoColumn : found.front();
  };
  const std::vector<size_t> used{column("steps length"), column(names::kReturn), column("run seed subject"),
                                 column("ending"),       column(names::kTrial),  column("phase")};
  const auto [steps, earned, run, ending, trial] = std::array{used[0], used[1], used[2], used[3], used[4]};
  if ((steps == kNoColumn && earned == kNoColumn) || sheet.rows() == 0) throw lack();
  check_numbers(sheet, {steps, earned, trial});
  OwnTrials read{.has_endings = ending != kNoColumn};
  std::map<std::string, std::pair<size_t, double>> runs;  // each one's place, and its last trial's number
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const auto text = [&](size_t index) { return index == kNoColumn ? "" : sheet.columns[index].text(row); };
    const auto number = [&](size_t index) {
      if (index != kNoColumn && std::isnan(sheet.columns[index].numbers[row]))
        sheet.reject(row, concat({"its ", in_quotes(sheet.columns[index].name), " is empty."}));
      return index == kNoColumn ? std::nan("") : sheet.columns[index].numbers[row];
    };
    const auto [entry, is_new] = runs.try_emplace(text(run), read.runs.size(), number(trial) - 1);
    if (is_new) read.runs.emplace_back();
    if (trial != kNoColumn && std::exchange(entry->second.second, number(trial)) + 1 != number(trial))
      sheet.reject(row,
                   "its trial does not follow the last one of its run. Number each run's trials through all "
                   "phases, and give a column called run.");
    read.runs[entry->second.first].push_back(
        {number(steps), number(earned), text(ending), text(used.back())});
    if (number(steps) < 1) sheet.reject(row, "a trial has at least one step.");
  }
  Reading reading;
  list_unused(file, sheet, used, reading);
  read.description = concat({"Read ", counted(static_cast<int>(sheet.rows()), "trial"), " in ",
                             counted(static_cast<int>(read.runs.size()), "run"), " from ", file.base_name(),
                             ".", reading.unused_sentence()});
  return read;
}

}  // namespace wayfield
