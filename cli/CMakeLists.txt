find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# A library of its own, for its fuzzer to link.
saddlepoint_add_library(saddlepoint_certificates -O1 certificate_file.cpp json.cpp)
target_include_directories(saddlepoint_certificates PUBLIC .)
target_link_libraries(saddlepoint_certificates
  PUBLIC saddlepoint_readers saddlepoint_answers PRIVATE nlohmann_json::nlohmann_json)

saddlepoint_add_library(saddlepoint_commands -O1 job.cpp run.cpp commands/*.cpp output/*.cpp)
target_link_libraries(saddlepoint_commands PUBLIC saddlepoint_certificates saddlepoint_core)

add_executable(saddlepoint_cli main.cpp command_line.cpp)
# Not -O0: the linker keeps the first copy of a template, so all the code would get these.
saddlepoint_tune_build(saddlepoint_cli -O1)
target_link_libraries(saddlepoint_cli PRIVATE saddlepoint_commands CLI11::CLI11)
set_target_properties(saddlepoint_cli PROPERTIES
  OUTPUT_NAME saddlepoint
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(SADDLEPOINT_INSTALL)
  install(TARGETS saddlepoint_cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT program)
endif()
