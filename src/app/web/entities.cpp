// The browser knows HTML's 2,000 named characters, so this takes the place of MD4C's table of them.
#include <emscripten/emscripten.h>

#include <cstddef>
extern "C" {
#include <entity.h>
}

// clang-format off
// An unknown name is left as it is, or has its start read, as in &notable;. Either way three letters or more remain.
EM_JS(bool, read_entity, (const char* name, size_t size, unsigned* letters), {
  const spelling = UTF8ToString(name, size);
  const holder = document.createElement("textarea");
  holder.innerHTML = spelling;
  const found = [...holder.value].map((letter) => letter.codePointAt(0));
  HEAPU32.set([found[0], found[1] || 0], letters >> 2);
  return spelling[1] !== "#" && found.length <= 2;
});
// clang-format on

extern "C" const ENTITY* entity_lookup(const char* name, size_t name_size) {
  static ENTITY found;
  return read_entity(name, name_size, found.codepoints) ? &found : nullptr;
}
