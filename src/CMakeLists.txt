# Each layer may include only those above it.
deboor_layer(spline PUBLIC glm::glm fmt::fmt PRIVATE Eigen3::Eigen)
deboor_layer(model PUBLIC deboor::spline)
deboor_layer(tessellate PUBLIC deboor::model PRIVATE hwy::hwy TBB::tbb)
# Highway compiles this file several times over, by including it again.
set_source_files_properties(tessellate/grid_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
deboor_layer(analysis PUBLIC deboor::tessellate)
foreach(layer io cad render ui app)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${layer}/CMakeLists.txt AND (DEBOOR_BUILD_APP OR layer MATCHES "^(io|cad)$"))
        add_subdirectory(${layer})
    endif()
endforeach()
