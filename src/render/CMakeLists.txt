deboor_layer(render PUBLIC deboor::tessellate deboor_glad PRIVATE deboor_io PkgConfig::egl PkgConfig::stb)
deboor_embed(deboor_render shaderFiles ${PROJECT_SOURCE_DIR}/shaders/*)
