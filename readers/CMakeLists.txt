find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(muparser REQUIRED)
find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

saddlepoint_add_library(saddlepoint_readers -O3 *.cpp)
target_include_directories(saddlepoint_readers PUBLIC ${GMPXX_INCLUDE_DIR})
target_link_libraries(saddlepoint_readers
  PUBLIC saddlepoint_sources fmt::fmt ${GMPXX_LIBRARY} ${GMP_LIBRARY}
  PRIVATE FastFloat::fast_float Iconv::Iconv muparser::muparser)
