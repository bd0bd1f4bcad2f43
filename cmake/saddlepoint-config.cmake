include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/saddlepoint-targets.cmake)

# The one component, `c`, is there if the shared library was built and installed.
include(${CMAKE_CURRENT_LIST_DIR}/saddlepoint-c-targets.cmake OPTIONAL)
if(TARGET saddlepoint::c)
  set(saddlepoint_c_FOUND TRUE)
elseif(saddlepoint_FIND_REQUIRED_c)
  set(saddlepoint_FOUND FALSE)
  set(saddlepoint_NOT_FOUND_MESSAGE "It was installed without the C library (SADDLEPOINT_BUILD_C).")
endif()
