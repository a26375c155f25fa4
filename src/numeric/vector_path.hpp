// Compiles a hot loop once for each vector width, and chooses among them at run time. The loop must give the
// same bits at every width: it is element-wise, or in integers, or sums into kLanes partial sums in a fixed
// order.
#pragma once

#include <cstddef>
#include <type_traits>

namespace wayfield {

enum class VectorPath { baseline, avx2, avx512 };

VectorPath widest_vector_path();
// Overrides the default, which is the widest path, but never goes wider. Do not call this while other threads
// compute.
void use_vector_path(VectorPath path);

extern VectorPath active_vector_path;

template <size_t kBytes>
using VectorBytes = std::integral_constant<size_t, kBytes>;

template <class Number, size_t kBytes>
struct VectorOf {
  using Type __attribute__((vector_size(kBytes))) = Number;
  using InMemory __attribute__((vector_size(kBytes), aligned(1), may_alias)) = Number;
};

// Hides a constant from the compiler, because Chromium rebuilds a literal vector in every loop iteration.
template <class Number>
[[gnu::always_inline]] inline Number hoisted(Number constant) {
#if defined(__wasm__)
  const volatile Number hidden = constant;
  return hidden;
#else
  return constant;
#endif
}

#if defined(__x86_64__)
#define WAYFIELD_AVX512 gnu::target("avx512f,avx512bw,avx512dq,avx512vl")

template <class Loop>
[[gnu::flatten, gnu::target("avx2")]] auto on_avx2(Loop& loop) {
  return loop(VectorBytes<32>());
}

template <class Loop>
[[gnu::flatten, WAYFIELD_AVX512]] auto on_avx512(Loop& loop) {
  return loop(VectorBytes<64>());
}
#endif

// Calls `loop` with the bytes of one vector, as a constant. Whatever it calls inline is compiled as wide.
template <class Loop>
[[gnu::always_inline]] inline auto on_vector_path(Loop loop) {
#if defined(__x86_64__)
  if (active_vector_path == VectorPath::avx512) return on_avx512(loop);
  if (active_vector_path == VectorPath::avx2) return on_avx2(loop);
#endif
  return loop(VectorBytes<16>());
}

}  // namespace wayfield
