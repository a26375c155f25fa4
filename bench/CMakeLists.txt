find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  return()
endif()

add_executable(wayfield-bench EXCLUDE_FROM_ALL main.cpp plain_weight_form.cpp)
target_compile_options(wayfield-bench PRIVATE -O2)
target_link_libraries(wayfield-bench PRIVATE wayfield_core benchmark::benchmark)
# The baseline gets every help that the compiler has, including what the core must do without.
set_source_files_properties(plain_weight_form.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native;-ffast-math;-ffp-contract=fast")
