cmake_minimum_required(VERSION 3.25)
project(deboor VERSION 0.1.0 DESCRIPTION "Viewer and editor for B-spline and NURBS surfaces" LANGUAGES C CXX)

option(DEBOOR_BUILD_APP "Build the renderer, the window and the deboor program" ON)
option(DEBOOR_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DEBOOR_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(DEBOOR_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/layer.cmake)
include(cmake/embed.cmake)
include(third_party/dependencies.cmake)

add_subdirectory(src)

if(DEBOOR_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(DEBOOR_BUILD_BENCHMARKS)
    add_subdirectory(tests/benchmarks)
endif()
