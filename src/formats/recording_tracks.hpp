// Tells apart the animals of a table of positions that holds several.
#pragma once

#include "formats/recording_preview.hpp"

namespace wayfield {

// Finds the columns that identify each row's animal. They are known by their names, or because they split a
// jumping path into smooth paths. `x` and `y` are the columns of the position.
std::vector<size_t> track_columns(const Fields& header, const Preview& preview, size_t x, size_t y);

// Keeps the rows of one animal.
class TrackFilter {
 public:
  // `at` is on the header. Throws OpenChoice if there are several tracks and `wanted` is none of them.
  TrackFilter(LineCursor at, char delimiter, const std::vector<size_t>& columns, std::string wanted);

  bool keeps(const Fields& row) const { return wanted_.empty() || name_of(row) == wanted_; }

 private:
  // The values of the columns that vary, joined by slashes.
  std::string name_of(const Fields& row) const;

  std::vector<size_t> columns_;
  std::string wanted_;
};

}  // namespace wayfield
