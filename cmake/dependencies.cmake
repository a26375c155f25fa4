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
