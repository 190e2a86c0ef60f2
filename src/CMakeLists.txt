# Each layer may include only those above it.
deboor_layer(spline PUBLIC glm::glm fmt::fmt)
deboor_layer(model PUBLIC deboor::spline)
deboor_layer(tessellate PUBLIC deboor::model PRIVATE hwy::hwy TBB::tbb)
foreach(layer io render ui app)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${layer}/CMakeLists.txt AND (DEBOOR_BUILD_APP OR layer STREQUAL io))
        add_subdirectory(${layer})
    endif()
endforeach()
