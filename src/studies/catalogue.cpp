// The one list of studies, in the order of the menu. A new one goes after the last paper.

#include "studies/alabi_2022/paper.hpp"
#include "studies/bartlett_2022/paper.hpp"
#include "studies/behaviour/study.hpp"
#include "studies/de_cothi_2022/paper.hpp"
#include "studies/gustafson_daw_2011/paper.hpp"
#include "studies/own_models/study.hpp"
#include "studies/recordings/study.hpp"
#include "studies/rivals/study.hpp"
#include "studies/sheynikhovich_2009/paper.hpp"
#include "studies/tasks/study.hpp"

namespace wayfield {

const Catalogue& catalogue() {
  static const Catalogue all({
      gustafson_daw::paper(),
      bartlett::paper(),
      alabi::paper(),
      sheynikhovich::paper(),
      de_cothi::paper(),
      rivals::study(),
      tasks::study(),
      behaviour::study(),
      recordings::study(),
      own_models::study(),
  });
  return all;
}

}  // namespace wayfield
