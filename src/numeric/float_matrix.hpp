// Stores floats for the vector kernels. A matrix is row-major, each row zero-padded to a multiple of kLanes.
#pragma once

#include <new>

#include "base/packet.hpp"

namespace wayfield {

// The vector kernels work on whole groups of this many floats.
inline constexpr int kLanes = 8;

constexpr int padded_length(int length) { return (length + kLanes - 1) / kLanes * kLanes; }

template <class T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  CacheLineAllocator() = default;
  template <class Other>
  explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* data, size_t /*count*/) { ::operator delete(data, kAlignment); }
  bool operator==(const CacheLineAllocator&) const = default;
};

using FloatVector = std::vector<float, CacheLineAllocator<float>>;

class FloatMatrix {
 public:
  FloatMatrix() = default;
  FloatMatrix(int rows, int columns)
      : rows_(rows), columns_(columns), values_(static_cast<size_t>(rows) * padded_length(columns)) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  int stride() const { return padded_length(columns_); }
  bool empty() const { return values_.empty(); }
  size_t bytes() const { return values_.size() * sizeof(float); }

  float* operator[](int row) { return values_.data() + static_cast<size_t>(row) * stride(); }
  const float* operator[](int row) const { return values_.data() + static_cast<size_t>(row) * stride(); }

  void write(PacketWriter& packet) const {
    packet.put(rows_);
    packet.put(columns_);
    packet.put_all(values_);
  }

  void read(PacketReader& packet);

 private:
  int rows_ = 0;
  int columns_ = 0;
  FloatVector values_;
};

}  // namespace wayfield
