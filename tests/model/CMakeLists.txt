deboor_tests(model)
