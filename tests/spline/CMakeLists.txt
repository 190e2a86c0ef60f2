deboor_tests(spline)
