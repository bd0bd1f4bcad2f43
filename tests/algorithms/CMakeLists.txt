# Compiles every algorithm once, for the tests and the fuzzer alike.
add_library(algorithm_methods STATIC methods.cpp)
target_link_libraries(algorithm_methods PUBLIC saddlepoint saddlepoint_support
                                        PRIVATE saddlepoint_warnings)
saddlepoint_optimise_always(algorithm_methods)

saddlepoint_add_fuzzer(fuzz_algorithms SOURCES fuzz_algorithms.cpp LIBRARIES algorithm_methods
                       RUNS 3000)

if(SADDLEPOINT_BUILD_TESTS)
  find_package(rapidcheck REQUIRED)
endif()
saddlepoint_add_test(shared_suite_test SOURCES shared_suite_test.cpp value_type_test.cpp
                     LIBRARIES algorithm_methods)
saddlepoint_add_test(ceilings_test SOURCES ceilings_test.cpp LIBRARIES algorithm_methods)
saddlepoint_add_test(lemma_test SOURCES lemma_test.cpp staircase_test.cpp LIBRARIES rapidcheck)
saddlepoint_add_test(certificate_test SOURCES certificate_test.cpp)
