if(NOT SADDLEPOINT_BUILD_TESTS)
  return()
endif()
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

saddlepoint_add_test(mixed_test
                     SOURCES solve_test.cpp exact_test.cpp giving_way_test.cpp expensive_test.cpp
                             dominance_test.cpp mixed_dominance_test.cpp optimal_lines_test.cpp
                             exploitability_test.cpp oracles_test.cpp local_test.cpp
                     LIBRARIES ${GMPXX_LIBRARY} ${GMP_LIBRARY})
