find_package(benchmark REQUIRED)

add_executable(benchmarks main.cpp edit_benchmark.cpp grid_benchmark.cpp ../support/shapes.cpp)
target_include_directories(benchmarks PRIVATE ..)
target_link_libraries(benchmarks PRIVATE deboor::render benchmark::benchmark)

# The peers are optional, and are linked nowhere else. SISL is under the AGPL.
find_library(SISL_LIBRARY sisl)
if(SISL_LIBRARY)
    target_sources(benchmarks PRIVATE sisl_peer.cpp)
    target_link_libraries(benchmarks PRIVATE ${SISL_LIBRARY})
endif()
find_path(OCCT_INCLUDE_DIR GeomAdaptor_Surface.hxx PATH_SUFFIXES opencascade)
if(OCCT_INCLUDE_DIR)
    target_sources(benchmarks PRIVATE occt_peer.cpp)
    target_include_directories(benchmarks SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
    target_link_libraries(benchmarks PRIVATE TKG3d TKMath TKernel)
endif()
