deboor_tests(tessellate)
