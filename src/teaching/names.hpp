// Compares people's names, whatever their case, accents, punctuation and order.
#pragma once

#include <string_view>

namespace wayfield {

// Whether all the words of one are words of the other, as in "Ann" and "Lee, Ann". A blank name fits any.
bool is_same_name(std::string_view one, std::string_view other);
// Likewise, but the words may be run together or cut short, as in "Ann Lee" and Canvas's "leeannette".
bool is_like_name(std::string_view one, std::string_view other);

}  // namespace wayfield
