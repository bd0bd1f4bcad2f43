saddlepoint_add_test(noisy_test SOURCES anytime_test.cpp answers_test.cpp costs_test.cpp
                                        sessions_test.cpp)
saddlepoint_optimise_always(noisy_test)
