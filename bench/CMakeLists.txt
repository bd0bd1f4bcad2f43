add_subdirectory(growth)
add_subdirectory(speed)
