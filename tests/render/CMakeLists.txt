deboor_tests(render deboor::render)
