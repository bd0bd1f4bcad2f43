cmake_minimum_required(VERSION 3.21)

file(STRINGS include/saddlepoint/version.hpp version_line REGEX "define SADDLEPOINT_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(saddlepoint VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Finds the saddlepoints of a matrix while reading almost none of it")

option(SADDLEPOINT_BUILD_CLI "Build the saddlepoint program" ${PROJECT_IS_TOP_LEVEL})
option(SADDLEPOINT_BUILD_TESTS "Build the tests" OFF)
option(SADDLEPOINT_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(SADDLEPOINT_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(SADDLEPOINT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})

find_package(Threads REQUIRED)
include(GNUInstallDirs)

add_library(saddlepoint INTERFACE)
add_library(saddlepoint::saddlepoint ALIAS saddlepoint)
target_compile_features(saddlepoint INTERFACE cxx_std_20)
target_link_libraries(saddlepoint INTERFACE Threads::Threads)
target_include_directories(saddlepoint INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

include(cmake/development.cmake)

if(SKBUILD AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(core)
  add_subdirectory(python)
  return()
endif()

if(SADDLEPOINT_BUILD_TESTS)
  find_package(GTest REQUIRED)
  include(GoogleTest)
endif()
if(SADDLEPOINT_BUILD_CLI)
  add_subdirectory(core)
  add_subdirectory(readers)
  add_subdirectory(cli)
endif()
if(SADDLEPOINT_BUILD_TESTS OR SADDLEPOINT_BUILD_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SADDLEPOINT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(SADDLEPOINT_INSTALL)
  include(cmake/install.cmake)
endif()
