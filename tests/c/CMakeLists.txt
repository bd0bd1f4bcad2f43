enable_language(C)

foreach(name answers errors questions)
  add_executable(c_${name}_test ${name}_test.c)
  add_dependencies(checks c_${name}_test)
  target_link_libraries(c_${name}_test PRIVATE saddlepoint::c saddlepoint_warnings)
  # Linked as C++, for the sanitizers' runtime that the library needs.
  set_target_properties(c_${name}_test PROPERTIES
    C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF LINKER_LANGUAGE CXX)
  add_test(NAME c.${name} COMMAND c_${name}_test)
endforeach()
