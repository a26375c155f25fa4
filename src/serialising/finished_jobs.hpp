// What some finished jobs found, as bytes from which the same build can finish them again at once.
#pragma once

#include "running/job.hpp"

namespace wayfield {

std::string write_finished(std::span<Job* const> jobs);
// Returns false, and changes nothing, unless the bytes are of these very jobs.
bool restore_finished(std::span<Job* const> jobs, std::string_view bytes);

}  // namespace wayfield
