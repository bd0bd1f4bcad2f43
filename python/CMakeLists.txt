find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS src/module.cpp)
saddlepoint_tune_build(_core -O2)
target_link_libraries(_core PRIVATE saddlepoint_core)

install(TARGETS _core LIBRARY DESTINATION saddlepoint)
