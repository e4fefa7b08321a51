// A released path, which programs include.
#pragma once

#include "models/pspline/pspline.h"
#include "poisson/table.h"
