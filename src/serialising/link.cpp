#include "serialising/link.hpp"

#include <set>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr std::string_view kViewPrefix = "view.";
constexpr std::string_view kHexDigits = "0123456789abcdef";
constexpr size_t kMaxLinkLength = 200000;

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,:/;~";
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (kPlain.find(letter) == std::string_view::npos) {
      encoded += {'%', kHexDigits[byte / 16], kHexDigits[byte % 16]};
    } else {
      encoded += letter;
    }
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '%') {
      decoded += text[i];
      continue;
    }
    const std::string digits = lower_case(text.substr(i + 1, 2));
    if (digits.size() < 2 || digits.find_first_not_of(kHexDigits) != std::string::npos)
      throw InputError(concat({"The link is damaged at ", in_quotes(text.substr(i)), "."}));
    decoded += static_cast<char>(kHexDigits.find(digits[0]) * 16 + kHexDigits.find(digits[1]));
    i += 2;
  }
  return decoded;
}

std::pair<std::string, std::string> read_setting(std::string_view part) {
  const size_t equals = part.find('=');
  if (equals == std::string_view::npos)
    throw InputError(concat({"The link is damaged: ", in_quotes(part), " should have the form name=value."}));
  return {percent_decoded(part.substr(0, equals)), percent_decoded(part.substr(equals + 1))};
}

// The format, and the NAME=VALUE parts between it and the closing word.
std::pair<int, std::vector<std::string>> checked_parts(std::string_view link) {
  if (link.size() > kMaxLinkLength) {
    throw InputError(
        concat({"The link is too long: the limit is ", std::to_string(kMaxLinkLength), " characters."}));
  }
  link = trim(link);
  std::string fragment(link.substr(link.find('#') + 1));  // npos + 1 is 0
  // Mail and chat programs may encode the whole fragment once more.
  if (lower_case(fragment).starts_with("v%3d")) fragment = percent_decoded(fragment);
  std::vector<std::string> parts = split(fragment, '&');
  if (!std::string_view("v=").starts_with(parts.front().substr(0, 2)) || fragment.empty()) {
    throw InputError(
        "This is not a Wayfield link, or it is cut off: the part after # should start with v=2.");
  }
  const int format = parts.front().size() > 2 ? read_format(parts.front().substr(2), "link") : 0;
  // A link that ends a sentence often takes the punctuation along.
  if (parts.back().substr(0, parts.back().find_last_not_of(".,;)>") + 1) != "end")
    throw InputError("The link is cut off: a whole link ends with &end. Copy all of it and try again.");
  if (format == 0) throw InputError("The link is damaged: it has no format version after v=.");
  return {format, {parts.begin() + 1, parts.end() - 1}};
}

}  // namespace

std::string write_fragment(const Document& document, int format) {
  std::string fragment = concat({"v=", std::to_string(format), "&experiment=", document.experiment().name});
  for (const Parameter& parameter : document.parameters()) {
    const std::string& text = document.text(parameter.name);
    if (text != document.default_of(parameter, format))
      fragment += concat({"&", parameter.name, "=", percent_encoded(text)});
  }
  for (const auto& [name, text] : document.view.entries())
    fragment += concat({"&", kViewPrefix, percent_encoded(name), "=", percent_encoded(text)});
  return fragment + "&end";
}

std::string with_unread_settings(std::string fragment, const Settings& settings) {
  for (const auto& [name, text] : settings)
    fragment.insert(fragment.rfind("&end"), concat({"&", name, "=", percent_encoded(text)}));
  return fragment;
}

std::string link_to(std::string_view fragment, std::string_view base) {
  return concat({base.substr(0, base.find('#')), "#", fragment});
}

std::string write_link(const Document& document, std::string_view base) {
  return link_to(write_fragment(document), base);
}

Document read_link(std::string_view link, const Catalogue& catalogue, const FileFinder& find_file) {
  Settings settings;
  std::set<std::string> seen;
  std::optional<Document> document;
  const auto [format, parts] = checked_parts(link);
  for (const std::string& part : parts) {
    const auto setting = read_setting(part);
    if (!seen.insert(setting.first).second)
      throw InputError(concat({"The link sets ", in_quotes(setting.first), " twice."}));
    if (setting.first == "experiment") {
      document.emplace(catalogue.experiment(setting.second), format);
    } else {
      settings.push_back(setting);
    }
  }
  if (!document) throw InputError("The link names no experiment.");
  for (const auto& [name, text] : settings) {
    if (name.starts_with(kViewPrefix)) document->view.read(name.substr(kViewPrefix.size()), text);
  }
  std::erase_if(settings, [](const auto& setting) { return setting.first.starts_with(kViewPrefix); });
  return document->with(settings, find_file);
}

bool looks_like_link(std::string_view text) {
  text = trim(text);
  return text.find('#') != std::string_view::npos || text.find("://") != std::string_view::npos ||
         text.starts_with("v=");
}

}  // namespace wayfield
