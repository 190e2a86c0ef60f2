cmake_minimum_required(VERSION 3.25)
project(triangles LANGUAGES CXX)

# With -DDEBOOR_GIT=URL, deboor is fetched and built with this project; otherwise an installed one is used.
if(DEBOOR_GIT)
    include(FetchContent)
    FetchContent_Declare(deboor GIT_REPOSITORY ${DEBOOR_GIT} GIT_TAG ${DEBOOR_TAG})
    FetchContent_MakeAvailable(deboor)
else()
    find_package(deboor REQUIRED)
endif()

add_executable(triangles main.cpp)
target_link_libraries(triangles PRIVATE deboor::deboor)
