# find_package(ifds) defines the target ifds::ifds.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/ifds-targets.cmake")
