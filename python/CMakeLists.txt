find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)

# STABLE_ABI takes effect where pyproject.toml asks for it.
nanobind_add_module(_core STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS src/module.cpp)
saddlepoint_tune_build(_core -O2)
target_link_libraries(_core PRIVATE saddlepoint_c saddlepoint_core)

install(TARGETS _core LIBRARY DESTINATION saddlepoint)
install(FILES ${PROJECT_SOURCE_DIR}/c/include/saddlepoint.h DESTINATION saddlepoint/include)
