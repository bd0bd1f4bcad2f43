add_subdirectory(growth)
add_subdirectory(noisy)
add_subdirectory(speed)
