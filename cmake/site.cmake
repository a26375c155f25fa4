# The static site, in build/web/site.

# The page and its workers run one module, so the core is downloaded and compiled once.
target_sources(wayfield-web PRIVATE src/worker/worker.cpp src/worker/lua_bridge.cpp)
target_link_libraries(wayfield-web PRIVATE c_libraries)
target_link_options(wayfield-web PRIVATE --bind --no-entry -sMODULARIZE -sEXPORT_NAME=createWayfield -sENVIRONMENT=web,worker
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)
target_link_options(wayfield-web PRIVATE LINKER:--wrap=_ZN11ImFontAtlas14AddFontDefaultEPK12ImFontConfig)
# Emscripten's higher levels inline, which makes the module compress worse. Without that, Binaryen makes it 7% smaller.
target_link_options(wayfield-web PRIVATE -O1)
find_program(WAYFIELD_WASM_OPT wasm-opt HINTS "${EMSCRIPTEN_ROOT_PATH}/../bin" REQUIRED)
add_custom_command(TARGET wayfield-web POST_BUILD WORKING_DIRECTORY "${CMAKE_BINARY_DIR}/module"
  COMMAND "${WAYFIELD_WASM_OPT}" -Oz -ocimfs 0 -fimfs 0 --low-memory-unused --zero-filled-memory
          --enable-simd --enable-exception-handling --enable-sign-ext --enable-nontrapping-float-to-int --enable-mutable-globals wayfield.wasm -o wayfield.wasm)
set_target_properties(wayfield-web PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/module" OUTPUT_NAME wayfield)

add_executable(wayfield-lua src/worker/lua_module.cpp)
target_link_libraries(wayfield-lua PRIVATE wayfield_lua)
target_link_options(wayfield-lua PRIVATE --no-entry -sSTANDALONE_WASM -O1)
set_target_properties(wayfield-lua PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/module" OUTPUT_NAME lua SUFFIX .wasm)

find_program(WAYFIELD_NODE node REQUIRED)
set(glue "${CMAKE_BINARY_DIR}/generated")
file(GLOB_RECURSE headers src/*.hpp)
add_custom_command(OUTPUT "${glue}/page_json.inc" "${glue}/app_methods.inc"
  COMMAND "${WAYFIELD_NODE}" cmake/page_bindings.mjs "${glue}"
  WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}" DEPENDS cmake/page_bindings.mjs src/app/web/web_app.cpp ${headers})
target_sources(wayfield-web PRIVATE "${glue}/page_json.inc")
target_include_directories(wayfield-web PRIVATE "${glue}")

add_custom_target(site ALL
  COMMAND "${WAYFIELD_NODE}" cmake/site.mjs "${CMAKE_BINARY_DIR}"
  WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}" DEPENDS wayfield-web wayfield-lua site-fonts)

include(cmake/notices.cmake)
file(WRITE "${CMAKE_BINARY_DIR}/module/notices.txt" "${notices}")
