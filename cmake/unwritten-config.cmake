# find_package(unwritten) defines the target unwritten::analysis.
include("${CMAKE_CURRENT_LIST_DIR}/unwritten-targets.cmake")
