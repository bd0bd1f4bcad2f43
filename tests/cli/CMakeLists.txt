# The end-to-end tests beside this file run under pytest; see conftest.py.
saddlepoint_add_test(row_probe_test SOURCES row_probe_test.cpp)

foreach(parser IN ITEMS npy formula certificate)
  saddlepoint_add_fuzzer(fuzz_${parser}
    SOURCES fuzz_${parser}.cpp
    LIBRARIES saddlepoint_cli_parsers
    CORPUS corpus/${parser}
    RUNS 10000)
endforeach()
