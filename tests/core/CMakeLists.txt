# The questions are tested through the program and the Python package.
saddlepoint_add_test(core_test SOURCES block_test.cpp cgroup_test.cpp remembered_keys_test.cpp
                     LIBRARIES saddlepoint_sources)
