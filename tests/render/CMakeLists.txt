deboor_tests(render deboor::render deboor::io)
