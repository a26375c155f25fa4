cmake_minimum_required(VERSION 3.21)
project(Wayfield VERSION 0.1.0 LANGUAGES C CXX)

option(WAYFIELD_FRONT_END "Build the desktop program, or the site under Emscripten" ON)
option(WAYFIELD_TESTS "Build the tests" ON)
option(WAYFIELD_WERROR "Treat warnings as errors" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")

# A fused multiply-add rounds once where other targets round twice.
add_compile_options(-ffp-contract=off -fno-math-errno "-ffile-prefix-map=${CMAKE_SOURCE_DIR}/=")
if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH)
  # Debian's Emscripten finds its JavaScript optimiser's modules only through NODE_PATH.
  set(CMAKE_CXX_LINKER_LAUNCHER "${CMAKE_COMMAND}" -E env "NODE_PATH=/usr/share/nodejs:$ENV{NODE_PATH}")
endif()

include(cmake/dependencies.cmake)

add_library(project_options INTERFACE)
target_include_directories(project_options INTERFACE "${CMAKE_SOURCE_DIR}/src")
target_link_libraries(project_options INTERFACE header_libraries)
target_compile_options(project_options INTERFACE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<BOOL:${WAYFIELD_WERROR}>:-Werror>)

# embed_files(TARGET FUNCTION ROOT FILE...) makes a library that holds the files' bytes.
function(embed_files target function root)
  set(output "${CMAKE_BINARY_DIR}/generated/${target}.cpp")
  list(TRANSFORM ARGN PREPEND "${root}/" OUTPUT_VARIABLE paths)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DROOT=${root}" "-DFILES=${ARGN}"
            -P "${CMAKE_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${paths} "${CMAKE_SOURCE_DIR}/cmake/embed.cmake" VERBATIM)
  add_library(${target} STATIC "${output}")
  target_link_libraries(${target} PRIVATE project_options)
endfunction()

file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE "${CMAKE_SOURCE_DIR}/assets" assets/*)
embed_files(wayfield_assets project_assets "${CMAKE_SOURCE_DIR}/assets" ${assets})

set(core_layers base numeric world cells learning analysis figure formats experiment studies)
list(TRANSFORM core_layers REPLACE "(.+)" "src/\\1/*.cpp" OUTPUT_VARIABLE core_patterns)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS ${core_patterns})
add_library(wayfield_core STATIC ${core_sources})
target_link_libraries(wayfield_core PUBLIC project_options wayfield_assets $<TARGET_NAME_IF_EXISTS:Threads::Threads>)
set_source_files_properties(src/base/assets.cpp PROPERTIES COMPILE_DEFINITIONS WAYFIELD_VERSION="${PROJECT_VERSION}")
set_source_files_properties(src/numeric/kernels.cpp src/learning/td_agent.cpp PROPERTIES COMPILE_OPTIONS -O3)

if(NOT EMSCRIPTEN)
  file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
  add_executable(wayfield ${cli_sources})
  target_link_libraries(wayfield PRIVATE wayfield_core)
endif()

if(WAYFIELD_FRONT_END)
  include(cmake/front_end.cmake)
endif()

if(WAYFIELD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(bench)
endif()
