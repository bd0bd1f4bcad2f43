find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(muparser REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(readers)

# The parsers that live outside saddlepoint_readers, as a library that their fuzzers can link.
add_library(saddlepoint_cli_parsers STATIC
  certificate_file.cpp
  output/escape.cpp
  readers/formula.cpp
  readers/npy.cpp)
target_link_libraries(saddlepoint_cli_parsers
  PUBLIC saddlepoint saddlepoint_readers fmt::fmt
  PRIVATE saddlepoint_warnings muparser::muparser nlohmann_json::nlohmann_json)

add_executable(saddlepoint_cli
  main.cpp
  request.cpp
  run.cpp
  output/heat_map.cpp
  output/json_report.cpp
  output/output_file.cpp
  output/progress.cpp
  output/svg_report.cpp
  output/text_report.cpp
  search/certify_keys.cpp
  search/find_dense.cpp
  search/find_keys.cpp
  search/find_sparse.cpp
  search/search.cpp
  sources/formula_source.cpp
  sources/machine_numbers.cpp
  sources/npy_source.cpp
  sources/page_cache.cpp
  sources/text_source.cpp)
target_link_libraries(saddlepoint_cli PRIVATE saddlepoint_cli_parsers saddlepoint_warnings CLI11::CLI11)
set_target_properties(saddlepoint_cli PROPERTIES
  OUTPUT_NAME saddlepoint
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(SADDLEPOINT_INSTALL)
  install(TARGETS saddlepoint_cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT program)
endif()
