// The files that a companion uses: its pictures, scripts and data. They come from its own `file` blocks,
// or from beside it, and are then packed into it so that it travels as one file.
#pragma once

#include "experiment/document.hpp"
#include "formats/markdown.hpp"

namespace wayfield {

class CompanionFiles {
 public:
  // Takes the `file` blocks out of the blocks.
  CompanionFiles(std::vector<Markup>& blocks, FileFinder beside);

  std::optional<std::string> find(const std::string& name, size_t most_bytes = kLargestMarkdown);
  FileFinder finder() {
    return [this](const std::string& name) { return find(name); };
  }
  // Gives each picture its key in `pictures`. One that cannot be shown becomes its description.
  void place_pictures(std::vector<Markup>& nodes);

  std::map<std::string, std::string> pictures;  // as data: addresses, of PNG or JPEG alone
  std::vector<std::string> missing_pictures;
  std::string packed;  // `file` blocks for the files found beside the companion

 private:
  std::map<std::string, std::optional<std::string>> known_;
  FileFinder beside_;
};

}  // namespace wayfield
