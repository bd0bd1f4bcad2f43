// Every algorithm behind one interface, and the comparison of one with brute force.
#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "matrices.hpp"
#include "oracle.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace suite {

struct method {
  template <class Answer>
  using search = std::function<Answer(const any_matrix&, order)>;

  std::string name;
  search<std::optional<saddlepoint::entry<double>>> pseudo;
  search<std::optional<saddlepoint::entry<double>>> strict;
  search<saddlepoint::saddlepoints<double>> all;

  friend std::ostream& operator<<(std::ostream& out, const method& m) { return out << m.name; }
};

// Through the public functions.
method named(saddlepoint::algorithm which, const saddlepoint::options& settings = {});

// The seven algorithms, then the paper's again with cut-offs so low that small matrices reach every
// level and phase.
const std::vector<method>& all_methods();

// Each returns what is wrong with an answer, or nothing.
std::string pseudo_fault(const any_matrix& a, order less, const oracle::answer& truth,
                         const std::optional<saddlepoint::entry<double>>& pseudo);
std::string strict_fault(const any_matrix& a, const oracle::answer& truth,
                         const std::optional<saddlepoint::entry<double>>& strict);
std::string all_fault(const any_matrix& a, const oracle::answer& truth,
                      const saddlepoint::saddlepoints<double>& all);

// The faults of all three searches, with the matrix if there are any. `a` is not empty.
std::string faults(const method& m, const any_matrix& a, order less, const oracle::answer& truth);

}  // namespace suite
