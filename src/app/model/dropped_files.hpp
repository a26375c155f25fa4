// Opens the files that a user drops on the page, and takes the answers to the questions that they raise.
#pragma once

#include "app/model/session.hpp"
#include "teaching/marking.hpp"

namespace wayfield::app {

// The files may be of several kinds at once.
void open_files(Session& session, std::vector<NamedFile> files, const FileFinder& beside = {});

// Shows a draft companion, at the index `step` unless that is negative. Returns the reason if the draft
// cannot be read, and otherwise an empty string.
std::string preview_companion(Session& session, std::string_view markdown, int step);

// The question comes from a maze without a goal, or from the simulation.
std::optional<Question> open_question(const Session& session);
void answer_question(Session& session, const std::string& text);

}  // namespace wayfield::app
