#include "import/decoders/compression.hpp"

#include <unzip.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr size_t kMostUnpacked = size_t{512} << 20U;
constexpr size_t kMostEntries = 5000;
using Block = std::array<char, 1 << 14>;

[[noreturn]] void reject_archive() { throw InputError("The zip archive is damaged, cut off or encrypted."); }

}  // namespace

void UnpackedSize::add(size_t bytes) {
  if (bytes > kMostUnpacked - total_) throw InputError("The file is too large: it unpacks to over 512 MB.");
  total_ += bytes;
}

std::string inflated(std::string_view stream, UnpackedSize& size) {
  z_stream state{};
  state.next_in = reinterpret_cast<const Bytef*>(stream.data());
  state.avail_in = static_cast<uInt>(stream.size());
  int status = inflateInit(&state);
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&state, inflateEnd);
  std::string bytes;
  for (Block block; status == Z_OK;) {
    state.next_out = reinterpret_cast<Bytef*>(block.data());
    state.avail_out = block.size();
    status = inflate(&state, Z_NO_FLUSH);
    size.add(block.size() - state.avail_out);
    bytes.append(block.data(), block.size() - state.avail_out);
  }
  if (status != Z_STREAM_END) throw InputError("The file's compressed data are damaged or cut off.");
  return bytes;
}

std::string deflated(std::string_view bytes) {
  uLongf size = compressBound(bytes.size());
  std::string stream(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(stream.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                bytes.size(), Z_BEST_COMPRESSION) != Z_OK)
    throw std::bad_alloc();
  stream.resize(size);
  return stream;
}

// MiniZip reads through these functions, in place of a file's.
struct ZipArchive::Source {
  std::string_view bytes;
  size_t at = 0;
  unzFile archive = nullptr;
  std::vector<unz64_file_pos> places;  // of each name

  ~Source() { unzClose(archive); }

  static Source& of(void* opaque) { return *static_cast<Source*>(opaque); }

  zlib_filefunc64_def functions() {
    return {[](void* self, const void* /*name*/, int /*mode*/) { return self; },
            [](void* self, void* /*stream*/, void* into, uLong count) -> uLong {
              const size_t copied = of(self).bytes.copy(static_cast<char*>(into), count, of(self).at);
              of(self).at += copied;
              return copied;
            },
            nullptr,
            [](void* self, void* /*stream*/) -> ZPOS64_T { return of(self).at; },
            [](void* self, void* /*stream*/, ZPOS64_T offset, int origin) -> long {
              Source& source = of(self);
              offset += origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                        : origin == ZLIB_FILEFUNC_SEEK_CUR ? source.at
                                                           : source.bytes.size();
              if (offset > source.bytes.size()) return -1;
              source.at = static_cast<size_t>(offset);
              return 0;
            },
            [](void* /*self*/, void* /*stream*/) { return 0; },
            [](void* /*self*/, void* /*stream*/) { return 0; },
            this};
  }
};

ZipArchive::ZipArchive(std::string_view bytes, UnpackedSize& size)
    : source_(std::make_unique<Source>()), size_(size) {
  source_->bytes = bytes;
  zlib_filefunc64_def functions = source_->functions();
  source_->archive = unzOpen2_64("", &functions);
  int status = unzGoToFirstFile(source_->archive);
  for (; status == UNZ_OK; status = unzGoToNextFile(source_->archive)) {
    if (names_.size() == kMostEntries) throw InputError("The zip archive holds over 5,000 files.");
    std::array<char, 1025> name{};
    if (unzGetCurrentFileInfo64(source_->archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr,
                                0) != UNZ_OK)
      reject_archive();
    names_.emplace_back(name.data());
    unzGetFilePos64(source_->archive, &source_->places.emplace_back());
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) reject_archive();
}

ZipArchive::~ZipArchive() = default;

bool ZipArchive::has(const std::string& name) const {
  return std::count(names_.begin(), names_.end(), name) > 0;
}

std::string ZipArchive::read(const std::string& name) {
  unzFile archive = source_->archive;
  const auto found = std::find(names_.begin(), names_.end(), name);
  if (found == names_.end() || unzGoToFilePos64(archive, &source_->places[found - names_.begin()]) != UNZ_OK)
    throw InputError(concat({"The archive lacks its part ", in_quotes(name), "."}));
  if (unzOpenCurrentFile(archive) != UNZ_OK) reject_archive();
  std::string bytes;
  Block block;
  int count = 0;
  while ((count = unzReadCurrentFile(archive, block.data(), block.size())) > 0) {
    size_.add(count);
    bytes.append(block.data(), count);
  }
  if (unzCloseCurrentFile(archive) != UNZ_OK || count < 0) reject_archive();
  return bytes;
}

}  // namespace wayfield
