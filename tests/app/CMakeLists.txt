deboor_tests(app deboor::io)
add_dependencies(app_tests deboor)
