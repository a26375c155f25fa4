// The documents that Undo and Redo move through, in one place.
#pragma once

#include "experiment/document.hpp"

namespace wayfield::app {

class History {
 public:
  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }

  // An edit has replaced `before`.
  void add_edit(const Document& before);
  // The last edit has failed, and `now` is back.
  void drop_edit(const Document& now);
  // A link has replaced `before` with `now`. Back and Forward move through the history where they can.
  void add_link(const Document& before, const Document& now);
  // Each returns the document to open in place of `now`, or nothing at the end of the history.
  std::optional<Document> undo(const Document& now) { return step(past_, future_, now); }
  std::optional<Document> redo(const Document& now) { return step(future_, past_, now); }

 private:
  static std::optional<Document> step(std::vector<Document>& from, std::vector<Document>& to,
                                      const Document& now);

  std::vector<Document> past_;
  std::vector<Document> future_;
};

}  // namespace wayfield::app
