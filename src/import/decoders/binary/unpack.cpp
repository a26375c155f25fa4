#include "import/decoders/unpack.hpp"

#include <algorithm>

#include "import/decoders/binary/packed_files.hpp"
#include "import/decoders/binary/stb_config.h"

namespace wayfield {
namespace {

void decode_npy(std::string_view bytes, UnpackedSize& size, Dataset& dataset) {
  decode_numpy(bytes, "", size, dataset);
  if (!dataset.skipped.empty())
    throw InputError(
        "The NumPy array is no plain vector or matrix of numbers. Save its parts with numpy.savez.");
  if (dataset.arrays.empty()) throw InputError("The array is empty.");
}

void decode_zip(std::string_view bytes, UnpackedSize& size, Dataset& dataset) {
  ZipArchive archive(bytes, size);
  if (archive.has("xl/workbook.xml")) return decode_workbook(archive, dataset);
  for (const std::string& name : archive.names()) {
    if (name.ends_with(".npy"))
      decode_numpy(archive.read(name), name.substr(0, name.size() - 4), size, dataset);
  }
  if (dataset.arrays.empty() && dataset.skipped.empty())
    throw InputError("This zip archive is neither an Excel workbook nor a NumPy .npz file. Unpack it first.");
}

}  // namespace

Dataset unpacked(PackedKind kind, std::string_view bytes) {
  Dataset dataset;
  UnpackedSize size;
  (kind == PackedKind::zip     ? decode_zip
   : kind == PackedKind::numpy ? decode_npy
                               : decode_matlab)(bytes, size, dataset);
  return dataset;
}

Pixels png_pixels(std::string_view bytes) {
  constexpr int kLongestPictureSide = 4096;
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(data, size, &width, &height, nullptr) != 0 &&
      std::max(width, height) > kLongestPictureSide)
    throw InputError("The picture is too large: the limit is 4,096 pixels a side.");
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(data, size, &width, &height, nullptr, 4), stbi_image_free);
  if (!pixels) throw InputError("The PNG is damaged or cut off.");
  return {width, height, {pixels.get(), pixels.get() + size_t{4} * width * height}};
}

}  // namespace wayfield
