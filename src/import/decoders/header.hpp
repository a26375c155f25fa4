// Finds where a table begins, beneath any title, and how its fields are parted.
#pragma once

#include "import/decoders/records.hpp"

namespace wayfield {

inline constexpr size_t kMostTitleRows = 100;

// The first records of a file, as one delimiter parts them.
struct Sample {
  char delimiter = '\t';
  std::vector<Record> records;
};

struct TableStart {
  size_t sample = 0;
  size_t record = 0;  // the header, or else the first row
  bool is_header = false;
  bool may_be_decimals = false;  // see Sheet::decimals
};

// The first sample is that of tabs, which also stands for a single column. Returns nothing if no row has
// known names or numbers.
std::optional<TableStart> find_table(std::span<const Sample> samples);

// Whether the record gives the columns' units, as EthoVision's does beneath its header.
bool is_units_row(const Record& record);
bool begins_layered_header(const Record& record);
// Parts Bonsai's points, such as (1.5, 2), into two fields with no brackets. Returns where each begins.
std::vector<size_t> split_points(Record& record);

}  // namespace wayfield
