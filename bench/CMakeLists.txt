if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/growth/CMakeLists.txt)
  add_subdirectory(growth)
endif()
