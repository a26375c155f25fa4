#include "teaching/companion_files.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/base64.hpp"
#include "import/decoders/decode.hpp"

namespace wayfield {
namespace {

// Empty for anything but PNG and JPEG. SVG is left out because it can hold a script.
std::string_view picture_type(std::string_view bytes) {
  return is_png(bytes) ? "image/png" : bytes.starts_with("\xFF\xD8\xFF") ? "image/jpeg" : "";
}

std::string with_spaces(std::string name) {
  for (size_t at = name.find("%20"); at != std::string::npos; at = name.find("%20")) name.replace(at, 3, " ");
  return name;
}

}  // namespace

CompanionFiles::CompanionFiles(std::vector<Markup>& blocks, FileFinder beside) : beside_(std::move(beside)) {
  std::erase_if(blocks, [&](const Markup& block) {
    if (block.tag != "pre" || !block.text.starts_with(kFileBlock)) return false;
    std::optional<std::string> bytes = from_base64(block.plain_text());
    if (bytes) known_[std::string(trim(block.text.substr(kFileBlock.size())))] = bytes;
    return bytes.has_value();
  });
}

std::optional<std::string> CompanionFiles::find(const std::string& name, size_t most_bytes) {
  if (known_.contains(name)) return known_[name];
  const bool can_be_named = name.find_first_of("`\\&\n") == std::string::npos;
  const std::optional<std::string> file = beside_ && can_be_named ? beside_(name) : std::nullopt;
  if (file && file->size() > most_bytes) return {};
  if (file) packed += concat({"\n```", kFileBlock, name, "\n", to_base64(*file), "\n```\n"});
  return known_[name] = file;
}

void CompanionFiles::place_pictures(std::vector<Markup>& nodes) {
  for (Markup& node : nodes) {
    place_pictures(node.children);
    if (node.tag != "img") continue;
    const bool is_inline = node.text.starts_with("data:");
    const std::string lowered = lower_case(node.text);
    const bool is_file =
        !is_inline && lowered.find("://") == std::string::npos &&
        (lowered.ends_with(".png") || lowered.ends_with(".jpg") || lowered.ends_with(".jpeg"));
    const std::optional<std::string> file = is_inline ? from_base64(node.text.substr(node.text.find(',') + 1))
                                            : is_file ? find(with_spaces(node.text))
                                                      : std::nullopt;
    if (file && !picture_type(*file).empty()) {
      node.text = Hash().add_bytes(*file).hex();
      if (!pictures.contains(node.text))
        pictures[node.text] = concat({"data:", picture_type(*file), ";base64,", to_base64(*file)});
    } else {
      missing_pictures.push_back(in_quotes(node.text));
      node = {"span", "", node.children};
    }
  }
}

}  // namespace wayfield
