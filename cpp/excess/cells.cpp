#include "excess/cells.h"

#include <algorithm>

#include "common/errors.h"
#include "excess/years.h"

namespace lexiscope::excess {

Summer::Summer(const Axis& ages, const Options& options)
    : ages_(groupsTouched(ages, options.ages)) {
  if (ages_.empty()) throw InputError("The data hold none of the ages to count. Choose others.");
  for (const double start : options.groups) {
    const auto found = std::find_if(ages_.begin(), ages_.end(),
                                    [&](int age) { return ages.starts[age] == start; });
    const auto bound = static_cast<int>(found - ages_.begin());
    if (found == ages_.end() || (!bounds_.empty() && bound <= bounds_.back())) {
      throw InputError("No age group can begin at " + show(start) +
                       ". Give first ages of the counted groups, in rising order.");
    }
    bounds_.push_back(bound);
  }
  bounds_.push_back(static_cast<int>(ages_.size()));
}

Grid Summer::byGroup(const Grid& cells) const {
  const auto groups = static_cast<int>(bounds_.size()) - 1;
  const auto counted = cells.middleRows(ages_.front(), std::ssize(ages_));
  Grid sums(groups + 1, cells.cols());
  for (int group = 0; group < groups; ++group) {
    sums.row(group) =
        counted.middleRows(bounds_[group], bounds_[group + 1] - bounds_[group]).colwise().sum();
  }
  sums.row(groups) = counted.colwise().sum();
  return sums;
}

Grid Summer::cumulated(const Grid& byYear) {
  const Eigen::Index years = byYear.cols();
  Grid both = byYear.replicate(1, 2);
  for (Eigen::Index year = 1; year < years; ++year) {
    both.col(years + year) += both.col(years + year - 1);
  }
  return both;
}

}  // namespace lexiscope::excess
