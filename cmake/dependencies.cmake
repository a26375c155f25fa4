include(cmake/sources.cmake)

# The header-only libraries, linked into a private include folder: a cross build must not see the rest of
# the host's headers. CMAKE_PREFIX_PATH finds your own copies.
set(WAYFIELD_HEADERS "${CMAKE_BINARY_DIR}/third_party/include")
file(MAKE_DIRECTORY "${WAYFIELD_HEADERS}")

function(use_header_library folder header)
  find_path(WAYFIELD_${folder}_PARENT "${folder}/${header}"
    PATHS /usr/include /usr/local/include PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK "${WAYFIELD_${folder}_PARENT}/${folder}" "${WAYFIELD_HEADERS}/${folder}" SYMBOLIC)
endfunction()

use_header_library(Eigen Core)
use_header_library(Spectra SymEigsSolver.h)
use_header_library(nlohmann json.hpp)
use_header_library(stb stb_image.h)
use_header_library(fast_float fast_float.h)
use_header_library(utf8cpp utf8.h)
if(NOT EMSCRIPTEN)
  use_header_library(CLI CLI.hpp)
  find_package(Threads REQUIRED)
endif()

add_library(header_libraries INTERFACE)
target_include_directories(header_libraries SYSTEM INTERFACE "${WAYFIELD_HEADERS}")
# Eigen orders its sums by vector width, register count and cache size. With all three pinned it gives the
# same bits on every target.
target_compile_definitions(header_libraries INTERFACE
  EIGEN_DONT_VECTORIZE EIGEN_DONT_PARALLELIZE EIGEN_NO_CPUID EIGEN_ARCH_DEFAULT_NUMBER_OF_REGISTERS=16
  EIGEN_DEFAULT_L1_CACHE_SIZE=32768 EIGEN_DEFAULT_L2_CACHE_SIZE=262144 EIGEN_DEFAULT_L3_CACHE_SIZE=2097152)

# MD4C and stb's PNG code are built here, so that every target gets the same ones.
use_sources(md4c src/md4c.c)
file(CONFIGURE OUTPUT "${CMAKE_BINARY_DIR}/generated/stb.c" CONTENT [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include "import/decoders/binary/stb_config.h"
]])
add_library(c_libraries STATIC "${WAYFIELD_MD4C_DIR}/src/md4c.c" "${WAYFIELD_MD4C_DIR}/src/entity.c"
  "${CMAKE_BINARY_DIR}/generated/stb.c")
target_include_directories(c_libraries SYSTEM PUBLIC "${WAYFIELD_MD4C_DIR}/src" PRIVATE "${WAYFIELD_HEADERS}" src)
target_compile_options(c_libraries PRIVATE -w)

# libcsv, zlib with its MiniZip, and pugixml, which only the decoders use.
use_sources(libcsv libcsv.c)
use_sources(zlib inflate.c)
use_sources(pugixml src/pugixml.cpp)
set(zlib_sources adler32 compress crc32 deflate inffast inflate inftrees trees zutil contrib/minizip/ioapi contrib/minizip/unzip)
list(TRANSFORM zlib_sources REPLACE "(.+)" "${WAYFIELD_ZLIB_DIR}/\\1.c")
add_library(decoding_libraries STATIC ${zlib_sources} "${WAYFIELD_PUGIXML_DIR}/src/pugixml.cpp" "${WAYFIELD_LIBCSV_DIR}/libcsv.c")
target_include_directories(decoding_libraries SYSTEM PUBLIC
  "${WAYFIELD_ZLIB_DIR}" "${WAYFIELD_ZLIB_DIR}/contrib/minizip" "${WAYFIELD_PUGIXML_DIR}/src" "${WAYFIELD_LIBCSV_DIR}")
target_compile_definitions(decoding_libraries PUBLIC ZLIB_CONST Z_PREFIX PUGIXML_NO_XPATH PRIVATE USE_FILE32API)
target_compile_options(decoding_libraries PRIVATE -w)
set_source_files_properties("${WAYFIELD_LIBCSV_DIR}/libcsv.c" PROPERTIES COMPILE_OPTIONS -O2)

use_sources(lua src/lvm.c)
if(NOT EMSCRIPTEN)
  use_sources(httplib httplib.h)
endif()
if(WAYFIELD_FRONT_END)
  use_sources(imgui imgui.cpp OPTIONAL)
  if(EMSCRIPTEN)
    use_sources(sdl src/SDL.c OPTIONAL)
  endif()
endif()
