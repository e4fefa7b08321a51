// What the bindings of the models with episodes share. See web/models/episodes.ts.
#pragma once

#include "bindings/convert.h"
#include "episodes/findings.h"

namespace lexiscope::bindings {

void describe(Fields& field, episodes::Span& span);
/// "none", "detect" or a list of [from, to]. It is only read: the findings give the years back.
void describe(Fields& field, episodes::Options& options);
void describe(Fields& field, episodes::Findings& findings);

}  // namespace lexiscope::bindings
