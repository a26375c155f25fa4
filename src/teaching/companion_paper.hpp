// The paper that a user's companion belongs to: its authors, its citation and its claims.
#pragma once

#include "serialising/json_tools.hpp"
#include "teaching/companion.hpp"

namespace wayfield {

// `about` is the text of the companion's block of that name, and may be empty.
Study read_paper(const Companion& companion, std::string_view about);

// Reads the keys that a goal and a claim share.
Goal read_goal(const Json& json, std::string_view what);

// `evidence` is the experiment that the claim is about.
Claim read_claim(Json json, const Document& evidence, const FileFinder& find_file);

// "A door in the wall" is a-door-in-the-wall.
std::string slug_of(std::string_view title);

}  // namespace wayfield
