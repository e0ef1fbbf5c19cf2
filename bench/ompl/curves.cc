// Reads lines of a turning radius and two poses, and prints the length of OMPL's curve and how far from the target it ends.
#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>

#include <iostream>

template <class Space>
void printLengths() {
  for (double radius; std::cin >> radius;) {
    const auto space = std::make_shared<Space>(radius);
    ompl::base::ScopedState<> from(space), to(space), end(space);
    for (auto* state : {&from, &to}) {
      double x, y, heading;
      std::cin >> x >> y >> heading;
      auto* pose = state->get()->template as<typename Space::StateType>();
      pose->setXY(x, y);
      pose->setYaw(heading);
    }
    // At 1 itself, OMPL would copy the target.
    space->interpolate(from.get(), to.get(), 1 - 1e-15, end.get());
    const double miss = std::hypot(end[0] - to[0], end[1] - to[1]) + std::abs(std::remainder(end[2] - to[2], 2 * M_PI));
    std::cout << "[" << space->distance(from.get(), to.get()) << "," << miss << "]\n";
  }
}

int main(int count, char** words) {
  std::cout.precision(17);
  if (count > 1 && std::string(words[1]) == "dubins") printLengths<ompl::base::DubinsStateSpace>();
  else printLengths<ompl::base::ReedsSheppStateSpace>();
}
