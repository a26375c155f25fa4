// What the readers of positions and of spikes share: headings, units and times.
#pragma once

#include "formats/delimited.hpp"
#include "formats/recording.hpp"

namespace wayfield {

inline constexpr int kMostTitleLines = 100;
inline constexpr size_t kNoColumn = std::string::npos;
inline constexpr std::string_view kTimeNames =
    " t ts time times timestamp timestamps seconds sec elapsed elapsedtime trialtime recordingtime spiketime "
    "spiketimes ";

using Fields = std::vector<std::string_view>;

// "Pos_X (cm)" has the name posx and the unit cm.
struct Heading {
  explicit Heading(std::string_view field);

  // `names` is a list in which each name has a space on both sides.
  bool is_among(std::string_view names) const;

  std::string name;
  std::string unit;
};

// Returns the column with one of these names, or kNoColumn. Two such columns are refused.
size_t column_among(const Fields& header, std::string_view names, const LineCursor& at);
double seconds_per_unit(std::string_view field, const RecordingOptions& options, const LineCursor& at);
// Reads a time written as a number, as m:ss or as h:mm:ss.
std::optional<double> read_time(std::string_view field, NumberReader& numbers, const LineCursor& at);
void check_field_count(const Fields& fields, size_t most, const LineCursor& at);

}  // namespace wayfield
