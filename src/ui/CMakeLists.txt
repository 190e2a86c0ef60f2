deboor_layer(ui PUBLIC deboor::render deboor::io PkgConfig::imgui PkgConfig::fontconfig)
