// A small picture that explains one idea, and that the reader can take hold of. It is no part of any result.
#pragma once

#include "experiment/live_run.hpp"

namespace wayfield {

class Toy {
 public:
  virtual ~Toy() = default;

  virtual Figure figure() const = 0;
  // A toy may move by itself until the reader takes hold of it.
  virtual bool is_moving() const { return false; }
  virtual void advance(double /*seconds*/) {}

  // This is called in every frame while the pointer is held on a panel that takes drags.
  virtual bool takes_drags(size_t /*panel*/) const { return false; }
  virtual void drag(Point /*place*/) {}
  virtual std::vector<LabControl> actions() const { return {}; }
  virtual void act(int /*action*/) {}
};

struct NamedToy {
  std::string name;
  std::unique_ptr<Toy> (*make)();
};

}  // namespace wayfield
