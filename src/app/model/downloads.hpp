// The files that the page offers. Each is made only when it is saved.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// The world first as the text that a user can edit, then in its other formats. Empty if there is none.
std::vector<Export> world_downloads(const Document& document);
// The files of the document and of its world, and those of the result once the job is done. Until then, a
// stored result has files whose names start with stored-.
std::vector<Export> job_downloads(const Session& session);
// Returns no files until the check is done.
std::vector<Export> check_downloads(const Session& session);
std::vector<Export> side_downloads(const Session& session);

// Looks for the file among the world's, the job's, the check's and the side task's downloads.
std::optional<std::string> download_bytes(const Session& session, const std::string& file_name);

}  // namespace wayfield::app
