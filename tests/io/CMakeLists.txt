deboor_tests(io deboor::io)
