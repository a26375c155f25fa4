cmake_minimum_required(VERSION 3.21)
project(Wayfield VERSION 0.2.0 LANGUAGES C CXX)

option(WAYFIELD_FRONT_END "Build the desktop program, or the site under Emscripten" ON)
option(WAYFIELD_STATIC "Link the command line statically, so that it loads on any Linux" ON)
option(WAYFIELD_TESTS "Build the tests" ON)
option(WAYFIELD_UNITY "Compile each folder as one unit" ON)
option(WAYFIELD_WERROR "Treat warnings as errors" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# Small code, which also builds soonest.
set(CMAKE_CXX_FLAGS_RELEASE "-Os -DNDEBUG")
set(CMAKE_C_FLAGS_RELEASE "-Os -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")

# A fused multiply-add rounds once where other targets round twice. The other two change no value, and let loops
# with roots, floors and conditions be vectorised.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math "-ffile-prefix-map=${CMAKE_SOURCE_DIR}/=")
if(EMSCRIPTEN)
  # Emscripten takes -Os to mean no inlining at all, even where -O3 follows, which is ten times slower.
  add_compile_options(-msimd128 -mnontrapping-fptoint -msign-ext -fwasm-exceptions -sINLINING_LIMIT=0)
  # Types' names, which nothing reads, would be some 30 kB of the download.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)
  add_compile_definitions(EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
  add_link_options(-fno-rtti)
  # The stack is Emscripten 3.1.6's. Later versions give only 64 kB, which is too little.
  add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=5242880)
  # Debian's Emscripten finds its JavaScript optimiser's modules only through NODE_PATH.
  set(CMAKE_CXX_LINKER_LAUNCHER "${CMAKE_COMMAND}" -E env "NODE_PATH=/usr/share/nodejs:$ENV{NODE_PATH}")
endif()

include(cmake/dependencies.cmake)

add_library(project_options INTERFACE)
target_include_directories(project_options INTERFACE "${CMAKE_SOURCE_DIR}/src")
target_link_libraries(project_options INTERFACE header_libraries)
target_compile_options(project_options INTERFACE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage> $<$<BOOL:${WAYFIELD_WERROR}>:-Werror>)

# embed_files(TARGET FUNCTION FILE...) makes a library that holds the files' bytes, each under the name of its
# folder and its own.
function(embed_files target function)
  set(output "${CMAKE_BINARY_DIR}/generated/${target}.cpp")
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DFILES=${ARGN}"
            -P "${CMAKE_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${ARGN} "${CMAKE_SOURCE_DIR}/cmake/embed.cmake" VERBATIM)
  add_library(${target} STATIC "${output}")
  target_link_libraries(${target} PRIVATE project_options)
endfunction()

file(GLOB_RECURSE assets CONFIGURE_DEPENDS assets/* src/studies/about.txt src/studies/*.md src/studies/*.csv src/studies/*.lua src/studies/*.json
  examples/q-learning.lua examples/grid-cell.lua)
embed_files(wayfield_assets project_assets ${assets})

# add_layers(TARGET FOLDER...) makes a library of those folders of src/.
function(add_layers target)
  list(TRANSFORM ARGN REPLACE "(.+)" "${CMAKE_SOURCE_DIR}/src/\\1/*.cpp")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  add_library(${target} STATIC ${sources})
  compile_by_folder(${target})
endfunction()

# Most of the time goes on library headers and templates, so each folder is compiled as one unit.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${WAYFIELD_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "^(.*/)?([^/]+)/[^/]+$" "\\2" folder "${source}")
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
endfunction()

# The core in two parts: the layers that compute, built for speed, and those that arrange, built for size.
add_layers(wayfield_compute base numeric world cells learning analysis)
target_compile_options(wayfield_compute PRIVATE -O3)
target_compile_definitions(wayfield_compute PRIVATE WAYFIELD_VERSION="${PROJECT_VERSION}")
target_link_libraries(wayfield_compute PUBLIC project_options wayfield_assets $<TARGET_NAME_IF_EXISTS:Threads::Threads>)
# On the page the interpreter is a module of its own, and src/worker/lua_bridge.cpp stands in for it.
add_layers(wayfield_lua lua)
target_include_directories(wayfield_lua SYSTEM PRIVATE "${WAYFIELD_LUA_DIR}/src")
target_compile_options(wayfield_lua PRIVATE -O2 -ftree-vectorize $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
# It reads the specs of worlds with the core's formats.
target_link_libraries(wayfield_lua PUBLIC wayfield_compute PRIVATE wayfield_core)
# A file may hold millions of rows.
add_layers(wayfield_decoders import/decoders)
target_compile_options(wayfield_decoders PRIVATE -O2)
target_link_libraries(wayfield_decoders PUBLIC wayfield_compute PRIVATE decoding_libraries c_libraries)
add_layers(wayfield_core scripts figure formats import/schemas experiment maze_experiments editing running serialising replication teaching studies)
target_link_libraries(wayfield_core PUBLIC wayfield_lua wayfield_decoders wayfield_compute PRIVATE c_libraries)
target_sources(wayfield_core PRIVATE src/import/open.cpp)

# The front-end's state, which knows no window.
add_layers(wayfield_model app/model)
target_link_libraries(wayfield_model PUBLIC wayfield_core)

if(NOT EMSCRIPTEN)
  # The page fetches these when it needs them. A native program carries them, since it may be copied alone.
  file(GLOB stored_runs CONFIGURE_DEPENDS src/studies/*/*.runs)
  file(GLOB examples CONFIGURE_DEPENDS examples/*.lua examples/companion.md examples/*/companion.md)
  list(FILTER examples EXCLUDE REGEX "/examples/study/")
  embed_files(wayfield_stored_runs stored_run_assets ${stored_runs})
  embed_files(wayfield_examples example_assets ${examples})
  add_layers(wayfield_disk disk)
  target_link_libraries(wayfield_disk PUBLIC wayfield_core PRIVATE wayfield_stored_runs)

  file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
  add_executable(wayfield ${cli_sources})
  compile_by_folder(wayfield)
  # CLI11 and cpp-httplib take as long as all the rest.
  set_source_files_properties(src/cli/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
  set_source_files_properties(src/cli/server.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
  target_include_directories(wayfield SYSTEM PRIVATE "${WAYFIELD_HTTPLIB_DIR}")
  target_link_libraries(wayfield PRIVATE wayfield_disk wayfield_examples)
  include(cmake/static_link.cmake)
endif()

if(WAYFIELD_FRONT_END)
  include(cmake/front_end.cmake)
endif()

if(WAYFIELD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

add_subdirectory(bench)

if(NOT CMAKE_CROSSCOMPILING)
  include(cmake/release.cmake)
endif()
