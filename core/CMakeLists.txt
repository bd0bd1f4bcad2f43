# Sources are a library of their own, so that the readers' tests and fuzzers build no algorithm.
saddlepoint_add_library(saddlepoint_sources -O2 source.cpp memory/*.cpp reading/*.cpp sources/*.cpp
  text/*.cpp)
target_include_directories(saddlepoint_sources PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(saddlepoint_sources PUBLIC saddlepoint)

saddlepoint_add_library(saddlepoint_answers -O1 fraction.cpp answers/*.cpp picture/*.cpp)
target_link_libraries(saddlepoint_answers PUBLIC saddlepoint_sources)

saddlepoint_add_library(saddlepoint_core -O2 drivers/*.cpp questions/*.cpp routes/*.cpp)
target_link_libraries(saddlepoint_core PUBLIC saddlepoint_answers)

# Three units. The stack shares the scan's loops, and the program does not ask for it.
set_target_properties(saddlepoint_core PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(drivers/check.cpp drivers/search.cpp PROPERTIES UNITY_GROUP algorithms)
set_source_files_properties(routes/block_extremes.cpp drivers/stack.cpp PROPERTIES UNITY_GROUP scans)
file(GLOB questions questions/*.cpp)
set_source_files_properties(${questions} drivers/small_array.cpp drivers/solve.cpp
  PROPERTIES UNITY_GROUP mixed)
if(NOT SKBUILD AND NOT SADDLEPOINT_BUILD_C)
  set_source_files_properties(drivers/stack.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
