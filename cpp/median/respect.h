// A released path, which programs include.
#pragma once

#include "models/respect/respect.h"
