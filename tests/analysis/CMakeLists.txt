deboor_tests(analysis deboor::analysis)
