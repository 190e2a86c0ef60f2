deboor_tests(app deboor::io PkgConfig::stb)
add_dependencies(app_tests deboor)
