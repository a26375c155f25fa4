// The paper that a user's companion belongs to: its authors, its citation and its claims.
#pragma once

#include "serialising/json_tools.hpp"
#include "teaching/companion.hpp"

namespace wayfield {

// The lines of a companion's about block, by their keys in lower case.
using About = std::map<std::string, std::string>;

About read_about(std::string_view about);
Study read_paper(const Companion& companion, About given);

// Reads the keys that a goal and a claim share.
Goal read_goal(const Json& json, std::string_view what);

// `evidence` is the experiment that the claim is about.
Claim read_claim(Json json, const Document& evidence, const FileFinder& find_file);

// "A door in the wall" is a-door-in-the-wall.
std::string slug_of(std::string_view title);

}  // namespace wayfield
