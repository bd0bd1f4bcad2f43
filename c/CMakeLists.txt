# In the wheel, the extension exports these functions, so that the core is there only once.
if(SKBUILD)
  add_library(saddlepoint_c OBJECT)
else()
  add_library(saddlepoint_c SHARED)
endif()
add_library(saddlepoint::c ALIAS saddlepoint_c)
target_sources(saddlepoint_c PRIVATE outcome.cpp questions.cpp saddlepoint.cpp)
saddlepoint_tune_build(saddlepoint_c -O2)
saddlepoint_hide_symbols(saddlepoint_c)
target_compile_definitions(saddlepoint_c PRIVATE SADDLEPOINT_EXPORTS)
target_link_libraries(saddlepoint_c PRIVATE saddlepoint_core)
target_include_directories(saddlepoint_c PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(SKBUILD)
  return()
endif()

# The ABI only grows, so the soname stays.
set_target_properties(saddlepoint_c PROPERTIES
  OUTPUT_NAME saddlepoint EXPORT_NAME c SOVERSION 0 VERSION ${PROJECT_VERSION})

# The standard library's templates ignore the hidden visibility.
if(APPLE)
  target_link_options(saddlepoint_c PRIVATE "LINKER:-exported_symbol,_saddlepoint_*")
elseif(UNIX)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  target_link_options(saddlepoint_c PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(saddlepoint_c PROPERTIES LINK_DEPENDS ${exports})
endif()
