deboor_tests(analysis deboor::analysis deboor::io)
