// The linker puts this in place of ImFontAtlas::AddFontDefault, whose font is 10 kB that the page never
// shows.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" void* __wrap__ZN11ImFontAtlas14AddFontDefaultEPK12ImFontConfig(void* /*atlas*/,
                                                                          const void* /*config*/) {
  return nullptr;
}
