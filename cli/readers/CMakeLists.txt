find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

add_library(saddlepoint_readers STATIC
  byte_source.cpp
  collisions.cpp
  coordinates.cpp
  detect_format.cpp
  encoding.cpp
  exact_values.cpp
  input.cpp
  input_matrix.cpp
  json.cpp
  large_vector.cpp
  matrix_market.cpp
  memory_limit.cpp
  nfg.cpp
  notation.cpp
  number.cpp
  table/cell_reader.cpp
  table/dialect.cpp
  table/frame.cpp
  table/head.cpp
  table/header.cpp
  table/layout.cpp
  table/long_table.cpp
  table/records.cpp
  table/table.cpp
  text.cpp
  value_list.cpp)
target_compile_features(saddlepoint_readers PUBLIC cxx_std_20)
target_include_directories(saddlepoint_readers
  PUBLIC ${PROJECT_SOURCE_DIR}/cli
  PRIVATE ${GMPXX_INCLUDE_DIR})
target_link_libraries(saddlepoint_readers PRIVATE
  saddlepoint_warnings FastFloat::fast_float fmt::fmt Iconv::Iconv ${GMPXX_LIBRARY} ${GMP_LIBRARY})
