# The Dear ImGui front-end: the desktop program, or under Emscripten the site.
set(WAYFIELD_IMGUI_DIR "${CMAKE_SOURCE_DIR}/build/deps/imgui" CACHE PATH "Dear ImGui 1.90's sources")
set(WAYFIELD_SDL_DIR "${CMAKE_SOURCE_DIR}/build/deps/sdl" CACHE PATH "SDL 2's sources, for the site")
find_path(WAYFIELD_FONT_DIR Inter-Regular.otf PATHS /usr/share/fonts/opentype/inter NO_CMAKE_FIND_ROOT_PATH)

if(NOT EXISTS "${WAYFIELD_IMGUI_DIR}/imgui.cpp" OR NOT WAYFIELD_FONT_DIR)
  message(WARNING "The front-end is left out: it needs Dear ImGui's sources (WAYFIELD_IMGUI_DIR) and the "
                  "Inter font (WAYFIELD_FONT_DIR). ./run fetches both.")
  return()
endif()

# Latin, Greek and a little mathematics: a tenth of each font.
find_program(WAYFIELD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(fonts Inter-Regular.otf Inter-SemiBold.otf)
set(font_folder "${CMAKE_BINARY_DIR}/fonts")
file(MAKE_DIRECTORY "${font_folder}")
foreach(font IN LISTS fonts)
  add_custom_command(OUTPUT "${font_folder}/${font}"
    COMMAND "${WAYFIELD_PYTHON}" -m fontTools.subset "${WAYFIELD_FONT_DIR}/${font}" --layout-features=kern,tnum
            --unicodes=20-7e,a0-ff,391-3c9,2010-2026,2190-2193,2212,221a,2248,2264,2265 --no-hinting --desubroutinize
            "--output-file=${font_folder}/${font}"
    VERBATIM)
endforeach()
list(TRANSFORM fonts PREPEND "${font_folder}/" OUTPUT_VARIABLE font_paths)
if(EMSCRIPTEN)
  add_custom_target(site-fonts DEPENDS ${font_paths})
else()
  embed_files(wayfield_fonts font_assets ${font_paths})
endif()

# The shaders are embedded without their comments and indentation.
file(GLOB shaders CONFIGURE_DEPENDS RELATIVE "${CMAKE_SOURCE_DIR}" shaders/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shaders})
foreach(shader IN LISTS shaders)
  file(READ "${shader}" text)
  string(REGEX REPLACE " *//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "\n[ \n]+" "\n" text "${text}")
  file(CONFIGURE OUTPUT "${CMAKE_BINARY_DIR}/${shader}" CONTENT "@text@" @ONLY)
endforeach()
list(TRANSFORM shaders PREPEND "${CMAKE_BINARY_DIR}/")
embed_files(wayfield_shaders shader_assets ${shaders})

add_library(sdl INTERFACE)
if(NOT EMSCRIPTEN)
  find_package(SDL2 REQUIRED)
  find_library(WAYFIELD_GLES GLESv2 REQUIRED)
  target_link_libraries(sdl INTERFACE SDL2::SDL2 "${WAYFIELD_GLES}")
elseif(EXISTS "${WAYFIELD_SDL_DIR}/src/SDL.c")
  # SDL's own CMake takes minutes to configure under Emscripten, and its sources come configured for it.
  # Only its window and input are used; the rest would be a seventh of the download.
  set(sdl_folders . atomic cpuinfo events file hidapi joystick joystick/dummy joystick/emscripten libm loadso/dlopen render stdlib thread
    thread/generic timer timer/unix video video/dummy video/emscripten)
  list(TRANSFORM sdl_folders REPLACE "(.+)" "${WAYFIELD_SDL_DIR}/src/\\1/*.c")
  file(GLOB sdl_sources ${sdl_folders})
  add_library(sdl_from_source STATIC ${sdl_sources})
  target_include_directories(sdl_from_source SYSTEM PUBLIC "${WAYFIELD_SDL_DIR}/include")
  target_compile_options(sdl_from_source PUBLIC -sUSE_SDL=0 PRIVATE -w)
  target_compile_definitions(sdl_from_source PRIVATE SDL_LEAN_AND_MEAN=1 SDL_AUDIO_DISABLED=1 SDL_JOYSTICK_DISABLED=1
    SDL_RENDER_DISABLED=1 SDL_SENSOR_DISABLED=1)
  # To look a function up by name would link all of OpenGL. We call the few that we use directly.
  target_compile_definitions(sdl_from_source PRIVATE eglGetProcAddress=no_gl_function)
  target_compile_options(sdl_from_source PRIVATE -Oz)
  target_link_options(sdl_from_source PUBLIC -sUSE_SDL=0)
  target_link_libraries(sdl INTERFACE sdl_from_source)
else()
  target_compile_options(sdl INTERFACE -sUSE_SDL=2)
  target_link_options(sdl INTERFACE -sUSE_SDL=2)
endif()

set(imgui_sources imgui imgui_draw imgui_tables imgui_widgets misc/cpp/imgui_stdlib backends/imgui_impl_sdl2)
list(TRANSFORM imgui_sources REPLACE "(.+)" "${WAYFIELD_IMGUI_DIR}/\\1.cpp")
add_library(imgui STATIC ${imgui_sources})
target_include_directories(imgui SYSTEM PUBLIC "${WAYFIELD_IMGUI_DIR}" "${WAYFIELD_IMGUI_DIR}/backends"
  "${WAYFIELD_IMGUI_DIR}/misc/cpp" PRIVATE src)
target_compile_definitions(imgui PUBLIC IMGUI_USER_CONFIG="app/ui/imgui_config.hpp")
target_link_libraries(imgui PUBLIC sdl)

if(EMSCRIPTEN)
  set(platform web)
else()
  set(platform desktop)
endif()
add_layers(wayfield_views app/ui app/views)
target_link_libraries(wayfield_views PUBLIC wayfield_model imgui PRIVATE wayfield_shaders)
file(GLOB app_sources CONFIGURE_DEPENDS src/app/${platform}/*.cpp)
add_executable(wayfield-${platform} ${app_sources})
compile_by_folder(wayfield-${platform})
target_link_libraries(wayfield-${platform} PRIVATE wayfield_views $<TARGET_NAME_IF_EXISTS:wayfield_fonts> $<TARGET_NAME_IF_EXISTS:wayfield_disk>)

if(EMSCRIPTEN)
  foreach(target wayfield_core wayfield_model wayfield_views wayfield-web imgui)
    target_compile_options(${target} PRIVATE -Oz)
  endforeach()
  # In these files of the fast layers, unrolled loops and inlined containers only make the page larger.
  file(GLOB small_sources CONFIGURE_DEPENDS src/base/*.cpp)
  foreach(name numeric/classical_scaling numeric/eigenvectors numeric/principal_axes numeric/simplex_search
          numeric/statistics cells/basis world/arena_floor world/arena_paths world/task_in_arena learning/arena_run analysis/arena_bins
          world/behaviour world/goal_paths world/grid_maze world/maze_generators world/state_graph
          world/task world/textured_room world/track cells/graph_cells cells/maze_codes learning/learner_agent
          learning/maze_learner learning/navigation_task learning/planner learning/q_learners learning/task_planner
          learning/task_run analysis/behaviour_fit analysis/field_test analysis/led_learner analysis/place_fields
          analysis/wall_check analysis/wall_measures)
    list(APPEND small_sources "src/${name}.cpp")
  endforeach()
  set_source_files_properties(${small_sources} PROPERTIES COMPILE_OPTIONS -Os)
  target_compile_options(wayfield_decoders PRIVATE -Os)
  include(cmake/site.cmake)
endif()
