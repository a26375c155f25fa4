#include "numeric/vector_path.hpp"

#include <algorithm>

namespace wayfield {

VectorPath widest_vector_path() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    return VectorPath::avx512;
  if (__builtin_cpu_supports("avx2")) return VectorPath::avx2;
#endif
  return VectorPath::baseline;
}

VectorPath active_vector_path = widest_vector_path();

void use_vector_path(VectorPath path) { active_vector_path = std::min(path, widest_vector_path()); }

}  // namespace wayfield
