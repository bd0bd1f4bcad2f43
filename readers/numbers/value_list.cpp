#include "readers/numbers/value_list.hpp"

#include "readers/input_error.hpp"

#include <limits>
#include <utility>

namespace saddlepoint::readers {

void value_list::truncate(std::size_t count) {
  values_.nearest_.resize(count);
  if (!values_.details_.empty()) {
    values_.details_.resize(count);
  }
}

void value_list::push(const number& value) {
  if (value.is_decimal()) {
    push(value.machine);
    return;
  }
  const std::size_t next = exact_values::first_spelling + detail_of_spelling_.size();
  if (next >= std::numeric_limits<std::uint32_t>::max()) {
    throw input_error("the matrix has too many different fractions and long numbers");
  }
  const auto entry =
      detail_of_spelling_.try_emplace(value.spelling, static_cast<std::uint32_t>(next));
  if (entry.second) {
    values_.spellings_.push_back(value.spelling);
    values_.has_underflow_ = values_.has_underflow_ || value.machine.nearest == 0;
  }
  append({value.machine.nearest, entry.first->second});
}

void value_list::start_details() {
  values_.details_.reserve(values_.nearest_.capacity());
  values_.details_.resize(size());
}

void value_list::replace(std::size_t index, const number& value) {
  push(value);
  values_.nearest_[index] = values_.nearest_.back();
  if (!values_.details_.empty()) values_.details_[index] = values_.details_.back();
  truncate(size() - 1);
}

exact_values value_list::finish() && {
  if (values_.may_share_a_double()) {
    values_.rank_with({0.0, 0});
  }
  return std::move(values_);
}

}  // namespace saddlepoint::readers
