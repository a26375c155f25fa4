// Reads zip archives and zlib streams from memory, within one limit on all that a file unpacks to.
#pragma once

#include <memory>

#include "base/input_error.hpp"

namespace wayfield {

class UnpackedSize {
 public:
  // Call this before the memory is taken. Throws InputError once the total passes the limit.
  void add(size_t bytes);

 private:
  size_t total_ = 0;
};

std::string inflated(std::string_view stream, UnpackedSize& size);
std::string deflated(std::string_view bytes);

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

class ZipArchive {
 public:
  // `bytes` and `size` must outlive the archive.
  ZipArchive(std::string_view bytes, UnpackedSize& size);
  ~ZipArchive();
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;

  const std::vector<std::string>& names() const { return names_; }
  bool has(const std::string& name) const;
  std::string read(const std::string& name);

 private:
  struct Source;

  std::unique_ptr<Source> source_;
  std::vector<std::string> names_;
  UnpackedSize& size_;
};

}  // namespace wayfield
