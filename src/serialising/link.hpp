// A document as the #fragment of an address: v=2&experiment=NAME&KEY=VALUE…&end
// The closing word shows that a link was not cut off, and still lets people edit one by hand.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield {

// Where `./run` serves the page.
inline constexpr std::string_view kLocalSite = "http://127.0.0.1:8000/";

// Writes the fragment without its "#", leaving out the values that are that format's defaults.
std::string write_fragment(const Document& document, int format = kFormat);
// Adds settings as they are spelled, with no check of them.
std::string with_unread_settings(std::string fragment, const Settings& settings);
std::string link_to(std::string_view fragment, std::string_view base);
std::string write_link(const Document& document, std::string_view base);

// Takes a whole address or its fragment.
Document read_link(std::string_view link, const Catalogue& catalogue, const FileFinder& find_file = {});

bool looks_like_link(std::string_view text);

}  // namespace wayfield
