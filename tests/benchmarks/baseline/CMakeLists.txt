# A project of its own, which scripts/bench --against builds: the grid code of another commit, as a module that the
# benchmarks load beside this commit's.
cmake_minimum_required(VERSION 3.25)
project(deboor_baseline LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Both commits use the same names.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
find_package(glm REQUIRED)
find_package(fmt REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
link_libraries(glm::glm fmt::fmt Eigen3::Eigen hwy::hwy TBB::tbb)
include_directories(${BASELINE_SOURCE}/src)
add_compile_options(-fno-math-errno)

add_library(baseline MODULE grid_module.cpp)
# The commit's own CMake files would ask for all that it depended on then.
foreach(layer tessellate model spline base)
    file(GLOB_RECURSE sources ${BASELINE_SOURCE}/src/${layer}/*.cpp)
    if(sources)
        add_library(${layer} STATIC ${sources})
        target_link_libraries(baseline PRIVATE ${layer})
    endif()
endforeach()
file(GLOB_RECURSE kernel ${BASELINE_SOURCE}/src/grid_kernel.cpp)
set_source_files_properties(${kernel} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
