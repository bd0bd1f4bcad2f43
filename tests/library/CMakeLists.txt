if(NOT SADDLEPOINT_BUILD_TESTS)
  return()
endif()
find_package(Eigen3 REQUIRED NO_MODULE)

saddlepoint_add_test(engine_test SOURCES agreement_test.cpp cost_test.cpp giving_way_test.cpp
                     guess_test.cpp hand_over_test.cpp models_test.cpp planner_test.cpp row_probe_test.cpp)
saddlepoint_optimise_always(engine_test)
saddlepoint_add_test(interface_test SOURCES views_test.cpp monitoring_test.cpp rounds_test.cpp
                     query_limit_test.cpp LIBRARIES Eigen3::Eigen)
saddlepoint_add_test(fold_test SOURCES fold_test.cpp sift_test.cpp)
saddlepoint_add_test(threads_test SOURCES threads_test.cpp stack_test.cpp)
# Replaces operator new, so it has an executable to itself.
saddlepoint_add_test(memory_test SOURCES memory_test.cpp)
