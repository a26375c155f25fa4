// Finds the positions that a tracker wrote down though it had lost the animal.
#pragma once

#include "import/schemas/recording.hpp"

namespace wayfield {

// Moves such positions to the track's lost times, and counts them. `lost` is as in RecordingOptions.
void leave_out_lost_frames(PositionFile& file, std::string_view lost);

}  // namespace wayfield
