file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(deboor ${sources})
target_link_libraries(deboor PRIVATE deboor::io CLI11::CLI11
    $<TARGET_NAME_IF_EXISTS:deboor_render> $<TARGET_NAME_IF_EXISTS:deboor_ui> $<$<TARGET_EXISTS:deboor_ui>:glfw>)
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_DEFINITIONS DEBOOR_VERSION="${PROJECT_VERSION}")
deboor_strict_warnings(deboor)
