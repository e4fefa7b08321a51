// A released path, which programs include.
#pragma once

#include "models/ridges/ridges.h"
#include "poisson/table.h"
