#include "life/expectancy.h"

#include <cmath>

namespace lexiscope::life {

double expectancy(const Axis& ages, const Eigen::ArrayXd& rates, Sex sex, bool lastIsOpen) {
  double alive = 1;
  double lived = 0;
  for (int age = 0; age < ages.size(); ++age) {
    if (std::isnan(rates[age])) continue;
    const Passage passage = lastIsOpen && age + 1 == ages.size()
                                ? Passage{0, 1 / rates[age]}
                                : passageOf(ages.starts[age], ages.widths[age], rates[age], sex);
    lived += alive * passage.lived;
    alive *= passage.survival;
  }
  return lived;
}

}  // namespace lexiscope::life
