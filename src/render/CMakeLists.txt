deboor_layer(render PUBLIC deboor::analysis deboor::io deboor_glad PRIVATE PkgConfig::egl PkgConfig::stb)
deboor_embed(deboor_render shaderFiles ${PROJECT_SOURCE_DIR}/shaders/*)
