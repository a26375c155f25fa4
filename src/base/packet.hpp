// Bytes passed between the page and its workers. Both ends are the same build, so nothing is converted.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace wayfield {

using Packet = std::vector<std::byte>;

template <class T>
concept PlainData = std::is_trivially_copyable_v<T>;

class PacketWriter {
 public:
  template <PlainData T>
  void put(const T& value) {
    append(&value, sizeof value);
  }

  // A vector or string of plain data.
  template <class Sequence>
  void put_all(const Sequence& values) {
    put(values.size());
    append(values.data(), values.size() * sizeof(*values.data()));
  }

  Packet take() { return std::move(bytes_); }
  // These two let one writer serve many packets without allocating.
  std::span<const std::byte> bytes() const { return bytes_; }
  void clear() { bytes_.clear(); }

 private:
  void append(const void* data, size_t size) {
    const size_t offset = bytes_.size();
    bytes_.resize(offset + size);
    if (size > 0) std::memcpy(bytes_.data() + offset, data, size);
  }

  Packet bytes_;
};

class PacketReader {
 public:
  explicit PacketReader(std::span<const std::byte> bytes) : rest_(bytes) {}

  template <PlainData T>
  T get() {
    T value;
    get_into(value);
    return value;
  }

  template <PlainData T>
  void get_into(T& value) {
    extract(&value, sizeof value);
  }

  template <class Sequence>
  void get_all(Sequence& values) {
    values.resize(get<size_t>());
    extract(values.data(), values.size() * sizeof(*values.data()));
  }

  void extract(void* data, size_t size) {
    if (size > rest_.size()) throw std::logic_error("a packet ended early");
    if (size > 0) std::memcpy(data, rest_.data(), size);
    rest_ = rest_.subspan(size);
  }

 private:
  std::span<const std::byte> rest_;
};

// Writes or reads plain data, strings, pairs, vectors, and any struct that lists its fields in `carry`.
template <class Side>
class Carrier {
 public:
  explicit Carrier(Side& side) : side_(side) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (one(const_cast<std::remove_const_t<Fields>&>(fields)), ...);
  }

 private:
  // NOLINTNEXTLINE(bugprone-dynamic-static-initializers): it is constexpr
  static constexpr bool kWrites = std::is_same_v<Side, PacketWriter>;

  template <class Field>
  void one(Field& field) {
    if constexpr (requires { field.carry(*this); }) {
      field.carry(*this);
    } else if constexpr (requires { field.second; }) {
      (*this)(field.first, field.second);
    } else if constexpr (requires { field.resize(0); }) {
      size_t size = field.size();
      one(size);
      if constexpr (!kWrites) field.resize(size);
      for (auto& item : field) one(item);
    } else if constexpr (kWrites) {
      side_.put(field);
    } else {
      side_.get_into(field);
    }
  }

  Side& side_;
};

}  // namespace wayfield
