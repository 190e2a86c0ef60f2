find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
add_executable(benchmarks main.cpp figures.cpp ${sources} ../support/shapes.cpp ../support/paths.cpp)
target_compile_definitions(benchmarks PRIVATE DEBOOR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(benchmarks PRIVATE ..)
target_link_libraries(benchmarks PRIVATE deboor_render deboor_io benchmark::benchmark ${CMAKE_DL_LIBS})

# The peers are optional, and are linked nowhere else. SISL is under the AGPL.
find_library(SISL_LIBRARY sisl)
if(SISL_LIBRARY)
    target_sources(benchmarks PRIVATE sisl_peer.cpp)
    target_link_libraries(benchmarks PRIVATE ${SISL_LIBRARY})
endif()
if(TARGET deboor_occt)
    target_sources(benchmarks PRIVATE occt_peer.cpp occt_mesh_peer.cpp)
    target_link_libraries(benchmarks PRIVATE TKMesh deboor_occt)

    add_executable(occt_files_peer files/peer.cpp)
    target_link_libraries(occt_files_peer PRIVATE TKMesh deboor_occt deboor_base)
    add_executable(file_benchmarks files/main.cpp files/comparisons.cpp files/programs.cpp files/scale.cpp
        ../support/paths.cpp)
    target_link_libraries(file_benchmarks PRIVATE deboor_analysis deboor_io)
    target_compile_definitions(file_benchmarks PRIVATE DEBOOR_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
        DEBOOR_PROGRAM="$<TARGET_FILE:deboor>" DEBOOR_PEER="$<TARGET_FILE:occt_files_peer>")
    add_dependencies(file_benchmarks deboor occt_files_peer)
    target_include_directories(occt_files_peer PRIVATE ..)
    target_include_directories(file_benchmarks PRIVATE ..)
endif()
