find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
set(libraries saddlepoint_readers ${GMPXX_LIBRARY} ${GMP_LIBRARY} ZLIB::ZLIB)
include_directories(SYSTEM ${GMPXX_INCLUDE_DIR})

saddlepoint_add_test(readers_test
  SOURCES bytes_test.cpp choice_test.cpp cross_table_test.cpp evidence_test.cpp exact_order_test.cpp
          formats_test.cpp pasted_test.cpp saved_games_test.cpp saved_ways_test.cpp table_test.cpp
          workbook_test.cpp
  LIBRARIES ${libraries} fmt::fmt)

if(SADDLEPOINT_BUILD_FUZZERS)
  # "detect" is no format, so that target covers recognition by content and the encodings.
  foreach(parser IN ITEMS table long literal latex xlsx ods nfg mtx octave json detect)
    saddlepoint_add_fuzzer(fuzz_${parser}
      SOURCES fuzz/matrix_fuzzer.cpp LIBRARIES ${libraries} CORPUS corpus/${parser} RUNS 4000)
    target_compile_definitions(fuzz_${parser} PRIVATE FUZZ_PARSER="${parser}")
  endforeach()
  saddlepoint_add_fuzzer(fuzz_number
    SOURCES fuzz/number_fuzzer.cpp LIBRARIES ${libraries} CORPUS corpus/number RUNS 10000)
  foreach(parser IN ITEMS npy mat formula)
    saddlepoint_add_fuzzer(fuzz_${parser}
      SOURCES fuzz/fuzz_${parser}.cpp LIBRARIES ${libraries} CORPUS corpus/${parser} RUNS 10000)
  endforeach()
endif()
