deboor_tests(ui deboor::ui)
