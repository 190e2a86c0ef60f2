# Each layer may include only those above it.
deboor_layer(spline PUBLIC glm::glm fmt::fmt PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
deboor_layer(model PUBLIC deboor::spline)
deboor_layer(tessellate PUBLIC deboor::model PRIVATE hwy::hwy TBB::tbb)
# Highway compiles this file several times over, by including it again.
set_source_files_properties(tessellate/grid_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
deboor_layer(analysis PUBLIC deboor::tessellate)
add_subdirectory(io)
add_subdirectory(cad)

# deboor::deboor is all that needs no OpenGL.
add_library(deboor_library INTERFACE)
add_library(deboor::deboor ALIAS deboor_library)
set_target_properties(deboor_library PROPERTIES EXPORT_NAME deboor)
target_link_libraries(deboor_library INTERFACE deboor::analysis deboor::io)
target_include_directories(deboor_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

if(DEBOOR_BUILD_APP)
    add_subdirectory(render)
    add_subdirectory(ui)
    add_subdirectory(app)
endif()
