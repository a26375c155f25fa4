// Dot products of whole numbers, modulo 2³². Their order does not matter, so they use the widest vectors.
#pragma once

#include <cstdint>
#include <span>

namespace wayfield {

// Each writes the products of `vector` with the chosen rows, in their order. A row is as long as the vector,
// which is a multiple of 64 bytes.
void whole_products(std::span<const int16_t> vector, const int16_t* rows, std::span<const int> chosen,
                    uint32_t* products);
// The bytes are below 128. This is quicker where the vector has runs of zeros.
void whole_products(std::span<const uint8_t> vector, const uint8_t* rows, std::span<const int> chosen,
                    uint32_t* products);

}  // namespace wayfield
