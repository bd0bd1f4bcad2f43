find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# NOMINSIZE: nanobind would otherwise optimise the engine for size.
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS
  src/source.cpp src/native_floats.cpp src/native_signed.cpp src/native_unsigned.cpp
  src/array_source.cpp src/function_source.cpp src/sparse_source.cpp
  src/module.cpp src/reply.cpp src/store.cpp)
target_link_libraries(_core PRIVATE saddlepoint saddlepoint_warnings)

# These spend their time in virtual calls or in Python. -O3 would only make them slow to compile.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set_source_files_properties(src/source.cpp src/module.cpp src/function_source.cpp
    PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
endif()

install(TARGETS _core LIBRARY DESTINATION saddlepoint)
