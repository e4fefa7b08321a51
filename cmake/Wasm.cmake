target_compile_options(lexiscope_core PUBLIC -msimd128 -fwasm-exceptions)

file(GLOB binding_sources CONFIGURE_DEPENDS cpp/bindings/*.cpp)
add_executable(lexiscope-core ${binding_sources})
target_link_libraries(lexiscope-core PRIVATE lexiscope_core)

# DYNAMIC_EXECUTION=0 keeps embind from calling eval, which the page's policy forbids.
# Eigen puts temporaries on the stack, and from Emscripten 3.1.27 the default stack is 64 KB.
# V8 optimises a function only between calls. Were every function with one caller inlined, a whole
# solver would be one call, and its first fit would run unoptimised.
target_link_options(lexiscope-core PRIVATE
  -msimd128 -fwasm-exceptions --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=5MB -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0 -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=100)
