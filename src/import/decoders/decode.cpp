#include "import/decoders/decode.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "import/decoders/sheets.hpp"
#include "import/decoders/text_file.hpp"
#include "import/decoders/unpack.hpp"
#include "numeric/hash.hpp"

namespace wayfield {
namespace {

constexpr size_t kLargestDrawing = size_t{4} << 20U;

struct BinaryKind {
  std::string_view signature;
  std::string_view name;
  std::string_view advice = "Export it as CSV; the manual's page on your own data has recipes.";
  std::optional<PackedKind> packed;  // if it can be read
};

constexpr std::string_view kOnlyTables = "Only tables and mazes can be read from one.";

constexpr std::array<BinaryKind, 21> kBinaryKinds{
    {{"PK\x03\x04", "a zip archive, such as .xlsx or .npz", kOnlyTables, PackedKind::zip},
     {"\x93NUMPY", "a NumPy array", kOnlyTables, PackedKind::numpy},
     {"MATLAB 5.0 MAT-file", "a MATLAB file", kOnlyTables, PackedKind::matlab},
     {"\x89HDF", "an HDF5 file, such as NWB, a SLEAP project or DeepLabCut's .h5"},
     {"MATLAB 7.3", "a MATLAB 7.3 file, which is HDF5", "Save it again with save(…, '-v7')."},
     {"trial_date ", "an Axona file"},
     {"######## Neuralynx", "a Neuralynx file"},
     {"header.format = 'Open Ephys", "an Open Ephys file"},
     {"PLEX", "a Plexon file"},
     {"NEX1", "a NeuroExplorer file"},
     {"NEX5", "a NeuroExplorer file"},
     {"NEURALEV", "a Blackrock file"},
     {"NEURALCD", "a Blackrock file"},
     {"\x02\x27\x91\xC6", "an Intan file"},
     {"PAR1\x15", "a Parquet file"},
     {"\x80\x04\x95", "a Python pickle"},
     {"\x80\x05\x95", "a Python pickle"},
     {"\xD0\xCF\x11\xE0", "an Excel 97 or other Office file", "Save it as .xlsx or CSV."},
     {"\x1F\x8B", "a gzip archive", "Unpack it first."},
     {"%PDF-", "a PDF", "Wayfield reads tables, and mazes as text or PNG."},
     {"\xFF\xD8\xFF", "a JPEG picture", "Save a maze as a black-and-white PNG."}}};

const BinaryKind* binary_kind(std::string_view bytes) {
  for (const BinaryKind& kind : kBinaryKinds) {
    if (!bytes.starts_with(kind.signature)) continue;
    // A text file may begin with the same letters, as a table's first heading may be trial_date.
    const bool is_text = bytes.find('\0') == std::string_view::npos &&
                         bytes.substr(0, 4096).find("\ndata_start") == std::string_view::npos;
    if (!is_text || kind.signature.front() < ' ' || kind.signature.front() > '~') return &kind;
  }
  return nullptr;
}

}  // namespace

bool is_packed(std::string_view bytes) {
  return binary_kind(bytes) != nullptr && binary_kind(bytes)->packed.has_value();
}

void refuse_known_binary(std::string_view bytes) {
  if (const BinaryKind* kind = binary_kind(bytes))
    throw InputError(concat({"This is ", kind->name, ". ", kind->advice}));
}

Dataset decode(std::string name, std::string_view bytes) {
  check_file_size(bytes.size());
  const BinaryKind* kind = binary_kind(bytes);
  const std::optional<PackedKind> packed = kind != nullptr ? kind->packed : std::nullopt;
  Dataset dataset = packed ? unpacked(*packed, bytes) : Dataset{};
  dataset.name = std::move(name);
  dataset.fingerprint = Hash().add_bytes(bytes).hex();
  if (packed) {
    dataset.fingerprint += kPackedMark;
    return dataset;
  }
  if (bytes.size() <= kLargestDrawing) dataset.drawing = bytes;
  if (is_png(bytes)) return dataset;
  if (std::optional<Sheet> sheet = sheet_in_text(decode_text(bytes)))
    dataset.sheets.push_back(std::move(*sheet));
  return dataset;
}

}  // namespace wayfield
