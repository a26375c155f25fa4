# Finds Emscripten's own toolchain file: in an activated emsdk, or beside the emcc on PATH.
find_program(WAYFIELD_EMCC emcc HINTS "$ENV{EMSDK}/upstream/emscripten")
if(NOT WAYFIELD_EMCC)
  message(FATAL_ERROR "Emscripten was not found. Run ./run, or activate an emsdk.")
endif()
file(REAL_PATH "${WAYFIELD_EMCC}" emcc_path)
get_filename_component(emcc_folder "${emcc_path}" DIRECTORY)
find_file(WAYFIELD_EMSCRIPTEN_TOOLCHAIN cmake/Modules/Platform/Emscripten.cmake
  HINTS "${emcc_folder}" "${emcc_folder}/../share/emscripten" REQUIRED)

# Emscripten 3.1.6 would add a flag that Node 20 rejects.
find_program(CMAKE_CROSSCOMPILING_EMULATOR NAMES node nodejs)
include("${WAYFIELD_EMSCRIPTEN_TOOLCHAIN}")
