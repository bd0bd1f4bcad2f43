# Settings and helpers for the project's own targets. None of it reaches a consumer.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

add_library(saddlepoint_warnings INTERFACE)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Designated initialisers may leave out members that have defaults.
  target_compile_options(saddlepoint_warnings INTERFACE
    -Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
endif()

# Compiles a target as one unit, since parsing the standard headers would otherwise take most of the
# time. A Release build optimises it at `level`: -O2 or -O3 for the loops, less for what runs once.
function(saddlepoint_tune_build target level)
  target_link_libraries(${target} PRIVATE saddlepoint_warnings)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

# One compilation then serves a program and a shared library, and no call goes through a table.
function(saddlepoint_hide_symbols target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# A static library of the files that match the patterns, in this folder and below.
function(saddlepoint_add_library name level)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  add_library(${name} STATIC ${sources})
  saddlepoint_tune_build(${name} ${level})
  saddlepoint_hide_symbols(${name})
endfunction()

# The oracle and the matrix families, shared by tests and benchmarks.
add_library(saddlepoint_support INTERFACE)
target_include_directories(saddlepoint_support INTERFACE ${PROJECT_SOURCE_DIR}/tests/support)

if(SADDLEPOINT_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# Builds the tests and the fuzzers, and nothing that they do not need.
if(SADDLEPOINT_BUILD_TESTS OR SADDLEPOINT_BUILD_FUZZERS)
  add_custom_target(checks)
endif()

# For code that the tests run so often that optimising it pays even under a sanitizer.
function(saddlepoint_optimise_always target)
  if(TARGET ${target} AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Debug>:-O1>)
  endif()
endfunction()

function(saddlepoint_add_test name)
  if(NOT SADDLEPOINT_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  add_dependencies(checks ${name})
  saddlepoint_tune_build(${name} -O2)
  target_link_libraries(${name} PRIVATE saddlepoint saddlepoint_support GTest::gtest_main ${arg_LIBRARIES})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

# Also registers a short seeded run. New inputs go to the build tree, never to CORPUS.
function(saddlepoint_add_fuzzer name)
  if(NOT SADDLEPOINT_BUILD_FUZZERS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CORPUS;RUNS" "SOURCES;LIBRARIES")
  if(NOT arg_RUNS)
    set(arg_RUNS 20000)
  endif()
  if(arg_CORPUS)
    cmake_path(ABSOLUTE_PATH arg_CORPUS)
  endif()
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE
    saddlepoint saddlepoint_support saddlepoint_warnings ${arg_LIBRARIES})
  add_dependencies(checks ${name})
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  set(found ${CMAKE_CURRENT_BINARY_DIR}/${name}_corpus)
  file(MAKE_DIRECTORY ${found})
  add_test(NAME ${name} COMMAND ${name} -seed=1 -runs=${arg_RUNS} ${found} ${arg_CORPUS})
  set_tests_properties(${name} PROPERTIES LABELS fuzz)
endfunction()
