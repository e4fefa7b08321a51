enable_testing()
find_package(Catch2 REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/cpp/*.cpp)
add_executable(lexiscope-tests ${test_sources})
target_link_libraries(lexiscope-tests PRIVATE lexiscope_core Catch2::Catch2)
target_include_directories(lexiscope-tests PRIVATE tests/cpp)
# The dense references are heavy Eigen templates, slow to optimise and quick enough without.
target_compile_options(lexiscope-tests PRIVATE -O1)
add_test(NAME core COMMAND lexiscope-tests)

add_executable(lexiscope-fit-table tests/native/fit_table.cpp)
target_link_libraries(lexiscope-fit-table PRIVATE lexiscope_core)
