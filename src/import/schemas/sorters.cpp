#include "import/schemas/sorters.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/decoders/records.hpp"
#include "import/decoders/text_file.hpp"

namespace wayfield {
namespace {

struct SorterFile {
  SorterPart part = SorterPart::none;
  std::string family;  // its path, less the piece that says which part it is
};

// A piece is found anywhere in the name, before a dot or the end.
constexpr std::array<std::pair<std::string_view, SorterPart>, 13> kPieces{
    {{"spike_times.npy", SorterPart::times},
     {"spike_times_sec.npy", SorterPart::times},
     {"spike_times_sec_adj.npy", SorterPart::times},
     {"spike_clusters.npy", SorterPart::clusters},
     {"spike_templates.npy", SorterPart::templates},
     {"spikes.times.npy", SorterPart::times},
     {"spikes.clusters.npy", SorterPart::clusters},
     {"spikes.templates.npy", SorterPart::templates},
     {"params.py", SorterPart::settings},
     {"cluster_group.tsv", SorterPart::labels},
     {"cluster_kslabel.tsv", SorterPart::labels},
     {".res", SorterPart::times},
     {".clu", SorterPart::clusters}}};

SorterFile sorter_file(std::string_view path) {
  const size_t start = path.rfind('/') + 1;
  const std::string folder(path.substr(0, start));
  std::string name = lower_case(path.substr(start)) + ".";
  // Open Ephys has these two.
  if (name == "timestamps.npy.") return {SorterPart::times, folder + "."};
  if (name == "clusters.npy.") return {SorterPart::clusters, folder + "."};
  // ALF's spikes.times.probe00.npy becomes probe00.spikes.times.npy.
  if (const std::vector<std::string> parts = split(name, '.');
      parts.size() >= 4 && parts[0] == "spikes" && parts[3] == "npy")
    name = concat({parts[2], ".spikes.", parts[1], ".npy."});
  for (const auto& [piece, part] : kPieces) {
    if (const size_t at = name.rfind(concat({piece, "."})); at != std::string::npos)
      return {part, folder + name.erase(at, piece.size())};
  }
  if (name.starts_with("spike_clusters.")) return {SorterPart::clusters, folder + "."};
  // Neuroscope's features and waveforms end in their group's number, unlike a list called cell.spk.txt.
  for (const std::string_view piece : {".fet.", ".spk."}) {
    if (const size_t at = name.rfind(piece);
        at != std::string::npos && parse_number(name.substr(at + piece.size())))
      return {SorterPart::other, folder + name.erase(at, piece.size() - 1)};
  }
  return {SorterPart::none, folder + name};
}

// These names mean something only beside a sorter's times.
bool may_be_other_part(const std::string& name) {
  constexpr std::array kStarts{"spike_",   "spikes.",    "cluster_", "clusters.",  "channel_", "channels.",
                               "template", "amplitudes", "pc_feat",  "whitening_", "similar_", "phy.log"};
  return (name.ends_with(".npy") || name.ends_with(".tsv") || name.ends_with(".log")) &&
         std::any_of(kStarts.begin(), kStarts.end(),
                     [&](const char* start) { return name.starts_with(start); });
}

}  // namespace

SorterPart sorter_part(std::string_view path) { return sorter_file(path).part; }

bool is_sorted_with(std::string_view path, std::string_view other) {
  const SorterFile times = sorter_file(path);
  const SorterFile file = sorter_file(other);
  const std::string_view folder = other.substr(0, other.rfind('/') + 1);
  if (times.part != SorterPart::times || file.part == SorterPart::times) return false;
  if (file.part != SorterPart::none) return file.family == times.family;
  return times.family == concat({folder, "."}) && may_be_other_part(lower_case(other.substr(folder.size())));
}

std::vector<const Dataset*> spike_sources(std::span<const Dataset> files) {
  std::vector<const Dataset*> sources;
  std::vector<const Dataset*> sorted;
  for (const Dataset& file : files) {
    if (sorter_part(file.name) == SorterPart::times) sorted.push_back(&file);
  }
  for (const Dataset& file : files) {
    const auto is_its_times = [&](const Dataset* times) {
      // One sorting may have its times both in samples and in seconds.
      const bool is_again =
          times->name < file.name && sorter_file(times->name).family == sorter_file(file.name).family;
      return is_again || is_sorted_with(times->name, file.name);
    };
    if (sorter_part(file.name) <= SorterPart::times &&
        std::none_of(sorted.begin(), sorted.end(), is_its_times))
      sources.push_back(&file);
  }
  return sources;
}

const Dataset* part_for(const Dataset& times, std::span<const Dataset> files, SorterPart part) {
  const Dataset* found = nullptr;
  for (const Dataset& file : files) {
    // cluster_group.tsv has the curator's labels, and comes before cluster_KSLabel.tsv.
    if (sorter_part(file.name) == part && is_sorted_with(times.name, file.name) &&
        (found == nullptr || lower_case(file.name) < lower_case(found->name)))
      found = &file;
  }
  return found;
}

const Dataset* clusters_for(const Dataset& times, std::span<const Dataset> files) {
  const Dataset* curated = part_for(times, files, SorterPart::clusters);
  return curated != nullptr ? curated : part_for(times, files, SorterPart::templates);
}

double sample_rate_in(const Dataset& settings) {
  for (const std::string& line : split(decode_text(settings.drawing), '\n')) {
    const std::vector<std::string> sides = split(line.substr(0, line.find('#')), '=');
    if (sides.size() != 2 || trim(sides[0]) != "sample_rate") continue;
    const double rate = read_value(trim(sides[1])).number;
    if (rate >= 1 && rate <= 1e9) return rate;
  }
  return 0;
}

std::map<std::string, std::string> labels_in(const Dataset& labels) {
  std::map<std::string, std::string> found;
  for (const Sheet& sheet : labels.sheets) {
    for (size_t row = 0; row < sheet.rows() && sheet.columns.size() == 2; ++row)
      found[sheet.columns[0].text(row)] = sheet.columns[1].text(row);
  }
  return found;
}

}  // namespace wayfield
