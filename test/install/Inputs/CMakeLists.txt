# A user's project: the tutorial, built against an installed libifds.
cmake_minimum_required(VERSION 3.21)
project(tutorial C)
find_package(ifds 0.1 REQUIRED)
add_executable(tutorial ${TUTORIAL})
target_link_libraries(tutorial PRIVATE ifds::ifds)
