// Lists the user's models and companions, with a script to start from and exercises in writing scripts.
#pragma once

#include "experiment/catalogue.hpp"

namespace wayfield::own_models {

Study study();

}  // namespace wayfield::own_models
