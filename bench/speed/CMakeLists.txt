find_package(benchmark REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

add_executable(speed main.cpp lazy.cpp dense.cpp giving_way.cpp)
target_link_libraries(speed PRIVATE
  saddlepoint saddlepoint_support saddlepoint_warnings benchmark::benchmark Eigen3::Eigen)
