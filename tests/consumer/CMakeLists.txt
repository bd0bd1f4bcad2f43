# Someone else's project. It uses the installed package, or the sources through FetchContent.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(DEFINED SADDLEPOINT_SOURCE)
  include(FetchContent)
  FetchContent_Declare(saddlepoint SOURCE_DIR ${SADDLEPOINT_SOURCE})
  FetchContent_MakeAvailable(saddlepoint)
else()
  find_package(saddlepoint 0.1 REQUIRED)
endif()

if(DEFINED C_PROGRAM)
  enable_language(C)
  find_package(saddlepoint REQUIRED COMPONENTS c)
  add_executable(c_consumer ${C_PROGRAM})
  target_link_libraries(c_consumer PRIVATE saddlepoint::c)
  return()
endif()

add_executable(consumer ../../examples/quick_start.cpp)
target_link_libraries(consumer PRIVATE saddlepoint::saddlepoint)
