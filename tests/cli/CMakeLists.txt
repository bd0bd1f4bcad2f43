# The end-to-end tests beside this file run under pytest; see conftest.py.
saddlepoint_add_fuzzer(fuzz_certificate
  SOURCES fuzz_certificate.cpp LIBRARIES saddlepoint_certificates CORPUS corpus/certificate RUNS 10000)
