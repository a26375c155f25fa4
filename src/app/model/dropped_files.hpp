// Opens the files that a user drops on the page, and takes the answers to the questions that they raise.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// The files may be of several kinds at once.
void open_files(Session& session, std::vector<NamedFile> files, const FileFinder& beside = {});

// The hand-in that is being marked, if there is just one and its companion is here.
std::optional<HandIn> only_hand_in(const Session& session);

// The question comes from a maze without a goal, or from the simulation.
std::optional<Question> open_question(const Session& session);
void answer_question(Session& session, const std::string& text);

}  // namespace wayfield::app
